#pragma once

#include "core/formula/series/expansion.h"
#include "core/trigger/rule_vocabulary.h"

namespace halfspace {

/// A formula of a typed rule: its condition, as a margin that is positive while the rule is silent, or the
/// rate of its η. An instance serves one thread.
class Condition {
public:
    enum class Part { When, EtaRate };

    /// `observerGain` is the formula's L, and may be empty. `key` is the rule's, as "rule.2". Throws
    /// formula::FormulaError.
    Condition(const Loop& loop, const Trigger& trigger, const Matrix& observerGain,
              const std::string& key = "rule", size_t node = 0, Part part = Part::When);
    Condition(const Condition&) = delete;
    Condition& operator=(const Condition&) = delete;

    /// Its value for the sensor's x and e, times 2^exponent, at the time t and tau after the last
    /// transmission. x, e, η and the agents' anchor are as in LoopState. The value is in true units only for
    /// the exponent 0, and NaN outside the formula's domain.
    double margin(const Vector& x, const Vector& e, double t, double tau, std::int64_t exponent = 0,
                  double eta = 0, const Vector& anchor = {});

    /// Whether it fires at that margin.
    bool holds(double margin) const { return isStrict_ ? margin < 0 : margin <= 0; }

    /// A rate is split as η̇ = −decay·η + the rest, and only the rest is on the tape.
    double decay() const { return decay_; }

    /// The power of a common factor of the state by which the value grows; NaN if there is none.
    double homogeneity() const { return tape_.steps[static_cast<size_t>(tape_.outputs[0])].degree; }
    /// What turns the scaled state into the formula's inputs: 1 if it is homogeneous.
    double unit(std::int64_t exponent) const;

    const RuleInputs& inputs() const { return inputs_; }
    /// Those that the formula depends on, ascending.
    const std::vector<int>& usedInputs() const { return used_; }
    formula::Expansion& expansion() { return expansion_; }
    const formula::Tape& tape() const { return tape_; }
    double work() const { return tape_.work() - inputs_.count + static_cast<double>(used_.size()); }

private:
    formula::Tape compile(const RuleSetting& setting, const std::string& key, Part part);

    RuleInputs inputs_;
    bool isStrict_ = false;
    double decay_ = 0;
    formula::Tape tape_;
    formula::Expansion expansion_;
    std::vector<int> used_;
    bool isHomogeneousNearZero_ = false; ///< there a control law is its linearisation
};

} // namespace halfspace
