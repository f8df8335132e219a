#include "core/sim/general/series.h"

#include "core/sim/engine/polynomial.h"

namespace halfspace::series {

using polynomial::withDegree;

QuadraticForm::QuadraticForm(const Matrix& weight)
    : weight_(weight), isDiagonal_(weight.isDiagonal(0)), weighted_(weight.rows()) {}

void QuadraticForm::expand(double value, const Vector& gradient, const double* vector, int degree,
                           Scalar& terms) {
    withDegree(degree, [&]<class Quad, int Degree>() {
        for (Index first = 1; 2 * first < Degree && !isDiagonal_; first += 4) {
            multiplyFour<Quad>(weight_, vector + first, Block::spacing,
                               [&](Index i, const Quad& quad) { quad.store(weighted_[i] + first); });
        }
        std::array<double, Degree> sums{};
        for (Index i = 0; i < weighted_.size(); ++i) {
            const double* own = vector + i * Block::spacing + 1;
            for (Index first = 0; 2 * first < Degree && isDiagonal_; first += 4)
                (Quad::load(own + first) * weight_(i, i)).store(weighted_[i] + 1 + first);
            polynomial::addHalfProduct<Quad, Degree>(own, gradient[i], weighted_[i] + 1, sums.data());
        }
        terms[0] = value;
        for (int j = 0; j < Degree; j += 4)
            (Quad::load(&sums[j]) * 2).store(&terms[j + 1]);
    });
}

double valueAt(const double* terms, int degree, double s) {
    return withDegree(degree,
                      [&]<class Quad, int Degree>() { return polynomial::evaluate<Quad, Degree>(terms, s); });
}

double integralUpTo(const double* terms, int degree, double s) {
    return withDegree(degree, [&]<class Quad, int Degree>() {
        std::array<double, Degree> raised;
        for (int j = 0; j < Degree; j += 4)
            (Quad::load(terms + j + 1) * Quad::load(&polynomial::reciprocals<Degree>[j + 1]))
                .store(&raised[j]);
        return s * (terms[0] + s * polynomial::sumOfPowers<Quad, Degree>(raised.data(), s));
    });
}

void shorten(double* terms, int degree, double share) {
    if (share == 1)
        return;
    double power = 1;
    for (int j = 1; j <= degree; ++j)
        terms[j] *= power *= share;
}

double reach(const double* terms, int degree) {
    constexpr double tolerance = 1e-13;
    double total = 0;
    for (int j = 0; j <= degree; ++j)
        total += terms[j];
    if (!std::isfinite(total))
        return 0;
    // Each of the last terms must be negligible beside one of the first two; any one may vanish by chance.
    int lowest = 0;
    while (lowest < degree && terms[lowest] == 0)
        ++lowest;
    if (lowest + 2 > degree - 2)
        return 1;
    const double tail =
        std::max({std::abs(terms[degree - 2]), std::abs(terms[degree - 1]), std::abs(terms[degree])});
    if (tail <= tolerance * std::max(std::abs(terms[lowest]), std::abs(terms[lowest + 1])))
        return 1;
    const double byValue = std::log(tolerance * std::abs(terms[lowest]));
    const double bySlope = std::log(tolerance * std::abs(terms[lowest + 1]));
    double logShare = 0;
    for (int j = degree - 2; j <= degree; ++j) {
        const double size = std::log(std::abs(terms[j]));
        logShare = std::min(logShare,
                            std::max((byValue - size) / (j - lowest), (bySlope - size) / (j - lowest - 1)));
    }
    return std::exp(logShare);
}

std::optional<double> firstRoot(const double* terms, int degree, double last) {
    return withDegree(degree, [&]<class Quad, int Degree>() -> std::optional<double> {
        std::array<double, Degree> falling;
        for (int j = 0; j < Degree; ++j)
            falling[j] = terms[j + 1] < 0 ? terms[j + 1] : 0.0;
        // Often the negative terms together cannot use up the first.
        if (0.999 * terms[0] + last * polynomial::sumOfPowers<Quad, Degree>(falling.data(), last) > 0)
            return std::nullopt;
        return polynomial::firstRoot<Quad, Degree>(terms);
    });
}

double firstCorner(const formula::Expansion& expansion, int degree, double share) {
    for (const int step : expansion.corners()) {
        Scalar side = expansion.cornerSeries(step, degree);
        shorten(side.data(), degree, share);
        const double valid = reach(side.data(), degree); // of the branch that is not taken, too
        shorten(side.data(), degree, valid);
        share *= valid * firstRoot(side.data(), degree).value_or(1);
    }
    return share;
}

} // namespace halfspace::series
