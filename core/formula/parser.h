#pragma once

#include "core/formula/lexer.h"

#include <utility>

namespace halfspace::formula {

/// Recursive descent. Operators are in parser.cpp, all that stands in brackets in parser_brackets.cpp, and
/// moving through the tokens in parser_position.cpp.
class Parser {
public:
    Parser(std::string_view source, const Notation& notation);

    Formula whole();

private:
    /// What white space means between the nearest brackets.
    enum class Spacing { Nothing, SeparatesEntries };

    /// One level of nesting, with its own meaning of white space.
    class Level {
    public:
        Level(Parser& parser, Spacing spacing);
        ~Level();
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;

    private:
        Parser& parser_;
        Spacing outer_;
    };

    /// What separates the items of a list, found by looking ahead.
    struct ListLayout {
        bool semicolons = false;
        bool commas = false;
        bool listsOnly = true;   ///< each item is itself a list in brackets, without semicolons
        bool sideBySide = false; ///< two such lists have only spaces between them
        bool innerLineEnds = false;
        bool innerCommas = false;
    };

    const Token& peek(std::size_t ahead = 0);
    bool accept(std::string_view symbol);
    void expect(std::string_view symbol);
    [[noreturn]] void refuse(const std::string& cause, Wording wording = Wording::Clause);
    [[noreturn]] void refuseNext();
    void note(const std::string& sentence);
    bool startsNewEntry();
    bool speaks(Dialect dialect) const { return notation_.dialect == dialect; }
    bool isPythonCode() const { return speaks(Dialect::Python) && !notation_.lenient; }
    bool spacesMultiply() const { return speaks(Dialect::Latex) || speaks(Dialect::Mathematica); }

    /// A node from the byte `start` to the last token taken.
    Node make(Node::Kind kind, std::size_t start, std::vector<Node> children = {},
              std::string_view text = {});
    Node unary(Operator op, std::size_t start, Node operand);
    Node binary(Operator op, std::size_t start, Node left, Node right);
    std::size_t here() { return peek().span.offset; }

    Node expression();
    Node function();
    Node logical(Operator op);
    Node comparison();
    Node range();
    Node sum();
    Node product();
    Operator productOperator();
    Node prefixed(Node (Parser::*operand)());
    Node power();
    Node selection();
    Node primary();
    Node number();

    std::vector<Node> arguments(std::string_view closing, Node callee);
    Node argument();
    ListLayout layoutAhead() const;
    Node list(std::string_view closing, bool isRow = false);
    Node listOfRows(std::string_view closing);
    Node listItem();
    Node parenthesised();

    const Notation& notation_;
    std::vector<Token> tokens_;
    std::vector<std::string> notes_;
    std::size_t position_ = 0;
    Spacing spacing_ = Spacing::Nothing;
    int depth_ = 0;
};

} // namespace halfspace::formula
