#include "core/import/evaluation/expression.h"

#include "core/import/evaluation/arithmetic.h"
#include "core/import/evaluation/brackets.h"
#include "core/import/evaluation/functions.h"
#include "core/import/evaluation/names.h"
#include "core/import/evaluation/patterns.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace halfspace::text {
namespace {

using formula::Node;
using formula::Operator;

Value comparisonOf(Operator op, const Value& left, const Value& right) {
    using Kind = Object::Kind;
    if (op == Operator::Equal || op == Operator::NotEqual) {
        const bool wanted = op == Operator::Equal;
        if (holds(left, Kind::Nothing) || holds(right, Kind::Nothing))
            return Value::truth((holds(left, Kind::Nothing) == holds(right, Kind::Nothing)) == wanted);
        if (holds(left, Kind::Text) && holds(right, Kind::Text))
            return Value::truth((left.object->text == right.object->text) == wanted);
    }
    if (!left.isSingle() || !right.isSingle() || left.isComplex() || right.isComplex())
        refuse("only single numbers can be compared");
    const double a = left.entries(0);
    const double b = right.entries(0);
    if (a == b)
        return Value::truth(op == Operator::Equal || op == Operator::LessOrEqual ||
                            op == Operator::GreaterOrEqual);
    return Value::truth(op == Operator::NotEqual ||
                        (a < b ? op == Operator::Less || op == Operator::LessOrEqual
                               : op == Operator::Greater || op == Operator::GreaterOrEqual));
}

Value combined(Operator op, const Value& left, const Value& right, Context& context) {
    if (formula::isComparison(op))
        return comparisonOf(op, left, right);
    if (op == Operator::Juxtapose && !left.isSingle() && !right.isSingle())
        refuse("two matrices follow each other with no operator between them");
    if (op == Operator::FloorDivide || op == Operator::Remainder) {
        const Index a = wholeNumberOf(left);
        const Index b = wholeNumberOf(right);
        const double quotient = std::floor(static_cast<double>(a) / static_cast<double>(b));
        return checkedFinite(Value::scalar(
            op == Operator::FloorDivide ? quotient : left.entries(0) - quotient * right.entries(0)));
    }
    // NumPy divides np.matrix entry by entry.
    const bool entrywise = op == Operator::Divide && context.isCode && context.dialect == Dialect::Python;
    return applyOperator(QString(entrywise ? "./" : formula::symbolOf(op)), left, right, context);
}

Value binaryValue(const Node& node, Context& context) {
    const Node& second = node.children[1];
    const bool typesetPower = node.op == Operator::Power && !context.isCode;
    const Value left = typesetPower && node.children[0].isName("e") && !context.variables.contains("e")
                           ? Value::scalar(std::numbers::e)
                           : evaluate(node.children[0], context);
    if (typesetPower && second.isName("T") && !(left.isSingle() && context.variables.contains("T")))
        return transposed(left, context);
    if (node.op == Operator::And || node.op == Operator::Or) {
        if (truthOf(left) != (node.op == Operator::Or))
            return context.dialect == Dialect::Python ? evaluate(second, context)
                                                      : Value::truth(truthOf(evaluate(second, context)));
        return context.dialect == Dialect::Python ? left : Value::truth(truthOf(left));
    }
    return combined(node.op, left, evaluate(second, context), context);
}

Value unaryValue(const Node& node, Context& context) {
    const Value operand = evaluate(node.children[0], context);
    if (node.op == Operator::Not)
        return Value::truth(!truthOf(operand));
    if (node.op == Operator::Negate)
        return holds(operand, Object::Kind::Transfer)
                   ? applyOperator(u"*", Value::scalar(-1), operand, context)
                   : negated(operand);
    Value turned = transposed(operand, context);
    if (node.op == Operator::Transpose)
        turned.imaginary = -turned.imaginary;
    return turned;
}

Value::Algebra algebraOfLists(Dialect dialect) {
    if (dialect == Dialect::Python)
        return Value::Algebra::PythonLists;
    return dialect == Dialect::Mathematica ? Value::Algebra::Arrays : Value::Algebra::Matrices;
}

Value matrixValue(const Node& node, Context& context) {
    BracketContents contents;
    bool flat = !node.oriented && !context.isCode && context.dialect != Dialect::Julia;
    try {
        for (const Node& row : node.children) {
            for (const Node& child : row.children) {
                const Value item = numbersOf(evaluate(child, context));
                flat = flat && item.shape != Value::Shape::Grid;
                contents.add(item);
            }
            contents.endRow();
        }
    } catch (const Fault& fault) {
        throw fault.at(contents.row(), contents.column());
    }
    Value value = contents.finish();
    value.algebra = algebraOfLists(context.dialect);
    if (flat && value.entries.rows() == 1)
        value.shape = Value::Shape::Flat;
    return value;
}

/// A list of numbers, or of such lists, is a matrix. Any other keeps its items apart.
Value listValue(const Node& node, Context& context) {
    const bool braces = context.isCode && node.text == "{";
    Object list{.kind = braces && context.dialect == Dialect::Python ? Object::Kind::Record
                                                                     : Object::Kind::Sequence};
    checkSize(0, std::ssize(node.children));
    for (const Node& child : node.children) {
        if ((child.kind == Node::Kind::Keyword) != (list.kind == Object::Kind::Record))
            refuse("this list cannot be read");
        const Node& source = child.kind == Node::Kind::Keyword ? child.children[0] : child;
        Value item = deferringFaults([&] {
            try {
                return evaluate(source, context);
            } catch (Fault& fault) {
                if (child.kind == Node::Kind::List && fault.wording != Fault::Wording::Sentence)
                    fault.row = std::ssize(list.items);
                throw fault.at(0, std::ssize(list.items));
            }
        });
        if (child.kind == Node::Kind::Keyword)
            list.fields[child.text] = std::move(item);
        else
            list.items.push_back(context.isCode ? item : readable(item));
    }
    const auto isPlain = [&](const Value& item) {
        const bool row = item.shape == Value::Shape::Flat &&
                         (!context.isCode || item.algebra == Value::Algebra::PythonLists);
        return !item.object && (item.shape == Value::Shape::Scalar || row) &&
               item.shape == list.items[0].shape && item.entries.size() == list.items[0].entries.size() &&
               !item.isTruth;
    };
    const bool plain = !braces && std::ranges::all_of(list.items, isPlain);
    Value value = Value::of(std::move(list));
    if (plain) {
        value = numbersOf(value);
        value.algebra = algebraOfLists(context.dialect);
    }
    return value;
}

Value rangeValue(const Node& node, Context& context) {
    const Value first = evaluate(node.children.front(), context);
    const Value step = node.children.size() == 3 ? evaluate(node.children[1], context) : Value::scalar(1);
    Value range = rangeOf(first, step, evaluate(node.children.back(), context));
    if (context.isCode)
        range.shape = Value::Shape::Grid;
    else if (range.entries.size() == 0)
        refuse("a range is empty");
    return range;
}

Value literalValue(const Node& node, const Context& context) {
    if (node.kind == Node::Kind::Number)
        return Value::scalar(node.number);
    if (node.kind == Node::Kind::Text)
        return Value::of({.kind = Object::Kind::Text, .text = node.text});
    if (node.kind != Node::Kind::Imaginary)
        refuse(node.kind == Node::Kind::Function ? "a function stands in the place of a number"
                                                 : "a number is missing");
    if (!context.isCode)
        refuseEntry("is complex, but entries must be real");
    return Value::complex(Eigen::MatrixXcd::Constant(1, 1, {0, node.number}), Value::Shape::Scalar);
}

} // namespace

