#include "core/evaluation/expression.h"

#include "core/evaluation/arithmetic.h"
#include "core/evaluation/functions.h"
#include "core/evaluation/parser.h"
#include "core/text/patterns.h"
#include "core/text/typography.h"

#include <algorithm>
#include <numbers>

namespace halfspace::text {

Value evaluate(const QString& source, Context& context) {
    return Parser(QStringView(source).trimmed(), context).whole();
}

Parser::Parser(QStringView source, Context& context) : tokens_(tokenize(source)), context_(context) {
    context_.spend(30 * static_cast<Index>(tokens_.size()));
}

Value Parser::whole() {
    Value value = range();
    if (peek().kind != Token::Kind::End)
        refuseNext();
    return value;
}

const Token& Parser::peek(std::size_t ahead) {
    while (depth_ > 0 && spacing_ == Spacing::Nothing && tokens_[position_].kind == Token::Kind::LineEnd)
        ++position_;
    return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
}

bool Parser::accept(QStringView symbol) {
    const bool found = peek().is(symbol);
    position_ += found ? 1 : 0;
    return found;
}

void Parser::expect(QStringView symbol) {
    if (peek().kind == Token::Kind::End)
        refuseText("The closing " + quoted(symbol) + " is missing");
    if (!accept(symbol))
        refuseNext();
}

void Parser::refuseNext() {
    if (peek().is(u"∞"))
        refuseEntry("is not finite");
    if (peek().is(QString(groupingSpace)))
        refuseEntry("is ambiguous: its space may group digits or separate entries");
    if (peek().kind == Token::Kind::End)
        refuse("a number is missing at the end");
    while (peek().kind == Token::Kind::LineEnd && peek(1).kind != Token::Kind::End)
        ++position_;
    refuse(quoted(peek().spelling) + " is not expected here");
}

bool Parser::startsNewEntry() {
    return spacing_ == Spacing::SeparatesEntries && peek().spaceBefore;
}

Value Parser::range() {
    Value first = sum();
    if (!accept(u":"))
        return first;
    const Value second = sum();
    return accept(u":") ? rangeOf(first, second, sum()) : rangeOf(first, Value::scalar(1), second);
}

Value Parser::sum() {
    Value value = product();
    while ((peek().is(u"+") || peek().is(u"-")) && !(startsNewEntry() && !peek(1).spaceBefore)) {
        const QStringView symbol = tokens_[position_++].spelling;
        value = applyOperator(symbol, value, product(), context_);
    }
    return value;
}

Value Parser::product() {
    static const std::map<QStringView, QStringView> operators{
        {u"*", u"*"},   {u"×", u"*"},   {u"·", u"*"}, {u"/", u"/"},  {u"\\", u"\\"},
        {u".*", u".*"}, {u"./", u"./"}, {u"@", u"@"}, {u"//", u"/"}, {u".", u"@"}};
    Value value = signedPower();
    for (bool divided = false;;) {
        const auto found = operators.find(peek().spelling);
        if (peek().is(u"//") && peek(1).is(u"MatrixForm")) {
            position_ += 2;
        } else if (found != operators.end()) {
            if ((peek().is(u"//") && context_.dialect == Dialect::Python) ||
                (peek().is(u".") && context_.dialect != Dialect::Mathematica))
                refuseNext();
            ++position_;
            divided = found->second.endsWith(u'/');
            value = applyOperator(found->second, value, signedPower(), context_);
        } else if (impliesProduct()) {
            const Value factor = power();
            if (divided && context_.dialect != Dialect::Mathematica)
                refuseEntry("is ambiguous: put brackets around the divisor, or * after it");
            if (!value.isSingle() && !factor.isSingle())
                refuse("two matrices follow each other with no operator between them");
            value = applyOperator(u"*", value, factor, context_);
        } else {
            return value;
        }
    }
}

/// 2pi in any language; 2 Pi, 2(1 + x) and 2 [1 0] where mathematics is written so.
bool Parser::impliesProduct() {
    const Token& next = peek();
    const bool word = next.kind == Token::Kind::Name || next.is(u"√");
    if (startsNewEntry())
        return false;
    if (context_.dialect == Dialect::Latex || context_.dialect == Dialect::Mathematica)
        return word || next.is(u"(") || next.is(u"[") || next.is(u"{");
    return word && !next.spaceBefore && tokens_[position_ - 1].kind == Token::Kind::Number;
}

Value Parser::signedPower() {
    bool negative = false;
    while (peek().is(u"-") || peek().is(u"+"))
        negative = negative != tokens_[position_++].is(u"-");
    return negative ? negated(power()) : power();
}

Value Parser::power() {
    Value value = primary();
    for (bool raised = false;;) {
        if (acceptPostfix(value))
            continue;
        if (accept(u"**")) {
            const Level level(*this, spacing_);
            return applyOperator(u"^", value, signedPower(), context_);
        }
        if (!peek().is(u"^") && !peek().is(u".^"))
            return value;
        if (std::exchange(raised, true)) // MATLAB groups from the left, the others from the right
            refuseEntry("is ambiguous: write a^b^c with brackets");
        const QStringView symbol = tokens_[position_++].spelling;
        const bool negative = !accept(u"+") && accept(u"-");
        value = applyOperator(symbol, value, negative ? negated(primary()) : primary(), context_);
    }
}

bool Parser::acceptPostfix(Value& value) {
    if (startsNewEntry())
        return false;
    context_.spend(value.entries.size());
    const bool raisedT =
        peek().is(u"^") && peek(1).is(u"T") && !(value.isSingle() && context_.variables.contains("T"));
    const bool loweredT = peek().is(u"T") && tokens_[position_ - 1].is(u"]"); // a PDF's superscript
    if (peek().is(u"'") || peek().is(u".'") || loweredT) {
        position_ += 1;
    } else if (raisedT || (peek().is(u".") && peek(1).is(u"T"))) {
        position_ += 2;
        if (!raisedT && value.shape == Value::Shape::Flat)
            return true;
    } else if (peek().is(u".") && (peek(1).is(u"reshape") || peek(1).is(u"transpose")) && peek(2).is(u"(")) {
        const QString method = peek(1).spelling.toString();
        position_ += 3;
        value = callFunction(method, arguments(u")", {value}), context_);
        return true;
    } else if (peek().is(u".") && peek(1).is(u"astype") && peek(2).is(u"(")) {
        position_ += 3;
        skipElementType({value});
        expect(u")");
        return true;
    } else {
        return false;
    }
    value = transposed(std::move(value), context_);
    return true;
}

Value Parser::primary() {
    if (peek().kind == Token::Kind::Number) {
        const QStringView spelling = tokens_[position_++].spelling;
        if (tokens_[position_].kind == Token::Kind::Number && !tokens_[position_].spaceBefore)
            refuseEntry("is not a number: " + quoted(spelling.toString() + peek().spelling.toString()));
        return Value::scalar(numberValue(spelling));
    }
    if (peek().kind == Token::Kind::Name)
        return named();
    if (accept(u"("))
        return parenthesised();
    if (accept(u"["))
        return list(u"]");
    if (accept(u"{"))
        return list(u"}");
    if (!accept(u"√"))
        refuseNext();
    const Level level(*this, spacing_);
    return callFunction("sqrt", {primary()}, context_);
}

Value Parser::named() {
    static const Pattern elementType(R"(\A(?:Float|Int)(?:32|64)?\z|\AAny\z)");
    QString name = tokens_[position_++].spelling.toString();
    for (int parts = 1; parts < 4 && !context_.variables.contains(name) && peek().is(u".") &&
                        peek(1).kind == Token::Kind::Name;
         ++parts) {
        name += '.' + peek(1).spelling.toString();
        position_ += 2;
    }
    const bool variable = context_.variables.contains(name);
    const bool opens = (peek().is(u"(") || peek().is(u"[")) && !startsNewEntry();
    if (opens && !variable && peek().is(u"[") && elementType.isIn(name)) // Julia's Float64[1 2]
        return primary();
    if (opens && !variable && isFunction(name))
        return call(name);
    if (opens && variable && context_.dialect != Dialect::Latex && !peek().spaceBefore)
        refuse("a part of " + name + " cannot be picked out; write the numbers themselves");
    if (name == "e" && !variable && peek().is(u"^"))
        return Value::scalar(std::numbers::e);
    Value value = valueOfName(name, context_);
    context_.spend(value.entries.size());
    return value;
}

Value Parser::call(const QString& name) {
    const QStringView closing = tokens_[position_++].is(u"(") ? u")" : u"]";
    Joining joining = name.endsWith("vstack") ? Joining::Stacked : Joining::Refused;
    if (name.endsWith("hstack") && peek(1).is(u"["))
        refuse("hstack needs arrays, not plain lists");
    if (name.endsWith("block") || name.endsWith("bmat") || name.endsWith("hstack"))
        joining = Joining::SideBySide;
    const Joining outer = std::exchange(joining_, joining);
    const std::vector<Value> values = arguments(closing);
    joining_ = outer;
    return callFunction(name, values, context_);
}

/// NumPy's dtype, which must leave `values` as they are.
void Parser::skipElementType(const std::vector<Value>& values) {
    static const Pattern realType(R"(\A(?:float\d*+|double|longdouble|object|u?int\d*+)\z)");
    QString type;
    for (; peek().kind == Token::Kind::Name || isOneOf(charAt(peek().spelling, 0), u".'\""); ++position_)
        type = peek().kind == Token::Kind::Name ? peek().spelling.toString() : type;
    const auto isWhole = [](const Value& value) {
        return value.entries == Matrix(value.entries.array().floor());
    };
    if (!realType.isIn(type) || (type.contains("int") && !std::all_of(values.begin(), values.end(), isWhole)))
        refuse("dtype " + quoted(type) + " would change the entries");
}

std::vector<Value> Parser::arguments(QStringView closing, std::vector<Value> values) {
    const Level level(*this, Spacing::Nothing);
    while (!accept(closing)) {
        if (peek().is(u"dtype") && peek(1).is(u"=")) {
            position_ += 2;
            skipElementType(values);
        } else if (!values.empty() && peek().is(u"float") && peek(1).is(closing)) {
            ++position_;
        } else {
            if (peek(1).is(u"="))
                refuse("the option " + quoted(peek().spelling) + " cannot be read");
            values.push_back(range());
            checkSize(0, static_cast<Index>(values.size()));
        }
        if (!accept(u",")) {
            expect(closing);
            break;
        }
    }
    return values;
}

} // namespace halfspace::text
