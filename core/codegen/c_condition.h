#pragma once

#include "core/codegen/c_text.h"
#include "core/formula/series/tape.h"
#include "core/model/loop.h"

namespace halfspace::code {

struct FormulaCode {
    QStringList helpers; ///< the definitions that the body needs
    QString body;        ///< the statements of a function
    bool usesTime = false;
    bool usesTau = false;
};

/// Returns the margin of a typed condition, from rule, x and e. Throws InputError, with that key, for what
/// would need a library, unless the loop has a law.
FormulaCode conditionCode(const Loop& loop, const formula::Tape& tape, const std::string& typed,
                          const std::string& key, Numbers& numbers);

/// Sets u from sent. It may call <math.h>.
FormulaCode lawCode(const Loop& loop, Numbers& numbers);

} // namespace halfspace::code
