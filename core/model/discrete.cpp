#include "core/model/discrete.h"

#include "core/base/input_error.h"
#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"
#include "core/linalg/logarithm.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace {

Plant sampledPlant(const Plant& continuous, double period) {
    const Propagator flow(continuous.A, period);
    return {flow.change + Matrix::Identity(continuous.states(), continuous.states()),
            flow.integral * continuous.B};
}

Plant continuousPlant(const Plant& sampled, double period) {
    const Index n = sampled.states();
    const Poles poles = eigenvalues(sampled.A);
    for (const auto& pole : poles) {
        if (std::abs(pole) < 1e-12 || (pole.real() < 0 && std::abs(pole.imag()) < 1e-8 * std::abs(pole)))
            throw InputError("No continuous-time plant gives this discrete-time one, which has a pole at " +
                             pretty(pole.real()) + ".");
    }
    const Vector scales = balancingScales(sampled.A);
    const Matrix balanced = rescaled(sampled.A, scales);
    Matrix logarithm = matrixLogarithm(balanced);
    // What is left of a zero by rounding would hide the plant's structure.
    const auto clean = [](Matrix& m, double size) { m = (m.array().abs() < 2e-14 * size).select(0, m); };
    clean(logarithm, std::max(1.0, largestEntry(logarithm)));
    Plant plant{rescaled(logarithm, scales.cwiseInverse()) / period, {}};
    if (plant.A.allFinite()) {
        const Propagator flow(plant.A, period);
        plant.B = solve(flow.integral, sampled.B);
        for (Index j = 0; j < plant.B.cols(); ++j) {
            Matrix column = plant.B.col(j);
            clean(column, largestEntry(column));
            plant.B.col(j) = column;
        }
        if (plant.B.allFinite() &&
            (flow.change + Matrix::Identity(n, n) - sampled.A).norm() < 1e-8 * sampled.A.norm())
            return plant;
    }
    throw InputError("The discrete-time plant cannot be converted to continuous time in double precision.");
}

LqrDesign designDiscreteLqr(const Plant& sampled, const Matrix& q, const Matrix& r) {
    if (!isSemidefinite(q) || !choleskyFactor(r))
        throw InputError("The state weight must be positive semidefinite, and the input weight definite.");
    Matrix a = sampled.A;
    Matrix g = sampled.B * solve(r, sampled.B.transpose());
    Matrix s = q;
    double change = 1;
    for (int doubling = 0; doubling < 60 && change > 1e-15; ++doubling) {
        const Matrix w = Matrix::Identity(a.rows(), a.rows()) + g * s;
        const Matrix step = solve(w, a);
        const Matrix growth = symmetricPart(a.transpose() * s * step);
        g += symmetricPart(a * solve(w, g) * a.transpose());
        a *= step;
        s += growth;
        change = growth.norm() / s.norm();
    }
    const Matrix k = solve(r + sampled.B.transpose() * s * sampled.B, sampled.B.transpose() * s * sampled.A);
    const Matrix closed = sampled.A - sampled.B * k;
    if (!closed.allFinite() || !(spectralRadius(closed) < 1))
        throw InputError("The discrete Riccati equation has no stabilising solution.");
    const Matrix matching = symmetricPart(q + k.transpose() * r * k);
    return {k, s, matching, (closed.transpose() * s * closed + matching - s).norm() / (s.norm() + 1e-300)};
}

double spectralRadius(const Matrix& m) {
    return eigenvalues(m).cwiseAbs().maxCoeff();
}

} // namespace halfspace
