#include "core/model/sampling_period.h"

#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/root_scan.h"

#include <cmath>
#include <limits>

namespace halfspace {
namespace {

/// z − 1 for the roots z of the sampled loop. Under a zero-order hold its map is I + Ψ·A_cl.
Poles sampledShifts(const Loop& whole, double period) {
    const Loop& loop = whole.minimal();
    if (whole.controller.hold == Hold::ZeroOrder)
        return eigenvalues(Propagator(loop.plant.A, period).integral * loop.closedLoop);
    if (!whole.hasAgents()) // the model is exact
        return eigenvalues(Propagator(loop.closedLoop, period).change);
    const Index n = loop.states();
    Matrix flow(2 * n, 2 * n); // of (ξ, ξ̂)
    flow << loop.plant.A, -loop.BK, Matrix::Zero(n, n), loop.plant.A;
    const Matrix change = Propagator(flow, period).change;
    return eigenvalues(change.topLeftCorner(n, n) + change.topRightCorner(n, n));
}

/// The highest frequency among the plant's modes that outlast the period.
double ringingFrequency(const Loop& loop, double period) {
    return (loop.openPoles.real().array() * period > -10)
        .select(loop.openPoles.imag(), 0)
        .cwiseAbs()
        .maxCoeff();
}

} // namespace

double samplingRadius(const Loop& loop, double period) {
    return std::sqrt(std::max(0.0, 1 + radiusExcess(sampledShifts(loop, period))));
}

bool isStablePeriod(const Loop& loop, double period) {
    return radiusExcess(sampledShifts(loop, period)) < 0;
}

double largestStablePeriod(const Loop& loop) {
    if (loop.controller.hold == Hold::Model && !loop.hasAgents())
        return std::numeric_limits<double>::infinity();
    const double fastest =
        std::max(loop.openPoles.cwiseAbs().maxCoeff(), loop.closedPoles.cwiseAbs().maxCoeff());
    const double longest = -1e3 / loop.closedPoles[0].real();
    const bool large = loop.states() > 20; // each test costs O(n³)

    double stable = 0.05 / fastest;
    for (int i = 0; i < 200 && !isStablePeriod(loop, stable); ++i)
        stable /= 2;
    RootScan scan(loop.states());
    scan.follow(stable, sampledShifts(loop, stable));
    double unstable = 0;
    while (true) {
        unstable = stable + scan.step((large ? 0.3 : 0.02) * stable, ringingFrequency(loop, stable));
        const Poles shifts = sampledShifts(loop, unstable);
        if (!(radiusExcess(shifts) < 0))
            break;
        stable = unstable;
        if (!(stable < longest))
            return std::numeric_limits<double>::infinity();
        scan.follow(stable, shifts);
    }
    for (int i = 0; i < (large ? 24 : 44); ++i) {
        const double middle = 0.5 * (stable + unstable);
        (isStablePeriod(loop, middle) ? stable : unstable) = middle;
    }
    return stable;
}

} // namespace halfspace