Descent::Descent(Context& context) : context_(context) {
    if (context.depth > formula::tallestTree + 50)
        refuseText("The value depends on too long a chain of others");
    context.spend(30);
    ++context.depth;
}

Value evaluate(const Node& node, Context& context, int outputs) {
    const Descent descent(context);
    switch (node.kind) {
    case Node::Kind::Name:
    case Node::Kind::Member:
    case Node::Kind::Call:
    case Node::Kind::Subscript:
        return namedValue(node, context, outputs);
    case Node::Kind::Unary:
        return unaryValue(node, context);
    case Node::Kind::Binary:
        return binaryValue(node, context);
    case Node::Kind::Range:
        return rangeValue(node, context);
    case Node::Kind::Matrix:
        return matrixValue(node, context);
    case Node::Kind::List:
        return listValue(node, context);
    case Node::Kind::Choice:
        return evaluate(node.children[truthOf(evaluate(node.children[0], context)) ? 1 : 2], context);
    default:
        return literalValue(node, context);
    }
}

Value evaluate(const QString& source, Context& context) {
    const auto isCallable = [&](const std::string& spelling) {
        const QString name = QString::fromStdString(spelling);
        return !context.variables.contains(name) && isFunction(name);
    };
    formula::Formula parsed;
    try {
        context.spend(source.size());
        parsed =
            formula::parse(source.trimmed().toStdString(), {context.dialect, !context.isCode, isCallable});
    } catch (const formula::SyntaxError& error) {
        // In "about 0.25" the word is at fault, not the number after it.
        static const Pattern word(R"(\A\s*+(\p{L}\w*+) )");
        if (const Match found = word.match(source); found.hasMatch() && !isFunction(found.captured(1)))
            valueOfName(found.captured(1), context);
        throw Fault::of(error);
    }
    for (const std::string& note : parsed.notes)
        context.note(QString::fromStdString(note));
    const Value value = evaluate(parsed.root, context);
    return context.isCode ? numbersOf(value) : realNumbersOf(value);
}

} // namespace halfspace::text
