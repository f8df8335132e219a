#pragma once

#include "core/base/input_error.h"
#include "core/formula/series/expansion.h"
#include "core/model/loop.h"
#include "core/trigger/trigger.h"

namespace halfspace {

/// A typed rule as a margin that is positive while the rule is silent. An instance serves one thread.
class Condition {
public:
    /// `observerGain` is the formula's L, and may be empty. Throws formula::FormulaError with that key.
    Condition(const Loop& loop, const Trigger& trigger, const Matrix& observerGain,
              const std::string& key = "rule.when");
    Condition(const Condition&) = delete;
    Condition& operator=(const Condition&) = delete;

    /// For the sensor's x and e, times 2^exponent, at the time t and tau after the last transmission. Its
    /// size is in true units only for the exponent 0. NaN outside the formula's domain.
    double margin(const Vector& x, const Vector& e, double t, double tau, std::int64_t exponent = 0);

    /// Whether it fires at that margin.
    bool holds(double margin) const { return isStrict_ ? margin < 0 : margin <= 0; }

    /// What turns the scaled state into the formula's inputs: 1 if the condition is homogeneous.
    double unit(std::int64_t exponent) const;

    /// Its inputs are x, e and x(t_k), and then t and tau.
    formula::Expansion& expansion() { return expansion_; }
    const formula::Tape& tape() const { return tape_; }
    double work() const { return tape_.work(); }

private:
    bool isStrict_ = false;
    formula::Tape tape_;
    formula::Expansion expansion_;
};

} // namespace halfspace
