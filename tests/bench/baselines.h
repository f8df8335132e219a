#pragma once

#include "core/scenario/scenario.h"

#include <vector>

namespace halfspace::bench {

struct BaselineRun {
    int events = 0;
    double lastEvent = 0;
    double cost = 0;
};

/// The directional rule by Boost.Odeint's dopri5, with dense output and root bracketing. For 2, 4 or 20
/// states.
BaselineRun runByOdeint(const Loop& loop, double sigma, const RunSettings& settings, double tolerance);

/// The same for the first rule of two scenarios with Q = I, whose plants are compiled in: the paper's under
/// w = (0, 0.5)·sin(πt) with any delay and deadband, and an inverted pendulum.
BaselineRun runDisturbedByOdeint(const Loop& loop, const Scenario& scenario, double tolerance);
BaselineRun runPendulumByOdeint(const Loop& loop, const Scenario& scenario, double tolerance);

/// The same for a ring of 5 or 50 integrators with K = Q = 1, under an isotropic rule with a deadband.
BaselineRun runRingByOdeint(const Loop& loop, const Scenario& scenario, double tolerance);

/// The mean event counts of the paper's three rules, one run at a time in plain scalar code. For 2 states.
std::vector<double> studyByPlainEuler(const Loop& loop, const Scenario& scenario);

/// The times of frames in which four QChartViews, at 1600×1000, each replace three series of 2000 points.
std::vector<double> plainChartFrames(int count);

} // namespace halfspace::bench
