#pragma once

#include "core/import/evaluation/context.h"

#include <vector>

namespace halfspace::text {

/// A variable or a constant. The name may be qualified, as in np.pi.
Value valueOfName(const QString& name, const Context& context);

bool isFunction(const QString& name);

struct Arguments {
    std::vector<Value> values;
    std::map<std::string, Value> options{}; ///< those given by name
};

/// `outputs` counts the names left of MATLAB's “=”; several results come as a sequence.
Value callFunction(const QString& name, Arguments arguments, Context& context, int outputs = 1);

} // namespace halfspace::text
