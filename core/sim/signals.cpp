#include "core/sim/signals.h"

#include "core/sim/general/exogenous_signals.h"

namespace halfspace {

Vector appliedInput(const Loop& loop, const LoopState& state) {
    const Controller controller = controllerOf(loop);
    Vector input;
    controller.demandFor(state.atActuator(), state.exponent, input);
    if (controller.feedback.size() > 0)
        input += controller.feedback * state.x;
    controller.clip(input, state);
    return input;
}

Matrix disturbanceAt(const Loop& loop, const RunSettings& settings, const std::vector<double>& times) {
    ExogenousSignals exogenous(loop.states(), exogenousInputsOf(loop, settings), {});
    exogenous.setSeed(settings.seed);
    Matrix values(loop.states(), static_cast<Index>(times.size()));
    for (Index i = 0; i < values.cols(); ++i) {
        const double time = times[static_cast<size_t>(i)];
        exogenous.moveTo(time);
        values.col(i) = exogenous.push();
        for (const Disturbance& sine : exogenous.sines())
            values.col(i) += ExogenousSignals::phasor(sine, time)[0] * sine.by;
    }
    return values;
}

} // namespace halfspace
