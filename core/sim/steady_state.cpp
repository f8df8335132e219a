#include "core/sim/steady_state.h"

#include "core/base/input_error.h"
#include "core/linalg/linear_algebra.h"
#include "core/words/wording.h"

namespace halfspace {
namespace {

SteadyState underCompensator(const Loop& loop, const Setpoint& setpoint) {
    const StateSpace& system = loop.compensator;
    const Vector state = -solve(loop.closedLoop, loop.reduced->plant.B * setpoint.value);
    return {setpoint.time, setpoint.value, state,
            system.C * state.tail(system.states()) + system.D * (setpoint.value - loop.plant.C * state)};
}

SteadyState underStateFeedback(const Plant& plant, const Setpoint& setpoint, const std::string& key) {
    const Index n = plant.states();
    Matrix system = Matrix::Zero(n + plant.outputs(), n + plant.inputs());
    system.topRows(n) << plant.A, plant.B;
    system.bottomLeftCorner(plant.outputs(), n) = plant.outputMatrix();
    Vector wanted = Vector::Zero(system.rows());
    wanted.tail(plant.outputs()) = setpoint.value;
    for (Index row = 0; row < system.rows(); ++row) { // so that no equation counts for less by its unit
        if (const double size = system.row(row).stableNorm(); size > 0) {
            system.row(row) /= size;
            wanted[row] /= size;
        }
    }
    const Vector rest = pseudoInverse(system) * wanted;
    if (!((system * rest - wanted).stableNorm() <= 1e-9 * wanted.stableNorm() + 1e-14 * rest.stableNorm()))
        throw InputError(
            std::string("The setpoint cannot be reached: no constant input holds the output there. ") +
                (plant.outputs() > plant.inputs()
                     ? "The plant has more outputs than inputs; let plant.C pick those that you want to set."
                     : "The plant has a zero at s = 0."),
            {key});
    return {setpoint.time, setpoint.value, rest.head(n), rest.tail(plant.inputs())};
}

} // namespace

std::vector<SteadyState> steadyStatesOf(const Loop& loop, const std::vector<Setpoint>& setpoints) {
    std::vector<SteadyState> states;
    for (const Setpoint& setpoint : setpoints) {
        const std::string key = "setpoint." + std::to_string(states.size() + 1) + ".value";
        states.push_back(loop.controller.isDynamic() ? underCompensator(loop, setpoint)
                                                     : underStateFeedback(loop.plant, setpoint, key));
        const Vector& input = states.back().input;
        const Vector& limit = loop.plant.inputLimit;
        if (!states.back().state.allFinite() || !input.allFinite())
            throw InputError("value is too large for double precision.", {key});
        for (Index i = 0; i < input.size() && limit.size() > 0; ++i) {
            if (std::abs(input[i]) > limit[i % limit.size()] * (1 + 1e-12))
                throw InputError("The setpoint cannot be reached: it needs the constant input " +
                                     pretty(input[i]) + ", and input_limit is " +
                                     pretty(limit[i % limit.size()]) + ".",
                                 {key});
        }
    }
    return states;
}

} // namespace halfspace
