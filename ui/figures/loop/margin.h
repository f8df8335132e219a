#pragma once

#include "core/sim/loop_model.h"
#include "core/sim/loop_state.h"
#include "core/trigger/condition.h"
#include "ui/results/model.h"

#include <QString>

#include <memory>

namespace halfspace {

/// The one comparison that decides, at an instant, whether the sensor sends: it does once `used` has reached
/// `allowed`.
struct Margin {
    enum class Kind : std::uint8_t {
        Harm,     ///< 2vᵀe against σV, with what the dynamic rule has saved
        Savings,  ///< η alone, for θ = 0
        Radius,   ///< ‖e‖ against σ‖x‖
        Envelope, ///< V against its falling bound
        Typed,    ///< the condition's left side against its right
        Deadband,
        Period,
        Wait,     ///< min_interval
        Deadline, ///< max_interval
        Retry,
        Sleep, ///< a self-triggered sensor's planned wait
        Rest   ///< x = e = 0, at which no rule fires
    };

    Kind kind = Kind::Rest;
    double share = 1; ///< what is left of the allowance: 0 when it fires, above 1 while the error helps
    double used = 0;
    double allowed = 0;
    std::int64_t exponent = 0; ///< the true sides are these times 2^exponent
    double whole = 0;          ///< what σ allows a share of: the decay xᵀQx, or ‖x‖
};

/// M in the rule's ‖Me‖; empty for the whole error.
QString watchedSymbol(const RuleModel& rule);

/// A typed condition, cut at its comparison.
struct TypedSides {
    QString left;
    QString right;
    bool firesAbove; ///< when the left side exceeds the right
    bool isStrict;
};

TypedSides sidesOf(const std::string& when);

/// Reads the margin of one rule with its deadband, its intervals and the link's retry. The model must outlive
/// it. An instance serves one thread.
class MarginGauge {
public:
    explicit MarginGauge(const LoopModel& model);

    /// For a state at that time, so long after a transmission that was lost or not.
    Margin read(const LoopState& state, double time, double sinceSent, bool wasLost);

private:
    Margin ofForm(const LoopState& state, const Vector& s, const Vector& e) const;
    Margin ofCondition(const LoopState& state, double time, double sinceSent);
    Margin ofTimer(Margin::Kind kind, double span, double sinceSent) const;

    const Loop& loop_;
    const Trigger& trigger_;
    const Schedule& schedule_;
    std::unique_ptr<Condition> condition_;
    std::unique_ptr<Condition> leftSide_; ///< its margin is that side's value
    bool firesAbove_ = true;
};

} // namespace halfspace
