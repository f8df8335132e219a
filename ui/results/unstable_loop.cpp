#include "ui/results/unstable_loop.h"

#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"
#include "core/words/time_units.h"

#include <algorithm>
#include <numbers>

namespace halfspace {

namespace {

constexpr Index unstableSteps = 2000;
constexpr double mostTurnsShown = 20;

double growthSpan(std::complex<double> pole, double horizon) {
    double length = horizon;
    if (pole.real() > 0)
        length = std::min(length, 3 * std::numbers::ln10 / pole.real());
    if (pole.imag() != 0)
        length = std::min(length, mostTurnsShown * 2 * std::numbers::pi / std::abs(pole.imag()));
    return std::min(horizon, roundTimeAtLeast(std::clamp(length, 1e-300, 1e300)));
}

} // namespace

UnstableLoop::UnstableLoop(Scenario given)
    : scenario(std::move(given)), closedLoop(scenario.plant.A - scenario.plant.B * scenario.K),
      openPoles(eigenvalues(scenario.plant.A)),
      closedPoles(eigenvalues(closedLoop)), span{0, growthSpan(closedPoles[0], scenario.run.horizon)},
      states(scenario.run.x0.replicate(1, unstableSteps + 1)) {
    const Matrix change = Propagator(closedLoop, timeOf(1)).change;
    for (Index i = 1; i <= unstableSteps; ++i)
        states.col(i) = states.col(i - 1) + change.lazyProduct(states.col(i - 1));
}

double UnstableLoop::timeOf(Index sample) const {
    return span.at(static_cast<double>(sample) / unstableSteps);
}

Index UnstableLoop::sampleAt(double time) const {
    return std::lround(std::clamp(time / span.to, 0.0, 1.0) * unstableSteps);
}

} // namespace halfspace
