#include "core/import/evaluation/arithmetic.h"
#include "core/import/evaluation/call.h"
#include "core/import/evaluation/systems.h"
#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"

#include <cmath>
#include <numbers>

namespace halfspace::text {
namespace {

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
        return Value::scalar(applyOperator(u"@", {left.entries.reshaped(1, left.entries.size())},
                                           {right.entries.reshaped()}, call.context)
                                 .entries(0));
    left.algebra = right.algebra = Value::Algebra::Arrays;
    const bool scales = left.shape == Value::Shape::Scalar || right.shape == Value::Shape::Scalar;
    return applyOperator(scales ? u"*" : u"@", left, right, call.context);
}

/// Along the first dimension that has several entries in MATLAB, and over all entries in NumPy.
Value reduced(const Call& call) {
    const bool greatest = call.name == "max";
    if (call.name != "sum" && call.arguments.size() == 2)
        return Value::scalar(greatest ? std::max(call.number(0), call.number(1))
                                      : std::min(call.number(0), call.number(1)));
    call.expect(1, 2);
    const Matrix& entries = call.arguments[0].entries;
    if (const Value* axis = call.name == "sum" ? call.given(1, "axis") : nullptr) {
        const Index along = wholeNumberOf(*axis) - (call.numpy ? 0 : 1);
        if ((along != 0 && along != 1) || (call.numpy && call.arguments[0].shape != Value::Shape::Grid))
            refuse("sum cannot be read with these arguments");
        const Matrix sums = along == 0 ? Matrix(entries.colwise().sum()) : Matrix(entries.rowwise().sum());
        return call.numpy ? Value{sums.reshaped(1, sums.size()), Value::Shape::Flat} : Value{sums};
    }
    const bool whole =
        call.qualifiedName.startsWith("numpy.") || std::min(entries.rows(), entries.cols()) == 1;
    const Matrix columns = whole ? Matrix(entries.reshaped()) : entries;
    Matrix result = columns.colwise().sum();
    if (call.name != "sum")
        result = greatest ? Matrix(columns.colwise().maxCoeff()) : Matrix(columns.colwise().minCoeff());
    return {result, whole ? Value::Shape::Scalar : Value::Shape::Flat};
}

Value normOf(const Call& call) {
    const Matrix& entries = call.only().entries;
    call.context.spend(entries.size() * entries.rows());
    return Value::scalar(call.numpy ? entries.norm() : spectralNorm(entries));
}

Value pseudoInverseOf(const Call& call) {
    const Matrix& m = call.only().entries;
    call.context.spend(m.size() * std::min(m.rows(), m.cols()));
    return {pseudoInverse(m)};
}

Value complexFunction(const Call& call) {
    using Complex = std::complex<double>;
    const auto apply = [&](Complex z) -> Complex {
        if (call.name == "real" || call.name == "imag")
            return call.name == "real" ? z.real() : z.imag();
        if (call.name == "abs" || call.name == "fabs")
            return std::abs(z);
        if (call.name == "exp")
            return z.imag() == 0 ? std::exp(z.real()) : std::exp(z);
        if (call.name != "sqrt")
            return std::conj(z);
        if (z.real() < 0 && !call.context.isCode)
            refuseEntry("is complex, but entries must be real");
        return z.imag() == 0 && z.real() >= 0 ? std::sqrt(z.real()) : std::sqrt(z);
    };
    return Value::complex(call.only().complexEntries().unaryExpr(apply), call.only().shape);
}

void addRealFunctions(FunctionTable& table) {
    constexpr double degree = std::numbers::pi / 180;
    const auto add = [&](const char* names, double (*function)(double)) {
        table.add(names, Takes::Reals, [function](const Call& call) {
            if (call.name.startsWith('l') && call.only().entries.minCoeff() < 0)
                refuseEntry("is complex, but entries must be real");
            return Value{call.only().entries.unaryExpr(function), call.only().shape};
        });
    };
    add("log ln", [](double x) { return std::log(x); });
    add("log10", [](double x) { return std::log10(x); });
    add("log2", [](double x) { return std::log2(x); });
    add("sin", [](double x) { return std::sin(x); });
    add("cos", [](double x) { return std::cos(x); });
    add("tan", [](double x) { return std::tan(x); });
    add("sinh", [](double x) { return std::sinh(x); });
    add("cosh", [](double x) { return std::cosh(x); });
    add("tanh", [](double x) { return std::tanh(x); });
    add("asin arcsin", [](double x) { return std::asin(x); });
    add("acos arccos", [](double x) { return std::acos(x); });
    add("atan arctan", [](double x) { return std::atan(x); });
    add("sind", [](double x) { return std::sin(x * degree); });
    add("cosd", [](double x) { return std::cos(x * degree); });
    add("tand", [](double x) { return std::tan(x * degree); });
    add("deg2rad radians", [](double x) { return x * degree; });
    add("rad2deg degrees", [](double x) { return x / degree; });
    add("sign", [](double x) { return x == 0 ? 0 : std::copysign(1.0, x); });
    add("floor", [](double x) { return std::floor(x); });
    add("ceil", [](double x) { return std::ceil(x); });
    add("fix int", [](double x) { return std::trunc(x); });
    add("square", [](double x) { return x * x; });
}

} // namespace

void addNumericFunctions(FunctionTable& table) {
    addRealFunctions(table);
    table.add("real imag conj conjugate abs fabs exp sqrt", Takes::Numbers, complexFunction);
    table.add("complex", Takes::Reals, [](const Call& call) {
        return Value::complex(Eigen::MatrixXcd::Constant(1, 1, {call.number(0), call.number(1)}),
                              Value::Shape::Scalar);
    });
    table.add("atan2 arctan2", Takes::Reals,
              [](const Call& call) { return Value::scalar(std::atan2(call.number(0), call.number(1))); });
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
    table.add("pinv", Takes::Reals, pseudoInverseOf);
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
    table.add("trace", Takes::Reals,
              [](const Call& call) { return Value::scalar(squareArgument(call).trace()); });
    table.add("det", Takes::Reals, [](const Call& call) {
        return Value::scalar(eigenvalues(squareArgument(call)).prod().real());
    });
    table.add("expm", Takes::Reals, [](const Call& call) {
        const Matrix& m = squareArgument(call);
        return Value{Propagator(m, 1).change + Matrix::Identity(m.rows(), m.rows())};
    });
    table.add("eig eigvalsh", Takes::Reals, [](const Call& call) {
        const Matrix& m = squareArgument(call);
        if (m != m.transpose() || call.outputs > 1 || (call.numpy && call.name == "eig"))
            refuse("eig can be read only for the values of a symmetric matrix, whose order is known");
        const Vector values = symmetricEigenvalues(m);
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
