#include "core/model/lqr.h"

#include "core/base/input_error.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/lyapunov.h"
#include "core/model/stability.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace {
namespace {

/// Newton's iteration Z ← (cZ + (cZ)⁻¹)/2, scaled by norms.
Matrix matrixSign(Matrix z) {
    const Matrix identity = Matrix::Identity(z.rows(), z.cols());
    double change = 1;
    for (int iteration = 0; iteration < 100 && change > 1e-12; ++iteration) {
        const Matrix inverse = solve(z, identity);
        const double scale = change > 1e-2 ? std::sqrt(inverse.norm() / z.norm()) : 1.0;
        const Matrix next = 0.5 * (scale * z + inverse / scale);
        change = (next - z).norm() / next.norm();
        z = next;
    }
    return z;
}

/// The columns of [I; S] span the Hamiltonian's stable subspace, which is the range of I − sign(H).
Matrix riccatiBySign(const Matrix& a, const Matrix& g, const Matrix& q) {
    const Index n = a.rows();
    Matrix hamiltonian(2 * n, 2 * n);
    hamiltonian << a, -g, -q, -a.transpose();
    const Vector scales = balancingScales(hamiltonian);
    const Matrix sign = rescaled(matrixSign(rescaled(hamiltonian, scales)), scales.cwiseInverse());
    const Matrix shifted = sign + Matrix::Identity(2 * n, 2 * n);
    // Least squares for (sign + I)[I; S] = 0.
    const Matrix range = orthogonalCompletion(shifted.rightCols(n)).leftCols(n).transpose();
    const Matrix reduced = range * shifted;
    return symmetricPart(solve(reduced.rightCols(n), -reduced.leftCols(n)));
}

} // namespace

LqrDesign designLqr(const Plant& plant, const Matrix& q, const Matrix& r) {
    if (!isSemidefinite(q))
        throw InputError("The state weight must be positive semidefinite.");
    if (!choleskyFactor(r))
        throw InputError("The input weight must be positive definite.");
    if (const Poles fixed = unstabilizableModes(plant); fixed.size() > 0)
        throw InputError("(A, B) is not stabilizable: no input reaches the mode at " + pretty(fixed) + ".");

    const Matrix toGain = solve(r, plant.B.transpose());
    const auto designFrom = [&](const Matrix& s) {
        const Matrix k = toGain * s;
        const Matrix matching = symmetricPart(q + k.transpose() * r * k);
        const Matrix flow = s * Matrix(plant.A - plant.B * k);
        const double residual = (2 * symmetricPart(flow) + matching).norm();
        return LqrDesign{k, s, matching,
                         residual == 0 ? 0 : residual / (2 * Matrix(s * plant.A).norm() + matching.norm())};
    };
    LqrDesign design = designFrom(riccatiBySign(plant.A, plant.B * toGain, q));
    for (int step = 0; step < 20 && design.residual > 1e-15 && stabilises(plant, design.K); ++step) {
        const LqrDesign next = designFrom(solveLyapunov(plant.A - plant.B * design.K, design.matchingQ));
        if (!(next.residual < design.residual) && design.residual < 1e-8)
            break;
        design = next;
    }
    if (design.residual < 1e-8 && stabilises(plant, design.K))
        return design;
    if (!choleskyFactor(q))
        throw InputError(
            "The state weight leaves a mode that does not decay without a cost. Weight more states.");
    throw InputError("The Riccati equation cannot be solved in double precision: the plant is too close "
                     "to one that is not stabilizable, or its scales differ too much.");
}

} // namespace halfspace
