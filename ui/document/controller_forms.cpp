#include "ui/document/controller_forms.h"

#include "core/base/input_error.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/lqr.h"
#include "core/model/observer_design.h"
#include "core/model/stability.h"
#include "core/scenario/outputs.h"
#include "core/scenario/validation.h"
#include "core/words/round_numbers.h"
#include "core/words/wording.h"
#include "ui/document/starting_pid.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace halfspace {

namespace {

using ControllerForm = ControllerSettings::Form;

Matrix toDigits(const Matrix& matrix, int digits) {
    return matrix.unaryExpr([digits](double entry) { return roundedToDigits(entry, digits); });
}

Matrix identityOf(Index size) {
    return Matrix::Identity(size, size);
}

/// The present gain if it works, else that of LQR.
Matrix workingGain(const Scenario& scenario) {
    const Plant& plant = scenario.plant;
    if (!scenario.controller.isDynamic() && stabilises(plant, scenario.K))
        return scenario.K;
    try {
        return toDigits(designLqr(plant, identityOf(plant.states()), identityOf(plant.inputs())).K, 6);
    } catch (const InputError&) { // the loop's own fault will say why no gain works
        return scenario.K;
    }
}

/// u = u_eq − K(x − x_eq).
std::vector<std::string> lawOfGain(const Matrix& k, const Dynamics& dynamics) {
    const auto term = [](double value) {
        return std::string(value < 0 ? " - " : " + ").append(typable(std::abs(value)));
    };
    std::vector<std::string> law;
    for (Index input = 0; input < k.rows(); ++input) {
        std::string text =
            dynamics.uEq.size() > 0 && dynamics.uEq[input] != 0 ? term(dynamics.uEq[input]) : "";
        for (Index state = 0; state < k.cols(); ++state) {
            std::string name = std::string("x").append(std::to_string(state + 1));
            if (dynamics.xEq.size() > 0 && dynamics.xEq[state] != 0)
                name = std::string("(").append(name).append(term(-dynamics.xEq[state])).append(")");
            if (k(input, state) != 0)
                text.append(term(-k(input, state))).append("*").append(name);
        }
        law.push_back(text.empty() ? "0" : std::string(text[1] == '-' ? "-" : "").append(text, 3));
    }
    return law;
}

/// By the recursion of Faddeev and LeVerrier.
ControllerSettings transferFunctionOf(const StateSpace& system) {
    ControllerSettings controller{.num = {system.D(0)}, .den = {1}};
    Matrix adjugate = identityOf(system.states());
    for (Index k = 1; k <= system.states(); ++k) {
        const Matrix product = system.A * adjugate;
        const double coefficient = 0 - product.trace() / static_cast<double>(k);
        const Matrix through = system.C * adjugate * system.B;
        controller.num.push_back(roundedToDigits(through(0) + system.D(0) * coefficient, 10));
        controller.den.push_back(roundedToDigits(coefficient, 10));
        adjugate = product + coefficient * identityOf(system.states());
    }
    return controller;
}

/// u = −Kx̂ with an observer of the outputs; where those are the state itself, Dc = K alone.
StateSpace observerBased(const Scenario& scenario) {
    const Plant& plant = scenario.plant;
    const Matrix k = workingGain(scenario);
    if (plant.C.size() == 0)
        return {.D = k};
    const Matrix l = scenario.run.observer.exists()
                         ? scenario.run.observer.L
                         : kalmanGain(plant, identityOf(plant.states()), identityOf(plant.outputs()));
    return {plant.A - plant.B * k - l * plant.C, 0 - l.array(), 0 - k.array(),
            Matrix::Zero(plant.inputs(), plant.outputs())};
}

/// It also picks the one output.
ControllerSettings pidFor(Fit& fit, Job* job) {
    Scenario& scenario = fit.scenario;
    const Plant& plant = scenario.plant;
    const StartingPid pid = startingPid(plant, workingGain(scenario), job);
    if (plant.outputs() > 1) {
        fit.notes.push_back("The sensor now measures output " + std::to_string(pid.output + 1) + " alone.");
        for (Setpoint& setpoint : scenario.run.setpoints)
            setpoint.value = Vector::Constant(1, setpoint.value[pid.output]);
        putOutputMatrix(scenario, Matrix(plant.outputMatrix().row(pid.output)));
    }
    if (!pid.stabilises)
        fit.notes.emplace_back("No PID that stabilises this plant was found.");
    return {.pid = pid.gains};
}

ControllerSettings controllerInForm(Fit& fit, ControllerForm form, Job* job) {
    const Scenario& scenario = fit.scenario;
    const Plant& plant = scenario.plant;
    const bool isDynamic = scenario.controller.isDynamic();
    switch (form) {
    case ControllerForm::Law:
        return {.law = lawOfGain(workingGain(scenario), plant.dynamics)};
    case ControllerForm::Pid:
        return pidFor(fit, job);
    case ControllerForm::TransferFunction: {
        const bool converts = isDynamic && plant.inputs() == 1 && plant.outputs() == 1;
        const ControllerSettings source = converts ? scenario.controller : pidFor(fit, job);
        return transferFunctionOf(realisation(source, plant));
    }
    case ControllerForm::StateSpace: {
        const auto [a, b, c, d] =
            isDynamic ? realisation(scenario.controller, plant) : observerBased(scenario);
        return {.matrices = {toDigits(a, 7), toDigits(b, 7), toDigits(c, 7), toDigits(d, 7)}};
    }
    default:
        return {};
    }
}

void dropWhatConflicts(Fit& fit, Hold hold) {
    Scenario& scenario = fit.scenario;
    if (hold == Hold::Model)
        fit.notes.emplace_back("The hold is zero-order again, since a model hold needs a gain K.");
    if (!scenario.controller.law.empty() && !std::exchange(scenario.run.setpoints, {}).empty())
        fit.notes.emplace_back("The setpoints are gone, since a law takes none.");
    if (scenario.controller.isDynamic() && scenario.run.observer.exists()) {
        putObserverGain(scenario, {});
        fit.notes.emplace_back("The observer is gone, since this controller acts on y itself.");
    }
}

/// ‖e‖ ≥ σ‖y‖ fires ever faster where y passes zero.
void guardOutputRules(Fit& fit) {
    Scenario& scenario = fit.scenario;
    const double size = scenario.run.x0.stableNorm() * largestEntry(scenario.plant.outputMatrix());
    for (size_t i = 0; i < scenario.rules.size(); ++i) {
        if (Rule& rule = scenario.rules[i]; rule.kind == "isotropic" && rule.deadband == 0) {
            rule.deadband = std::isnormal(size) ? roundAtMost(size / 200) : 0.01;
            fit.notes.push_back(ruleName(scenario, i) + " watches y, with a deadband of " +
                                pretty(rule.deadband) + ".");
        }
    }
}

void padTo(Matrix& matrix, Index rows, Index columns) {
    matrix.conservativeResizeLike(Matrix::Zero(rows, columns));
}

/// What was given for the joint state keeps the plant's part.
void dropControllerStates(Scenario& scenario) {
    const StateLayout layout = layoutOf(scenario);
    const auto crop = [&](Vector& state) {
        if (state.size() > layout.plants() && state.size() != layout.size())
            state.conservativeResize(layout.plants());
    };
    crop(scenario.run.x0);
    for (Kick& kick : scenario.run.kicks)
        crop(kick.by);
    for (Disturbance& disturbance : scenario.run.disturbances)
        crop(disturbance.by);
    for (Matrix* weight : {&scenario.Q, &scenario.cost.Q}) {
        if (weight->size() > 0 && weight->rows() != layout.plant + layout.controller)
            padTo(*weight, layout.plant, layout.plant);
    }
}

} // namespace

