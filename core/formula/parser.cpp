#include "core/formula/parser.h"

#include <algorithm>
#include <map>

namespace halfspace::formula {
namespace {

std::string syntaxMessage(const std::string& cause, Wording wording) {
    if (wording == Wording::Sentence)
        return cause + '.';
    return (wording == Wording::Clause ? "In this formula, " : "A value ") + cause + '.';
}

template <class... Nodes>
std::vector<Node> nodesOf(Nodes... nodes) {
    std::vector<Node> all;
    all.reserve(sizeof...(nodes));
    (all.push_back(std::move(nodes)), ...);
    return all;
}

} // namespace

SyntaxError::SyntaxError(std::string reason, Wording form, Span where, Place item)
    : InputError(syntaxMessage(reason, form), std::move(item)), cause(std::move(reason)), wording(form),
      span(where) {}

Formula parse(std::string_view source, const Notation& notation) {
    return Parser(source, notation).whole();
}

Parser::Parser(std::string_view source, const Notation& notation)
    : notation_(notation), tokens_(tokenize(source, notation.dialect)) {}

Formula Parser::whole() {
    while (accept("\n")) {
    }
    const std::size_t start = here();
    Node root = expression();
    if (isPythonCode() && peek().is(",")) { // a tuple needs no brackets
        std::vector<Node> items = nodesOf(std::move(root));
        while (accept(",") && peek().kind != Token::Kind::End)
            items.push_back(expression());
        root = make(Node::Kind::List, start, std::move(items), "(");
    }
    while (accept("\n")) {
    }
    if (peek().kind != Token::Kind::End)
        refuseNext();
    return {std::move(root), std::move(notes_)};
}

Node Parser::make(Node::Kind kind, std::size_t start, std::vector<Node> children, std::string_view text) {
    const std::size_t end = position_ > 0 ? std::max(start, tokens_[position_ - 1].span.end()) : start;
    Node node{kind, Operator::None, 0, std::string(text), std::move(children), {start, end - start}};
    for (const Node& child : node.children)
        node.height = std::max(node.height, child.height + 1);
    if (node.height > tallestTree)
        throw SyntaxError("The formula chains more than " + std::to_string(tallestTree) +
                              " operations, which is the limit",
                          Wording::Sentence, node.span);
    return node;
}

Node Parser::unary(Operator op, std::size_t start, Node operand) {
    Node node = make(Node::Kind::Unary, start, nodesOf(std::move(operand)));
    node.op = op;
    return node;
}

Node Parser::binary(Operator op, std::size_t start, Node left, Node right) {
    Node node = make(Node::Kind::Binary, start, nodesOf(std::move(left), std::move(right)));
    node.op = op;
    return node;
}

Node Parser::expression() {
    if (peek().is(speaks(Dialect::Python) ? "lambda" : "@") && !notation_.lenient)
        return function();
    const std::size_t start = here();
    Node value = logical(Operator::Or);
    if (!isPythonCode() || !accept("if"))
        return value;
    const Level level(*this, spacing_);
    Node condition = logical(Operator::Or);
    expect("else");
    return make(Node::Kind::Choice, start, nodesOf(std::move(condition), std::move(value), expression()));
}

Node Parser::function() {
    const std::size_t start = here();
    const Level level(*this, spacing_);
    const bool python = tokens_[position_++].is("lambda");
    std::vector<Node> parts;
    if (python || accept("(")) {
        while (!accept(python ? ":" : ")")) {
            if (peek().kind != Token::Kind::Name && !peek().is("~"))
                refuseNext();
            const Token& name = tokens_[position_++];
            parts.push_back(make(Node::Kind::Name, name.span.offset, {}, name.spelling));
            accept(",");
        }
    }
    parts.push_back(expression());
    return make(Node::Kind::Function, start, std::move(parts));
}

Node Parser::logical(Operator op) {
    const bool either = op == Operator::Or;
    const auto operand = [&] { return either ? logical(Operator::And) : comparison(); };
    const std::size_t start = here();
    Node value = operand();
    while (!notation_.lenient &&
           (isPythonCode() ? accept(either ? "or" : "and")
                           : accept(either ? "||" : "&&") || accept(either ? "|" : "&")))
        value = binary(op, start, std::move(value), operand());
    return value;
}

Node Parser::comparison() {
    using enum Operator;
    static const std::map<std::string_view, Operator> operators{
        {"<", Less},    {"<=", LessOrEqual},    {"≤", LessOrEqual},
        {">", Greater}, {">=", GreaterOrEqual}, {"≥", GreaterOrEqual},
        {"==", Equal},  {"~=", NotEqual},       {"!=", NotEqual}};
    const std::size_t start = here();
    if (isPythonCode() && accept("not")) {
        const Level level(*this, spacing_);
        return unary(Not, start, comparison());
    }
    Node value = range();
    for (bool compared = false; !notation_.lenient; compared = true) {
        const auto found = operators.find(isPythonCode() && peek().is("is") ? "==" : peek().spelling);
        if (found == operators.end())
            break;
        if (compared)
            refuse("comparisons cannot be chained");
        const bool negated = tokens_[position_++].is("is") && accept("not");
        value = binary(negated ? NotEqual : found->second, start, std::move(value), range());
    }
    return value;
}

Node Parser::range() {
    const std::size_t start = here();
    Node first = sum();
    if (isPythonCode() || !accept(":"))
        return first;
    std::vector<Node> parts = nodesOf(std::move(first), sum());
    if (accept(":"))
        parts.push_back(sum());
    return make(Node::Kind::Range, start, std::move(parts));
}

Node Parser::sum() {
    const std::size_t start = here();
    Node value = product();
    while ((peek().is("+") || peek().is("-") || peek().is("−")) &&
           !(startsNewEntry() && !peek(1).spaceBefore)) {
        const Operator op = tokens_[position_++].is("+") ? Operator::Add : Operator::Subtract;
        value = binary(op, start, std::move(value), product());
    }
    return value;
}

/// Juxtapose is for 2pi in any lenient text, and for 2 Pi, 2(1 + x) and 2 [1 0] where spaces multiply.
Operator Parser::productOperator() {
    using enum Operator;
    static const std::map<std::string_view, Operator> operators{
        {"*", Multiply},    {"×", Multiply},       {"·", Multiply},    {"/", Divide},
        {"\\", LeftDivide}, {".*", EntryMultiply}, {"./", EntryDivide}};
    const Token& next = peek();
    if (const auto found = operators.find(next.spelling); found != operators.end())
        return found->second;
    if (next.is("//") && (speaks(Dialect::Python) || notation_.lenient))
        return speaks(Dialect::Python) ? FloorDivide : Divide;
    if (next.is("%") && isPythonCode())
        return Remainder;
    if ((next.is("@") && (isPythonCode() || notation_.lenient)) ||
        (next.is(".") && speaks(Dialect::Mathematica)))
        return MatrixMultiply;
    if (startsNewEntry() || !notation_.lenient)
        return None;
    const bool word = next.kind == Token::Kind::Name || next.is("√");
    if (spacesMultiply())
        return word || next.bracketStep() > 0 ? Juxtapose : None;
    return word && !next.spaceBefore && tokens_[position_ - 1].kind == Token::Kind::Number ? Juxtapose : None;
}

Node Parser::product() {
    const std::size_t start = here();
    Node value = prefixed(&Parser::power);
    for (bool divided = false;;) {
        if (peek().is("//") && peek(1).is("MatrixForm"))
            position_ += 2;
        const Operator op = productOperator();
        if (op == Operator::None)
            return value;
        if (op != Operator::Juxtapose) {
            ++position_;
            divided = op == Operator::Divide || op == Operator::EntryDivide;
        } else if (divided && !speaks(Dialect::Mathematica)) {
            refuse("is ambiguous: put brackets around the divisor, or * after it", Wording::Predicate);
        }
        value = binary(op, start, std::move(value), prefixed(&Parser::power));
    }
}

Node Parser::prefixed(Node (Parser::*operand)()) {
    const std::size_t start = here();
    bool negative = false;
    while (peek().is("-") || peek().is("−") || peek().is("+"))
        negative = negative != !tokens_[position_++].is("+");
    Node value;
    if (speaks(Dialect::Matlab) && !notation_.lenient && (accept("~") || accept("!"))) {
        const Level level(*this, spacing_);
        value = unary(Operator::Not, start, prefixed(operand));
    } else {
        value = (this->*operand)();
    }
    return negative ? unary(Operator::Negate, start, std::move(value)) : std::move(value);
}

Node Parser::power() {
    const std::size_t start = here();
    Node value = selection();
    for (bool raised = false;;) {
        // A PDF's superscript T may have been lowered.
        const bool lowered = notation_.lenient && peek().is("T") && tokens_[position_ - 1].is("]");
        if (!startsNewEntry() && (peek().is("'") || peek().is(".'") || lowered)) {
            const Operator op =
                tokens_[position_++].is(".'") ? Operator::PlainTranspose : Operator::Transpose;
            value = unary(op, start, std::move(value));
        } else if (accept("**")) {
            const Level level(*this, spacing_);
            return binary(Operator::Power, start, std::move(value), prefixed(&Parser::power));
        } else if ((peek().is("^") || peek().is(".^")) && !isPythonCode()) {
            // MATLAB groups from the left, the others from the right.
            if (notation_.lenient && !peek(1).is("T") && std::exchange(raised, true))
                refuse("is ambiguous: write a^b^c with brackets", Wording::Predicate);
            const Operator op = tokens_[position_++].is("^") ? Operator::Power : Operator::EntryPower;
            value = binary(op, start, std::move(value), prefixed(&Parser::selection));
        } else {
            return value;
        }
    }
}

/// A value with its members, calls and subscripts.
Node Parser::selection() {
    const std::size_t start = here();
    const bool literal = peek().kind == Token::Kind::Number;
    Node value = primary();
    while (!literal && !startsNewEntry()) {
        const bool opens = peek().is("(") || peek().is("[");
        const bool known = opens && notation_.isFunction && notation_.isFunction(dottedName(value));
        const bool selects =
            !spacesMultiply() && (isPythonCode() || !dottedName(value).empty() ||
                                  (!notation_.lenient && value.kind == Node::Kind::Subscript));
        if (peek().is(".") && peek(1).kind == Token::Kind::Name && !speaks(Dialect::Mathematica)) {
            position_ += 2;
            value =
                make(Node::Kind::Member, start, nodesOf(std::move(value)), tokens_[position_ - 1].spelling);
        } else if (known || (peek().is("(") && (selects || value.kind == Node::Kind::Member))) {
            value = make(Node::Kind::Call, start,
                         arguments(tokens_[position_++].is("(") ? ")" : "]", std::move(value)));
        } else if (selects && (peek().is("[") || peek().is("{"))) {
            value = make(Node::Kind::Subscript, start,
                         arguments(tokens_[position_++].is("[") ? "]" : "}", std::move(value)));
        } else {
            break;
        }
    }
    return value;
}

Node Parser::number() {
    const Token& token = tokens_[position_++];
    const Token& next = tokens_[position_];
    if (next.kind == Token::Kind::Number && !next.spaceBefore)
        refuse("is not a number: " + quotedSource(std::string(token.spelling) + std::string(next.spelling)),
               Wording::Predicate);
    const bool imaginary =
        !next.spaceBefore && (next.is("i") || next.is("j") || next.is("J") || next.is("im"));
    position_ += imaginary ? 1 : 0;
    Node node =
        make(imaginary ? Node::Kind::Imaginary : Node::Kind::Number, token.span.offset, {}, token.spelling);
    node.number = numberValue(token);
    return node;
}

Node Parser::primary() {
    const Token& token = peek();
    const std::size_t start = token.span.offset;
    if (token.kind == Token::Kind::Number)
        return number();
    if (token.kind == Token::Kind::Text) {
        ++position_;
        return make(Node::Kind::Text, start, {}, token.spelling.substr(1, token.spelling.size() - 2));
    }
    if (token.kind == Token::Kind::Name) {
        ++position_;
        static constexpr std::string_view elementTypes = " Float Float32 Float64 Int Int32 Int64 Any ";
        if (notation_.lenient && peek().is("[") && !startsNewEntry() && // Julia's Float64[1 2]
            elementTypes.find(' ' + std::string(token.spelling) + ' ') != std::string_view::npos)
            return primary();
        return make(Node::Kind::Name, start, {}, token.spelling);
    }
    if (accept("("))
        return parenthesised();
    if (accept("[") || accept("{"))
        return list(token.is("[") ? "]" : "}");
    if (!accept("√"))
        refuseNext();
    const Level level(*this, spacing_);
    Node root = make(Node::Kind::Name, start, {}, "sqrt");
    return make(Node::Kind::Call, start, nodesOf(std::move(root), selection()));
}

} // namespace halfspace::formula
