#pragma once

#include "core/evaluation/context.h"

namespace halfspace::text {

/// Applies one of + - * / \ ^ .* ./ .^ @, as the language of the operands defines it.
Value applyOperator(QStringView symbol, const Value& left, const Value& right, Context& context);

Value negated(Value value);
Value transposed(Value value, const Context& context);
Value inverted(const Value& value, Context& context);

/// MATLAB's first:step:last, in whole numbers.
Value rangeOf(const Value& first, const Value& step, const Value& last);

/// The value as a count or an offset.
Index wholeNumberOf(const Value& value);

/// Refuses a result with an entry that is not finite.
Value checkedFinite(Value value);

} // namespace halfspace::text
