#include "core/formula/series/source.h"

#include <algorithm>
#include <array>

namespace halfspace::formula {
namespace {

using Respelling = std::pair<std::string_view, std::string_view>;
constexpr auto respellings = std::to_array<Respelling>(
    {{"·", "*"},     {"⋅", "*"},      {"×", "*"},  {"−", "-"},  {"≥", ">="}, {"≤", "<="},
     {"’", "'"},     {"′", "'"},      {"ᵀ", "'"},  {"²", "^2"}, {"³", "^3"}, {"π", "pi"},
     {"σ", "sigma"}, {"τ", "tau"},    {"ₖ", "k"},  {"₀", "0"},  {"₁", "1"},  {"₂", "2"},
     {"₃", "3"},     {"₄", "4"},      {"₅", "5"},  {"₆", "6"},  {"₇", "7"},  {"₈", "8"},
     {"₉", "9"},     {"\u00a0", " "}, {"\n", " "}, {"\r", " "}, {"\t", " "}});

std::string respelled(std::string_view typed, std::vector<size_t>& origins) {
    std::string plain;
    for (size_t at = 0; at < typed.size();) {
        const bool isPlain = typed[at] >= ' ' && typed[at] <= '~';
        const auto found =
            std::find_if(isPlain ? respellings.end() : respellings.begin(), respellings.end(),
                         [&](const Respelling& entry) { return typed.substr(at).starts_with(entry.first); });
        const Respelling step =
            found != respellings.end() ? *found : Respelling{typed.substr(at, 1), typed.substr(at, 1)};
        plain += step.second;
        origins.resize(plain.size(), at);
        at += step.first.size();
    }
    origins.push_back(typed.size());
    return plain;
}

bool startsLetter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xc0U) != 0x80;
}

} // namespace

std::string plainSpelling(std::string_view typed) {
    std::vector<size_t> origins;
    return respelled(typed, origins);
}

Source::Source(const std::string& typed, std::string title, Place place)
    : title_(std::move(title)), place_(std::move(place)) {
    if (typed.size() > mostBytes)
        throw FormulaError(title_ + " is longer than the limit of " + std::to_string(mostBytes) + " bytes.",
                           place_, {0, typed.size()});
    plain_ = respelled(typed, origins_);
    if (plain_.find_first_not_of(' ') == std::string::npos)
        throw FormulaError(title_ + " is empty.", place_, {0, typed.size()});
    try {
        root_ = parse(plain_).root;
    } catch (const SyntaxError& error) {
        refuse(error.span, error.wording == Wording::Predicate ? "an entry " + error.cause : error.cause);
    }
}

std::string Source::textOf(const Node& node) const {
    std::string text = plain_.substr(std::min(node.span.offset, plain_.size()), node.span.length);
    size_t cut = 30;
    while (cut < text.size() && !startsLetter(text[cut]))
        ++cut;
    return cut < text.size() ? text.substr(0, cut) + "…" : text;
}

void Source::refuse(Span span, const std::string& cause) const {
    const size_t from = origins_[std::min(span.offset, plain_.size())];
    const size_t to = origins_[std::min(span.end(), plain_.size())];
    throw FormulaError(title_ + ": " + cause + (cause.ends_with('.') ? "" : "."), place_, {from, to - from});
}

} // namespace halfspace::formula
