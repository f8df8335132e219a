#include "core/scenario/scenario.h"

#include "core/base/input_error.h"
#include "core/base/limits.h"
#include "core/model/control_law.h"
#include "core/scenario/structure_checks.h"
#include "core/scenario/validation.h"
#include "core/sim/non_idealities.h"

#include <algorithm>

namespace halfspace {
namespace {

/// The filler, with as much of the old matrix as fits laid over it.
Matrix overlaid(const Matrix& old, Matrix filler) {
    const Index rows = std::min(old.rows(), filler.rows());
    const Index columns = std::min(old.cols(), filler.cols());
    filler.topLeftCorner(rows, columns) = old.topLeftCorner(rows, columns);
    return filler;
}

/// Takes values that are laid out as a loop's state to a plant of another size.
struct StateResizer {
    StateLayout before;
    Index states;

    /// Each agent's part is cropped or padded. The controller's part stays.
    Vector operator()(const Vector& old, double filler) const {
        const Index own = old.size() == before.size() ? before.controller : 0;
        const Index agents = std::clamp<Index>(before.agents, 1, limits::states);
        const Matrix plants = overlaid(Matrix::Map(old.data(), (old.size() - own) / agents, agents),
                                       Matrix::Constant(states, agents, filler));
        Vector all(plants.size() + own);
        all << plants.reshaped(), old.tail(own);
        return all;
    }

