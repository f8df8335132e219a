#pragma once

#include "ui/figures/live/error_plane.h"

#include <memory>

/// Rules whose allowed errors are neither a half-space nor a ball: typed ones, and those that watch the
/// output or the input.
namespace halfspace {

class Condition;

bool hasOwnShape(const RuleModel& rule);

/// How far such a rule is from firing, with its deadband. The model must outlive it.
class RuleMargin {
public:
    RuleMargin(const Model& model, size_t rule);
    ~RuleMargin();

    /// Takes the state, but not its error, and the time with that since the last transmission.
    void moveTo(const LoopState& state, double time, double sinceSent);

    /// As a share of what it is with no error, for an error in the state's scaled units. Positive while the
    /// rule is silent; NaN outside a formula's domain.
    double at(const Vector& error);

private:
    double ownAt(const Vector& error);

    const Trigger& trigger_;
    std::unique_ptr<Condition> condition_;
    Vector signal_;
    std::int64_t exponent_ = 0;
    double time_ = 0;
    double sinceSent_ = 0;
    double unit_ = 1;
    double silentForm_ = 0; ///< (Ms)ᵀ·state·(Ms)
};

/// That margin along a rule's own run.
Points marginAlong(const Results& results, size_t rule, const Trace& trace);

/// Adds to a plot of e/‖x‖ the errors that the shaped rule allows at the followed rule's state.
void addAllowedErrors(Plot& plot, const Model& model, size_t focus, const ErrorPlane& plane,
                      const LoopState& state, double time, double sinceSent);
void addAllowedErrorsLegend(Figure& figure, const Model& model, size_t focus);

} // namespace halfspace