std::string whyNotForm(const Scenario& scenario, ControllerSettings::Form form) {
    if (scenario.agents.exist() && form != ControllerForm::Gain)
        return "Agents are coupled by a gain K.";
    if (scenario.plant.inputs() != 1 &&
        (form == ControllerForm::Pid || form == ControllerForm::TransferFunction))
        return "This form is for a plant with one input. State space takes several.";
    return {};
}

Fit withControllerForm(const Scenario& scenario, ControllerSettings::Form form, Job* job) {
    if (const std::string why = whyNotForm(scenario, form); !why.empty())
        throw InputError(why);
    Fit fit{scenario, {}};
    Scenario& next = fit.scenario;
    const Matrix gain = workingGain(scenario);
    next.controller = controllerInForm(fit, form, job);
    next.K = next.controller.isDynamic() ? Matrix::Zero(gain.rows(), gain.cols()) : gain;
    dropWhatConflicts(fit, scenario.controller.hold);
    fitAroundController(next, scenario);
    const bool keepsLoop =
        scenario.controller.isDynamic() ? form > ControllerForm::Pid : !next.controller.isDynamic();
    if (keepsLoop) {
        validateShapes(next);
        return fit;
    }
    if (!next.nodes.empty() && next.plant.C.size() > 0) {
        next.nodes.clear();
        fit.notes.emplace_back("The sensor is one node again, since it sends other signals.");
    }
    validateShapes(next);
    if (next.controller.isDynamic() && next.plant.C.size() > 0)
        guardOutputRules(fit);
    try {
        const Fit fitted = fitScenario(next, {.job = job});
        if (!(fitted.scenario == next))
            fit.notes.emplace_back("The rules and the horizon were fitted to the new loop.");
        next = fitted.scenario;
    } catch (const InputError&) { // the editors show the fault
    }
    return fit;
}

void resizeController(Scenario& scenario, Index order) {
    StateSpace& system = scenario.controller.matrices;
    system.A.conservativeResizeLike(Matrix(Vector::Constant(order, -1).asDiagonal()));
    padTo(system.B, order, order > 0 ? scenario.plant.outputs() : 0);
    padTo(system.C, order > 0 ? scenario.plant.inputs() : 0, order);
    padTo(system.D, scenario.plant.inputs(), scenario.plant.outputs());
}

void fitAroundController(Scenario& edited, const Scenario& before) {
    const Plant& plant = edited.plant;
    ControllerSettings& controller = edited.controller;
    if (plant.inputs() != before.plant.inputs() || plant.outputs() != before.plant.outputs()) {
        const bool isSiso = plant.inputs() == 1 && plant.outputs() == 1;
        if (controller.isDynamic() && controller.form() != ControllerForm::StateSpace && !isSiso)
            controller = {.matrices = realisation(controller, before.plant)};
        if (controller.form() == ControllerForm::StateSpace)
            resizeController(edited, controller.matrices.states());
        for (Setpoint& setpoint : edited.run.setpoints)
            setpoint.value.conservativeResizeLike(Vector::Zero(plant.outputs()));
    }
    if (controller.law.empty() && !before.controller.law.empty() && !plant.hasFormulas())
        edited.plant.dynamics.parameters.clear();
    if (Vector& noise = edited.run.sensor.noise;
        controller.isDynamic() && noise.size() > 1 && noise.size() != plant.outputs())
        noise = Vector::Constant(1, noise.maxCoeff());
    if (before.controller.isDynamic())
        dropControllerStates(edited);
}

} // namespace halfspace
