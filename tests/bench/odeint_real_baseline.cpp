// The directional rule on two real loops of two states, with their equations compiled in.
#include "tests/bench/baselines.h"

#include <array>
#include <boost/math/tools/toms748_solve.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <deque>
#include <numbers>

namespace halfspace::bench {
namespace {

using PlanarState = std::array<double, 3>; // x, then J

/// `rate` gives ẋ₂ from x, u and t, and ẋ₁ = x₂.
template <class Rate>
BaselineRun integrateOverLink(const Loop& loop, const Scenario& scenario, double tolerance, Rate rate) {
    namespace odeint = boost::numeric::odeint;
    const Rule& rule = scenario.rules[0];
    const Eigen::Matrix2d weight = rule.values.at("sigma") * (rule.weight == Weight::P ? loop.P : loop.Q);
    const Eigen::Matrix2d pbk = 2 * loop.PBK;
    const Eigen::Vector2d k = loop.K.row(0);
    Eigen::Vector2d held = scenario.run.x0;
    double input = -k.dot(held);
    std::deque<std::pair<double, double>> underWay; // arrival and input

    const auto flow = [&](const PlanarState& x, PlanarState& change, double time) {
        change = {x[1], rate(x, input, time), x[0] * x[0] + x[1] * x[1]};
    };
    const auto margin = [&](const PlanarState& state) {
        const Eigen::Vector2d x(state[0], state[1]);
        const double own = x.dot(weight * x - pbk * (x - held));
        return rule.deadband > 0 ? std::max(own, rule.deadband * rule.deadband - (x - held).squaredNorm())
                                 : own;
    };
    auto stepper = odeint::make_dense_output(0.0, tolerance, odeint::runge_kutta_dopri5<PlanarState>());
    PlanarState state{held[0], held[1], 0};
    const auto marginAt = [&](double time) {
        stepper.calc_state(time, state);
        return margin(state);
    };

    BaselineRun run;
    double time = 0;
    for (double step = 1e-3;; step = stepper.current_time_step()) {
        const double stop = std::min(scenario.run.horizon, underWay.empty() ? 1e300 : underWay.front().first);
        stepper = odeint::make_dense_output(tolerance * std::hypot(state[0], state[1]), tolerance,
                                            odeint::runge_kutta_dopri5<PlanarState>());
        stepper.initialize(state, time, step);
        double before = 0;
        double after = margin(state);
        while (after > 0 && time < stop) {
            stepper.do_step(std::ref(flow));
            time = std::min(stop, stepper.current_time());
            before = std::exchange(after, time < stop ? margin(stepper.current_state()) : marginAt(stop));
        }
        if (after <= 0) {
            std::uintmax_t iterations = 50;
            const auto [low, high] = boost::math::tools::toms748_solve(
                marginAt, stepper.previous_time(), time, before, after,
                [](double from, double to) { return to - from < 1e-13; }, iterations);
            time = (low + high) / 2;
        }
        stepper.calc_state(time, state);
        run.cost += std::exchange(state[2], 0);
        if (time == scenario.run.horizon)
            return run;
        if (after <= 0) {
            ++run.events;
            run.lastEvent = time;
            held = {state[0], state[1]};
            underWay.emplace_back(time + scenario.run.network.delay, -k.dot(held));
        }
        for (; !underWay.empty() && underWay.front().first <= time; underWay.pop_front())
            input = underWay.front().second;
    }
}

} // namespace

BaselineRun runDisturbedByOdeint(const Loop& loop, const Scenario& scenario, double tolerance) {
    return integrateOverLink(loop, scenario, tolerance, [](const PlanarState& x, double u, double time) {
        return -2 * x[0] + 3 * x[1] + u + 0.5 * std::sin(std::numbers::pi * time);
    });
}

BaselineRun runPendulumByOdeint(const Loop& loop, const Scenario& scenario, double tolerance) {
    return integrateOverLink(loop, scenario, tolerance, [](const PlanarState& x, double u, double /*time*/) {
        return 19.62 * std::sin(x[0]) - 0.1 * x[1] + 2 * std::cos(x[0]) * u;
    });
}

} // namespace halfspace::bench
