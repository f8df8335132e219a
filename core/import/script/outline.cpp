// Finds the routines, loops and branches of a script: by keywords in MATLAB, and by indentation in Python.
#include "core/import/evaluation/patterns.h"
#include "core/import/script/source_lines.h"
#include "core/import/script/statement_reader.h"

#include <algorithm>

namespace halfspace::script {
namespace {

using formula::Token;

class OutlineReader {
public:
    explicit OutlineReader(Program& program) : program_(program) {
        open_.push_back({&program.routines.emplace_back()});
    }

    void read(const SourceLine& line) {
        line_ = line.number;
        if (program_.dialect == Dialect::Python)
            readPython(line);
        else
            for (std::string_view rest = line.text; !rest.empty();)
                rest = readMatlab(rest);
    }

    void finish() {
        while (open_.size() > 1) {
            if (program_.dialect != Dialect::Python && open_.back().keyword == "function")
                open_.back().routine->parent = nullptr; // without “end”, functions follow each other
            close();
        }
    }

private:
    struct Level {
        Routine* routine = nullptr;
        int block = noBlock;
        std::string keyword{};
        int indent = -1;
        bool ownsBlock = false;
        std::string subject{}; ///< of a switch
    };

    StatementReader reader() { return {program_, *open_.back().routine, open_.back().block, line_}; }

    void open(std::string_view keyword, Routine* routine = nullptr) {
        if (keyword == "function" && open_.size() > 20) // as in a file of many functions without “end”
            finish();
        text::checkDepth(static_cast<int>(open_.size()));
        open_.push_back({routine != nullptr ? routine : open_.back().routine,
                         routine != nullptr ? noBlock : open_.back().block, std::string(keyword), indent_});
    }

    /// Ends the block of the innermost level, and returns it.
    int endBlock() {
        Level& level = open_.back();
        if (!std::exchange(level.ownsBlock, false))
            return noBlock;
        Block& block = level.routine->blocks[static_cast<std::size_t>(level.block)];
        block.end = level.routine->end();
        return std::exchange(level.block, block.parent);
    }

    void close() {
        closed_ = endBlock();
        open_.pop_back();
    }

    void startBlock(Block::Kind kind, std::string_view condition, int previous = noBlock) {
        Level& level = open_.back();
        if (condition.empty())
            reader().addUnknown({}, {});
        else
            reader().addExpression(condition);
        level.routine->blocks.push_back({kind, level.block, previous, level.routine->end() - 1, 0});
        level.block = static_cast<int>(level.routine->blocks.size()) - 1;
        level.ownsBlock = true;
    }

    void startLoop(std::string_view keyword, std::string_view counters) {
        open(keyword);
        startBlock(Block::Kind::Loop, {});
        reader().addUnknown(counters, "changes in a loop");
    }

    Routine& addRoutine(std::string_view name, std::string_view parameters) {
        const Routine* around = open_.back().routine;
        Routine& routine = program_.routines.emplace_back(Routine{std::string(name)});
        routine.owner = around->isClass ? around : nullptr;
        if (program_.dialect == Dialect::Python || around != &program_.routines.front())
            routine.parent = around->isClass ? around->parent : around;
        if (program_.named.count(routine.name) < 50)
            program_.named.emplace(routine.name, &routine);
        for (const std::string_view parameter : splitOutsideBrackets(parameters, ",", program_.dialect)) {
            const std::vector<std::string_view> sides =
                splitOutsideBrackets(parameter, "=", program_.dialect);
            Definition definition{Definition::Kind::Parameter,
                                  std::string(splitOutsideBrackets(sides[0], ":", program_.dialect)[0])};
            if (definition.name.empty())
                continue;
            try {
                if (sides.size() == 2)
                    definition.node =
                        &program_.defaults.emplace_back(formula::parse(sides[1], {program_.dialect}).root);
            } catch (const formula::SyntaxError&) {
                definition.node = nullptr; // the parameter then has no default
            }
            routine.parameters.push_back(definition.name);
            routine.define(std::move(definition));
        }
        return routine;
    }

    /// From "name(a, b)" or "name".
    Routine& addRoutine(std::string_view header) {
        const std::size_t opening = std::min(header.find('('), header.size());
        const std::size_t closing = header.rfind(')');
        const std::string_view name = header.substr(0, std::min(opening, header.find(' ')));
        return addRoutine(name, closing != std::string_view::npos && closing > opening
                                    ? header.substr(opening + 1, closing - opening - 1)
                                    : "");
    }

    static std::pair<std::string_view, std::string_view> splitKeyword(std::string_view source) {
        const std::size_t end = std::min(source.find_first_of(" (:[{'\"~!-"), source.size());
        return {source.substr(0, end),
                source.substr(std::min(source.find_first_not_of(' ', end), source.size()))};
    }

    void readPython(const SourceLine& line) {
        closed_ = noBlock;
        if (line.indent >= 0) {
            indent_ = line.indent;
            while (open_.back().indent >= indent_)
                close();
        }
        const auto [keyword, rest] = splitKeyword(line.text);
        static const std::set<std::string_view> compound{"if",    "elif",   "else",    "for",  "while",
                                                         "try",   "except", "finally", "with", "def",
                                                         "class", "match",  "case"};
        const std::vector<std::string_view> parts = compound.contains(keyword) && !rest.starts_with('=')
                                                        ? splitOutsideBrackets(rest, ":", Dialect::Python)
                                                        : std::vector<std::string_view>();
        if (parts.size() < 2) {
            reader().addSimple(line.text);
            return;
        }
        openPython(keyword, parts[0]);
        if (!parts[1].empty())
            reader().addSimple(rest.substr(static_cast<std::size_t>(parts[1].data() - rest.data())));
    }

