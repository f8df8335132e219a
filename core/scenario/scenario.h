#pragma once

#include "core/model/plant.h"
#include "core/scenario/figure_settings.h"
#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

#include <cstdint>
#include <string>
#include <vector>

namespace halfspace {

struct StudySettings {
    std::int64_t runs = 100;
    Vector box = Vector::Constant(1, 5); ///< x₀ is uniform in [−box, box]; one value, or one per state
    std::uint32_t seed = 42;
    double lambda = 0.015; ///< the total cost is J + λN
    int baseline = 0;      ///< the rule that savings refer to, counting from 1; 0 lets baselineRule() choose
};

struct GateSettings {
    std::string policy = "builtin:network"; ///< or the path of an ONNX file
    double limit = 20;
    double step = 0.001;
    double constant = 2;           ///< what builtin:constant proposes
    std::uint32_t seed = 1;        ///< of builtin:noise
    std::optional<double> sigma{}; ///< the gate's own σ, with W = P; by default the first directional rule's

    bool operator==(const GateSettings&) const = default;
};

struct EnergyBudget {
    double transmitMj = 5;
    double baseMj = 140;
    double checkUj = 10;
    double checksPerSecond = 0;
    double batteryKj = 40;
    double packetLoss = 0;
    double batteryFade = 0;

    bool operator==(const EnergyBudget&) const = default;
};

/// Everything that a user can edit, as a plain value. Text is UTF-8.
struct Scenario {
    std::string title;
    std::string notes;
    Plant plant;
    std::vector<std::string> stateNames; ///< empty, or one per state
    Matrix K;
    Matrix Q;
    std::vector<Rule> rules{Rule{}};
    RunSettings run;
    StudySettings study;
    GateSettings gate;
    EnergyBudget energy;
    std::string scene{};                             ///< how the loop view draws the plant; empty for gauges
    std::vector<std::string> sweep{};                ///< the axes of the map, each as KEY=FIRST:LAST:POINTS
    std::vector<std::string> stateUnits{};           ///< empty, or one per state
    std::map<std::string, FigureSettings> figures{}; ///< by the name that --figure takes
    /// Under a law, K follows from it. Under a dynamic controller, K is zero and has no meaning.
    ControllerSettings controller{};
    CostWeights cost{};
    NodeSignals nodes{}; ///< empty for one sensor node
    Agents agents{};     ///< if there are any, `plant`, K and Q describe one of them
};

/// A scenario with every default: Q = I, x₀ all ones, one directional rule.
Scenario makeScenario(const Plant& plant, const Matrix& k);

/// Validates the scenario and builds its loop. Throws InputError.
Loop makeLoop(const Scenario& scenario);

/// How the state of its loop divides. A controller with a mistake counts as having no states.
StateLayout layoutOf(const Scenario& scenario);

/// Crops or pads everything whose size follows n or m. New states are stable and uncoupled.
Scenario resized(Scenario scenario, Index states, Index inputs);

/// Brings A, B and K up to date where they are the linearisation of formulas, unless those have a mistake.
void refreshLinearisation(Scenario& scenario);

/// Whether the loop is the one that the certificates assume: under each of the rules, or under one.
bool isIdeal(const Scenario& scenario);
bool isIdeal(const Scenario& scenario, size_t rule);

/// The index of the chosen baseline; by default the first isotropic rule, else periodic, else the last.
size_t baselineRule(const Scenario& scenario);

/// The given name, or x₁, x₂, …
std::string stateName(const Scenario& scenario, Index state);

/// The given name, or the kind's title, numbered if the kind repeats.
std::string ruleName(const Scenario& scenario, size_t rule);

bool operator==(const StudySettings& a, const StudySettings& b);
bool operator==(const Scenario& a, const Scenario& b);

} // namespace halfspace
