#include "core/study/fit_times.h"

#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"
#include "core/study/ideal_loop.h"
#include "core/words/round_numbers.h"
#include "core/words/time_units.h"

#include <algorithm>
#include <cmath>

namespace halfspace {
namespace {

/// The next of 1, 1.5, 2, 3, 4, 5, 6 and 8 times a power of ten; of a long time, in minutes or hours.
double roundTimeUp(double time) {
    const double unit = timeUnitFor(time).seconds;
    const double decade = std::pow(10.0, std::floor(std::log10(time / unit)));
    double mantissa = 10;
    for (const double round : {8.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.5, 1.0})
        mantissa = round * decade * unit >= time * (1 - 1e-9) ? round : mantissa;
    return roundedToDigits(mantissa * decade * unit, 6);
}

double roundStepDown(double step) {
    return roundedToDigits(roundAtMost(step), 1);
}

/// Six of the slowest time constants, or longer if continuous feedback leaves more than 1 % of ‖x₀‖ by then.
double settlingTime(const Loop& loop, const Vector& x0) {
    const double timeConstant = -1 / loop.closedPoles[0].real();
    const Matrix change = Propagator(loop.closedLoop, timeConstant).change;
    Vector x = deviationOf(loop, x0).stableNormalized();
    int count = 0;
    for (; count < 6 || (count < 30 && x.norm() > 0.01); ++count)
        x = deviationOf(loop, x + change * x);
    return count * timeConstant;
}

/// The time of the run's last kick or setpoint, or of the start of its last disturbance.
double lastUpset(const RunSettings& run) {
    double last = 0;
    for (const Kick& kick : run.kicks)
        last = kick.time < run.horizon ? std::max(last, kick.time) : last;
    for (const Setpoint& setpoint : run.setpoints)
        last = setpoint.time < run.horizon ? std::max(last, setpoint.time) : last;
    for (const Disturbance& disturbance : run.disturbances)
        last = disturbance.from < run.horizon ? std::max(last, disturbance.from) : last;
    return last;
}

/// Forward Euler with this step changes the decay rate of no pole by more than about 5 %.
double eulerStep(const Loop& loop) {
    double step =
        0.1 / std::max(loop.openPoles.cwiseAbs().maxCoeff(), loop.closedPoles.cwiseAbs().maxCoeff());
    for (const auto& pole : loop.closedPoles)
        step = std::min(step, -0.1 * pole.real() / std::abs(pole) / std::abs(pole));
    return step;
}

} // namespace

FittedTimes fitTimes(const Loop& loop, const RunSettings& run, double period) {
    // An event costs about n² operations and some tens of steps.
    const auto states = static_cast<double>(loop.states());
    const double mostEvents = std::clamp(1e6 / (states * states), 400.0, 5e4);
    const double mostSteps = 40 * mostEvents;

    const double settled = settlingTime(loop, run.x0);
    const double wanted = lastUpset(run) + std::clamp(4 * period, settled, 3 * settled);

    const double step = std::min(period / 20, run.timing == Timing::Euler ? eulerStep(loop) : period);
    double affordable = std::min(mostEvents * period, mostSteps * step);
    for (const auto& pole : loop.openPoles) { // an oscillation that lasts is followed through every turn
        if (std::abs(pole.imag()) > std::max(-pole.real(), 0.0) && -pole.real() * period < 40)
            affordable = std::min(affordable, mostSteps / 4 / std::abs(pole.imag()));
    }

    FittedTimes times;
    times.cutShort = affordable < wanted;
    times.horizon = times.cutShort ? roundStepDown(affordable) : roundTimeUp(wanted);
    times.step = roundStepDown(std::min(step, times.horizon / 2000));
    // The gate decides a hundred times while the state can turn through a radian.
    const double quick = std::max(0.01 / (loop.normClosedLoop + loop.normBK), times.horizon / mostSteps * 10);
    times.gateStep = std::min(times.step, roundStepDown(quick));
    return times;
}

FittedTimes fitTimes(const Plant& plant, const Matrix& k) {
    const Matrix closedLoop = plant.A - plant.B * k;
    double rate = 0;
    if (closedLoop.allFinite()) {
        const Poles poles = eigenvalues(closedLoop);
        const double fastest = poles.cwiseAbs().maxCoeff();
        rate = std::abs(poles[0].real()) > 1e-6 * fastest ? std::abs(poles[0].real()) : fastest / 5;
    }
    const double horizon = rate > 1e-100 && rate < 1e100 ? roundTimeUp(6 / rate) : 10;
    const double step = roundStepDown(horizon / 5000);
    return {horizon, step, step};
}

} // namespace halfspace
