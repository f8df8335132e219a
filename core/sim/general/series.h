#pragma once

#include "core/formula/series/expansion.h"
#include "core/sim/engine/packed_matrix.h"

#include <array>
#include <optional>

/// Power series in the fraction s ∈ [0, 1] of a step, of a degree that is known only at run time: 8, 12, 16,
/// 24 or 32.
namespace halfspace::series {

inline constexpr int mostDegree = formula::Expansion::mostDegree;
using Scalar = formula::Expansion::Series;

/// The series of a vector's entries. Zeros come before each, for products that reach back.
class Block {
public:
    static constexpr Index spacing = mostDegree + 4;

    explicit Block(Index size) : terms_(Matrix::Zero(spacing, size)) {}

    Index size() const { return terms_.cols(); }
    double* operator[](Index entry) { return &terms_(3, entry); }
    const double* operator[](Index entry) const { return &terms_(3, entry); }

private:
    Eigen::Matrix<double, spacing, Eigen::Dynamic> terms_;
};

/// The quadratic or bilinear form aᵀWb of two vectors of series.
class BilinearForm {
public:
    explicit BilinearForm(const Matrix& weight);

    /// Adds it to the sum. `a` and `b` are the first entries in blocks.
    void addTo(Scalar& sum, const double* a, const double* b, int degree);

private:
    Matrix weight_;
    bool isDiagonal_;
    bool isZero_;
    Block weighted_; ///< Wᵀa
};

double valueAt(const double* terms, int degree, double s);

/// ∫₀ˢ.
double integralUpTo(const double* terms, int degree, double s);

/// Makes it the series over that share of the step.
void shorten(double* terms, int degree, double share);

/// The share of the step, at most 1, over which the terms that were cut off are lost in rounding; 0 if a term
/// is not finite.
double reach(const double* terms, int degree);

/// The first s at which it is not positive, however briefly. A zero at s = 0 from which it rises does not
/// count, and neither does a series that is zero throughout.
std::optional<double> firstRoot(const double* terms, int degree);

/// The fraction of the step, at most `share`, up to which an expansion has no corner.
double firstCorner(const formula::Expansion& expansion, int degree, double share);

} // namespace halfspace::series
