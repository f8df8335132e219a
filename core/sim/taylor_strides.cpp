#include "core/sim/taylor_strides.h"

#include <array>
#include <cmath>

namespace halfspace {
namespace {

constexpr std::array taylorDegrees{8, 12, 16, 24};
constexpr double truncation = 1e-16;

/// Bounds on the Taylor coefficients of x, relative to ‖x‖, for a step of 1/rate. Norms of powers of A are
/// far below powers of its norm when the units of the states are uneven.
std::vector<double> coefficientBounds(const Matrix& a, double rate) {
    const Matrix unit = a / rate;
    std::vector<double> bounds{1, 1};
    Matrix power = unit;
    double factorial = 1;
    for (int j = 2; j <= taylorDegrees.back() + 2; ++j) {
        factorial *= j;
        bounds.push_back(power.stableNorm() / factorial);
        power = unit * power;
    }
    return bounds;
}

/// The longest step for which the term of this power in a product of two such series is negligible.
double longestStep(const std::vector<double>& bounds, size_t power) {
    double size = 0;
    for (size_t i = 0; i <= power; ++i)
        size += bounds[i] * bounds[power - i];
    return std::pow(truncation / std::max(size, 1e-300), 1.0 / static_cast<double>(power));
}

} // namespace

std::vector<TaylorStride> taylorStrides(const Loop& loop, double decay) {
    const double rate = std::max(loop.normClosedLoop, loop.plant.A.stableNorm());
    const std::vector<double> bounds = coefficientBounds(loop.plant.A, rate);
    // The series of a chain of integrators ends, so the closed loop sets its time scale.
    const double ceiling = 8 / loop.closedPoles.cwiseAbs().maxCoeff();

    std::vector<TaylorStride> strides;
    for (const int degree : taylorDegrees) {
        const auto dropped = static_cast<size_t>(degree) + 1;
        double length = std::min(longestStep(bounds, dropped), longestStep(bounds, dropped + 1)) / rate;
        if (decay > 0) // half of what e^(−decay·t) alone allows, since η mixes it with the plant's modes
            length = std::min(
                length, 0.5 * std::pow(truncation * std::tgamma(degree + 2), 1.0 / (degree + 1)) / decay);
        length = std::min(length, ceiling);
        if (strides.empty() || length > 1.3 * strides.back().length)
            strides.push_back({degree, length});
    }
    return strides;
}

std::vector<Matrix> taylorMatrices(const Matrix& a, const TaylorStride& stride) {
    const Matrix ah = a * stride.length;
    std::vector<Matrix> matrices{stride.length * Matrix::Identity(a.rows(), a.cols())};
    for (int j = 2; j <= stride.degree; ++j)
        matrices.emplace_back(Matrix(ah * matrices.back()) / j);
    return matrices;
}

} // namespace halfspace
