#pragma once

#include "ui/figures/live/error_plane.h"

/// What the triggering region shows: of which rules, in which frame, how far out, and when.
namespace halfspace {

/// Whether the rule's boundary is a plane and no more. A deadband adds a ball, which a turning frame
/// distorts.
bool canTurn(const RuleModel& rule);

/// Whose error the plot follows, and whose boundaries it shows.
struct RegionCast {
    size_t focus;
    bool turns; ///< with v; the plot then shows the followed rule alone
    std::optional<size_t> halfSpace{};
    std::optional<size_t> disc{};
    std::optional<size_t> shaped{}; ///< a rule with a shape of its own
    double radius = 0;

    RegionCast(const Model& model, const View& view);
};

/// An empty plot with the axes of the cast's frame.
Plot regionAxes(const Results& results, const View& view, const RegionCast& cast);

/// Late in the interval, among the first few, in which the error grows most while it stays in view.
double tellingInstant(const Results& results, size_t rule, double reach);

} // namespace halfspace
