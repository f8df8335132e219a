#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

/// Names and labels, in which a little TeX may stand between dollar signs: "$\dot\theta$ (rad/s)". It is read
/// here and never passed on, so that nothing typed can run as TeX. All text is UTF-8.
namespace halfspace {

/// A stretch of text in one style. Accents are combining marks.
struct TextRun {
    enum class Level : std::uint8_t { Base, Sub, Super };

    std::string text{};
    Level level = Level::Base;
    bool italic = false;
    bool bold = false;
    bool isUnknown = false; ///< a command that is shown as it was typed

    bool operator==(const TextRun&) const = default;
};

using TextRuns = std::vector<TextRun>;

struct Markup {
    TextRuns runs;
    std::vector<std::string> remarks; ///< a sentence for each formula that stays as it was typed
};

Markup readMarkup(std::string_view typed);

/// For places without styles: "x₁", or "ω_ref²" where Unicode lacks a lowered or raised letter.
std::string plainText(std::string_view typed);
std::string flattened(const TextRuns& runs);

/// Splits at semicolons, or if there are none at commas. Those in a formula or in brackets do not count.
std::vector<std::string> splitNames(std::string_view list);

} // namespace halfspace
