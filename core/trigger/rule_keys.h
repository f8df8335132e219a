#pragma once

#include "core/keys/key.h"
#include "core/trigger/rule.h"

namespace halfspace {

/// The rows of a rule's keys, in the order of a written file. Its kind comes first.
std::vector<Key> keysOf(Rule& rule);

} // namespace halfspace
