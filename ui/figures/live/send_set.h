#pragma once

#include "ui/figures/figure.h"
#include "ui/results/view.h"

#include <memory>

/// Where in a plot a rule would send.
namespace halfspace {

class Condition;

/// Whether its boundary is neither flat nor a sphere: it is typed, or watches the output or the input.
bool hasOwnShape(const RuleModel& rule);

/// M, if the rule's deadband is on ‖Me‖; empty if it is on ‖e‖.
const Matrix& deadbandMatrix(const Loop& loop, const Trigger& trigger);
double errorSize(const Loop& loop, const Trigger& trigger, const Vector& error);

/// What the rule saw at the event of that time: the state then, with the sample and the memory from before.
LoopState firingState(Replay& replay, double time);

/// A margin at each point of a plot: positive where the rule is silent.
using PlanarMargin = std::function<double(QPointF)>;

/// How far a rule is from firing, with its deadband and without its timers. The model must outlive it.
class RuleMargin {
public:
    RuleMargin(const Model& model, size_t rule);
    ~RuleMargin();

    /// Takes the state, but not its error, and the time with that since the last transmission.
    void moveTo(const LoopState& state, double time, double sinceSent);

    /// For a rule with a shape of its own: as a share of what it is with no error, for an error in the
    /// state's scaled units. Positive while the rule is silent; NaN outside a formula's domain.
    double at(const Vector& error);

    /// Over the plane in which x = states·(1, a, b)ᵀ and e = errors·(1, a, b)ᵀ at the point (a, b). It holds
    /// as long as this object does.
    PlanarMargin over(const Matrix& states, const Matrix& errors);

private:
    double ownAt(const Vector& error);
    double withDeadband(double own, double size) const;

    const Loop& loop_;
    const Trigger& trigger_;
    std::unique_ptr<Condition> condition_;
    Vector signal_;
    std::int64_t exponent_ = 0;
    double memory_ = 0;
    double time_ = 0;
    double sinceSent_ = 0;
    double unit_ = 1;
    double silentForm_ = 0; ///< (Ms)ᵀ·state·(Ms)
};

/// That margin along a rule's own run.
Points marginAlong(const Results& results, size_t rule, const Trace& trace);

/// The outlines of the set where the rule's margin is positive, as one broken curve. They are finest near
/// `centre`.
Points silentOutline(const Plot& plot, const Trigger& trigger, const PlanarMargin& margin, QPointF centre);

/// Shades the rest of the plot, as the mark "Send".
void shadeOutside(Plot& plot, const Points& outline, Style style);

/// A self-triggered sensor sleeps, and so does not see that it has come to where its rule sends.
inline QString sendWord(const Trigger& trigger) {
    return trigger.isSelfTriggered ? "would send" : "send";
}

/// Writes a word where the margin has that sign all around it, if there is such a place.
void nameSide(Plot& plot, const PlanarMargin& margin, bool sends, const QString& word, Style style);

} // namespace halfspace
