#include "core/evaluation/arithmetic.h"

#include <algorithm>
#include <cmath>
#include <limits>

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

double combineNumbers(QChar symbol, double left, double right) {
    switch (symbol.unicode()) {
    case u'+':
        return left + right;
    case u'-':
        return left - right;
    case u'*':
        return left * right;
    case u'/':
        if (right == 0)
            refuseEntry("is not finite: it divides by zero");
        return left / right;
    default:
        if (left < 0 && right != std::floor(right))
            refuseEntry("is complex, but entries must be real");
        return std::pow(left, right);
    }
}

Value entryByEntry(QChar symbol, const Value& left, const Value& right) {
    const Matrix& a = left.entries;
    const Matrix& b = right.entries;
    if (!left.isSingle() && !right.isSingle() && (a.rows() != b.rows() || a.cols() != b.cols()))
        refuseSizes(QString(symbol), a, b);
    Value result{left.isSingle() ? b : a, std::max(left.shape, right.shape)};
    for (Index i = 0; i < result.entries.size(); ++i)
        result.entries(i) = combineNumbers(symbol, a(left.isSingle() ? 0 : i), b(right.isSingle() ? 0 : i));
    return result;
}

Value matrixProduct(const Value& left, const Value& right, Context& context) {
    const bool vector = right.shape == Value::Shape::Flat && left.entries.cols() > 1;
    const Matrix factor = vector ? Matrix(right.entries.transpose()) : right.entries;
    if (left.entries.cols() != factor.rows())
        refuseSizes(u"*", left.entries, right.entries);
    context.spend(left.entries.size() * factor.cols() / 4);
    Value result{left.entries.lazyProduct(factor)};
    if (vector && context.dialect != Dialect::Matlab)
        return {result.entries.transpose(), Value::Shape::Flat};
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
        return left.isSingle() ? entryByEntry(u'/', right, left)
                               : matrixProduct(inverted(left, context), right, context);
    if (symbol == u"/" && !right.isSingle())
        return matrixProduct(left, inverted(right, context), context);
    if (symbol == u"^" && !(left.isSingle() && right.isSingle()))
        return matrixPower(left, right, context);
    return entryByEntry(symbol.back(), left, right);
}

} // namespace

Value applyOperator(QStringView symbol, const Value& left, const Value& right, Context& context) {
    using Algebra = Value::Algebra;
    context.spend(left.entries.size() + right.entries.size());
    const auto either = [&](Algebra algebra) { return left.algebra == algebra || right.algebra == algebra; };
    const bool arrays = either(Algebra::Arrays);
    if (!arrays && either(Algebra::PythonLists))
        return pythonListOperator(symbol, left, right);
    // Against np.matrix, even an array multiplies as a matrix.
    const auto isMatrix = [](const Value& value) {
        return value.algebra == Algebra::Matrices && !value.isSingle();
    };
    const bool asArrays = arrays && !isMatrix(left) && !isMatrix(right);
    Value result = asArrays && symbol != u"@" && symbol != u"\\"
                       ? entryByEntry(symbol.back(), left, right)
                       : matrixOperator(symbol, left, right, context);
    result.algebra = asArrays ? Algebra::Arrays : Algebra::Matrices;
    return checkedFinite(std::move(result));
}

Value negated(Value value) {
    value.entries = -value.entries;
    if (value.algebra == Value::Algebra::PythonLists)
        value.algebra = Value::Algebra::Arrays;
    return value;
}

Value transposed(Value value, const Context& context) {
    const bool flat = value.shape == Value::Shape::Flat;
    if (flat && context.dialect == Dialect::Python)
        return value;
    if (!flat || context.dialect != Dialect::Julia) // a flat list is a column in Julia
        value.entries.transposeInPlace();
    if (flat)
        value.shape = Value::Shape::Grid;
    return value;
}

Value inverted(const Value& value, Context& context) {
    const Index n = value.entries.rows();
    if (value.entries.cols() != n)
        refuse("only a square matrix has an inverse");
    context.spend(n * n * n);
    // Gauss–Jordan elimination with partial pivoting.
    Matrix work(n, 2 * n);
    work << value.entries, Matrix::Identity(n, n);
    for (Index k = 0; k < n; ++k) {
        Index pivot = 0;
        const double largest = work.col(k).tail(n - k).cwiseAbs().maxCoeff(&pivot);
        const double scale = value.entries.col(k).cwiseAbs().maxCoeff();
        if (!(largest > 8 * static_cast<double>(n) * std::numeric_limits<double>::epsilon() * scale))
            refuse("a matrix to be inverted is singular");
        work.row(k).swap(work.row(k + pivot));
        work.row(k) /= double{work(k, k)};
        for (Index i = 0; i < n; ++i) {
            if (i != k)
                work.row(i) -= double{work(i, k)} * work.row(k);
        }
    }
    return checkedFinite({work.rightCols(n), value.shape, value.algebra});
}

Value rangeOf(const Value& first, const Value& step, const Value& last) {
    const Index start = wholeNumberOf(first);
    const Index stride = wholeNumberOf(step);
    const Index span = wholeNumberOf(last) - start;
    if (stride == 0 || span * stride < 0)
        refuse("a range is empty");
    checkSize(1, span / stride + 1);
    Value result{Matrix(1, span / stride + 1), Value::Shape::Flat};
    for (Index i = 0; i < result.entries.size(); ++i)
        result.entries(i) = static_cast<double>(start + i * stride);
    return result;
}

Index wholeNumberOf(const Value& value) {
    if (!value.isSingle() || value.entries(0) != std::floor(value.entries(0)))
        refuse("a size, a count or the power of a matrix must be one whole number");
    if (std::abs(value.entries(0)) > 1e6)
        refuseTooLong();
    return static_cast<Index>(value.entries(0));
}

Value checkedFinite(Value value) {
    if (!value.entries.allFinite())
        refuseEntry("is not finite");
    return value;
}

} // namespace halfspace::text
