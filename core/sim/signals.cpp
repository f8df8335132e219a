#include "core/sim/signals.h"

#include "core/sim/general/world.h"

namespace halfspace {

Vector appliedInput(const Loop& loop, const LoopState& state) {
    Vector input;
    controllerOf(loop).inputFor(state.atActuator(), state.exponent, input);
    return input;
}

Matrix disturbanceAt(const Plant& plant, const RunSettings& settings, const std::vector<double>& times) {
    World world(plant.states(), exogenousInputsOf(settings), {});
    world.setSeed(settings.seed);
    Matrix values(plant.states(), static_cast<Index>(times.size()));
    for (Index i = 0; i < values.cols(); ++i) {
        const double time = times[static_cast<size_t>(i)];
        world.moveTo(time);
        values.col(i) = world.push();
        for (const Disturbance& sine : world.sines())
            values.col(i) += World::phasor(sine, time)[0] * sine.by;
    }
    return values;
}

} // namespace halfspace
