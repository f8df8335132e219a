#include "core/sim/general/series.h"

#include "core/sim/engine/polynomial.h"

namespace halfspace::series {
namespace {

template <class Visitor>
auto withDegree(int degree, Visitor visit) {
    const auto as = [&]<int Degree>() {
        return onWidestRegisters([&]<class Quad>() { return visit.template operator()<Quad, Degree>(); });
    };
    switch (degree) {
    case 8:
        return as.template operator()<8>();
    case 12:
        return as.template operator()<12>();
    case 16:
        return as.template operator()<16>();
    case 24:
        return as.template operator()<24>();
    default:
        return as.template operator()<mostDegree>();
    }
}

template <class Quad>
HALFSPACE_INLINE void multiplyIn(const Matrix& transposed, const double* vector, Block& product, int degree) {
    // The first quad is the zeros before each series, and its constant term.
    for (Index first = -3; first < degree; first += 4) {
        multiplyFour<Quad>(transposed, vector + first, Block::spacing,
                           [&](Index i, const Quad& terms) { terms.store(product[i] + first); });
    }
}

} // namespace

BilinearForm::BilinearForm(const Matrix& weight)
    : weight_(weight), isDiagonal_(weight.isDiagonal(0)), isZero_(weight.isZero(0)),
      weighted_(weight.rows()) {}

void BilinearForm::addTo(Scalar& sum, const double* a, const double* b, int degree) {
    if (isZero_)
        return;
    withDegree(degree, [&]<class Quad, int Degree>() {
        if (!isDiagonal_)
            multiplyIn<Quad>(weight_, a, weighted_, Degree);
        for (Index i = 0; i < weighted_.size(); ++i) {
            const double* left = isDiagonal_ ? a + i * Block::spacing : weighted_[i];
            const double* right = b + i * Block::spacing;
            const double factor = isDiagonal_ ? weight_(i, i) : 1.0;
            sum[0] += factor * left[0] * right[0];
            HALFSPACE_UNROLL
            for (int first = 1; first <= Degree; first += 4) {
                Quad even;
                Quad odd = Quad::load(right + first) * left[0];
                HALFSPACE_UNROLL
                for (int j = 1; j < first + 4; j += 2) {
                    even += Quad::load(right + first - j) * left[j];
                    odd += Quad::load(right + first - j - 1) * left[j + 1];
                }
                (Quad::load(&sum[first]) + (even + odd) * factor).store(&sum[first]);
            }
        }
    });
}

double valueAt(const double* terms, int degree, double s) {
    return withDegree(degree,
                      [&]<class Quad, int Degree>() { return polynomial::evaluate<Quad, Degree>(terms, s); });
}

double integralUpTo(const double* terms, int degree, double s) {
    Scalar raised;
    for (int j = 0; j <= degree; ++j)
        raised[j] = terms[j] * polynomial::reciprocals<mostDegree>[j];
    return s * valueAt(raised.data(), degree, s);
}

void shorten(double* terms, int degree, double share) {
    if (share == 1)
        return;
    double power = 1;
    for (int j = 1; j <= degree; ++j)
        terms[j] *= power *= share;
}

double reach(const double* terms, int degree) {
    constexpr double tolerance = 1e-15;
    double total = 0;
    for (int j = 0; j <= degree; ++j)
        total += terms[j];
    if (!std::isfinite(total))
        return 0;
    // Each of the last terms must be negligible beside one of the first two; any one may vanish by chance.
    int lowest = 0;
    while (lowest < degree && terms[lowest] == 0)
        ++lowest;
    double share = 1;
    for (int j = std::max(degree - 2, lowest + 2); j <= degree; ++j) {
        const double ratio = tolerance / std::abs(terms[j]);
        const double byValue = ratio * std::abs(terms[lowest]);
        const double bySlope = ratio * std::abs(terms[lowest + 1]);
        if (byValue < 1 && bySlope < 1)
            share = std::min(share, std::exp(std::max(std::log(byValue) / (j - lowest),
                                                      std::log(bySlope) / (j - lowest - 1))));
    }
    return share;
}

std::optional<double> firstRoot(const double* terms, int degree) {
    return withDegree(degree,
                      [&]<class Quad, int Degree>() { return polynomial::firstRoot<Quad, Degree>(terms); });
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
