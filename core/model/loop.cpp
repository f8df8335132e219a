#include "core/model/loop.h"

#include "core/base/input_error.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/diagnosis.h"
#include "core/model/lyapunov.h"

#include <cmath>
#include <limits>

namespace halfspace {
namespace {

/// Leaves room for the squares of a scaled state.
bool isWorkable(const Matrix& m) {
    return m.allFinite() && largestEntry(m) < 1e250;
}

Bounds boundsOf(const Loop& loop, const Matrix& choleskyOfQ) {
    const double sigmaMax = loop.spectrumQ[0] / loop.spectrumP.maxCoeff();
    // Qv = λPv has its smallest λ where L⁻¹PL⁻ᵀ has its largest eigenvalue.
    const Matrix whitened = solve(choleskyOfQ, solve(choleskyOfQ, loop.P).transpose());
    const double tight = 1 / symmetricEigenvalues(symmetricPart(whitened)).maxCoeff();
    return {sigmaMax, std::max(tight, sigmaMax), sigmaMax / 2, loop.spectrumQ[0] / (2 * loop.normPBK)};
}

/// The eigenvalues of a positive definite matrix. The smallest is taken from the inverse, where it is the
/// largest and so keeps its relative accuracy when the scales of the states differ widely.
Vector positiveSpectrum(const Matrix& m) {
    Vector spectrum = symmetricEigenvalues(m).cwiseMax(0.0);
    if (const auto lower = choleskyFactor(m); lower && spectrum[0] < 1e-6 * spectrum.maxCoeff())
        spectrum[0] = std::pow(spectralNorm(solve(*lower, Matrix::Identity(m.rows(), m.cols()))), -2);
    return spectrum;
}

} // namespace

double Loop::timeToErrorRatio(double ratio) const {
    if (std::isinf(ratio))
        return std::numeric_limits<double>::infinity();
    // The integral is ln(1 + (a − b)c)/(a − b) with c = Γ/(a + bΓ), and tends to c as b → a.
    const double c = ratio / (normClosedLoop + normBK * ratio);
    const double gap = normClosedLoop - normBK;
    return gap == 0 ? c : std::log1p(gap * c) / gap;
}

Loop makeLoop(const Plant& plant, const Matrix& k, const Matrix& q) {
    Loop loop{};
    loop.plant = plant;
    loop.K = k;
    loop.Q = symmetricPart(q);
    loop.BK = plant.B * k;
    loop.closedLoop = plant.A - loop.BK;
    if (!isWorkable(plant.A) || !isWorkable(loop.BK))
        throw InputError("A or BK is too large for double precision; rescale the model.", {"plant.A"});
    const auto cholesky = choleskyFactor(q);
    if (!cholesky)
        throw InputError("Q is not positive definite.", {"controller.Q"});
    if (const auto diagnosis = diagnose(plant, k))
        throw InputError(diagnosis->message, {"controller.K"});

    loop.P = solveLyapunov(loop.closedLoop, loop.Q);
    loop.PBK = loop.P * loop.BK;
    if (!isWorkable(q) || !isWorkable(loop.P) || !isWorkable(loop.PBK) ||
        std::min(loop.P.diagonal().minCoeff(), q.diagonal().minCoeff()) < 1e-250)
        throw InputError("P is out of the range of double precision; rescale Q or the model.",
                         {"controller.Q"});
    loop.openPoles = eigenvalues(plant.A);
    loop.closedPoles = eigenvalues(loop.closedLoop);
    loop.spectrumP = positiveSpectrum(loop.P);
    loop.spectrumQ = positiveSpectrum(q);
    loop.normClosedLoop = spectralNorm(loop.closedLoop);
    loop.normBK = spectralNorm(loop.BK);
    loop.normPBK = spectralNorm(loop.PBK);
    loop.bounds = boundsOf(loop, *cholesky);
    return loop;
}

} // namespace halfspace
