#pragma once

#include "core/sim/engine/polynomial.h"

/// Series for several runs at once. FourRuns has a run in each lane of a quad, and OneRun has four powers of
/// one run there. Both do the same operations in the same order on each number, so their results are the
/// same.
namespace halfspace::lanewise {

inline constexpr int degree = 24;
using Row = polynomial::Coefficients<degree>;

template <class Quad>
struct FourRuns {
    static constexpr int count = 4;
    using Register = Quad;
    using Number = Quad;
    using Series = std::array<Quad, degree + 1>;

    HALFSPACE_INLINE static Number load(const double* from) { return Quad::load(from); }
    HALFSPACE_INLINE static void store(const Number& number, double* to) { number.store(to); }
    HALFSPACE_INLINE static double lane(const Number& number, int which) { return number.lanes[which]; }

    /// Σ table[m]·weights[m].
    HALFSPACE_INLINE static void combine(const Row* table, const Number* weights, int rows, Series& sum) {
        constexpr int block = 5;
        for (int first = 0; first <= degree; first += block) {
            std::array<Quad, block> partial;
            HALFSPACE_UNROLL
            for (int j = 0; j < block; ++j)
                partial[j] = weights[0] * table[0][first + j];
            for (int m = 1; m < rows; ++m) {
                HALFSPACE_UNROLL
                for (int j = 0; j < block; ++j)
                    partial[j] += weights[m] * table[m][first + j];
            }
            HALFSPACE_UNROLL
            for (int j = 0; j < block; ++j)
                sum[first + j] = partial[j];
        }
    }

    /// See polynomial::sumOfPowers().
    HALFSPACE_INLINE static Number sumOfPowers(const Number* c, const Number& s) {
        const Quad s2 = s * s;
        const Quad s4 = s2 * s2;
        std::array<Quad, 4> chains{c[degree - 4], c[degree - 3], c[degree - 2], c[degree - 1]};
        HALFSPACE_UNROLL
        for (int j = degree - 5; j >= 0; --j)
            chains[j % 4] = chains[j % 4] * s4 + c[j];
        return (chains[0] + chains[2] * s2) + (chains[1] * s + chains[3] * (s2 * s));
    }
};

template <class Quad>
struct OneRun {
    static constexpr int count = 1;
    using Register = Quad;
    using Number = double;
    using Series = Row;

    static double load(const double* from) { return *from; }
    static void store(double number, double* to) { *to = number; }
    static double lane(double number, int /*which*/) { return number; }

    HALFSPACE_INLINE static void combine(const Row* table, const double* weights, int rows, Series& sum) {
        double constant = weights[0] * table[0][0];
        std::array<Quad, degree / 4> partial;
        HALFSPACE_UNROLL
        for (int j = 0; j < degree / 4; ++j)
            partial[j] = Quad::load(&table[0][4 * j + 1]) * weights[0];
        for (int m = 1; m < rows; ++m) {
            constant += weights[m] * table[m][0];
            HALFSPACE_UNROLL
            for (int j = 0; j < degree / 4; ++j)
                partial[j] += Quad::load(&table[m][4 * j + 1]) * weights[m];
        }
        sum[0] = constant;
        HALFSPACE_UNROLL
        for (int j = 0; j < degree / 4; ++j)
            partial[j].store(&sum[4 * j + 1]);
    }

    HALFSPACE_INLINE static double sumOfPowers(const double* c, double s) {
        return polynomial::sumOfPowers<Quad, degree>(c, s);
    }
};

template <class Width>
HALFSPACE_INLINE auto valueAt(const typename Width::Series& p, const typename Width::Number& s) {
    return p[0] + s * Width::sumOfPowers(&p[1], s);
}

} // namespace halfspace::lanewise
