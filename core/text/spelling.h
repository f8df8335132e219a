#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace halfspace {

bool equalIgnoringCase(std::string_view a, std::string_view b);

/// A space and a question that names the most alike candidate, or nothing if over half of its letters differ.
std::string didYouMean(std::string_view word, const std::vector<std::string>& candidates,
                       const std::string& prefix = {});

/// The user's text in quotation marks for a message: cut short, and without control characters.
std::string quotedForMessage(std::string_view text);

std::string listed(const std::vector<std::string>& words);

} // namespace halfspace