    /// A weight, with `filler` on the new part of its diagonal.
    Matrix operator()(const Matrix& old, double filler) const {
        const bool isJoint = old.rows() == before.size() && old.cols() == before.size();
        const Index own = isJoint ? before.controller : 0;
        if (own > 0 && states == before.plant)
            return old;
        Matrix weight = overlaid(old.topLeftCorner(old.rows() - own, old.cols() - own),
                                 filler * Matrix::Identity(states + own, states + own));
        weight.rightCols(own).setZero();
        weight.bottomRows(own).setZero();
        weight.bottomRightCorner(own, own) = old.bottomRightCorner(own, own);
        return weight;
    }
};

/// New signals join the last node.
void resizeNodes(NodeSignals& nodes, Index signals) {
    Index count = 0;
    for (std::vector<Index>& node : nodes) {
        std::erase_if(node, [&](Index signal) { return signal >= signals; });
        for (const Index signal : node)
            count = std::max(count, signal + 1);
    }
    std::erase(nodes, std::vector<Index>());
    for (; count < signals && !nodes.empty(); ++count)
        nodes.back().push_back(count);
}

/// A PID or a transfer function has one input and one output; its matrices can take more.
void spellOutAsMatrices(ControllerSettings& controller) {
    try {
        const ControllerSettings::Form form = controller.form();
        if (form == ControllerSettings::Form::Pid || form == ControllerSettings::Form::TransferFunction)
            controller = {.matrices = realisation(controller, {Matrix::Zero(1, 1), Matrix::Zero(1, 1)})};
    } catch (const InputError&) { // validation will say what is wrong
    }
}

/// For a plant that has its new size.
void resizeStructure(Scenario& scenario, const StateResizer& resize) {
    const Index inputs = scenario.plant.inputs();
    const Index outputs = scenario.plant.outputs();
    const auto fit = [](Matrix& given, Index rows, Index columns) {
        if (given.size() > 0)
            given = overlaid(given, Matrix::Zero(rows, columns));
    };
    if (inputs != 1 || outputs != 1)
        spellOutAsMatrices(scenario.controller);
    StateSpace& system = scenario.controller.matrices;
    fit(system.B, system.B.rows(), outputs);
    fit(system.C, inputs, system.C.cols());
    fit(system.D, inputs, outputs);
    if (!scenario.controller.law.empty())
        scenario.controller.law.resize(static_cast<size_t>(inputs), "0");
    if (scenario.cost.Q.size() > 0)
        scenario.cost.Q = resize(scenario.cost.Q, 1);
    fit(scenario.cost.R, inputs, inputs);
    fit(scenario.agents.offsets, scenario.agents.offsets.rows(), resize.states);
    for (Setpoint& setpoint : scenario.run.setpoints)
        setpoint.value = overlaid(setpoint.value, Vector::Zero(outputs));
    resizeNodes(scenario.nodes, scenario.controller.isDynamic() ? outputs : resize.states);
}

/// The parts that are absent unless they are given stay absent.
void resizeRealLoop(Scenario& scenario, Index states, Index inputs) {
    Plant& plant = scenario.plant;
    RunSettings& run = scenario.run;
    const auto fit = [](Vector& given, Index size, double filler, Index least) {
        if (given.size() >= least)
            given = overlaid(given, Vector::Constant(size, filler));
    };
    const bool noiseIsOnStates = plant.C.size() == 0 || run.sensor.noise.size() != plant.C.rows();
    if (plant.C.size() > 0)
        plant.C = overlaid(plant.C, Matrix::Zero(plant.C.rows(), states));
    if (plant.inputLimit.size() > 0)
        fit(plant.inputLimit, inputs, plant.inputLimit[0], 2);
    fit(plant.dynamics.xEq, states, 0, 1);
    fit(plant.dynamics.uEq, inputs, 0, 1);
    if (plant.hasFormulas()) {
        for (auto i = static_cast<Index>(plant.dynamics.formulas.size()); i < states; ++i)
            plant.dynamics.formulas.push_back("-x" + std::to_string(i + 1));
        plant.dynamics.formulas.resize(static_cast<size_t>(states));
    }
    if (noiseIsOnStates)
        fit(run.sensor.noise, states, 0, 2);
    if (run.observer.exists())
        run.observer.L = overlaid(run.observer.L, Matrix::Zero(states, plant.outputs()));
    fit(run.observer.x0, states, 0, 1);
}

} // namespace

Scenario makeScenario(const Plant& plant, const Matrix& k) {
    Scenario scenario;
    scenario.plant = plant;
    scenario.K = k;
    scenario.Q = Matrix::Identity(plant.states(), plant.states());
    scenario.run.x0 = Vector::Ones(plant.states());
    return scenario;
}

Loop makeLoop(const Scenario& scenario) {
    validate(scenario);
    return assembleLoop(scenario);
}

StateLayout layoutOf(const Scenario& scenario) {
    StateLayout layout{scenario.plant.states(), 0, scenario.agents.size()};
    try {
        layout.controller = realisation(scenario.controller, scenario.plant).states();
    } catch (const InputError&) { // validation will say what is wrong
    }
    return layout;
}

Scenario resized(Scenario scenario, Index states, Index inputs) {
    const StateResizer resize{layoutOf(scenario), states};
    scenario.plant.A = overlaid(scenario.plant.A, Vector::Constant(states, -1).asDiagonal());
    scenario.plant.B = overlaid(scenario.plant.B, Matrix::Zero(states, inputs));
    scenario.K = overlaid(scenario.K, Matrix::Zero(inputs, states));
    scenario.Q = resize(scenario.Q, 1);
    scenario.run.x0 = resize(scenario.run.x0, 1);
    for (Kick& kick : scenario.run.kicks)
        kick.by = resize(kick.by, 0);
    for (Disturbance& disturbance : scenario.run.disturbances)
        disturbance.by = resize(disturbance.by, 0);
    if (scenario.study.box.size() > 1)
        scenario.study.box = overlaid(scenario.study.box, Vector::Constant(states, scenario.study.box[0]));
    if (!scenario.stateNames.empty())
        scenario.stateNames.resize(static_cast<size_t>(states));
    if (!scenario.stateUnits.empty())
        scenario.stateUnits.resize(static_cast<size_t>(states));
    resizeRealLoop(scenario, states, inputs);
    resizeStructure(scenario, resize);
    return scenario;
}

void refreshLinearisation(Scenario& scenario) {
    try {
        scenario.plant = linearised(scenario.plant);
        if (!scenario.controller.law.empty())
            scenario.K = compileLaw(scenario.plant, scenario.controller.law).gain;
    } catch (const InputError&) { // validation will say what is wrong
    }
}

bool isIdeal(const Scenario& scenario) {
    return scenario.controller.law.empty() && nonIdealitiesOf(scenario.plant, scenario.run).empty() &&
           std::all_of(scenario.rules.begin(), scenario.rules.end(),
                       [](const Rule& rule) { return nonIdealitiesOf(rule).empty(); });
}

bool isIdeal(const Scenario& scenario, size_t rule) {
    return scenario.controller.law.empty() && nonIdealitiesOf(scenario.plant, scenario.run).empty() &&
           nonIdealitiesOf(scenario.rules[rule]).empty();
}

size_t baselineRule(const Scenario& scenario) {
    const auto& rules = scenario.rules;
    if (scenario.study.baseline >= 1 && scenario.study.baseline <= static_cast<int>(rules.size()))
        return static_cast<size_t>(scenario.study.baseline - 1);
    for (const char* kind : {"isotropic", "periodic"}) {
        const auto found =
            std::find_if(rules.begin(), rules.end(), [&](const Rule& r) { return r.kind == kind; });
        if (found != rules.end())
            return static_cast<size_t>(found - rules.begin());
    }
    return rules.size() - 1;
}

} // namespace halfspace
