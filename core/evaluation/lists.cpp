#include "core/evaluation/brackets.h"
#include "core/evaluation/parser.h"
#include "core/text/patterns.h"

namespace halfspace::text {
namespace {

Value::Algebra algebraOfLists(Dialect dialect) {
    if (dialect == Dialect::Python)
        return Value::Algebra::PythonLists;
    return dialect == Dialect::Mathematica ? Value::Algebra::Arrays : Value::Algebra::Matrices;
}

} // namespace

Parser::ListLayout Parser::layoutAhead() const {
    ListLayout layout;
    int depth = 0;
    std::size_t i = position_;
    for (; depth >= 0 && tokens_[i].kind != Token::Kind::End; ++i) {
        const Token& token = tokens_[i];
        const int step = bracketStep(token.spelling[0]);
        const bool lineEnd = token.kind == Token::Kind::LineEnd;
        if (depth == 0) {
            layout.semicolons = layout.semicolons || token.is(u";");
            layout.commas = layout.commas || token.is(u",");
            layout.sideBySide = layout.sideBySide || (token.is(u"[") && tokens_[i - 1].is(u"]"));
            if (!token.is(u"[") && !token.is(u"{") && !token.is(u",") && !lineEnd && step >= 0)
                layout.listsOnly = false;
        } else if (depth == 1) {
            layout.listsOnly = layout.listsOnly && !token.is(u";");
            layout.innerLineEnds = layout.innerLineEnds || lineEnd;
            layout.innerCommas = layout.innerCommas || token.is(u",");
        }
        depth += step;
    }
    context_.spend(static_cast<Index>(i - position_));
    return layout;
}

Value Parser::list(QStringView closing, bool isRow) {
    const ListLayout layout = layoutAhead();
    const bool pythonList = context_.dialect == Dialect::Python && !layout.semicolons;
    if (!isRow && layout.listsOnly && !peek().is(closing) && !(layout.sideBySide && layout.innerLineEnds)) {
        if (layout.sideBySide && layout.innerCommas)
            refuse("lists with no comma between them are ambiguous: Julia makes columns of them, and MATLAB "
                   "one row");
        if (layout.sideBySide || (layout.innerLineEnds && !layout.innerCommas))
            context_.note("Each inner pair of brackets was read as a row, as NumPy prints them.");
        return listOfRows(closing);
    }
    const bool commasOnly =
        closing != u"]" || (layout.commas && (pythonList || context_.dialect == Dialect::Julia));
    const Level level(*this, commasOnly ? Spacing::Nothing : Spacing::SeparatesEntries);
    BracketContents contents;
    bool flat = !layout.semicolons && (context_.dialect != Dialect::Julia || layout.commas);
    bool afterItem = false;
    bool tightCommas = false;
    bool spaces = false;
    try {
        while (!accept(closing)) {
            if (peek().kind == Token::Kind::End)
                expect(closing);
            if (accept(u",")) {
                if (!std::exchange(afterItem, false))
                    refuseEntry("is empty");
                tightCommas = tightCommas || (peek().kind == Token::Kind::Number && !peek().spaceBefore);
            } else if (peek().is(u";") || peek().kind == Token::Kind::LineEnd) {
                const bool afterComma = tokens_[position_ - 1].is(u",");
                if (tokens_[position_++].is(u";") || !(isRow || pythonList)) {
                    if (afterComma && !layout.semicolons && !peek().is(closing))
                        context_.note(
                            "Each line was read as a row, as in MATLAB, although it ends in a comma.");
                    contents.endRow();
                }
                afterItem = false;
            } else {
                if (afterItem && !startsNewEntry())
                    refuseNext();
                spaces = spaces || afterItem;
                Value item = range();
                // Python and Mathematica nest where MATLAB joins, so there a list among the items is a row.
                const bool nested = (isRow || pythonList || commasOnly) &&
                                    item.shape != Value::Shape::Scalar && joining_ != Joining::SideBySide;
                if (nested && (isRow || (item.shape == Value::Shape::Grid && joining_ == Joining::Refused)))
                    refuse("a matrix has only two dimensions");
                flat = flat && !nested && item.shape != Value::Shape::Grid;
                contents.add(std::move(item));
                if (nested || (joining_ == Joining::Stacked && !isRow))
                    contents.endRow();
                afterItem = true;
            }
        }
    } catch (const Fault& fault) {
        throw fault.at(contents.row(), contents.column());
    }
    if (tightCommas && spaces)
        context_.note("Both commas and spaces were read as separators; no comma was read as a decimal mark.");
    Value value{contents.finish(), Value::Shape::Grid, algebraOfLists(context_.dialect)};
    if (flat && value.entries.rows() == 1)
        value.shape = Value::Shape::Flat;
    return value;
}

/// [[a, b], [c, d]], in which a row may run over several lines.
Value Parser::listOfRows(QStringView closing) {
    const Level level(*this, Spacing::Nothing);
    BracketContents contents;
    while (!accept(closing)) {
        const bool square = accept(u"[");
        if (!square && !accept(u"{"))
            expect(closing);
        try {
            contents.add(list(square ? u"]" : u"}", true));
        } catch (Fault& fault) {
            fault.row = fault.wording == Fault::Wording::Sentence ? fault.row : contents.row();
            throw;
        }
        contents.endRow();
        accept(u",");
    }
    return {contents.finish(), Value::Shape::Grid, algebraOfLists(context_.dialect)};
}

/// A group, or a tuple.
Value Parser::parenthesised() {
    if (layoutAhead().commas)
        return list(u")");
    const Level level(*this, Spacing::Nothing);
    if (peek().is(u")"))
        refuseEntry("is empty");
    Value value = range();
    expect(u")");
    return value;
}

} // namespace halfspace::text
