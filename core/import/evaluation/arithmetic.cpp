#include "core/import/evaluation/arithmetic.h"

#include "core/import/evaluation/systems.h"
#include "core/linalg/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace halfspace::text {
namespace {

[[noreturn]] void refuseSizes(QStringView symbol, const Matrix& left, const Matrix& right) {
    refuse(QString("the sizes %1×%2 and %3×%4 do not fit %5")
               .arg(left.rows())
               .arg(left.cols())
               .arg(right.rows())
               .arg(right.cols())
               .arg(quoted(symbol)));
}

template <class Number>
Number combineNumbers(QChar symbol, Number left, Number right) {
    if (symbol == u'/' && right == 0.0)
        refuseEntry("is not finite: it divides by zero");
    switch (symbol.unicode()) {
    case u'+':
        return left + right;
    case u'-':
        return left - right;
    case u'*':
        return left * right;
    case u'/':
        return left / right;
    default:
        return std::pow(left, right);
    }
}

std::complex<double> combineEntries(QChar symbol, std::complex<double> left, std::complex<double> right,
                                    const Context& context) {
    const bool root = symbol == u'^' && left.real() < 0 && right.real() != std::floor(right.real());
    if (root && !context.isCode)
        refuseEntry("is complex, but entries must be real");
    if (left.imag() == 0 && right.imag() == 0 && !root)
        return combineNumbers(symbol, left.real(), right.real());
    return combineNumbers(symbol, left, right);
}

/// In code, a single row or column is repeated to fit the other operand.
Value entryByEntry(QChar symbol, const Value& left, const Value& right, Context& context) {
    const Eigen::MatrixXcd a = left.complexEntries();
    const Eigen::MatrixXcd b = right.complexEntries();
    const auto fits = [&](Index first, Index second) {
        return first == second || (context.isCode && std::min(first, second) == 1);
    };
    if (!left.isSingle() && !right.isSingle() && !(fits(a.rows(), b.rows()) && fits(a.cols(), b.cols())))
        refuseSizes(QString(symbol), left.entries, right.entries);
    Eigen::MatrixXcd result(std::max(a.rows(), b.rows()), std::max(a.cols(), b.cols()));
    context.spend(result.size());
    for (Index j = 0; j < result.cols(); ++j) {
        for (Index i = 0; i < result.rows(); ++i)
            result(i, j) =
                combineEntries(symbol, a(i % a.rows(), j % a.cols()), b(i % b.rows(), j % b.cols()), context);
    }
    return Value::complex(result, std::max(left.shape, right.shape));
}

Value matrixProduct(const Value& left, const Value& right, Context& context) {
    using Shape = Value::Shape;
    const bool vector = right.shape == Shape::Flat && left.entries.cols() > 1;
    const Value factor = vector ? rearranged(right, [](const Matrix& m) { return m.transpose(); }) : right;
    if (left.entries.cols() != factor.entries.rows())
        refuseSizes(u"*", left.entries, right.entries);
    context.spend(left.entries.size() * factor.entries.cols() / 4);
    Value result =
        left.isComplex() || right.isComplex()
            ? Value::complex(left.complexEntries().lazyProduct(factor.complexEntries()), Shape::Grid)
            : Value{left.entries.lazyProduct(factor.entries)};
    const bool python = context.dialect == Dialect::Python;
    if (context.dialect != Dialect::Matlab &&
        (vector || (python && right.shape == Shape::Flat && right.isSingle()))) {
        result = rearranged(result, [](const Matrix& m) { return m.transpose(); });
        result.shape = python && left.shape == Shape::Flat ? Shape::Scalar : Shape::Flat;
    } else if (python && left.shape == Shape::Flat && right.algebra != Value::Algebra::Matrices) {
        result.shape = Shape::Flat;
    }
    return result;
}

Value matrixPower(const Value& base, const Value& exponent, Context& context) {
    if (base.entries.rows() != base.entries.cols() || !exponent.isSingle())
        refuseSizes(u"^", base.entries, exponent.entries);
    const Index count = wholeNumberOf(exponent);
    const Value factor = count < 0 ? inverted(base, context) : base;
    Value result{Matrix::Identity(base.entries.rows(), base.entries.rows())};
    for (Index i = 0; i < std::abs(count); ++i) {
        context.spend(20);
        result = matrixProduct(result, factor, context);
    }
    return result;
}

/// In Python, [1] * 3 is [1, 1, 1] and [1] + [2] is [1, 2].
Value pythonListOperator(QStringView symbol, const Value& left, const Value& right) {
    const bool bothLists = left.algebra == right.algebra;
    if (symbol != (bothLists ? u"+" : u"*"))
        refuse(quoted(symbol) + " does not apply to a Python list; put the list in np.array(...)");
    if (left.isComplex() || right.isComplex())
        refuseEntry("is complex, but entries must be real");
    const bool listFirst = left.algebra == Value::Algebra::PythonLists;
    const Value& list = listFirst ? left : right;
    const bool flat = list.shape == Value::Shape::Flat;
    const auto items = [&](const Matrix& entries) { return flat ? Matrix(entries.transpose()) : entries; };
    const Matrix head = items(list.entries);
    const Matrix tail = bothLists ? items(right.entries) : head;
    const Index repeats = bothLists ? 1 : wholeNumberOf(listFirst ? right : left) - 1;
    if (repeats < 0 || head.cols() != tail.cols())
        refuseSizes(symbol, left.entries, right.entries);
    checkSize(head.rows() + repeats * tail.rows(), head.cols());
    Matrix joined(head.rows() + repeats * tail.rows(), head.cols());
    joined.topRows(head.rows()) = head;
    for (Index i = 0; i < repeats; ++i)
        joined.middleRows(head.rows() + i * tail.rows(), tail.rows()) = tail;
    return {items(joined), list.shape, list.algebra};
}

Value matrixOperator(QStringView symbol, const Value& left, const Value& right, Context& context) {
    if (symbol == u"@" || (symbol == u"*" && !left.isSingle() && !right.isSingle()))
        return matrixProduct(left, right, context);
    if (symbol == u"\\")
        return left.isSingle() ? entryByEntry(u'/', right, left, context)
                               : matrixProduct(inverted(left, context), right, context);
    if (symbol == u"/" && !right.isSingle())
        return matrixProduct(left, inverted(right, context), context);
    if (symbol == u"^" && !(left.isSingle() && right.isSingle()))
        return matrixPower(left, right, context);
    return entryByEntry(symbol.back(), left, right, context);
}

} // namespace

