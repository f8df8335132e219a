#include "core/sim/signals.h"

#include "core/sim/general/exogenous_signals.h"

namespace halfspace {

Vector appliedInput(const Loop& loop, const LoopState& state) {
    Vector input;
    controllerOf(loop).inputFor(state.atActuator(), state.exponent, input);
    return input;
}

Matrix disturbanceAt(const Plant& plant, const RunSettings& settings, const std::vector<double>& times) {
    ExogenousSignals exogenous(plant.states(), exogenousInputsOf(settings), {});
    exogenous.setSeed(settings.seed);
    Matrix values(plant.states(), static_cast<Index>(times.size()));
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
