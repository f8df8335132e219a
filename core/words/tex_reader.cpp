#include "core/words/tex_reader.h"

#include "core/words/symbols.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

namespace halfspace {

namespace {

bool isLatinLetter(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

bool isDecimalDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// The bytes of the character that the text starts with.
std::string_view firstCharacter(std::string_view text) {
    size_t size = 1;
    while (size < text.size() && (static_cast<unsigned char>(text[size]) & 0xc0) == 0x80)
        ++size;
    return text.substr(0, size);
}

bool isAmong(std::string_view characters, std::string_view character) {
    return !character.empty() && characters.find(character) != std::string_view::npos;
}

/// Nothing unless Unicode has every character at that level.
std::optional<std::string> inScriptCharacters(std::string_view text, TextRun::Level level) {
    // Each character is followed by its small form.
    const std::string_view pairs = level == TextRun::Level::Sub
                                       ? "0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉+₊−₋=₌(₍)₎aₐeₑhₕiᵢjⱼkₖlₗmₘnₙoₒpₚrᵣsₛtₜuᵤvᵥxₓ"
                                       : "0⁰1¹2²3³4⁴5⁵6⁶7⁷8⁸9⁹+⁺−⁻=⁼(⁽)⁾iⁱkᵏnⁿTᵀ⊤ᵀ**";
    std::string scripted;
    while (!text.empty()) {
        const std::string_view character = firstCharacter(text);
        std::string_view found;
        for (std::string_view rest = pairs; found.empty() && !rest.empty();) {
            const std::string_view large = firstCharacter(rest);
            const std::string_view its = firstCharacter(rest.substr(large.size()));
            found = large == character ? its : std::string_view();
            rest.remove_prefix(large.size() + its.size());
        }
        if (found.empty())
            return std::nullopt;
        scripted += found;
        text.remove_prefix(character.size());
    }
    return scripted;
}

/// Gives a run for each character.
class LabelFormulaReader {
public:
    explicit LabelFormulaReader(std::string_view tex) : rest_(tex) {}

    TextRuns read() {
        TextRuns runs = sequence({.italic = true});
        if (!rest_.empty())
            throw UnreadFormula{"its braces do not match"};
        return runs;
    }

private:
    bool take(std::string_view word) {
        const bool there = rest_.starts_with(word);
        rest_.remove_prefix(there ? word.size() : 0);
        return there;
    }

    void skipSpaces() {
        while (!inWords_ && take(" ")) {
        }
    }

    /// Up to a closing brace. The style is a run without text, and `italic` is for the letters alone.
    TextRuns sequence(TextRun style) {
        TextRuns runs;
        for (skipSpaces(); !rest_.empty() && rest_.front() != '}'; skipSpaces()) {
            const bool afterOperand = !runs.empty() && !isAmong(" ([", runs.back().text);
            const TextRuns next = atom(style);
            const std::string_view sign = next.size() == 1 && style.level == TextRun::Level::Base &&
                                                  next[0].level == TextRun::Level::Base && !inWords_
                                              ? std::string_view(next[0].text)
                                              : "";
            const bool spaced = afterOperand && isAmong("=<>≤≥≠≈∼≡∝≪≫→←⇒∈+−±∓×", sign);
            if (spaced)
                runs.push_back({" "});
            runs.insert(runs.end(), next.begin(), next.end());
            if (spaced || (sign == "," && !rest_.empty() && !isDecimalDigit(rest_.front())))
                runs.push_back({" "});
        }
        return runs;
    }

    TextRuns argument(TextRun style) {
        while (take(" ")) {
        }
        if (rest_.empty() || isAmong("}^_", rest_.substr(0, 1)))
            throw UnreadFormula{"an argument is missing"};
        return atom(style);
    }

    TextRuns atom(TextRun& style) {
        if (++depth_ > 30)
            throw UnreadFormula{"it is nested too deeply"};
        TextRuns runs;
        if (take("{")) {
            runs = sequence(style);
            if (!take("}"))
                throw UnreadFormula{"its braces do not match"};
        } else if (take("\\")) {
            runs = command(style);
        } else if (!inWords_ && take("_")) {
            runs = script(style, TextRun::Level::Sub);
        } else if (!inWords_ && take("^")) {
            runs = script(style, TextRun::Level::Super);
        } else {
            const std::string_view typed = firstCharacter(rest_);
            rest_.remove_prefix(typed.size());
            runs = character(style, typed == "~"   ? " "
                                    : inWords_     ? typed
                                    : typed == "-" ? "−"
                                    : typed == "'" ? "′"
                                                   : typed);
            while (rest_.starts_with('\xcc')) { // U+0300 to U+033F, accents that were typed as such
                runs[0].text += firstCharacter(rest_);
                rest_.remove_prefix(firstCharacter(rest_).size());
            }
        }
        --depth_;
        return runs;
    }

    static TextRuns character(TextRun style, std::string_view text) {
        style.text = text;
        style.italic =
            style.italic && (isLatinLetter(text.front()) || isAmong("αβγδεϵζηθϑικλμνξπϖρϱσςτυφϕχψω", text));
        return {style};
    }

    TextRuns script(TextRun style, TextRun::Level level) {
        const TextRun::Level outer = style.level;
        style.level = level;
        TextRuns runs = argument(style);
        if (const std::string sign = runs.size() == 1 ? runs[0].text : "";
            level == TextRun::Level::Super && (sign == "∘" || sign == "′")) // these are raised already
            return {{sign == "∘" ? "°" : sign, outer}};
        if (outer != TextRun::Level::Base && !runs.empty()) // there is no second level
            return {{flattened(runs), outer}};
        return runs;
    }

    TextRuns accented(const TextRun& style, std::string_view mark) {
        TextRuns runs = argument(style);
        if (runs.empty() || std::any_of(runs.begin() + 1, runs.end(),
                                        [&](const TextRun& run) { return run.level == style.level; }))
            throw UnreadFormula{"an accent can stand only on one letter"};
        runs[0].text += mark;
        return runs;
    }

    /// An argument after a sign, in brackets if it is more than one letter or number.
    TextRuns operand(const TextRun& style, const std::string& sign) {
        TextRuns runs = argument(style);
        const auto terms = std::count_if(runs.begin(), runs.end(), [&](const TextRun& run) {
            return run.level == style.level && !isAmong("d∂.0123456789", run.text);
        });
        const bool isProduct = terms == 1 && isDecimalDigit(runs[0].text[0]) && !sign.empty();
        const bool bracketed = terms > 1 || isProduct;
        if (const std::string before = sign + (bracketed ? "(" : ""); !before.empty())
            runs.insert(runs.begin(), {before, style.level});
        if (bracketed)
            runs.push_back({")", style.level});
        return runs;
    }

    TextRuns command(TextRun& style) {
        const auto letters =
            static_cast<size_t>(std::find_if_not(rest_.begin(), rest_.end(), isLatinLetter) - rest_.begin());
        const std::string name(letters > 0 ? rest_.substr(0, letters) : firstCharacter(rest_));
        rest_.remove_prefix(name.size());

        static const std::map<std::string, std::string> signs{
            {"|", "‖"}, {"vert", "|"}, {"lvert", "|"},     {"rvert", "|"}, {",", "\u2009"}, {":", " "},
            {";", " "}, {" ", " "},    {"quad", "\u2003"}, {"{", "{"},     {"}", "}"},      {"%", "%"},
            {"&", "&"}, {"#", "#"},    {"_", "_"},         {"$", "$"}};
        static const std::set<std::string> functions{"min", "max", "sup", "inf",  "lim", "exp", "log", "ln",
                                                     "sin", "cos", "tan", "tanh", "det", "arg", "deg"};
        static const std::set<std::string> forWords{"text", "textrm", "mbox"};
        if (const auto sign = signs.find(name); sign != signs.end())
            return character(style, sign->second);
        if (const std::string_view symbol = symbolNamed(name); !symbol.empty())
            return character(style, symbol);
        if (const std::string_view mark = accentNamed(name); !mark.empty())
            return accented(style, mark);
        if (functions.contains(name)) {
            skipSpaces();
            const bool beforeName = !rest_.empty() && (isLatinLetter(rest_[0]) || rest_[0] == '\\');
            return {{name + (beforeName ? " " : ""), style.level}};
        }
        if (name == "left" || name == "right" || name == "!")
            return {};
        if (name == "sqrt")
            return operand(style, "√");
        if (name == "frac") {
            TextRuns runs = operand(style, "");
            const TextRuns below = operand(style, "/");
            runs.insert(runs.end(), below.begin(), below.end());
            return runs;
        }
        if (name == "rm") {
            style.italic = false;
            return {};
        }
        if (name == "mathrm" || name == "mathsf" || name == "operatorname" || name == "mathit")
            return argument({{}, style.level, name == "mathit", style.bold});
        if (name == "mathbf" || name == "boldsymbol" || name == "bm")
            return argument({{}, style.level, name != "mathbf", true});
        if (!forWords.contains(name))
            throw UnreadFormula{'\\' + name + " is not among the commands for labels"};
        const bool outer = std::exchange(inWords_, true);
        TextRuns runs = argument({{}, style.level, false, style.bold});
        inWords_ = outer;
        return runs;
    }

    std::string_view rest_;
    int depth_ = 0;
    bool inWords_ = false; ///< spaces and hyphens are kept
};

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

TextRuns readLabelFormula(std::string_view tex) {
    return LabelFormulaReader(tex).read();
}

} // namespace halfspace
