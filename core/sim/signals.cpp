#include "core/sim/signals.h"

#include "core/sim/engine/packed_matrix.h"
#include "core/sim/general/world.h"

#include <algorithm>

namespace halfspace {

void inputFrom(const Loop& loop, const Vector& sample, std::int64_t exponent, Vector& input) {
    const Vector& limits = loop.plant.inputLimit;
    input.resize(loop.inputs());
    for (Index i = 0; i < input.size(); ++i) {
        input[i] = withSize(sample.size(), [&](auto n) {
            double sum = 0;
            for (Index k = 0; k < n; ++k)
                sum -= loop.K(i, k) * sample[k];
            return sum;
        });
        if (limits.size() > 0) {
            const double limit = timesPowerOfTwo(limits[limits.size() == 1 ? 0 : i], -exponent);
            input[i] = std::clamp(input[i], -limit, limit);
        }
    }
}

Vector appliedInput(const Loop& loop, const LoopState& state) {
    Vector input;
    inputFrom(loop, state.atActuator(), state.exponent, input);
    return input;
}

Matrix disturbanceAt(const Plant& plant, const RunSettings& settings, const std::vector<double>& times) {
    World world(plant, settings);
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
