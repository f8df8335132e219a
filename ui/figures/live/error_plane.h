#pragma once

#include "ui/figures/figure.h"
#include "ui/results/view.h"

namespace halfspace {

/// The half-space of a trigger at one state, in units of ‖x‖: the rule allows e while normalᵀe/‖x‖ < offset.
struct HalfSpace {
    Vector normal; ///< v/‖x‖, with v = (PBK)ᵀx
    double offset;

    HalfSpace(const Trigger& trigger, const LoopState& state);
};

/// e/‖x‖, where x is what the sensor knows; zero for a state at rest.
Vector relativeError(const LoopState& state);
/// The same against the sample that the actuator holds.
Vector actuatorError(const LoopState& state);

/// The plane in which the space of errors is drawn. It passes through the present error, so what it shows of
/// a region tells truly whether e is inside.
class ErrorPlane {
public:
    /// Up to two states, the whole space. Above that, the view's slice or the plane of v and e.
    ErrorPlane(const Loop& loop, const LoopState& state, const View& view);

    QPointF project(const Vector& vector) const { return {first_.dot(vector), second_.dot(vector)}; }

    /// The boundary's point nearest to the origin, then its normal. Where the plane is parallel to the
    /// boundary, the point is very far away.
    Points cut(const HalfSpace& halfSpace) const;
    /// The radius of the disc that the plane cuts from a ball; zero if it misses it.
    double cut(double radius) const;

    static std::array<QString, 2> axisTitles(const Model& model, const View& view);

private:
    Vector first_;
    Vector second_;
    Vector rest_; ///< the part of e/‖x‖ outside the plane's directions
};

} // namespace halfspace
