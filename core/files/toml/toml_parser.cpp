#include "core/base/limits.h"
#include "core/files/toml/toml_section.h"
#include "core/text/spelling.h"

namespace halfspace {
namespace {

constexpr int deepestNesting = 16;

[[noreturn]] void refuseAtLine(std::string_view text, size_t at, const std::string& cause) {
    const auto line = 1 + std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(at), '\n');
    throw InputError("line " + std::to_string(line) + ": " + cause);
}

/// The position of the last character of the string that opens at `at`.
size_t endOfString(std::string_view text, size_t at) {
    const char quote = text[at];
    const std::string fence(text.substr(at, 3) == std::string(3, quote) ? 3 : 1, quote);
    for (at += fence.size(); at < text.size(); ++at) {
        if (text[at] == '\\' && quote == '"') {
            ++at;
        } else if (text.substr(at, fence.size()) == fence) {
            // Up to two quotes may stand just inside a closing fence of three.
            return fence.size() == 1 ? at : std::min(text.find_first_not_of(quote, at), text.size()) - 1;
        }
    }
    return text.size();
}

/// Brackets and dotted keys both nest, and the parser frees a nest by recursion.
void refuseDeepNesting(std::string_view text) {
    int depth = 0;
    int dots = 0;
    for (size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (c == '"' || c == '\'')
            at = endOfString(text, at);
        else if (c == '#')
            at = std::min(text.find('\n', at), text.size()) - 1;
        else if (c == '[' || c == '{')
            ++depth;
        else if (c == ']' || c == '}')
            depth = std::max(0, depth - 1);
        else if (c == '.')
            ++dots;
        else if (c == ',' || c == '=' || c == '\n' || c == ';')
            dots = 0;
        if (depth > deepestNesting || dots > 16 * deepestNesting)
            refuseAtLine(text, at, "The nesting is too deep; no scenario needs more than a few levels.");
    }
}

} // namespace

toml::table parseToml(const QString& text) {
    const std::string utf8 = text.toStdString();
    if (static_cast<std::int64_t>(utf8.size()) > 3 * limits::textBytes)
        throw InputError("The text passes the limit of 8 MB.");
    refuseDeepNesting(utf8);
    try {
        return toml::parse(utf8);
    } catch (const toml::parse_error& error) {
        const auto& at = error.source().begin;
        const QString line =
            text.section(QLatin1Char('\n'), static_cast<int>(at.line) - 1, static_cast<int>(at.line) - 1);
        std::string message = "line " + std::to_string(at.line) + ", column " + std::to_string(at.column) +
                              ": This is not valid TOML (" + std::string(error.description()) + ")";
        if (!line.trimmed().isEmpty())
            message += " in " + quotedForMessage(line.trimmed().toStdString());
        if (error.description().find("array") != std::string_view::npos)
            message += R"(. Write a matrix as [[0, 1], [-2, 3]], or as text in quotes: "[0 1; -2 3]")";
        throw InputError(message + ".");
    }
}

} // namespace halfspace