    void openPython(std::string_view keyword, std::string_view header) {
        const Routine& routine = *open_.back().routine;
        if (keyword == "def" || keyword == "class") {
            Routine& added = addRoutine(keyword == "def" ? header : header.substr(0, header.find('(')));
            added.isClass = keyword == "class";
            open(keyword, &added);
        } else if (keyword == "for" || keyword == "while") {
            startLoop(keyword,
                      keyword == "for" ? splitOutsideBrackets(header, "in", Dialect::Python)[0] : "");
        } else if (keyword == "with") {
            open(keyword);
            reader().addUnknown(splitOutsideBrackets(header, "as", Dialect::Python).size() > 1
                                    ? header.substr(header.rfind(' ') + 1)
                                    : "",
                                "comes from outside the script");
        } else {
            const bool follows =
                (keyword == "elif" || keyword == "else") && closed_ < std::ssize(routine.blocks);
            const int previous = follows ? closed_ : noBlock;
            open(keyword);
            if (keyword == "except")
                startBlock(Block::Kind::Skipped, {});
            else if (keyword == "case")
                startBlock(Block::Kind::Branch, "match");
            else if (keyword == "if" || follows)
                startBlock(Block::Kind::Branch, header, previous);
        }
    }

    /// Where the expression after a keyword ends, as a statement may follow it with only a space between.
    static std::size_t endOfHeader(std::string_view source) {
        int depth = 0;
        bool afterValue = false;
        for (const Token& token : tokensOf(source, Dialect::Matlab)) {
            if (depth == 0 && afterValue && (token.kind == Token::Kind::Name || token.is("[")) &&
                (token.spaceBefore || source[token.span.offset - 1] == ')'))
                return token.span.offset;
            depth += token.bracketStep();
            afterValue = token.kind != Token::Kind::Symbol || token.bracketStep() < 0 || token.is("'");
        }
        return source.size();
    }

    void openFunction(std::string_view header) {
        const std::vector<std::string_view> sides = splitOutsideBrackets(header, "=", Dialect::Matlab);
        Routine& routine = addRoutine(sides.back());
        for (const Token& token : tokensOf(sides.size() > 1 ? sides[0] : "", Dialect::Matlab)) {
            if (token.kind == Token::Kind::Name)
                routine.results.emplace_back(token.spelling);
        }
        open("function", &routine);
    }

    /// Returns what follows a keyword and its header.
    std::string_view readMatlab(std::string_view source) {
        static const std::set<std::string_view> endings{
            "end", "endif", "endfor", "endwhile", "endswitch", "endfunction", "end_try_catch", "until"};
        static const std::set<std::string_view> headed{"if",    "elseif", "for", "parfor",
                                                       "while", "switch", "case"};
        const auto [keyword, rest] = splitKeyword(source);
        const std::string_view header = headed.contains(keyword) ? rest.substr(0, endOfHeader(rest)) : "";
        const std::string& around = open_.back().keyword;
        const bool section = (around == "classdef" && (keyword == "methods" || keyword == "properties")) ||
                             (keyword == "arguments" && rest.empty());
        if (endings.contains(keyword) && !rest.starts_with('=')) {
            if (open_.size() > 1)
                close();
            return keyword == "until" ? "" : rest;
        }
        if (keyword == "function") {
            openFunction(rest);
            return {};
        }
        if (keyword == "classdef" || section) {
            open(keyword);
            return {};
        }
        if (keyword == "if") {
            open(keyword);
            startBlock(Block::Kind::Branch, header.empty() ? "if" : header);
        } else if (keyword == "for" || keyword == "parfor" || keyword == "while" ||
                   (keyword == "do" && rest.empty())) {
            startLoop(keyword, keyword.ends_with("for") ? header.substr(0, header.find('=')) : "");
        } else if (keyword == "switch" || keyword == "try") {
            open(keyword);
            open_.back().subject = header;
        } else if (((keyword == "elseif" || keyword == "else") && around == "if") ||
                   (keyword == "otherwise" && around == "switch")) {
            startBlock(Block::Kind::Branch, header, endBlock());
        } else if (keyword == "case" && around == "switch") {
            startBlock(Block::Kind::Branch,
                       '(' + open_.back().subject.substr(0, 200) + ") == (" + std::string(header) + ')',
                       endBlock());
        } else if (source == "return" && open_.back().block == noBlock &&
                   (around.empty() || around == "function")) {
            startBlock(Block::Kind::Skipped, {});
        } else if (keyword == "catch" && around == "try") {
            endBlock();
            startBlock(Block::Kind::Skipped, {});
        } else {
            reader().addSimple(source);
            return {};
        }
        return rest.substr(header.size());
    }

    Program& program_;
    std::vector<Level> open_;
    int line_ = 0;
    int indent_ = 0;
    int closed_ = noBlock; ///< the block that ended last, which an else may follow
};

} // namespace

Program readProgram(std::string_view source, Dialect dialect) {
    Program program{dialect, {}};
    if (dialect == Dialect::Python)
        program.imports = {{"np", "numpy"}, {"ct", "control"}}; // a pasted piece may lack its imports
    OutlineReader reader(program);
    for (const SourceLine& line : splitSource(source, dialect))
        reader.read(line);
    reader.finish();
    addSideEffects(program);
    return program;
}

} // namespace halfspace::script
