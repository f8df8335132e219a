#pragma once

#include "core/sweep/axes.h"

/// Axes that are worth a look, with ranges that suit the plant. None of this runs the loop.
namespace halfspace {

struct SuggestedMap {
    std::string name;
    std::vector<std::string> keys;
};

/// The useful pairs for one of the rules. The first is the default.
std::vector<SuggestedMap> suggestedMaps(const Scenario& scenario, std::size_t rule);

/// The keys of the numbers that bear on a run. Of a large matrix, only the first entries.
std::vector<std::string> numbersOfRuns(const Scenario& scenario);

SweepAxes suggestedAxes(const Scenario& scenario, const Loop& loop, const std::vector<std::string>& keys);

/// Those of sweep.vary, or else the default. Throws InputError.
SweepAxes axesOf(const Scenario& scenario, const Loop& loop);

} // namespace halfspace
