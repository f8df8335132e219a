#pragma once

#include "core/import/evaluation/context.h"

namespace halfspace::text {

bool looksLikeLatex(const QString& source);

/// The same mathematics as plain expressions, with each matrix as [(a), (b); (c), (d)].
QString translateLatex(const QString& source, Context& context);

} // namespace halfspace::text
