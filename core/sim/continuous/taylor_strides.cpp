#include "core/sim/continuous/taylor_strides.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace halfspace {

namespace {

constexpr std::array taylorDegrees{8, 12, 16, 24};

using CoefficientBounds = std::array<double, taylorDegrees.back() + 5>;

/// Bounds on the Taylor coefficients of x, relative to ‖x‖, for a step of 1. Norms of powers of A are far
/// below powers of its norm when the units of the states are uneven.
template <class Quad>
CoefficientBounds coefficientBounds(const PackedMatrices& lowPowers, const Matrix& fourthTransposed) {
    const Index n = fourthTransposed.rows();
    CoefficientBounds bounds{1};
    Eigen::Matrix4Xd column(4, n); // of four successive powers
    Eigen::Matrix4Xd next(4, n);
    for (Index k = 0; k < n; ++k) { // the norm is the largest sum over a column
        for (Index i = 0; i < n; ++i)
            column.col(i) = lowPowers.col(i * n + k);
        for (size_t first = 1; first < bounds.size(); first += 4) {
            if (first > 1) {
                multiplyFour<Quad>(n, fourthTransposed, column.data(), 4,
                                   [&](Index i, const Quad& entries) { entries.store(&next(0, i)); });
                column.swap(next);
            }
            Eigen::Vector4d sums = Eigen::Vector4d::Zero();
            for (Index i = 0; i < n; ++i)
                sums += column.col(i).cwiseAbs();
            Eigen::Vector4d::Map(&bounds[first]) = sums.cwiseMax(Eigen::Vector4d::Map(&bounds[first]));
        }
    }
    double factorial = 1; // the term j is Aʲ⁻¹ẋ/j!, and ‖ẋ‖ is about ‖x‖
    for (size_t j = 2; j < bounds.size(); ++j)
        bounds[j] /= factorial *= static_cast<double>(j);
    return bounds;
}

/// The longest step for which the term of this power in a product of two such series is negligible.
double longestStep(const CoefficientBounds& bounds, size_t power, double truncation) {
    double size = 0;
    for (size_t i = 0; i <= power; ++i)
        size += bounds[i] * bounds[power - i];
    return std::pow(truncation / std::max(size, 1e-300), 1.0 / static_cast<double>(power));
}

/// The powers of A over a rate that makes them of a handy size, and the steps that they allow.
struct StrideGauge {
    double rate;
    Matrix fourth; ///< transposed
    PackedMatrices lowPowers;
    CoefficientBounds bounds{};
    double ceiling;
    double decay;

    StrideGauge(const Matrix& a, const Loop& loop, double memoryDecay)
        : rate(std::max(loop.normClosedLoop, a.stableNorm())),
          // The series of a chain of integrators ends, so the closed loop sets its time scale.
          ceiling(8 / loop.closedPoles.cwiseAbs().maxCoeff()), decay(memoryDecay) {
        const Matrix unit = a / rate;
        const Matrix square = unit * unit;
        fourth = (square * square).transpose();
        lowPowers = pack(Matrix::Identity(unit.rows(), unit.cols()), unit, square, square * unit);
        bounds = onWidestRegisters([&]<class Quad>() { return coefficientBounds<Quad>(lowPowers, fourth); });
    }

    double lengthAt(int degree, double truncation) const {
        const auto dropped = static_cast<size_t>(degree) + 1;
        double length =
            std::min(longestStep(bounds, dropped, truncation), longestStep(bounds, dropped + 1, truncation)) /
            rate;
        if (decay > 0) // half of what e^(−decay·t) alone allows, since η mixes it with the plant's modes
            length = std::min(
                length, 0.5 * std::pow(truncation * std::tgamma(degree + 2), 1.0 / (degree + 1)) / decay);
        return std::min(length, ceiling);
    }
};

} // namespace

std::vector<TaylorStride> taylorStrides(const Matrix& a, const Loop& loop, double decay, double truncation) {
    const StrideGauge gauge(a, loop, decay);
    std::vector<TaylorStride> strides;
    strides.reserve(taylorDegrees.size());
    for (const int degree : taylorDegrees) {
        const double length = gauge.lengthAt(degree, truncation);
        if (!strides.empty() && length <= 1.3 * strides.back().length)
            continue;
        const double z = length * gauge.rate;
        const Eigen::Vector4d factors = length * Eigen::Vector4d(1, z / 2, z * z / 6, z * z * z / 24);
        strides.push_back(
            {degree, length, factors.asDiagonal() * gauge.lowPowers, z * z * z * z * gauge.fourth});
    }
    return strides;
}

double longestTaylorStep(const Matrix& a, const Loop& loop, double decay) {
    return StrideGauge(a, loop, decay).lengthAt(taylorDegrees.back(), roundingError);
}

} // namespace halfspace
