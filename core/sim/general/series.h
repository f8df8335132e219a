#pragma once

#include "core/formula/series/expansion.h"
#include "core/sim/engine/packed_matrix.h"
#include "core/sim/engine/time_grid.h"

#include <array>

/// Power series in the fraction s ∈ [0, 1] of a step, of a degree that is known only at run time: 8, 12, 16,
/// 24 or 32.
namespace halfspace::series {

inline constexpr int mostDegree = formula::Expansion::mostDegree;
using Scalar = formula::Expansion::Series;

/// The series of a vector's entries, less their constant terms. Those and the places before them stay zero,
/// for products that reach back.
class Block {
public:
    static constexpr Index spacing = mostDegree + 4;

    explicit Block(Index size) : terms_(Matrix::Zero(spacing, size)) {}

    Index size() const { return terms_.cols(); }
    double* operator[](Index entry) { return &terms_(3, entry); }
    const double* operator[](Index entry) const { return &terms_(3, entry); }

    /// Makes them the series over that share of the step.
    void shorten(int degree, double share);

private:
    Eigen::Matrix<double, spacing, Eigen::Dynamic> terms_;
};

/// A quadratic form with the symmetric Hessian 2W, along a vector of series.
class QuadraticForm {
public:
    explicit QuadraticForm(const Matrix& weight);

    /// From its value and half its gradient at s = 0. The vector's entries lie in a block from `vector` on.
    /// The terms are multiplied by the factor.
    void expand(double value, const Vector& gradient, const double* vector, int degree, Scalar& terms,
                double factor = 1);

private:
    Matrix weight_;
    bool isDiagonal_;
    bool isIdentity_;
    Block weighted_;
};

double valueAt(const double* terms, int degree, double s);

/// Of a vector that starts at `start`, and whose entries lie in a block from `vector` on.
void valuesAt(const double* start, const double* vector, int degree, double s, Vector& values);

/// ∫₀ˢ.
double integralUpTo(const double* terms, int degree, double s);

/// Makes it the series over that share of the step.
void shorten(double* terms, int degree, double share);

/// The share of the step, at most 1, over which the terms that were cut off are lost in rounding; 0 if a term
/// is not finite.
double reach(const double* terms, int degree);

/// The first s at which it is not positive, however briefly. A zero at s = 0 from which it rises does not
/// count, and neither does a series that is zero throughout. A root beyond `last` may be left out.
/// Without a root it is `never`.
double firstRoot(const double* terms, int degree, double last = 1);

/// The fraction of the step, at most `share`, up to which an expansion has no corner.
double firstCorner(const formula::Expansion& expansion, int degree, double share);

} // namespace halfspace::series
