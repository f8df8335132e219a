#include "core/model/pole_placement.h"

#include "core/base/input_error.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/stability.h"
#include "core/words/wording.h"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <limits>
#include <vector>

namespace halfspace {
namespace {

/// The closed loop keeps span(vectors) invariant, with the wanted pole or pair on it, if K·vectors = inputs.
struct Assignment {
    Matrix vectors;
    Matrix inputs;

    /// The smallest K that does so.
    Matrix gain() const { return inputs * solve(vectors.transpose() * vectors, vectors.transpose()); }
};

Assignment cheapestAssignment(const Plant& plant, std::complex<double> pole) {
    const Index n = plant.states();
    const Index m = plant.inputs();
    const Index width = pole.imag() == 0 ? 1 : 2;
    // (A − λI)v = Bg, in real numbers: the unknowns are Re v, Im v, Re g and Im g.
    const Matrix identity = Matrix::Identity(n, n);
    const double inputScale = (largestEntry(plant.A) + std::abs(pole) + 1e-300) / largestEntry(plant.B);
    Matrix equations = Matrix::Zero(width * n, width * (n + m));
    for (Index part = 0; part < width; ++part) {
        equations.block(part * n, part * n, n, n) = plant.A - pole.real() * identity;
        equations.block(part * n, width * n + part * m, n, m) = -inputScale * plant.B;
        if (width == 2)
            equations.block(part * n, (1 - part) * n, n, n) = (part == 0 ? 1 : -1) * pole.imag() * identity;
    }
    Matrix solutions = orthogonalCompletion(equations.transpose()).rightCols(width * m);
    const Matrix states = solutions.topRows(width * n);
    solutions *= Eigen::SelfAdjointEigenSolver<Matrix>(states.transpose() * states).eigenvectors();

    // The last column has the most state for its input. For a pair its real and imaginary parts may be
    // parallel, so mixtures with the next best compete too.
    const Index last = solutions.cols() - 1;
    Assignment best;
    double least = std::numeric_limits<double>::infinity();
    for (Index other = last; other >= std::max<Index>(0, last - 5); --other) {
        const Vector mixture = solutions.col(last) + solutions.col(other);
        const Assignment candidate{mixture.head(width * n).reshaped(n, width),
                                   inputScale * mixture.tail(width * m).reshaped(m, width)};
        const double effort = candidate.gain().norm();
        if (effort < least && symmetricEigenvalues(candidate.vectors.transpose() * candidate.vectors)[0] >
                                  1e-14 * candidate.vectors.squaredNorm()) {
            least = effort;
            best = candidate;
        }
    }
    if (best.vectors.size() == 0)
        throw InputError(
            "These poles cannot be placed in double precision: the plant is barely controllable.");
    return best;
}

/// The real poles and the upper one of each pair.
std::vector<std::complex<double>> withoutConjugates(const Poles& wanted) {
    std::vector<std::complex<double>> poles;
    for (const auto& pole : wanted) {
        if (!std::isfinite(std::abs(pole)))
            throw InputError("Poles must be finite.");
        if (std::count(wanted.begin(), wanted.end(), pole) !=
            std::count(wanted.begin(), wanted.end(), std::conj(pole)))
            throw InputError("A real gain needs complex poles in conjugate pairs: " + pretty(pole.real()) +
                             (pole.imag() < 0 ? " − " : " + ") + pretty(std::abs(pole.imag())) +
                             "i has no partner.");
        if (pole.imag() >= 0)
            poles.push_back(pole);
    }
    return poles;
}

} // namespace

Matrix placePoles(const Plant& plant, const Poles& wanted) {
    const ControllablePart part = controllablePart(plant);
    if (wanted.size() != part.plant.states()) {
        throw InputError("The plant needs " + std::to_string(part.plant.states()) + " poles, not " +
                         std::to_string(wanted.size()) +
                         (part.fixedModes.size() > 0 ? "; no gain moves " + pretty(part.fixedModes) : "") +
                         ".");
    }
    // Fix one invariant subspace at a time and go on in its orthogonal complement.
    Matrix k = Matrix::Zero(plant.inputs(), plant.states());
    Plant rest = part.plant;
    Matrix toRest = part.toCoordinates;
    for (const auto& pole : withoutConjugates(wanted)) {
        const Assignment assignment = cheapestAssignment(rest, pole);
        k += assignment.gain() * toRest;
        const Matrix complement =
            orthogonalCompletion(assignment.vectors).rightCols(rest.states() - assignment.vectors.cols());
        rest = {complement.transpose() * rest.A * complement, complement.transpose() * rest.B};
        toRest = Matrix(complement.transpose() * toRest);
    }
    return k;
}

} // namespace halfspace
