#pragma once

#include "core/study/long_run.h"
#include "core/sweep/sweep.h"
#include "ui/results/model.h"

namespace halfspace {

/// The scenario with its axes spelled out, and the numbers that they vary at their first values. Scenarios
/// that differ only in the present point of the map come out alike.
Scenario apartFromMapPoint(const Model& model);

/// Of the points of an axis, or of every few in a draft.
size_t nearestIndex(const SweepAxis& axis, double value, size_t stride);

/// Puts a scenario at a point of a map, which then stays as it is. The loop is the one before the move.
void moveToMapPoint(Scenario& scenario, const Loop& loop, const SweepAxes& axes,
                    const std::vector<double>& values);

/// The range of a rule's bifurcation diagram: that of an axis of sweep.vary, or the rule's grid, or its
/// slider's.
SweepAxis bifurcationAxis(const Model& model, size_t rule);

std::vector<AngleMap> angleMapsOf(const Model& model, int threads, const Job* job);
std::vector<Bifurcation> bifurcationsOf(const Model& model, int threads, Job* job);

} // namespace halfspace
