#include "core/model/sampling_period.h"

#include "core/model/exponential.h"
#include "core/model/linear_algebra.h"

#include <cmath>
#include <limits>

namespace halfspace {
namespace {

/// radius² − 1, without the cancellation that short periods would suffer. The map is I + Ψ·A_cl.
double radiusExcess(const Loop& loop, double period) {
    const Poles shifts = eigenvalues(Propagator(loop.plant.A, period).integral * loop.closedLoop);
    if (!shifts.allFinite())
        return std::numeric_limits<double>::infinity();
    return (2 * shifts.real() + shifts.cwiseAbs2()).maxCoeff();
}

} // namespace

double samplingRadius(const Loop& loop, double period) {
    return std::sqrt(std::max(0.0, 1 + radiusExcess(loop, period)));
}

bool isStablePeriod(const Loop& loop, double period) {
    return radiusExcess(loop, period) < 0;
}

double largestStablePeriod(const Loop& loop) {
    const double fastest =
        std::max(loop.openPoles.cwiseAbs().maxCoeff(), loop.closedPoles.cwiseAbs().maxCoeff());
    const double longest = -1e3 / loop.closedPoles[0].real();
    const bool large = loop.states() > 20; // each test costs O(n³)
    const double ratio = large ? 1.3 : 1.02;

    double stable = 0.05 / fastest;
    for (int i = 0; i < 200 && !isStablePeriod(loop, stable); ++i)
        stable /= 2;
    while (isStablePeriod(loop, stable * ratio)) {
        stable *= ratio;
        if (!(stable < longest))
            return std::numeric_limits<double>::infinity();
    }
    double unstable = stable * ratio;
    for (int i = 0; i < (large ? 24 : 44); ++i) {
        const double middle = 0.5 * (stable + unstable);
        (isStablePeriod(loop, middle) ? stable : unstable) = middle;
    }
    return stable;
}

} // namespace halfspace
