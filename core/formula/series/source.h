#pragma once

#include "core/formula/parse.h"

namespace halfspace::formula {

/// A mistake in a typed formula. The span counts bytes of the text as it was typed.
class FormulaError : public InputError {
public:
    FormulaError(const std::string& message, Place place, Span where)
        : InputError(message, std::move(place)), span(where) {}

    Span span;
};

/// Spells symbols such as ·, ≥, x₁, ² and σ as MATLAB does.
std::string plainSpelling(std::string_view typed);

/// One formula of a scenario, parsed.
class Source {
public:
    static constexpr size_t mostBytes = 4000;

    /// `title` opens its messages, as "The condition". Throws FormulaError.
    Source(const std::string& typed, std::string title, Place place);

    const Node& root() const { return root_; }
    /// The text of a part, cut short, for a message.
    std::string textOf(const Node& node) const;
    [[noreturn]] void refuse(Span span, const std::string& cause) const;

private:
    std::string title_;
    Place place_;
    std::string plain_;
    std::vector<size_t> origins_; ///< for each plain byte and the end, its offset in the typed text
    Node root_;
};

} // namespace halfspace::formula
