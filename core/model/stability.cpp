#include "core/model/stability.h"

#include "core/linalg/linear_algebra.h"

#include <cmath>
#include <limits>
#include <vector>

namespace halfspace {
namespace {

double roundingLevel(const Matrix& terms) {
    const Matrix balanced = rescaled(terms, balancingScales(terms));
    return 16 * std::numeric_limits<double>::epsilon() * balanced.cwiseAbs().rowwise().sum().maxCoeff();
}

/// The leading poles whose real part is not below −tolerance, with those within it put on the axis.
Poles notDecaying(const Poles& rightmostFirst, double tolerance) {
    Index count = 0;
    while (count < rightmostFirst.size() && !(rightmostFirst[count].real() < -tolerance))
        ++count;
    Poles poles = rightmostFirst.head(count);
    for (auto& pole : poles) {
        if (pole.real() <= tolerance)
            pole.real(0);
    }
    return poles;
}

/// Hautus's test: no input reaches a mode whose left eigenvector w has wᵀB = 0, to the rounding of its terms.
/// Returns the real and imaginary parts of each such w.
std::vector<Vector> unreachedDirections(const Matrix& a, const Matrix& b, double tolerance) {
    std::vector<Vector> directions;
    const Eigen::MatrixXcd left = leftEigenvectors(a);
    for (Index i = 0; i < left.cols(); ++i) {
        const Vector real = left.col(i).real();
        const Vector imaginary = left.col(i).imag();
        const Vector size = real.cwiseAbs() + imaginary.cwiseAbs();
        bool cancels = true;
        for (Index j = 0; j < b.cols() && cancels; ++j)
            cancels = std::hypot(real.dot(b.col(j)), imaginary.dot(b.col(j))) <=
                      tolerance * size.dot(b.col(j).cwiseAbs());
        if (cancels)
            directions.insert(directions.end(), {real, imaginary});
    }
    return directions;
}

} // namespace

Poles unstablePoles(const Plant& plant, const Matrix& k) {
    const Matrix terms = plant.A.cwiseAbs() + Matrix(plant.B.cwiseAbs()) * Matrix(k.cwiseAbs());
    return notDecaying(eigenvalues(plant.A - plant.B * k), roundingLevel(terms));
}

bool stabilises(const Plant& plant, const Matrix& k) {
    return unstablePoles(plant, k).size() == 0;
}

ControllablePart controllablePart(const Plant& plant) {
    const Index n = plant.states();
    const Vector scales = balancingScales(plant.A);
    const Matrix a = rescaled(plant.A, scales);
    const Matrix b = scales.cwiseInverse().asDiagonal() * plant.B;

    // Grow an orthonormal basis of span(B, AB, A²B, …). A candidate adds a direction if what is left of it
    // exceeds the rounding of the terms that made it.
    Matrix basis(n, n);
    Index rank = 0;
    const double tolerance = 1e-12 * static_cast<double>(n);
    const auto offer = [&](Vector candidate, double terms) {
        if (rank == n || !(terms > 0))
            return;
        candidate /= terms;
        for (int pass = 0; pass < 2; ++pass) {
            for (Index j = 0; j < rank; ++j)
                candidate -= basis.col(j).dot(candidate) * basis.col(j);
        }
        if (candidate.norm() > tolerance)
            basis.col(rank++) = candidate.normalized();
    };
    // Powers of A would raise a fast unreached mode from rounding to full size, so those go first, to be
    // projected out. Eigenvectors that are parallel to within 10⁻⁶ belong to one Jordan block, whose next
    // direction shows in the next pass.
    Index unreached = -1;
    while (unreached < rank) {
        unreached = rank;
        const Matrix found = basis.leftCols(rank);
        const Matrix remaining = a - Matrix(a * found) * found.transpose();
        for (const Vector& direction : unreachedDirections(remaining, b, tolerance))
            offer(direction, 1e-6 / tolerance);
    }
    for (Index j = 0; j < b.cols(); ++j)
        offer(b.col(j), largestEntry(b.col(j)));
    const Matrix magnitudes = a.cwiseAbs();
    for (Index j = unreached; j < rank; ++j) {
        const Vector direction = basis.col(j);
        offer(a * direction, largestEntry(magnitudes * Vector(direction.cwiseAbs())));
    }

    rank -= unreached;
    const Matrix all =
        rank == 0 ? Matrix::Identity(n, n) : orthogonalCompletion(basis.middleCols(unreached, rank));
    const Matrix reached = all.leftCols(rank);
    const Matrix rest = all.rightCols(n - rank);
    return {{reached.transpose() * a * reached, reached.transpose() * b},
            reached.transpose() * scales.cwiseInverse().asDiagonal(),
            eigenvalues(rest.transpose() * a * rest)};
}

Poles unstabilizableModes(const Plant& plant) {
    return notDecaying(controllablePart(plant).fixedModes, roundingLevel(plant.A));
}

} // namespace halfspace
