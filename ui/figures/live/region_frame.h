#pragma once

#include "ui/results/view.h"

/// What the triggering region shows: of which rules, how far out, and when.
namespace halfspace {

/// Whose error, half-space and disc the plot shows.
struct RegionCast {
    size_t focus;
    std::optional<size_t> halfSpace{};
    std::optional<size_t> disc{};
    double radius = 0;

    RegionCast(const Model& model, const View& view);
};

Ranges rangesOfErrors(const Results& results, const View& view, const RegionCast& cast);

/// Late in the interval, among the first few, in which the error grows most while it stays in view.
double tellingInstant(const Results& results, size_t rule, double reach);

} // namespace halfspace
