#include "core/words/tex_reader.h"

#include "core/words/symbols.h"

#include <algorithm>
#include <map>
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

bool isAmong(std::string_view characters, std::string_view character) {
    return !character.empty() && characters.find(character) != std::string_view::npos;
}

/// A recursive descent that notes a fault and reads on.
class TexReader {
public:
    TexReader(std::string_view tex, bool isDisplayed) : rest_(tex), isDisplayed_(isDisplayed) {}

    TexReading read() && {
        reading_.runs = sequence({.italic = true});
        while (take("}")) {
            append(reading_.runs, unknown("}", "its braces do not match"));
            append(reading_.runs, sequence({.italic = true}));
        }
        return std::move(reading_);
    }

private:
    static void append(TextRuns& runs, const TextRuns& more) {
        runs.insert(runs.end(), more.begin(), more.end());
    }

    /// Notes the fault, and gives the text that stands for it.
    TextRuns unknown(const std::string& typed, const std::string& fault) {
        if (reading_.fault.empty())
            reading_.fault = fault;
        return {{.text = typed, .isUnknown = true}};
    }

    bool take(std::string_view word) {
        const bool there = rest_.starts_with(word);
        rest_.remove_prefix(there ? word.size() : 0);
        return there;
    }

    void skipSpaces() {
        while (!inWords_ && (take(" ") || take("\n") || take("\r") || take("\t"))) {
        }
    }

    /// Up to a closing brace, or the end of a matrix's entry. The style is a run without text, and `italic`
    /// is for the letters alone.
    TextRuns sequence(TextRun style, bool isEntry = false) {
        TextRuns runs;
        for (skipSpaces(); !rest_.empty() && rest_.front() != '}'; skipSpaces()) {
            if (isEntry &&
                (rest_.starts_with('&') || rest_.starts_with(R"(\\)") || rest_.starts_with("\\end")))
                break;
            const bool afterOperand = !runs.empty() && !isAmong(" ([", runs.back().text);
            const TextRuns next = atom(style);
            const std::string_view sign = next.size() == 1 && style.level == TextRun::Level::Base &&
                                                  next[0].level == TextRun::Level::Base && !inWords_
                                              ? std::string_view(next[0].text)
                                              : "";
            const bool spaced = afterOperand && isAmong("=<>≤≥≠≈∼≡∝≪≫→←⇒∈+−±∓×", sign);
            if (spaced)
                runs.push_back({" "});
            append(runs, next);
            if (spaced || (sign == "," && !rest_.empty() && !isDecimalDigit(rest_.front())))
                runs.push_back({" "});
        }
        return runs;
    }

    TextRuns argument(TextRun style) {
        while (take(" ")) {
        }
        if (rest_.empty() || isAmong("}^_", rest_.substr(0, 1)))
            return unknown("?", "an argument is missing");
        return atom(style);
    }

    TextRuns atom(TextRun& style) {
        if (depth_ >= 30)
            return unknown(std::string(std::exchange(rest_, {})), "it is nested too deeply");
        ++depth_;
        TextRuns runs;
        if (take("{")) {
            runs = sequence(style);
            if (!take("}"))
                append(runs, unknown("{", "its braces do not match"));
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
            unknown("", "an accent can stand only on one letter");
        for (TextRun& run : runs)
            run.text += run.level == runs[0].level ? mark : "";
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

    bool canStack() const { return isDisplayed_ && depth_ == 1; }

    TextRuns stacked(TexStack stack) {
        reading_.stacks.push_back(std::move(stack));
        return {TextRun()};
    }

    TextRuns fraction(const TextRun& style) {
        if (canStack())
            return stacked({true, {{argument(style), argument(style)}}});
        TextRuns runs = operand(style, "");
        append(runs, operand(style, "/"));
        return runs;
    }

    /// On one line, it is written as in MATLAB: [a, b; c, d].
    TextRuns matrix(const TextRun& style) {
        TexStack stack;
        TextRuns line{{"[", style.level}};
        for (size_t row = 0, column = 0;;) {
            const TextRuns entry = sequence(style, true);
            append(line, entry);
            stack.columns.resize(std::max(stack.columns.size(), column + 1));
            stack.columns[column].resize(row);
            stack.columns[column++].push_back(entry);
            const bool endsRow = take(R"(\\)");
            skipSpaces();
            if (endsRow ? rest_.starts_with("\\end") : !take("&"))
                break;
            line.push_back({endsRow ? "; " : ", ", style.level});
            row += endsRow ? 1 : 0;
            column = endsRow ? 0 : column;
        }
        if (!take("\\end{bmatrix}"))
            append(line, unknown("?", "its matrix has no end"));
        else if (canStack())
            return stacked(std::move(stack));
        line.push_back({"]", style.level});
        return line;
    }

    TextRuns command(TextRun& style) {
        const auto letters =
            static_cast<size_t>(std::find_if_not(rest_.begin(), rest_.end(), isLatinLetter) - rest_.begin());
        const std::string name(letters > 0 ? rest_.substr(0, letters) : firstCharacter(rest_));
        rest_.remove_prefix(name.size());

        static const std::map<std::string, std::string> signs{{"|", "‖"},
                                                              {"vert", "|"},
                                                              {"lvert", "|"},
                                                              {"rvert", "|"},
                                                              {",", "\u2009"},
                                                              {":", " "},
                                                              {";", " "},
                                                              {" ", " "},
                                                              {"quad", "\u2003"},
                                                              {"{", "{"},
                                                              {"}", "}"},
                                                              {"%", "%"},
                                                              {"&", "&"},
                                                              {"#", "#"},
                                                              {"_", "_"},
                                                              {"$", "$"},
                                                              {"qquad", "\u2003\u2003"}};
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
        if (name == "frac")
            return fraction(style);
        if (name == "begin" && take("{bmatrix}"))
            return matrix(style);
        if (name == "mathbb") {
            TextRuns runs = argument({{}, style.level});
            for (TextRun& run : runs)
                run.text = doubleStruck(run.text).empty() ? run.text : std::string(doubleStruck(run.text));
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
            return unknown('\\' + name + (take(" ") ? " " : ""),
                           '\\' + name + " is not among the commands for labels");
        const bool outer = std::exchange(inWords_, true);
        TextRuns runs = argument({{}, style.level, false, style.bold});
        inWords_ = outer;
        return runs;
    }

    std::string_view rest_;
    bool isDisplayed_;
    TexReading reading_;
    int depth_ = 0;
    bool inWords_ = false; ///< spaces and hyphens are kept
};

} // namespace

TexReading readTex(std::string_view tex, bool isDisplayed) {
    return TexReader(tex, isDisplayed).read();
}

} // namespace halfspace
