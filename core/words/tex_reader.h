#pragma once

#include "core/words/markup.h"

namespace halfspace {

using TextRuns = std::vector<TextRun>;

/// Why a formula cannot be read, as the end of a sentence.
struct UnreadFormula {
    std::string cause;
};

/// What stands between a label's dollar signs, in the subset of TeX that docs/exporting.md lists. Throws
/// UnreadFormula.
TextRuns readLabelFormula(std::string_view tex);

/// As plainText() gives it.
std::string flattened(const TextRuns& runs);

} // namespace halfspace
