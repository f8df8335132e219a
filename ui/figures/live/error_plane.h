#pragma once

#include "ui/figures/figure.h"
#include "ui/results/view.h"

namespace halfspace {

/// The half-space of a rule at one state, in units of ‖x‖: it is silent while normalᵀe/‖x‖ < offset.
struct HalfSpace {
    Vector normal; ///< v/‖x‖, with v = (PBK)ᵀx
    double offset;
    double weight; ///< xᵀWx/‖x‖², of which the offset holds σ/2

    HalfSpace(const Loop& loop, const RuleModel& rule, const LoopState& state);
};

/// e/‖x‖, where x is what the sensor knows; zero for a state at rest.
Vector relativeError(const LoopState& state);
/// The same against the sample that the actuator holds.
Vector actuatorError(const LoopState& state);

/// The plane in which the space of errors is drawn. It passes through the present error, so what it shows of
/// a region tells truly whether e is inside.
class ErrorPlane {
public:
    /// In units of ‖x‖. Up to two states, the whole space. Above that, the view's slice or the plane of v and
    /// e.
    ErrorPlane(const Loop& loop, const LoopState& state, const View& view);
    /// The frame that turns with v. Its first coordinate is the harm 2vᵀe/xᵀWx on an axis with that knee, so
    /// that the directional rule's boundary stands at σ for every x.
    ErrorPlane(const Loop& loop, const LoopState& state, const HalfSpace& halfSpace, double knee);

    /// The place of e/‖x‖.
    QPointF place(const Vector& error) const { return place(first_.dot(error), second_.dot(error)); }
    /// The way back: e/‖x‖ = basis·(1, a, b)ᵀ at the place (a, b), with a taken off its knee.
    Matrix basis() const;

    /// The boundary's point nearest to the origin, then its normal. Where the plane is parallel to the
    /// boundary, the point is very far away.
    Points cut(const HalfSpace& halfSpace) const;
    /// The radius of the disc that the plane cuts from a ball; zero if it misses it.
    double cut(double radius) const;

    static std::array<QString, 2> axisTitles(const Model& model, const View& view);

private:
    QPointF place(double along, double across) const { return {compressed(stretch_ * along, knee_), across}; }
    /// Takes the second direction from the error.
    void spanWithError(const Loop& loop, const LoopState& state, const Vector& error);

    Vector first_;
    Vector second_;
    Vector rest_; ///< the part of e/‖x‖ outside the plane's directions
    double stretch_ = 1;
    double knee_ = 0;
};

} // namespace halfspace
