#include "core/model/stability.h"

#include "core/model/linear_algebra.h"

#include <limits>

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
    const auto offer = [&](Vector candidate, double terms) {
        if (rank == n || !(terms > 0))
            return;
        candidate /= terms;
        for (int pass = 0; pass < 2; ++pass) {
            for (Index j = 0; j < rank; ++j)
                candidate -= basis.col(j).dot(candidate) * basis.col(j);
        }
        if (candidate.norm() > 1e-12 * static_cast<double>(n))
            basis.col(rank++) = candidate.normalized();
    };
    for (Index j = 0; j < b.cols(); ++j)
        offer(b.col(j), largestEntry(b.col(j)));
    const Matrix magnitudes = a.cwiseAbs();
    for (Index j = 0; j < rank; ++j) {
        const Vector direction = basis.col(j);
        offer(a * direction, largestEntry(magnitudes * Vector(direction.cwiseAbs())));
    }

    const Matrix all = rank == 0 ? Matrix::Identity(n, n) : orthogonalCompletion(basis.leftCols(rank));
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
