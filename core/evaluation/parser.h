#pragma once

#include "core/evaluation/context.h"
#include "core/evaluation/lexer.h"

#include <utility>

namespace halfspace::text {

/// Evaluates as it descends. Operators and calls are in expression.cpp, lists in lists.cpp.
class Parser {
public:
    Parser(QStringView source, Context& context);

    Value whole();

private:
    /// What white space means between the nearest brackets.
    enum class Spacing { Nothing, SeparatesEntries };

    /// What becomes of a matrix among the items of a Python list.
    enum class Joining { Refused, SideBySide, Stacked };

    /// One level of nesting, with its own meaning of white space.
    class Level {
    public:
        Level(Parser& parser, Spacing spacing)
            : parser_(parser), outer_(std::exchange(parser.spacing_, spacing)) {
            checkDepth(++parser_.depth_);
        }
        ~Level() {
            parser_.spacing_ = outer_;
            --parser_.depth_;
        }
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
    bool accept(QStringView symbol);
    void expect(QStringView symbol);
    [[noreturn]] void refuseNext();
    bool startsNewEntry();

    Value range();
    Value sum();
    Value product();
    bool impliesProduct();
    Value signedPower();
    Value power();
    bool acceptPostfix(Value& value);
    Value primary();
    Value named();
    Value call(const QString& name);
    std::vector<Value> arguments(QStringView closing, std::vector<Value> values = {});
    void skipElementType(const std::vector<Value>& values);

    ListLayout layoutAhead() const;
    Value list(QStringView closing, bool isRow = false);
    Value listOfRows(QStringView closing);
    Value parenthesised();

    std::vector<Token> tokens_;
    Context& context_;
    std::size_t position_ = 0;
    Spacing spacing_ = Spacing::Nothing;
    Joining joining_ = Joining::Refused;
    int depth_ = 0;
};

} // namespace halfspace::text
