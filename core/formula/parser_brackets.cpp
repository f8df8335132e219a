#include "core/formula/parser.h"

namespace halfspace::formula {

std::vector<Node> Parser::arguments(std::string_view closing, Node callee) {
    const Level level(*this, Spacing::Nothing);
    std::vector<Node> parts;
    parts.push_back(std::move(callee));
    while (!accept(closing)) {
        if (peek().kind == Token::Kind::End)
            expect(closing);
        parts.push_back(argument());
        if (!accept(",")) {
            expect(closing);
            break;
        }
    }
    return parts;
}

Node Parser::argument() {
    const std::size_t start = here();
    std::vector<Node> parts;
    if (peek().kind == Token::Kind::Name && peek(1).is("=")) {
        const std::string_view name = peek().spelling;
        position_ += 2;
        parts.push_back(expression());
        return make(Node::Kind::Keyword, start, std::move(parts), name);
    }
    if (!peek().is(":")) {
        Node first = expression();
        if (!isPythonCode() || !peek().is(":"))
            return first;
        parts.push_back(std::move(first));
    } else {
        parts.push_back(make(Node::Kind::Omitted, start));
    }
    while (parts.size() < 3) {
        const bool given =
            accept(":") && isPythonCode() && !peek().is(":") && !peek().is(",") && !peek().is("]");
        parts.push_back(given ? expression() : make(Node::Kind::Omitted, here()));
    }
    return make(Node::Kind::Slice, start, std::move(parts));
}

Parser::ListLayout Parser::layoutAhead() const {
    ListLayout layout;
    int depth = 0;
    for (std::size_t i = position_; depth >= 0 && tokens_[i].kind != Token::Kind::End; ++i) {
        const Token& token = tokens_[i];
        const int step = token.bracketStep();
        const bool lineEnd = token.kind == Token::Kind::LineEnd;
        if (depth == 0) {
            layout.semicolons = layout.semicolons || token.is(";");
            layout.commas = layout.commas || token.is(",");
            layout.sideBySide = layout.sideBySide || (token.is("[") && tokens_[i - 1].is("]"));
            if (!token.is("[") && !token.is("{") && !token.is(",") && !lineEnd && step >= 0)
                layout.listsOnly = false;
        } else if (depth == 1) {
            layout.listsOnly = layout.listsOnly && !token.is(";");
            layout.innerLineEnds = layout.innerLineEnds || lineEnd;
            layout.innerCommas = layout.innerCommas || token.is(",");
        }
        depth += step;
    }
    return layout;
}

Node Parser::listItem() {
    if (!isPythonCode() || peek().kind != Token::Kind::Text || !peek(1).is(":"))
        return expression();
    const Node key = primary();
    ++position_;
    std::vector<Node> value;
    value.push_back(expression());
    return make(Node::Kind::Keyword, key.span.offset, std::move(value), key.text);
}

Node Parser::list(std::string_view closing, bool isRow) {
    const Token& opening = tokens_[position_ - 1];
    const ListLayout layout = layoutAhead();
    if (notation_.lenient && !isRow && layout.listsOnly && !peek().is(closing) &&
        !(layout.sideBySide && layout.innerLineEnds)) {
        if (layout.sideBySide && layout.innerCommas)
            refuse("lists with no comma between them are ambiguous: Julia makes columns of them, and MATLAB "
                   "one row");
        if (layout.sideBySide || (layout.innerLineEnds && !layout.innerCommas))
            note("Each inner pair of brackets was read as a row, as NumPy prints them.");
        return listOfRows(closing);
    }
    const bool pythonList = speaks(Dialect::Python) && !layout.semicolons;
    const bool commasOnly = notation_.lenient
                                ? closing != "]" || (layout.commas && (pythonList || speaks(Dialect::Julia)))
                                : isPythonCode();
    const bool nests = notation_.lenient ? (isRow || pythonList || commasOnly) && !layout.semicolons
                                         : isPythonCode() || closing == "}";
    const Level level(*this, commasOnly ? Spacing::Nothing : Spacing::SeparatesEntries);
    std::vector<Node> rows;
    std::vector<Node> items;
    const auto endRow = [&] {
        if (nests || items.empty())
            return;
        const std::size_t start = items.front().span.offset;
        rows.push_back(make(Node::Kind::Row, start, std::exchange(items, {})));
    };
    bool afterItem = false;
    bool tightCommas = false;
    bool spaces = false;
    try {
        while (!peek().is(closing)) {
            if (peek().kind == Token::Kind::End)
                expect(closing);
            if (peek().is(",")) {
                if (!std::exchange(afterItem, false) && (notation_.lenient || nests || !items.empty()))
                    refuse("is empty", Wording::Predicate);
                ++position_;
                tightCommas = tightCommas || (peek().kind == Token::Kind::Number && !peek().spaceBefore);
            } else if ((peek().is(";") && !isPythonCode()) || peek().kind == Token::Kind::LineEnd) {
                const bool afterComma = tokens_[position_ - 1].is(",");
                endRow();
                ++position_;
                if (afterComma && !nests && !layout.semicolons && !peek().is(closing))
                    note("Each line was read as a row, as in MATLAB, although it ends in a comma.");
                afterItem = false;
            } else {
                if (afterItem && !startsNewEntry())
                    refuseNext();
                spaces = spaces || afterItem;
                items.push_back(listItem());
                afterItem = true;
            }
        }
    } catch (const SyntaxError& error) {
        if (error.place().row >= 0 || error.wording == Wording::Sentence)
            throw;
        throw SyntaxError(error.cause, error.wording, error.span,
                          {{}, static_cast<int>(rows.size()), static_cast<int>(items.size())});
    }
    endRow();
    ++position_;
    if (tightCommas && spaces)
        note("Both commas and spaces were read as separators; no comma was read as a decimal mark.");
    Node node = make(nests ? Node::Kind::List : Node::Kind::Matrix, opening.span.offset,
                     std::move(nests ? items : rows), opening.spelling);
    node.oriented = layout.semicolons;
    return node;
}

/// [[a, b], [c, d]] in lenient text, in which a row may run over several lines.
Node Parser::listOfRows(std::string_view closing) {
    const Token& opening = tokens_[position_ - 1];
    const Level level(*this, Spacing::Nothing);
    std::vector<Node> rows;
    while (!accept(closing)) {
        const bool square = accept("[");
        if (!square && !accept("{"))
            expect(closing);
        try {
            rows.push_back(list(square ? "]" : "}", true));
        } catch (const SyntaxError& error) {
            if (error.wording == Wording::Sentence)
                throw;
            throw SyntaxError(error.cause, error.wording, error.span,
                              {{}, static_cast<int>(rows.size()), error.place().column});
        }
        accept(",");
    }
    return make(Node::Kind::List, opening.span.offset, std::move(rows), opening.spelling);
}

/// A group, or a tuple.
Node Parser::parenthesised() {
    if ((notation_.lenient || isPythonCode()) && layoutAhead().commas)
        return list(")");
    const Level level(*this, Spacing::Nothing);
    if (peek().is(")"))
        refuse("is empty", Wording::Predicate);
    Node value = expression();
    expect(")");
    return value;
}

} // namespace halfspace::formula
