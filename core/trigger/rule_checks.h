#pragma once

#include "core/trigger/rule.h"

namespace halfspace {

/// Throws InputError with the parameter's key under the rule's, such as "rule.2".
void validate(const Rule& rule, const std::string& key);

} // namespace halfspace
