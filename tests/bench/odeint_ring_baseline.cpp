// Integrators on a ring under the isotropic rule with a deadband, with the ring compiled in.
#include "tests/bench/baselines.h"

#include <array>
#include <boost/math/tools/toms748_solve.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <numeric>

namespace halfspace::bench {
namespace {

template <size_t Count>
BaselineRun integrateRing(const Scenario& scenario, double tolerance) {
    namespace odeint = boost::numeric::odeint;
    using State = std::array<double, Count + 1>; // x, then J
    const double sigma = scenario.rules[0].values.at("sigma");
    const double deadband = scenario.rules[0].deadband;
    State state{};
    std::copy(scenario.run.x0.begin(), scenario.run.x0.end(), state.begin());
    const double mean = std::accumulate(state.begin(), state.end(), 0.0) / Count;
    State held = state;
    State input{};

    const auto apart = [](const State& x, size_t i) {
        return 2 * x[i] - x[i == 0 ? Count - 1 : i - 1] - x[i + 1 == Count ? 0 : i + 1];
    };
    const auto flow = [&](const State& x, State& change, double /*time*/) {
        change = input;
        for (size_t i = 0; i < Count; ++i)
            change[Count] += (x[i] - mean) * (x[i] - mean);
    };
    const auto marginOf = [&](const State& x, size_t i) {
        return std::max(deadband, sigma * std::abs(apart(x, i))) - std::abs(x[i] - held[i]);
    };
    size_t nearest = 0;
    const auto margin = [&](const State& x) {
        double least = 1e300;
        for (size_t i = 0; i < Count; ++i) {
            if (const double own = marginOf(x, i); own < least) {
                least = own;
                nearest = i;
            }
        }
        return least;
    };
    // The flow is a polynomial, so the error estimate is zero and only a bound on the step finds brief
    // events.
    const double longest = 0.1 * std::pow(tolerance / 1e-6, 0.4);
    auto stepper =
        odeint::make_dense_output(tolerance, tolerance, longest, odeint::runge_kutta_dopri5<State>());
    const auto marginAt = [&](double time) {
        stepper.calc_state(time, state);
        return margin(state);
    };

    BaselineRun run;
    const double horizon = scenario.run.horizon;
    for (double time = 0;;) {
        for (size_t i = 0; i < Count; ++i)
            input[i] = -apart(held, i);
        stepper.initialize(state, time, std::min(longest, 2 * (time + 0.01) / (run.events + 1)));
        double before = 0;
        double after = margin(state);
        const bool isDue = after <= 0;
        while (after > 0 && time < horizon) {
            stepper.do_step(std::ref(flow));
            time = std::min(horizon, stepper.current_time());
            before = std::exchange(after, time < horizon ? margin(stepper.current_state()) : marginAt(time));
        }
        if (after <= 0 && !isDue) {
            std::uintmax_t iterations = 50;
            time = boost::math::tools::toms748_solve(
                       marginAt, stepper.previous_time(), time, before, after,
                       [](double from, double to) { return to - from < 1e-13; }, iterations)
                       .second;
        }
        if (!isDue)
            marginAt(time);
        run.cost += std::exchange(state[Count], 0);
        if (time == horizon)
            return run;
        ++run.events;
        run.lastEvent = time;
        held[nearest] = state[nearest];
    }
}

} // namespace

BaselineRun runRingByOdeint(const Loop& loop, const Scenario& scenario, double tolerance) {
    return loop.states() == 5 ? integrateRing<5>(scenario, tolerance)
                              : integrateRing<50>(scenario, tolerance);
}

} // namespace halfspace::bench
