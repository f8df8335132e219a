#include "ui/results/unstable_loop.h"

#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"
#include "core/scenario/feedback.h"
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

Vector setpointAt(const Scenario& scenario, double time) {
    const Setpoint* latest = nullptr;
    for (const Setpoint& setpoint : scenario.run.setpoints) {
        if (setpoint.time <= time && (latest == nullptr || setpoint.time >= latest->time))
            latest = &setpoint;
    }
    return latest != nullptr ? latest->value : Vector::Zero(scenario.plant.outputs());
}

UnstableLoop::UnstableLoop(Scenario given)
    : scenario(std::move(given)), openPoles(eigenvalues(scenario.plant.A)) {
    const Plant& plant = scenario.plant;
    const Feedback feedback = feedbackOf(scenario);
    if (!scenario.controller.isDynamic())
        scenario.run.setpoints.clear();
    closedLoop = feedback.plant.A - feedback.plant.B * feedback.K;
    closedPoles = eigenvalues(closedLoop);
    const RunSettings& run = scenario.run;
    const double rest = run.x0.isZero(0) && !run.setpoints.empty()
                            ? std::ranges::min(run.setpoints, {}, &Setpoint::time).time
                            : 0;
    span = {0, std::min(run.horizon, rest + growthSpan(closedPoles[0], run.horizon))};

    // r is carried as further states, which rest over a step.
    const Index size = closedLoop.rows();
    const Index wanted = run.setpoints.empty() ? 0 : plant.outputs();
    Matrix flow = Matrix::Zero(size + wanted, size + wanted);
    flow.topLeftCorner(size, size) = closedLoop;
    if (wanted > 0)
        flow.topRightCorner(size, wanted) = feedback.plant.B;
    const Matrix change = Propagator(flow, timeOf(1)).change;
    Vector state = Vector::Zero(size + wanted);
    state.head(run.x0.size()) = run.x0;
    states.resize(size, unstableSteps + 1);
    for (Index i = 0; i <= unstableSteps; ++i) {
        states.col(i) = state.head(size);
        state.tail(wanted) = setpointAt(scenario, timeOf(i)).head(wanted);
        state += Vector(change.lazyProduct(state));
    }
}

double UnstableLoop::timeOf(Index sample) const {
    return span.at(static_cast<double>(sample) / unstableSteps);
}

Index UnstableLoop::sampleAt(double time) const {
    return std::lround(std::clamp(time / span.to, 0.0, 1.0) * unstableSteps);
}

} // namespace halfspace
