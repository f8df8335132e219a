#include "core/formula/series/builtins.h"

#include "core/base/limits.h"
#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"

#include <cmath>
#include <functional>
#include <numbers>

namespace halfspace::formula {
namespace {

using Arguments = std::vector<Grid>;
using Builtin = std::function<Grid(TapeBuilder&, const Arguments&)>;

const Grid& onlyArgument(const Arguments& arguments) {
    if (arguments.size() != 1)
        throw Mistake{"this function takes one argument"};
    return arguments[0];
}

using OnTape = std::function<Form(TapeBuilder&, const Form&)>;

[[noreturn]] void refuseVariable() {
    throw Mistake{"this function takes only values that do not change"};
}

/// `value` is for constants, where a series would lose the last digit of log10(1000).
Builtin ofEachEntry(const OnTape& series, double (*value)(double) = nullptr) {
    return [series, value](TapeBuilder& builder, const Arguments& arguments) {
        Grid result = onlyArgument(arguments);
        for (Form& entry : result.entries) {
            if (!series && !entry.isConstant())
                refuseVariable();
            entry =
                value != nullptr && entry.isConstant() ? Form{value(entry.constant)} : series(builder, entry);
        }
        return result;
    };
}

/// constant + factor·f(x).
OnTape smooth(Smooth function, double factor = 1, double constant = 0) {
    return [=](TapeBuilder& b, const Form& x) { return b.sum({constant}, b.apply(function, x), factor); };
}

OnTape scaling(double factor) {
    return [=](TapeBuilder& b, const Form& x) { return b.scaled(x, factor); };
}

constexpr double oneDegree = std::numbers::pi / 180;

Builtin inDegrees(const Builtin& function) {
    return [function](TapeBuilder& b, const Arguments& x) {
        return function(b, {ofEachEntry(scaling(oneDegree))(b, x)});
    };
}

Form tangent(TapeBuilder& builder, const Form& x) {
    const Form sine = builder.apply(Smooth::Sin, x);
    return builder.product(sine, builder.power(builder.apply(Smooth::Cos, x), -1));
}

Grid polarAngle(TapeBuilder& /*builder*/, const Arguments& arguments) {
    if (arguments.size() != 2)
        throw Mistake{"this function takes two arguments"};
    return entrywise(arguments[0], arguments[1], [](const Form& y, const Form& x) {
        if (!y.isConstant() || !x.isConstant())
            refuseVariable();
        return Form{std::atan2(y.constant, x.constant)};
    });
}

Form magnitude(TapeBuilder& builder, const Form& x) {
    return builder.maximum(x, builder.scaled(x, -1));
}

/// Over a vector, or over each column of a matrix.
template <class Combine>
Grid reduced(const Grid& grid, Combine combine) {
    const size_t length = grid.isVector() ? grid.entries.size() : static_cast<size_t>(grid.rows);
    Grid result{1, grid.isVector() ? 1 : grid.columns};
    for (size_t i = 0; i < grid.entries.size(); ++i) {
        if (i % length == 0)
            result.entries.push_back(grid.entries[i]);
        else
            result.entries.back() = combine(result.entries.back(), grid.entries[i]);
    }
    return result;
}

Grid total(TapeBuilder& builder, const Grid& vector) {
    return reduced(vector, [&](const Form& a, const Form& b) { return builder.sum(a, b); });
}

/// The maximum, or with the direction −1 the minimum.
Builtin extreme(double direction) {
    return [direction](TapeBuilder& builder, const Arguments& arguments) {
        const auto pick = [&](const Form& a, const Form& b) {
            return builder.scaled(builder.maximum(builder.scaled(a, direction), builder.scaled(b, direction)),
                                  direction);
        };
        if (arguments.empty() || arguments.size() > 2)
            throw Mistake{"this function takes one vector or two values"};
        return arguments.size() == 1 ? reduced(arguments[0], pick)
                                     : entrywise(arguments[0], arguments[1], pick);
    };
}

Grid dotProduct(TapeBuilder& builder, const Arguments& arguments) {
    if (arguments.size() != 2 || !arguments[0].isVector() || !arguments[1].isVector() ||
        arguments[0].entries.size() != arguments[1].entries.size())
        throw Mistake{"dot takes two vectors of one size"};
    const auto count = static_cast<Index>(arguments[0].entries.size());
    return product(builder, {1, count, arguments[0].entries}, {count, 1, arguments[1].entries});
}

Grid inducedNorm(TapeBuilder& builder, const Arguments& arguments) {
    const bool hasOrder = arguments.size() == 2 && arguments[1].isScalar() && arguments[1].values();
    if (arguments.size() != 1 && !hasOrder)
        throw Mistake{"norm takes a vector or a matrix, and perhaps the order 1, 2 or inf"};
    const double order = hasOrder ? arguments[1].entries[0].constant : 2.0;
    const Grid& value = arguments[0];
    if (const auto matrix = value.values(); matrix && order == 2)
        return Grid::scalar({spectralNorm(*matrix)});
    if (order == 2 && !value.isVector())
        throw Mistake{"norm takes a vector here, not a " + value.size() + " matrix"};
    if (order == 2 && !value.isScalar())
        return Grid::scalar(builder.power(dotProduct(builder, {value, value}).entries[0], 0.5));
    if (order != 1 && order != 2 && !(order > 0 && std::isinf(order)))
        throw Mistake{"the order of a norm must be 1, 2 or inf"};
    const Grid sizes = ofEachEntry(magnitude)(builder, {order == 1 ? value : value.transposed()});
    return extreme(1)(builder, {order == 1 || !value.isVector() ? total(builder, sizes) : sizes});
}

Builtin ofConstantMatrix(Matrix (*function)(const Matrix&), bool mustBeSquare = true) {
    return [=](TapeBuilder& /*builder*/, const Arguments& arguments) {
        const auto matrix = onlyArgument(arguments).values();
        if (!matrix)
            refuseVariable();
        if (mustBeSquare && matrix->rows() != matrix->cols())
            throw Mistake{"this function needs a square matrix"};
        return Grid::constant(function(*matrix));
    };
}

Matrix spectrum(const Matrix& m) {
    if (!m.isApprox(m.transpose()))
        throw Mistake{"eig takes a symmetric matrix, whose eigenvalues have a known order"};
    return symmetricEigenvalues(symmetricPart(m));
}

Matrix matrixInverse(const Matrix& m) {
    if (const std::optional<Matrix> inverse = inverseOf(m))
        return *inverse;
    throw Mistake{"the matrix is singular"};
}

Matrix matrixExponential(const Matrix& m) {
    return Propagator(m, 1).change + Matrix::Identity(m.rows(), m.rows());
}

Grid identity(TapeBuilder& /*builder*/, const Arguments& arguments) {
    const auto size = onlyArgument(arguments).values();
    if (!size || size->size() != 1 || !((*size)(0) >= 1 && (*size)(0) <= limits::states) ||
        (*size)(0) != std::floor((*size)(0)))
        throw Mistake{"eye takes a whole number from 1 to " + std::to_string(limits::states)};
    const auto n = static_cast<Index>((*size)(0));
    return Grid::constant(Matrix::Identity(n, n));
}

const std::map<std::string, Builtin>& builtins() {
    static const Builtin sine = ofEachEntry(smooth(Smooth::Sin));
    static const Builtin cosine = ofEachEntry(smooth(Smooth::Cos));
    static const Builtin tan = ofEachEntry(tangent, std::tan);
    static const std::map<std::string, Builtin> all{
        {"abs", ofEachEntry(magnitude, std::fabs)},
        {"acos", ofEachEntry(smooth(Smooth::Asin, -1, std::numbers::pi / 2), std::acos)},
        {"asin", ofEachEntry(smooth(Smooth::Asin))},
        {"atan", ofEachEntry(smooth(Smooth::Atan))},
        {"atan2", polarAngle},
        {"ceil", ofEachEntry({}, std::ceil)},
        {"cos", cosine},
        {"cosd", inDegrees(cosine)},
        {"cosh", ofEachEntry(smooth(Smooth::Cosh))},
        {"deg2rad", ofEachEntry(scaling(oneDegree))},
        {"det", ofConstantMatrix([](const Matrix& m) {
             return Matrix::Constant(1, 1, eigenvalues(m).prod().real()).eval();
         })},
        {"dot", dotProduct},
        {"eig", ofConstantMatrix(spectrum)},
        {"exp", ofEachEntry(smooth(Smooth::Exp))},
        {"expm", ofConstantMatrix(matrixExponential)},
        {"eye", identity},
        {"fix", ofEachEntry({}, std::trunc)},
        {"floor", ofEachEntry({}, std::floor)},
        {"inv", ofConstantMatrix(matrixInverse)},
        {"log", ofEachEntry(smooth(Smooth::Log))},
        {"log10", ofEachEntry(smooth(Smooth::Log, std::numbers::log10e), std::log10)},
        {"log2", ofEachEntry(smooth(Smooth::Log, std::numbers::log2e), std::log2)},
        {"max", extreme(1)},
        {"min", extreme(-1)},
        {"norm", inducedNorm},
        {"pinv", ofConstantMatrix(pseudoInverse, false)},
        {"rad2deg", ofEachEntry(scaling(1 / oneDegree), [](double x) { return x / oneDegree; })},
        {"sign", ofEachEntry(&TapeBuilder::sign)},
        {"sin", sine},
        {"sind", inDegrees(sine)},
        {"sinh", ofEachEntry(smooth(Smooth::Sinh))},
        {"sqrt", ofEachEntry([](TapeBuilder& b, const Form& x) { return b.power(x, 0.5); }, std::sqrt)},
        {"sum", [](TapeBuilder& b, const Arguments& given) { return total(b, onlyArgument(given)); }},
        {"tan", tan},
        {"tand", inDegrees(tan)},
        {"tanh", ofEachEntry(smooth(Smooth::Tanh))},
        {"trace",
         ofConstantMatrix([](const Matrix& m) { return Matrix::Constant(1, 1, m.trace()).eval(); })}};
    return all;
}

} // namespace

bool isBuiltin(const std::string& name) {
    return builtins().contains(name);
}

std::string builtinNames() {
    std::string names;
    for (const auto& entry : builtins())
        names += (names.empty() ? "" : ", ") + entry.first;
    return names;
}

Grid callBuiltin(TapeBuilder& builder, const std::string& name, const std::vector<Grid>& arguments) {
    return builtins().at(name)(builder, arguments);
}

} // namespace halfspace::formula
