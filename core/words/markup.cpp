#include "core/words/markup.h"

#include "core/words/symbols.h"
#include "core/words/tex_reader.h"

#include <algorithm>
#include <optional>

namespace halfspace {

namespace {

/// The size of the formula that the text starts with, with both its dollar signs, or 0. In "$5 and $6" there
/// is none: without \, ^ or _, a formula has no space just inside its signs, and no digit after them.
size_t formulaSize(std::string_view text) {
    if (!text.starts_with('$'))
        return 0;
    size_t end = 1;
    while (end < text.size() && text[end] != '$')
        end += text[end] == '\\' ? 2 : 1;
    if (end >= text.size() || end == 1)
        return 0;
    const std::string_view tex = text.substr(1, end - 1);
    const auto hasDigitAt = [&](size_t at) { return at < text.size() && text[at] >= '0' && text[at] <= '9'; };
    const bool beforeDigit = hasDigitAt(end + 1);
    const bool isFormula = tex.find_first_of("\\^_") != std::string_view::npos
                               ? !(beforeDigit && hasDigitAt(1))
                               : !beforeDigit && tex.front() != ' ' && tex.back() != ' ';
    return isFormula ? end + 1 : 0;
}

std::vector<std::string> splitOutsideFormulas(std::string_view list, char separator) {
    std::vector<std::string> parts(1);
    while (!list.empty()) {
        const size_t close = list.front() == '(' ? list.find(')') : std::string_view::npos;
        const bool isBracket = separator == ',' && close != std::string_view::npos;
        const size_t size = isBracket ? close + 1 : std::max<size_t>(1, formulaSize(list));
        if (list.front() == separator)
            parts.emplace_back();
        else
            parts.back() += list.substr(0, size);
        list.remove_prefix(size);
    }
    return parts;
}

/// Nothing unless Unicode has every character at that level.
std::optional<std::string> inScriptCharacters(std::string_view text, TextRun::Level level) {
    std::string scripted;
    while (!text.empty()) {
        const std::string_view character = firstCharacter(text);
        const std::string_view ascii = character == "−" ? "-" : character == "⊤" ? "T" : character;
        const std::string_view found =
            level == TextRun::Level::Sub ? subscriptOf(ascii) : superscriptOf(ascii);
        if (found.empty())
            return std::nullopt;
        scripted += found;
        text.remove_prefix(character.size());
    }
    return scripted;
}

} // namespace

std::string flattened(const TextRuns& runs) {
    std::string plain;
    for (size_t i = 0; i < runs.size();) {
        const TextRun::Level level = runs[i].level;
        std::string text;
        for (; i < runs.size() && runs[i].level == level; ++i)
            text += runs[i].text;
        if (level == TextRun::Level::Base)
            plain += text;
        else if (const std::optional<std::string> scripted = inScriptCharacters(text, level))
            plain += *scripted;
        else
            plain.append(level == TextRun::Level::Sub ? "_" : "^")
                .append(text.find_first_of(" +/=") == std::string_view::npos ? text : '(' + text + ')');
    }
    return plain;
}

Markup readMarkup(std::string_view typed) {
    Markup markup;
    const auto add = [&runs = markup.runs](const TextRun& run) {
        if (!runs.empty() && runs.back().level == run.level && runs.back().italic == run.italic &&
            runs.back().bold == run.bold)
            runs.back().text += run.text;
        else
            runs.push_back(run);
    };
    while (!typed.empty()) {
        const size_t size = formulaSize(typed);
        typed.remove_prefix(typed.starts_with("\\$") ? 1 : 0);
        const std::string part(typed.substr(0, std::max<size_t>(1, size)));
        typed.remove_prefix(part.size());
        TexReading formula = size > 0 ? readTex(part.substr(1, size - 2)) : TexReading();
        if (!formula.fault.empty())
            markup.remarks.push_back(part + " is shown as it was typed, since " + formula.fault + ".");
        if (size == 0 || !formula.fault.empty())
            formula.runs = {{part}};
        std::ranges::for_each(formula.runs, add);
    }
    return markup;
}

std::string plainText(std::string_view typed) {
    return typed.find('$') == std::string_view::npos ? std::string(typed) : flattened(readMarkup(typed).runs);
}

std::vector<std::string> splitNames(std::string_view list) {
    std::vector<std::string> names = splitOutsideFormulas(list, ';');
    if (names.size() == 1)
        names = splitOutsideFormulas(list, ',');
    for (std::string& name : names) {
        name.erase(0, name.find_first_not_of(" \t"));
        name.erase(name.find_last_not_of(" \t") + 1);
    }
    return names;
}

} // namespace halfspace
