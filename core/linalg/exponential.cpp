#include "core/linalg/exponential.h"

#include "core/linalg/linear_algebra.h"

#include <cmath>

namespace halfspace {
namespace {

constexpr int seriesTerms = 12; // (1/8)¹²/12! is below rounding

/// How often to halve the time until rate·time ≤ 1/8.
int halvingsFor(double rate, double time) {
    return rate > 0 && time > 0 ? std::max(0, std::ilogb(rate) + std::ilogb(time) + 5) : 0;
}

double rateOf(const Matrix& a) {
    return std::max(a.cwiseAbs().rowwise().sum().maxCoeff(), a.cwiseAbs().colwise().sum().maxCoeff());
}

} // namespace

Propagator::Propagator(const Matrix& a, double time) {
    const int halvings = halvingsFor(rateOf(a), time);
    const double h = std::ldexp(time, -halvings);
    const Matrix identity = Matrix::Identity(a.rows(), a.cols());
    const Matrix ah = a * h;
    Matrix series = identity; // Σ (Ah)ʲ/(j + 1)!
    for (int j = seriesTerms; j > 1; --j)
        series = identity + Matrix(ah * series) / j;
    integral = h * series;
    change = ah * series;
    for (int i = 0; i < halvings; ++i)
        doubleTime();
}

void Propagator::doubleTime() {
    integral = 2 * integral + Matrix(change * integral);
    change = 2 * change + Matrix(change * change);
}

Matrix integratedForm(const Matrix& a, const Matrix& weight, double decay, double time) {
    const int halvings = halvingsFor(2 * rateOf(a) + decay, time);
    double h = std::ldexp(time, -halvings);
    const Matrix ah = a * h;
    // With Ẇ = AᵀW + WA and Ġ = −decay·G + W, both have simple Taylor recurrences.
    Matrix source = weight;
    Matrix term = Matrix::Zero(a.rows(), a.cols());
    Matrix form = term;
    for (int j = 1; j <= seriesTerms; ++j) {
        term = (source - decay * term) * (h / j);
        form += term;
        source = symmetricPart(source * ah) * (2.0 / j);
    }
    Matrix change = Propagator(a, h).change;
    for (int i = 0; i < halvings; ++i, h *= 2) {
        const Matrix moved = form + form * change;
        form = std::exp(-decay * h) * form + symmetricPart(moved + change.transpose() * moved);
        change = 2 * change + Matrix(change * change);
    }
    return form;
}

} // namespace halfspace
