#include "core/formula/series/builtins.h"
#include "core/import/evaluation/arithmetic.h"
#include "core/import/evaluation/call.h"
#include "core/import/evaluation/systems.h"
#include "core/linalg/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace halfspace::text {
namespace {

/// A function of the table that conditions and plants use too. The rest of this file adds what only cells and
/// scripts have: complex numbers, and NumPy's and Julia's own meanings.
Matrix builtin(const Call& call, const QString& name, const std::vector<Matrix>& arguments) {
    std::vector<formula::Grid> grids;
    for (const Matrix& m : arguments) {
        const bool decomposes = QStringList{"det", "eig", "expm", "norm", "pinv"}.contains(name);
        call.context.spend(m.size() * (4 + (decomposes ? std::min(m.rows(), m.cols()) : 0)));
        grids.push_back(formula::Grid::constant(m));
    }
    try {
        formula::TapeBuilder builder({}, false);
        return formula::callBuiltin(builder, name.toStdString(), grids).values().value_or(Matrix());
    } catch (const formula::Mistake& mistake) {
        refuse(call.name + " cannot be read with these arguments: " + QString::fromStdString(mistake.cause));
    }
}

/// With the call's own arguments. A result of the size of one of them has its shape.
Value builtinValue(const Call& call, const QString& name) {
    std::vector<Matrix> arguments(call.arguments.size());
    std::ranges::transform(call.arguments, arguments.begin(), &Value::entries);
    if (name.startsWith("log") && call.only().entries.minCoeff() < 0)
        refuseEntry("is complex, but entries must be real");
    const Matrix result = builtin(call, name, arguments);
    for (const Value& argument : call.arguments) {
        if (argument.entries.rows() == result.rows() && argument.entries.cols() == result.cols())
            return {result, argument.shape};
    }
    return {result, result.size() == 1 ? Value::Shape::Scalar : Value::Shape::Grid};
}

const Matrix& squareArgument(const Call& call) {
    const Matrix& entries = call.only().entries;
    if (entries.rows() != entries.cols())
        refuse(call.name + " needs a square matrix");
    call.context.spend(entries.size() * entries.rows());
    return entries;
}

Value sizeOfMatrix(const Call& call) {
    call.expect(1, 2);
    const Value& value = call.arguments[0];
    if (call.context.dialect != Dialect::Matlab && !call.context.isCode)
        refuse(call.name + " cannot be read here; write the number itself");
    const bool python = call.context.dialect == Dialect::Python;
    Matrix sizes{{static_cast<double>(value.entries.rows()), static_cast<double>(value.entries.cols())}};
    if (python && value.shape != Value::Shape::Grid)
        sizes = sizes.rightCols(1).eval();
    if (call.arguments.size() == 2) {
        const Index dimension = wholeNumberOf(call.arguments[1]) - (python ? 0 : 1);
        if (dimension < 0 || dimension >= sizes.size())
            refuse("a matrix has only two dimensions");
        return Value::scalar(sizes(dimension));
    }
    if (call.name == "numel" || (python && call.name == "size"))
        return Value::scalar(sizes.prod());
    if (call.name == "length" || call.name == "len")
        return Value::scalar(python ? sizes(0) : sizes.maxCoeff() * (sizes.prod() > 0 ? 1 : 0));
    return {sizes, Value::Shape::Flat};
}

Value productOf(const Call& call) {
    call.expect(2, 2);
    Value left = call.arguments[0];
    Value right = call.arguments[1];
    if (!call.numpy)
        return Value::scalar(builtin(call, "dot", {left.entries.reshaped(), right.entries.reshaped()})(0));
    left.algebra = right.algebra = Value::Algebra::Arrays;
    const bool scales = left.shape == Value::Shape::Scalar || right.shape == Value::Shape::Scalar;
    return applyOperator(scales ? u"*" : u"@", left, right, call.context);
}

/// Along the first dimension that has several entries in MATLAB, and over all entries in NumPy.
Value reduced(const Call& call) {
    if (call.name != "sum" && call.arguments.size() == 2) // NumPy's second argument would be an axis
        return call.numpy
                   ? Value::scalar(builtin(call, call.name, {Vector{{call.number(0), call.number(1)}}})(0))
                   : builtinValue(call, call.name);
    call.expect(1, 2);
    const Matrix& entries = call.arguments[0].entries;
    if (const Value* axis = call.name == "sum" ? call.given(1, "axis") : nullptr) {
        const Index along = wholeNumberOf(*axis) - (call.numpy ? 0 : 1);
        if ((along != 0 && along != 1) || (call.numpy && call.arguments[0].shape != Value::Shape::Grid))
            refuse("sum cannot be read with these arguments");
        const Matrix sums = along == 0 ? Matrix(entries.colwise().sum()) : Matrix(entries.rowwise().sum());
        return call.numpy ? Value{sums.reshaped(1, sums.size()), Value::Shape::Flat} : Value{sums};
    }
    const bool whole = call.qualifiedName.startsWith("numpy.") || call.qualifiedName.startsWith("np.");
    const Matrix result = builtin(call, call.name, {whole ? Matrix(entries.reshaped()) : entries});
    return {result, result.size() == 1 ? Value::Shape::Scalar : Value::Shape::Flat};
}

/// Julia takes a matrix as one long vector, and so does NumPy if no order is given.
Value normOf(const Call& call) {
    call.expect(1, 2);
    const Matrix& entries = call.arguments[0].entries;
    const Value* order = call.given(1, "ord");
    const bool isVector =
        call.context.dialect == Dialect::Julia || (call.numpy && order == nullptr) ||
        (entries.rows() == 1 && !(call.numpy && call.arguments[0].shape == Value::Shape::Grid));
    if (!isVector && entries.rows() == 1)
        refuse("norm cannot be read with an order for a matrix of one row");
    const Value power = order != nullptr ? realNumbersOf(*order) : Value::scalar(2);
    return Value::scalar(
        builtin(call, "norm", {isVector ? Matrix(entries.reshaped()) : entries, power.entries})(0));
}

Value complexFunction(const Call& call) {
    const QString name = call.name == "fabs" ? "abs" : call.name;
    const Value& value = call.only();
    if (formula::isBuiltin(name.toStdString()) && !value.isComplex() &&
        (name != "sqrt" || (value.entries.array() >= 0).all()))
        return builtinValue(call, name);
    using Complex = std::complex<double>;
    const auto apply = [&](Complex z) -> Complex {
        if (call.name == "real" || call.name == "imag")
            return call.name == "real" ? z.real() : z.imag();
        if (name == "abs")
            return std::abs(z);
        if (call.name == "exp")
            return std::exp(z);
        if (call.name != "sqrt")
            return std::conj(z);
        if (z.real() < 0 && !call.context.isCode)
            refuseEntry("is complex, but entries must be real");
        return std::sqrt(z);
    };
    return Value::complex(value.complexEntries().unaryExpr(apply), value.shape);
}

void addBuiltins(FunctionTable& table) {
    static const std::map<QString, QString> otherSpellings{
        {"ln", "log"},        {"arcsin", "asin"},     {"arccos", "acos"},     {"arctan", "atan"},
        {"arctan2", "atan2"}, {"radians", "deg2rad"}, {"degrees", "rad2deg"}, {"int", "fix"}};
    for (const QString& name : QString::fromStdString(formula::builtinNames()).split(", "))
        table.functions.insert(
            {name, {Takes::Reals, [name](const Call& call) { return builtinValue(call, name); }}});
    for (const auto& [spelling, name] : otherSpellings)
        table.functions[spelling] = table.functions.at(name);
}

} // namespace

