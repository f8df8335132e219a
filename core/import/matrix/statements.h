#pragma once

#include "core/import/evaluation/context.h"

#include <vector>

namespace halfspace::text {

struct Statement {
    QString name; ///< empty if the text is not assigned to anything
    QString body;
    bool computed = false; ///< by a function such as lqr, so that its value is not in the text
};

/// Cuts a script or a console session into assignments and unnamed text. Prompts, imports and commands
/// that only display something are dropped.
std::vector<Statement> splitStatements(const QString& source, Context& context);

} // namespace halfspace::text
