#include "core/study/ideal_loop.h"

#include "core/sim/non_idealities.h"

namespace halfspace {

Loop idealised(Loop loop) {
    loop.plant = idealised(std::move(loop.plant));
    loop.unit.inputLimit.resize(0);
    loop.unit.dynamics.formulas.clear();
    loop.law.reset();
    loop.controller.law.clear();
    return loop;
}

double nodeCountOf(const Loop& loop) {
    return loop.hasSeveralNodes() ? static_cast<double>(loop.nodes.size()) : 1.0;
}

bool staysSilent(const Loop& loop, const Trigger& trigger) {
    const bool needsError = trigger.when.empty() && !trigger.period && !trigger.maxInterval &&
                            trigger.memory != Trigger::Memory::Restarting;
    return needsError && loop.controller.hold == Hold::Model && !loop.hasAgents();
}

Vector movingStart(const Loop& loop, const RunSettings& settings) {
    if (!settings.kicks.empty() || !settings.setpoints.empty() || !deviationOf(loop, settings.x0).isZero(0))
        return settings.x0;
    const StateLayout layout = loop.layout();
    return loop.hasAgents() ? spreadStarts(layout.agents, layout.plant) : Vector::Ones(settings.x0.size());
}

Vector deviationOf(const Loop& loop, Vector x) {
    x.conservativeResizeLike(Vector::Zero(loop.states()));
    if (loop.hasAgents()) {
        auto agents = Matrix::Map(x.data(), loop.unit.states(), loop.graph.rows());
        agents.colwise() -= Vector(agents.col(0)); // so that equal states leave exactly zero
        agents.colwise() -= Vector(agents.rowwise().mean());
    }
    return x;
}

} // namespace halfspace
