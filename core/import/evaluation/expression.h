#pragma once

#include "core/import/evaluation/context.h"

namespace halfspace::text {

/// The value of a tree. `outputs` counts the names left of MATLAB's “=”.
Value evaluate(const formula::Node& node, Context& context, int outputs = 1);

/// The numbers that one expression gives: real ones, unless the context is code.
Value evaluate(const QString& source, Context& context);

/// Guards the stack, as evaluations nest through the names of a script as well as through a tree.
class Descent {
public:
    explicit Descent(Context& context);
    ~Descent() { --context_.depth; }
    Descent(const Descent&) = delete;
    Descent& operator=(const Descent&) = delete;

private:
    Context& context_;
};

} // namespace halfspace::text