Value applyOperator(QStringView symbol, const Value& left, const Value& right, Context& context) {
    using Algebra = Value::Algebra;
    if (holds(left, Object::Kind::Transfer) || holds(right, Object::Kind::Transfer))
        return combineTransfers(symbol.back(), left, right, context);
    if (left.object || right.object)
        return applyOperator(symbol, numbersOf(left), numbersOf(right), context);
    if (left.entries.size() == 0 || right.entries.size() == 0)
        refuse("a matrix is empty");
    context.spend(left.entries.size() + right.entries.size());
    const auto either = [&](Algebra algebra) { return left.algebra == algebra || right.algebra == algebra; };
    const auto isTable = [](const Value& value) {
        return value.algebra != Algebra::PythonLists && value.shape != Value::Shape::Scalar;
    };
    const bool arrays =
        either(Algebra::Arrays) || (either(Algebra::PythonLists) && (isTable(left) || isTable(right)));
    if (!arrays && either(Algebra::PythonLists))
        return pythonListOperator(symbol, left, right);
    // Against np.matrix, even an array multiplies as a matrix.
    const auto isMatrix = [](const Value& value) {
        return value.algebra == Algebra::Matrices && !value.isSingle();
    };
    const bool asArrays = arrays && !isMatrix(left) && !isMatrix(right);
    Value result = asArrays && symbol != u"@" && symbol != u"\\"
                       ? entryByEntry(symbol.back(), left, right, context)
                       : matrixOperator(symbol, left, right, context);
    result.algebra = asArrays && result.shape != Value::Shape::Scalar ? Algebra::Arrays : Algebra::Matrices;
    return checkedFinite(std::move(result));
}

Value negated(const Value& operand) {
    Value value = rearranged(numbersOf(operand), [](const Matrix& m) { return -m; });
    if (value.algebra == Value::Algebra::PythonLists)
        value.algebra = Value::Algebra::Arrays;
    return value;
}

Value transposed(const Value& operand, const Context& context) {
    Value value = numbersOf(operand);
    const bool flat = value.shape == Value::Shape::Flat;
    if (flat && context.dialect == Dialect::Python)
        return value;
    if (!flat || context.dialect != Dialect::Julia) // a flat list is a column in Julia
        value = rearranged(value, [](const Matrix& m) { return m.transpose(); });
    if (flat)
        value.shape = Value::Shape::Grid;
    return value;
}

Value inverted(const Value& value, Context& context) {
    const Index n = realNumbersOf(value).entries.rows();
    if (value.entries.cols() != n)
        refuse("only a square matrix has an inverse");
    context.spend(n * n * n);
    const std::optional<Matrix> inverse = inverseOf(value.entries);
    if (!inverse)
        refuse("a matrix to be inverted is singular");
    return checkedFinite({*inverse, value.shape, value.algebra});
}

Value rangeOf(const Value& first, const Value& step, const Value& last) {
    if (!realNumbersOf(first).isSingle() || !realNumbersOf(step).isSingle() ||
        !realNumbersOf(last).isSingle())
        refuse("a range needs single numbers");
    const double start = numbersOf(first).entries(0);
    const double stride = numbersOf(step).entries(0);
    const double steps = stride == 0 ? -1 : std::floor((numbersOf(last).entries(0) - start) / stride + 1e-10);
    const auto count = static_cast<Index>(std::clamp(steps + 1, 0.0, 1e6));
    checkSize(1, count);
    Value result{Matrix(1, count), Value::Shape::Flat};
    for (Index i = 0; i < count; ++i)
        result.entries(i) = start + static_cast<double>(i) * stride;
    return result;
}

} // namespace halfspace::text
