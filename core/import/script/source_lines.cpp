#include "core/import/script/source_lines.h"

#include "core/formula/lexer.h"
#include "core/import/evaluation/fault.h"

#include <algorithm>

namespace halfspace::script {
namespace {

constexpr std::size_t mostStatements = 20'000;

class SourceSplitter {
public:
    SourceSplitter(std::string_view source, formula::Dialect dialect)
        : source_(source), dialect_(dialect), python_(dialect == formula::Dialect::Python) {}

    std::vector<SourceLine> split() {
        startLine();
        while (at_ < source_.size()) {
            const char c = source_[at_];
            if (c == '\n')
                endLine();
            else if (c == '#' || (c == '%' && (!python_ || current_.text.empty())))
                skipComment();
            else if (python_ ? c == '\\' : source_.substr(at_, 3) == "...")
                continueLine();
            else if (c == '"' || (c == '\'' && opensText()))
                takeText();
            else
                take(c);
        }
        finish();
        return std::move(lines_);
    }

private:
    std::size_t endOfLine() const { return std::min(source_.find('\n', at_), source_.size()); }

    std::string_view restOfLine() const {
        const std::string_view rest = source_.substr(at_, endOfLine() - at_);
        return rest.substr(0, rest.find_last_not_of(" \t") + 1);
    }

    int skipIndent() {
        int indent = 0;
        for (; at_ < source_.size() && (source_[at_] == ' ' || source_[at_] == '\t'); ++at_)
            indent += source_[at_] == '\t' ? 8 - indent % 8 : 1;
        return indent;
    }

    void nextLine() {
        at_ = std::min(endOfLine() + 1, source_.size());
        ++number_;
    }

    void startLine() {
        for (int blocks = 0; at_ < source_.size(); nextLine()) {
            const int indent = skipIndent();
            const std::string_view line = restOfLine();
            if (current_.text.empty())
                current_.indent = indent;
            if (!python_ && (line == "%{" || line == "#{"))
                ++blocks;
            else if (blocks > 0)
                blocks -= line == "%}" || line == "#}" ? 1 : 0;
            else if (!line.starts_with("```") && !line.starts_with(python_ ? '#' : '%'))
                break;
        }
        for (const std::string_view prompt : {">>> ", ">> "})
            at_ += current_.text.empty() && source_.substr(at_).starts_with(prompt) ? prompt.size() : 0;
    }

    void endLine() {
        if (open_.empty() || (!python_ && open_.find_first_not_of('(') == std::string::npos))
            finish();
        else
            current_.text += python_ ? ' ' : '\n';
        nextLine();
        startLine();
    }

    void skipComment() { at_ = endOfLine(); }

    void continueLine() {
        current_.text += current_.text.empty() ? "" : " ";
        nextLine();
        startLine();
    }

    /// In MATLAB an apostrophe after a value transposes it, but after a keyword or a command it quotes.
    bool opensText() const {
        const std::size_t last = current_.text.find_last_not_of(' ');
        if (python_ || last == std::string::npos)
            return true;
        if (last + 1 < current_.text.size() && (open_.empty() ? !assigns_ : open_.back() != '('))
            return true;
        return std::string_view("([{,;=+-*/\\^<>&|~:\n").find(current_.text[last]) != std::string_view::npos;
    }

    void begin() {
        if (current_.text.empty())
            current_.number = number_;
    }

    void takeText() {
        begin();
        const std::size_t end = formula::endOfText(source_, at_, dialect_);
        const std::string_view quoted = source_.substr(at_, (end == 0 ? endOfLine() : end) - at_);
        current_.text += quoted;
        number_ += static_cast<int>(std::ranges::count(quoted, '\n'));
        at_ += quoted.size();
    }

    void take(char c) {
        ++at_;
        if (open_.empty() && (c == ';' || (c == ',' && !python_))) {
            finish();
            return;
        }
        if (c == '(' || c == '[' || c == '{')
            open_ += c;
        else if ((c == ')' || c == ']' || c == '}') && !open_.empty())
            open_.pop_back();
        assigns_ = assigns_ || c == '=';
        const bool space = c == ' ' || c == '\t';
        if (space && (current_.text.empty() || current_.text.back() == ' '))
            return;
        begin();
        current_.text += space ? ' ' : c;
    }

    void finish() {
        if (lines_.size() == mostStatements)
            text::refuseText(
                QString("The script has more than %1 statements, which is the limit").arg(mostStatements));
        current_.text.erase(current_.text.find_last_not_of(" \n") + 1);
        if (!current_.text.empty())
            lines_.push_back(std::move(current_));
        current_ = {{}, 0, -1};
        open_.clear();
        assigns_ = false;
    }

    std::string_view source_;
    formula::Dialect dialect_;
    bool python_;
    std::size_t at_ = 0;
    int number_ = 1;
    std::string open_; ///< the brackets around this place
    bool assigns_ = false;
    SourceLine current_;
    std::vector<SourceLine> lines_;
};

} // namespace

std::vector<SourceLine> splitSource(std::string_view source, formula::Dialect dialect) {
    return SourceSplitter(source, dialect).split();
}

} // namespace halfspace::script
