#pragma once

#include "ui/figures/figure.h"
#include "ui/results/view.h"

namespace halfspace {

/// One plot with its legend: what the policy proposes, what the view's gate admits, and what is applied.
Figure gateInputs(const Results& results, const View& view);
void animateGateInputs(Plot& plot, const Results& results, const View& view);

} // namespace halfspace
