#pragma once

#include "core/evaluation/context.h"

#include <vector>

namespace halfspace::text {

/// A variable or a constant. The name may be qualified, as in np.pi.
Value valueOfName(const QString& name, const Context& context);

bool isFunction(const QString& name);
Value callFunction(const QString& name, const std::vector<Value>& arguments, Context& context);

} // namespace halfspace::text
