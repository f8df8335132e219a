#include "core/formula/series/builtins.h"

#include "core/base/limits.h"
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

Builtin ofEachEntry(const std::function<Form(TapeBuilder&, const Form&)>& function) {
    return [function](TapeBuilder& builder, const Arguments& arguments) {
        Grid result = onlyArgument(arguments);
        for (Form& entry : result.entries)
            entry = function(builder, entry);
        return result;
    };
}

Builtin smooth(Smooth function, double factor = 1, double constant = 0) {
    return ofEachEntry(
        [=](TapeBuilder& b, const Form& x) { return b.sum({constant}, b.apply(function, x), factor); });
}

Form magnitude(TapeBuilder& builder, const Form& x) {
    return builder.maximum(x, builder.scaled(x, -1));
}

template <class Combine>
Grid reduced(const Grid& vector, Combine combine) {
    if (!vector.isVector())
        throw Mistake{"a vector is expected here, not a " + vector.size() + " matrix"};
    Form result = vector.entries[0];
    for (size_t i = 1; i < vector.entries.size(); ++i)
        result = combine(result, vector.entries[i]);
    return Grid::scalar(result);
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

Grid vectorNorm(TapeBuilder& builder, const Arguments& arguments) {
    const bool hasOrder = arguments.size() == 2 && arguments[1].isScalar() && arguments[1].values();
    if (arguments.size() != 1 && !hasOrder)
        throw Mistake{"norm takes a vector, and perhaps the order 1, 2 or inf"};
    const double order = hasOrder ? arguments[1].entries[0].constant : 2.0;
    const Grid& vector = arguments[0];
    if (const auto matrix = vector.values(); matrix && order == 2)
        return Grid::scalar({spectralNorm(*matrix)});
    if (!vector.isVector())
        throw Mistake{"norm takes a vector here, not a " + vector.size() + " matrix"};
    if (order == 2 && !vector.isScalar())
        return Grid::scalar(builder.power(dotProduct(builder, {vector, vector}).entries[0], 0.5));
    if (order != 1 && order != 2 && !(order > 0 && std::isinf(order)))
        throw Mistake{"the order of a norm must be 1, 2 or inf"};
    const Grid sizes = ofEachEntry(magnitude)(builder, {vector});
    return order == 1 ? total(builder, sizes) : extreme(1)(builder, {sizes});
}

Grid spectrum(TapeBuilder& /*builder*/, const Arguments& arguments) {
    const auto matrix = onlyArgument(arguments).values();
    if (!matrix || matrix->rows() != matrix->cols() || !matrix->isApprox(matrix->transpose()))
        throw Mistake{"eig takes a symmetric matrix that does not change, such as P or Q"};
    return Grid::constant(symmetricEigenvalues(symmetricPart(*matrix)));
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
    static const std::map<std::string, Builtin> all{
        {"abs", ofEachEntry(magnitude)},
        {"acos", smooth(Smooth::Asin, -1, std::numbers::pi / 2)},
        {"asin", smooth(Smooth::Asin)},
        {"atan", smooth(Smooth::Atan)},
        {"cos", smooth(Smooth::Cos)},
        {"cosh", smooth(Smooth::Cosh)},
        {"dot", dotProduct},
        {"eig", spectrum},
        {"exp", smooth(Smooth::Exp)},
        {"eye", identity},
        {"log", smooth(Smooth::Log)},
        {"log10", smooth(Smooth::Log, std::numbers::log10e)},
        {"max", extreme(1)},
        {"min", extreme(-1)},
        {"norm", vectorNorm},
        {"sign", ofEachEntry([](TapeBuilder& b, const Form& x) { return b.sign(x); })},
        {"sin", smooth(Smooth::Sin)},
        {"sinh", smooth(Smooth::Sinh)},
        {"sqrt", ofEachEntry([](TapeBuilder& b, const Form& x) { return b.power(x, 0.5); })},
        {"sum", [](TapeBuilder& b, const Arguments& given) { return total(b, onlyArgument(given)); }},
        {"tan", ofEachEntry([](TapeBuilder& b, const Form& x) {
             const Form sine = b.apply(Smooth::Sin, x);
             return b.product(sine, b.power(b.apply(Smooth::Cos, x), -1));
         })},
        {"tanh", smooth(Smooth::Tanh)}};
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
