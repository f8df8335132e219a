#pragma once

#include "ui/figures/figure.h"
#include "ui/results/view.h"

namespace halfspace {

inline constexpr Style setpointStyle{.ink = Ink::Text, .dash = Dash::Dashed, .size = 0.8};

/// An empty plot for each of the first outputs, with its setpoint.
std::vector<Plot> outputPlots(const Scenario& scenario, const Axis& time);

} // namespace halfspace