void addNumericFunctions(FunctionTable& table) {
    addBuiltins(table);
    table.add("real imag conj conjugate abs fabs exp sqrt", Takes::Numbers, complexFunction);
    table.add("complex", Takes::Reals, [](const Call& call) {
        return Value::complex(Eigen::MatrixXcd::Constant(1, 1, {call.number(0), call.number(1)}),
                              Value::Shape::Scalar);
    });
    table.add("square", Takes::Reals, [](const Call& call) {
        return Value{call.only().entries.cwiseAbs2(), call.only().shape};
    });
    table.add("rational fraction divide power pow multiply add subtract", Takes::Reals, [](const Call& call) {
        call.expect(call.name == "rational" || call.name == "fraction" ? 1 : 2, 2);
        static const std::map<QString, QStringView> symbols{
            {"power", u".^"}, {"pow", u".^"}, {"multiply", u".*"}, {"add", u"+"}, {"subtract", u"-"}};
        const QStringView symbol = symbols.contains(call.name) ? symbols.at(call.name) : u"./";
        const auto plain = [&](std::size_t i) {
            return Value{call.arguments[i].entries, call.arguments[i].shape, call.arrayAlgebra()};
        };
        return call.arguments.size() == 1 ? call.only()
                                          : applyOperator(symbol, plain(0), plain(1), call.context);
    });
    table.add("size shape length len numel", Takes::Numbers, sizeOfMatrix);
    table.add("transpose", Takes::Numbers,
              [](const Call& call) { return transposed(call.only(), call.context); });
    table.add("inv inverse", Takes::Reals,
              [](const Call& call) { return inverted(call.only(), call.context); });
    table.add("dot matmul", Takes::Reals, productOf);
    table.add("solve linsolve mldivide", Takes::Reals, [](const Call& call) {
        call.expect(2, 2);
        return applyOperator(u"@", inverted({call.arguments[0].entries}, call.context), call.arguments[1],
                             call.context);
    });
    table.add("matrix_power mpower", Takes::Reals, [](const Call& call) {
        call.expect(2, 2);
        return applyOperator(u"^", {call.arguments[0].entries}, call.arguments[1], call.context);
    });
    table.add("sum max min", Takes::Reals, reduced);
    table.add("norm", Takes::Reals, normOf);
    table.add("eig eigvalsh", Takes::Reals, [](const Call& call) {
        if (call.outputs > 1 || (call.numpy && call.name == "eig"))
            refuse("eig can be read only for the values of a symmetric matrix, whose order is known");
        const Matrix values = builtin(call, "eig", {call.only().entries});
        return call.numpy ? Value{values.transpose(), Value::Shape::Flat} : Value{values};
    });
    table.add("deal", Takes::Anything, [](const Call& call) {
        call.expect(static_cast<std::size_t>(call.outputs), static_cast<std::size_t>(call.outputs));
        return call.results(call.arguments);
    });
    table.add("poly", Takes::Numbers, [](const Call& call) {
        const Value& value = call.only();
        const bool roots = std::min(value.entries.rows(), value.entries.cols()) <= 1;
        return Value{polynomialWithRoots(roots ? Poles(value.complexEntries().reshaped())
                                               : eigenvalues(squareArgument(call))),
                     Value::Shape::Flat};
    });
    table.add("conv convolve polymul", Takes::Reals, [](const Call& call) {
        call.expect(2, 2);
        return Value{polynomialProduct(call.arguments[0].entries, call.arguments[1].entries),
                     Value::Shape::Flat};
    });
    table.add("roots", Takes::Reals, [](const Call& call) {
        const Matrix companion = realised(Matrix::Ones(1, 1), call.only().entries).A;
        call.context.spend(companion.size() * companion.rows());
        const Poles roots = eigenvalues(companion);
        return call.numpy ? Value::complex(roots.transpose(), Value::Shape::Flat)
                          : Value::complex(roots, Value::Shape::Grid);
    });
    table.add("strcmp", Takes::Anything, [](const Call& call) {
        call.expect(2, 2);
        if (!holds(call.arguments[0], Object::Kind::Text) || !holds(call.arguments[1], Object::Kind::Text))
            refuse("strcmp needs two texts");
        return Value::scalar(call.arguments[0].object->text == call.arguments[1].object->text ? 1 : 0);
    });
    table.add("struct dict simplenamespace", Takes::Anything, [](const Call& call) {
        Object record{.kind = Object::Kind::Record, .fields = call.options};
        for (const auto& option : call.options)
            call.option(option.first);
        for (std::size_t i = 0; i < call.arguments.size(); i += 2) {
            if (i + 1 == call.arguments.size() || !holds(call.arguments[i], Object::Kind::Text))
                refuse(call.name + " cannot be read with these arguments");
            record.fields[call.arguments[i].object->text] = call.arguments[i + 1];
        }
        return Value::of(std::move(record));
    });
    table.add("get", Takes::Anything, [](const Call& call) {
        call.expect(2, 3);
        if (!holds(call.arguments[0], Object::Kind::Record) || !holds(call.arguments[1], Object::Kind::Text))
            refuse("get needs a dictionary and a key");
        const std::string& key = call.arguments[1].object->text;
        return call.arguments.size() == 3 && !call.arguments[0].object->fields.contains(key)
                   ? call.arguments[2]
                   : fieldOf(call.arguments[0], key);
    });
}

} // namespace halfspace::text
