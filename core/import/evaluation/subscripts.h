#pragma once

#include "core/import/evaluation/context.h"

namespace halfspace::text {

/// A(2, :), A[1, :] or c{2}: the part of `whole` that the node's places pick out.
Value partOf(const Value& whole, const formula::Node& subscript, Context& context);

/// `whole` after the assignment `target = part`, where the target is a name with subscripts.
Value withPart(const Value& whole, const formula::Node& target, const Value& part, Context& context);

} // namespace halfspace::text
