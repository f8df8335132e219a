#pragma once

#include "ui/figures/figure.h"
#include "ui/results/view.h"

/// The handles that several figures share.
namespace halfspace {

/// A scenario may leave the controller's states out of x₀ or a kick, where they are zero.
Vector jointState(const Scenario& scenario, Vector state);
Vector shortState(const Scenario& scenario, const Vector& joint);

/// Sets a rule's main parameter to what `valueAt` makes of the point, and to 0 below that.
Handle parameterHandle(const Model& model, size_t rule, QPointF at, Points outline,
                       std::function<double(QPointF)> valueAt);

/// Kicks the state at that time by what `jumpTo` makes of the point.
Handle kickHandle(QPointF at, Ink ink, double time, std::function<Vector(QPointF)> jumpTo);

/// Moves the live loop to the nearest point of the map.
Handle mapHandle(const Stage<Sweep>& map, QPointF at, Points outline = {});

/// One for each real closed-loop pole and each pair that the gain can move.
std::vector<Handle> poleHandles(const Plant& plant, const Poles& closed, double height);

} // namespace halfspace
