#pragma once

#include "core/scenario/scenario.h"
#include "core/sim/guarantee.h"
#include "core/sim/loop_model.h"
#include "ui/results/style.h"

#include <QString>

#include <memory>

namespace halfspace {

/// A rule with everything that follows from it and the loop, without a run.
struct RuleModel {
    Rule rule; ///< with all its values
    Trigger trigger;
    Guarantee guarantee;
    double bound;
    double reach;
    QString name;
};

/// A valid scenario with its loop.
struct Model {
    Scenario scenario;
    std::shared_ptr<const Loop> loop;
    std::vector<RuleModel> rules;
    /// The runs end here, so that nothing that is made from them can tell what comes after.
    std::optional<double> revealTime{};

    /// The loop under that rule, as its parts.
    LoopModel partsUnder(size_t rule) const { return describeLoop(*loop, rules[rule].trigger, scenario.run); }
    std::vector<size_t> visibleRules() const;
    /// The wanted rule if it is visible; else the first visible one with a half-space, or any.
    size_t focus(int wanted) const;
    /// The first that the loop does not grant to the certificate of some visible rule.
    Guarantee::Assumption unmetAssumption() const;
    Style style(size_t rule) const;
    /// The name with the main parameter, as "Directional, σ = 0.1".
    QString caption(size_t rule) const;
};

/// Takes over the loop of the previous model if it is the same. Throws InputError.
std::shared_ptr<const Model> makeModel(const Scenario& scenario, const Model* previous = nullptr);

/// A rule's colour, dash and marker. The first of each kind has the kind's own; repeats take what is free.
Style ruleStyle(const std::vector<Rule>& rules, size_t rule);

/// Whether u rests between two arrivals.
inline bool isInputHeld(const Loop& loop) {
    return loop.compensator.states() == 0 && loop.controller.hold == Hold::ZeroOrder;
}

/// Whether the errors that a trigger allows form a half-space.
bool hasHalfSpace(const RuleModel& rule);

} // namespace halfspace
