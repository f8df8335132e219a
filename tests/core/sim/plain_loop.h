#pragma once

#include "core/sim/run.h"
#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

namespace halfspace::test {

struct PlainRun {
    std::vector<double> eventTimes;
    double cost = 0;
    Vector end;
};

/// The rules as their formulas read, stepped by Euler or Runge–Kutta with bisection. It shares nothing with
/// the engines but P, and suits only mild plants. The rule must have all its values.
PlainRun runPlainly(const Loop& loop, const Rule& rule, const RunSettings& settings);

} // namespace halfspace::test
