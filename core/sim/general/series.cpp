#include "core/sim/general/series.h"

#include "core/sim/engine/polynomial.h"

namespace halfspace::series {

using polynomial::withDegree;

void Block::shorten(int degree, double share) {
    for (Index i = 0; i < size(); ++i)
        series::shorten((*this)[i], degree, share);
}

QuadraticForm::QuadraticForm(const Matrix& weight)
    : weight_(weight), isDiagonal_(weight.isDiagonal(0)), isIdentity_(weight.isIdentity(0)),
      weighted_(weight.rows()) {}

void QuadraticForm::expand(double value, const Vector& gradient, const double* vector, int degree,
                           Scalar& terms, double factor) {
    if (!isIdentity_) {
        onWidestRegisters([&]<class Quad>() {
            withSize(weight_.rows(), [&, weighted = weighted_[0]](auto size) {
                for (Index first = 1; 2 * first < degree; first += 4) {
                    const auto put = [=](Index i, const Quad& quad) {
                        quad.store(weighted + i * Block::spacing + first);
                    };
                    for (Index i = 0; i < size && isDiagonal_; ++i)
                        put(i, Quad::load(vector + i * Block::spacing + first) * weight_(i, i));
                    if (!isDiagonal_)
                        multiplyFour<Quad>(size, weight_, vector + first, Block::spacing, put);
                }
            });
        });
    }
    terms[0] = factor * value;
    withDegree(degree,
               [=, size = gradient.size(), slopes = gradient.data(),
                weighted = isIdentity_ ? vector : weighted_[0], sums = &terms[1]]<class Quad, int Degree>() {
                   std::array<Quad, Degree / 4> half;
                   for (Index i = 0; i < size; ++i)
                       polynomial::addHalfProduct<Quad, Degree>(
                           vector + i * Block::spacing + 1, slopes[i], weighted + i * Block::spacing + 1,
                           [&](Index first, const Quad& sum) { half[first / 4] += sum; });
                   HALFSPACE_UNROLL
                   for (Index first = 0; first < Degree; first += 4)
                       (half[first / 4] * (2 * factor)).store(sums + first);
               });
}

double valueAt(const double* terms, int degree, double s) {
    return withDegree(degree,
                      [&]<class Quad, int Degree>() { return polynomial::evaluate<Quad, Degree>(terms, s); });
}

void valuesAt(const double* start, const double* vector, int degree, double s, Vector& values) {
    withDegree(degree, [&]<class Quad, int Degree>() {
        const double at = s;
        double* value = values.data();
        for (Index i = 0; i < values.size(); ++i)
            value[i] =
                start[i] + at * polynomial::sumOfPowers<Quad, Degree>(vector + i * Block::spacing + 1, at);
    });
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
    const double square = share * share;
    PortableQuad powers = PortableQuad::of(share, square, square * share, square * square);
    for (int j = 1; j < degree; j += 4, powers = powers * (square * square))
        (PortableQuad::load(terms + j) * powers).store(terms + j);
}

double reach(const double* terms, int degree) {
    constexpr double tolerance = 1e-13;
    if (!std::isfinite(Vector::Map(terms, degree + 1).sum()))
        return 0;
    // Each of the last terms must be negligible beside one of the first two; any one may vanish by chance.
    int lowest = 0;
    while (lowest < degree && terms[lowest] == 0)
        ++lowest;
    if (lowest + 2 > degree - 2)
        return 1;
    // A series in s⁶ may have no last terms at all, so those of its upper half must have begun to fall too.
    static const auto allowances = [] {
        std::array<Scalar, mostDegree + 1> table{};
        for (int d = 4; d <= mostDegree; ++d) {
            for (int j = 0; j <= d; ++j)
                table[d][j] = j >= d - 2 ? tolerance : 1e3 * std::pow(tolerance, j / (d - 2.0));
        }
        return table;
    }();
    const double value = std::abs(terms[lowest]);
    const double slope = std::abs(terms[lowest + 1]);
    const double leading = std::max(value, slope);
    const Scalar& allowed = allowances[degree];
    double logShare = 0;
    for (int j = degree, first = std::max(degree / 2, lowest + 1); j > first; --j) {
        if (std::abs(terms[j]) <= allowed[j] * leading)
            continue;
        const double room = allowed[j] / std::abs(terms[j]);
        logShare = std::min(logShare, std::max(std::log(room * value) / (j - lowest),
                                               std::log(room * slope) / (j - lowest - 1)));
    }
    return logShare < 0 ? std::exp(logShare) : 1.0;
}

double firstRoot(const double* terms, int degree, double last) {
    return withDegree(degree, [&]<class Quad, int Degree>() {
        std::array<double, Degree> falling;
        HALFSPACE_UNROLL
        for (int j = 0; j < Degree; j += 4)
            Quad::load(terms + j + 1).negativePart().store(&falling[j]);
        // Often the negative terms together cannot use up the first.
        if (0.999 * terms[0] + last * polynomial::sumOfPowers<Quad, Degree>(falling.data(), last) > 0)
            return never;
        return polynomial::firstRoot<Quad, Degree>(terms).value_or(never);
    });
}

double firstCorner(const formula::Expansion& expansion, int degree, double share) {
    for (const int step : expansion.corners()) {
        Scalar side = expansion.cornerSeries(step, degree);
        shorten(side.data(), degree, share);
        const double valid = reach(side.data(), degree); // of the branch that is not taken, too
        shorten(side.data(), degree, valid);
        share *= valid * std::min(1.0, firstRoot(side.data(), degree));
    }
    return share;
}

} // namespace halfspace::series
