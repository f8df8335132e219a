#pragma once

#include "ui/figures/marks.h"

#include <memory>

namespace halfspace {

class TrueDynamics;

/// Of an observer's x̂.
inline constexpr Style estimateStyle{Ink::Text, Dash::Dashed, Marker::Diamond, 0.8, 0.8};

/// The plane of a phase portrait: two chosen states, or x and ẋ for a plant with one.
class StatePlane {
public:
    /// Coordinates are in units of 10^decade.
    StatePlane(const Model& model, const View& view, std::int64_t decade = 0);
    ~StatePlane();

    /// The place of x·2^exponent; the sample at the actuator matters only for ẋ.
    QPointF place(const Vector::ConstMapType& x, const Vector::ConstMapType& applied,
                  std::int64_t exponent) const;
    QPointF place(const LoopState& state) const;
    /// The place of a state that has just been transmitted, in true units.
    QPointF place(const Vector& x) const { return place(LoopState{x, x}); }

    /// The true plant's ẋ without a disturbance, where all three are scaled by 2^−exponent. Not finite
    /// outside the domain of its formulas.
    Vector velocity(const Vector& x, const Vector& u, std::int64_t exponent) const;

    /// An empty plot with the true closed loop's direction field and level sets of V, where the other states
    /// are zero and as seen along them.
    Plot backdrop(Ranges ranges) const;

private:
    Vector plantVelocity(const Plant& plant, const Vector& x, const Vector& u, std::int64_t exponent) const;
    Mark levelSets(Ranges ranges) const;

    const Model& model_;
    std::array<Index, 2> pair_;
    std::int64_t decade_;
    mutable std::unique_ptr<TrueDynamics> formulas_; ///< made on first need
};

/// An empty portrait with the direction field of ẋ = Ax, where the other states are zero.
Plot flowPlot(const Scenario& scenario, const Matrix& a, std::array<Index, 2> pair, Ranges ranges);

/// Ranges that hold the points and the origin.
Ranges rangesAround(const Points& points);

} // namespace halfspace
