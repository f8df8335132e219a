#pragma once

#include "core/import/evaluation/context.h"

namespace halfspace::text {

/// Applies one of + - * / \ ^ .* ./ .^ @, as the language of the operands defines it.
Value applyOperator(QStringView symbol, const Value& left, const Value& right, Context& context);

Value negated(const Value& operand);
Value transposed(const Value& operand, const Context& context);
Value inverted(const Value& value, Context& context);

/// MATLAB's first:step:last.
Value rangeOf(const Value& first, const Value& step, const Value& last);

} // namespace halfspace::text
