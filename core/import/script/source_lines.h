#pragma once

#include "core/formula/parse.h"

namespace halfspace::script {

/// The text of one statement, without comments and with continued lines joined.
struct SourceLine {
    std::string text;
    int number = 0; ///< of the line on which it starts, from 1
    int indent = 0; ///< −1 after another statement on the same line
};

/// Cuts a MATLAB or Python script into statements. Console prompts are dropped.
std::vector<SourceLine> splitSource(std::string_view source, formula::Dialect dialect);

} // namespace halfspace::script
