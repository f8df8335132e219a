#pragma once

#include "core/codegen/c_text.h"
#include "core/formula/series/tape.h"

namespace halfspace::code {

struct ConditionCode {
    QString functions; ///< halfspace_margin(rule, x, e), after those that it calls
    bool usesTime = false;
    bool usesTau = false;
};

/// The tape of a typed condition as C. Throws InputError, with that key, for what would need a library.
ConditionCode conditionCode(const formula::Tape& tape, const std::string& typed, const std::string& key,
                            Index states, Numbers& numbers);

} // namespace halfspace::code
