#pragma once

#include "core/import/evaluation/context.h"

namespace halfspace::text {

/// The value of a name, a member, a call or a subscript.
Value namedValue(const formula::Node& node, Context& context, int outputs);

/// A field of an object, or a property of a matrix such as its transpose T.
Value memberOf(const Value& owner, const std::string& name, Context& context);

} // namespace halfspace::text
