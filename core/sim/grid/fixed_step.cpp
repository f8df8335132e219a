#include "core/sim/grid/fixed_step.h"

#include "core/linalg/exponential.h"

#include <cmath>

namespace halfspace {

FixedStep::FixedStep(const LoopModel& model, double length)
    : cost(HeldForm::ofState(model.design->Q)), retention(std::exp(-model.nodes.trigger.decay * length)),
      feed(cost.times(0)) {
    const Loop& loop = *model.design;
    const Trigger& trigger = model.nodes.trigger;
    const bool integrates = trigger.memory == Trigger::Memory::Integrating;
    if (model.isEuler) {
        ofState = length * loop.plant.A;
        ofHeld = -length * loop.BK;
        cost = cost.times(length);
        if (integrates) {
            retention = 1 - trigger.decay * length;
            feed = HeldForm::ofTrigger(trigger).times(length);
        }
        return;
    }
    const Propagator exact(loop.plant.A, length);
    ofState = exact.change;
    ofHeld = -(exact.integral * loop.BK);
    cost = cost.integrated(loop, 0, length);
    if (integrates)
        feed = HeldForm::ofTrigger(trigger).integrated(loop, trigger.decay, length);
}

double FixedStep::apply(LoopState& state) const {
    const double added = cost(state.x, state.held);
    state.memory = retention * state.memory + feed(state.x, state.held);
    state.x += Vector(ofState * state.x + ofHeld * state.held);
    return added;
}

} // namespace halfspace
