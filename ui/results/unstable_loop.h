#pragma once

#include "core/scenario/scenario.h"
#include "ui/results/span.h"

namespace halfspace {

/// What can be shown of a loop that is not Hurwitz. It has no P, and so no V and no rules; its motion is that
/// of continuous feedback, ẋ = (A − BK)x, from x₀. A dynamic controller adds its states, and its setpoints.
struct UnstableLoop {
    Scenario scenario;
    Matrix closedLoop;
    Poles openPoles;
    Poles closedPoles; ///< rightmost first
    Span span;         ///< long enough for the fastest mode to grow a thousandfold, within the horizon
    Matrix states;     ///< columns, evenly spaced over the span

    explicit UnstableLoop(Scenario given);

    double timeOf(Index sample) const;
    /// The sample nearest to that time.
    Index sampleAt(double time) const;
};

/// r at that time.
Vector setpointAt(const Scenario& scenario, double time);

} // namespace halfspace
