#pragma once

#include "ui/figures/marks.h"

namespace halfspace {

/// The plane of a phase portrait: two chosen states, or x and ẋ for a plant with one.
class StatePlane {
public:
    /// Coordinates are in units of 10^decade.
    StatePlane(const Model& model, const View& view, std::int64_t decade = 0);

    /// The place of x·2^exponent; `held` matters only for ẋ.
    QPointF place(const Vector::ConstMapType& x, const Vector::ConstMapType& held,
                  std::int64_t exponent) const;
    QPointF place(const LoopState& state) const;
    /// The place of a state that has just been transmitted, in true units.
    QPointF place(const Vector& x) const { return place(LoopState{x, x}); }

    /// An empty plot with the closed loop's direction field and level sets of V, where the other states are
    /// zero and as seen along them.
    Plot backdrop(Ranges ranges) const;

private:
    Mark levelSets(Ranges ranges) const;

    const Model& model_;
    std::array<Index, 2> pair_;
    std::int64_t decade_;
};

/// An empty portrait with the direction field of ẋ = Ax, where the other states are zero.
Plot flowPlot(const Scenario& scenario, const Matrix& a, std::array<Index, 2> pair, Ranges ranges);

/// Ranges that hold the points and the origin.
Ranges rangesAround(const Points& points);

} // namespace halfspace
