#pragma once

#include "core/words/markup.h"

namespace halfspace {

/// A fraction or a matrix that is set on several lines.
struct TexStack {
    bool isFraction = false;
    std::vector<std::vector<TextRuns>> columns;
};

struct TexReading {
    TextRuns runs; ///< one for each character, and one without text in the place of each stack
    std::vector<TexStack> stacks;
    std::string fault; ///< the first reason why it is not all as typed, as the end of a sentence
};

/// Reads what stands between dollar signs, in the subset of TeX that docs/labels.md lists. Only a displayed
/// formula has stacks; in any other, fractions and matrices are written on one line.
TexReading readTex(std::string_view tex, bool isDisplayed = false);

} // namespace halfspace
