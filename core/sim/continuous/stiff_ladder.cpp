#include "core/sim/continuous/stiff_ladder.h"

#include <cmath>
#include <limits>
#include <numbers>

namespace halfspace {
namespace {

constexpr int nodeCount = StiffLadder::degree; // the node at s = 0 needs no matrix
constexpr int mostRungs = 64;

double nodeAngle(int node) {
    return std::numbers::pi * (node + 1) / nodeCount;
}

/// Values at the nodes s = (1 − cos θ)/2 ↦ coefficients of Tₖ(1 − 2s), k = 1 … degree.
const Matrix& toChebyshev() {
    static const Matrix transform = [] {
        Matrix m(nodeCount, nodeCount);
        for (int node = 0; node < nodeCount; ++node) {
            for (int k = 1; k <= nodeCount; ++k) {
                const double ends = (node == nodeCount - 1 ? 0.5 : 1) * (k == nodeCount ? 0.5 : 1);
                m(node, k - 1) = 2 * ends * std::cos(k * nodeAngle(node)) / nodeCount;
            }
        }
        return m;
    }();
    return transform;
}

/// Those coefficients ↦ coefficients of s¹ … s^degree. The entries are whole numbers, and exact.
const Matrix& toPowers() {
    static const Matrix transform = [] {
        Matrix t = Matrix::Zero(nodeCount + 1, nodeCount + 1);
        t(0, 0) = t(1, 0) = 1;
        t(1, 1) = -2;
        for (int k = 2; k <= nodeCount; ++k) {
            t.row(k) = 2 * t.row(k - 1) - t.row(k - 2);
            t.row(k).tail(nodeCount) -= 4 * t.row(k - 1).head(nodeCount);
        }
        return Matrix(t.bottomRightCorner(nodeCount, nodeCount));
    }();
    return transform;
}

/// When the mode will have decayed so far that its last Chebyshev coefficients, about 2(|λ|h/4)ᵏ/k!, vanish.
double smoothFrom(std::complex<double> mode, double length) {
    constexpr int k = nodeCount - 1;
    const double logTail =
        std::min(0.0, k * std::log(std::abs(mode) * length / 4) - std::log(std::tgamma(k + 1) / 2));
    const double excess = logTail - std::log(1e-15);
    if (excess <= 0)
        return 0;
    return mode.real() < 0 ? excess / -mode.real() : std::numeric_limits<double>::infinity();
}

} // namespace

StiffLadder::StiffLadder(Matrix a, const Poles& modes, double taylorLength, double decay)
    : a_(std::move(a)), rate_(a_.stableNorm()), increments_(a_.rows(), nodeCount), chebyshev_(increments_),
      coefficients_(increments_) {
    for (int rung = 0; rung < mostRungs; ++rung) {
        const double h = std::ldexp(taylorLength, rung + 1);
        double earliest = 8 * taylorLength; // a rung costs several Taylor steps, so short intervals skip it
        for (const auto& mode : modes)
            earliest = std::max(earliest, smoothFrom(mode, h));
        if (!std::isfinite(earliest) || !std::isfinite(h) || decay * h > 2)
            break;
        lengths_.push_back(h);
        earliest_.push_back(earliest);
    }
}

void StiffLadder::buildUpTo(int rung) {
    const Index n = a_.rows();
    while (static_cast<int>(integrals_.size()) <= rung) {
        Matrix stacked(nodeCount * n, n);
        for (int node = 0; node < nodeCount; ++node) {
            if (integrals_.empty())
                nodes_.emplace_back(a_, lengths_[0] * (1 - std::cos(nodeAngle(node))) / 2);
            else
                nodes_[node].doubleTime();
            stacked.middleRows(node * n, n) = nodes_[node].integral;
        }
        integrals_.push_back(std::move(stacked));
    }
}

double StiffLadder::fitFrom(int highest, const Vector& x, const Vector& velocity) {
    int rung = std::min(highest, ceiling_);
    while (rung >= 0 && !fit(rung, x, velocity))
        --rung;
    ceiling_ = rung == highest ? std::numeric_limits<int>::max() : rung + 1;
    return rung < 0 ? 0.0 : length(rung);
}

bool StiffLadder::fit(int rung, const Vector& x, const Vector& velocity) {
    buildUpTo(rung);
    Vector::Map(increments_.data(), increments_.size()).noalias() = integrals_[rung] * velocity;
    chebyshev_.noalias() = increments_ * toChebyshev();

    // The fit's error is spread evenly over the step, so x must not outgrow its present size by much.
    // Rounding in A itself blurs the nodes by about ε‖A‖h.
    const double size = x.lpNorm<Eigen::Infinity>();
    const double tolerance =
        std::min(1e-9, std::numeric_limits<double>::epsilon() * (256 + rate_ * length(rung)));
    if (!increments_.allFinite() || increments_.lpNorm<Eigen::Infinity>() > 32 * size ||
        chebyshev_.rightCols(2).lpNorm<Eigen::Infinity>() > tolerance * size)
        return false;
    coefficients_.noalias() = chebyshev_ * toPowers();
    return true;
}

} // namespace halfspace
