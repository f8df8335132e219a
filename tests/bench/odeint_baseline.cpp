// As one would write it for speed: sizes fixed at compile time, no allocation, and the step size kept across
// events.
#include "tests/bench/baselines.h"

#include <array>
#include <boost/math/tools/toms748_solve.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

namespace halfspace::bench {

namespace {

template <int Size>
BaselineRun integrate(const Loop& loop, double sigma, const RunSettings& settings, double tolerance) {
    namespace odeint = boost::numeric::odeint;
    using Square = Eigen::Matrix<double, Size, Size>;
    using Column = Eigen::Matrix<double, Size, 1>;
    using State = std::array<double, Size + 1>; // x, then J since the last event

    const Square a = loop.plant.A;
    const Square bk = loop.BK;
    const Square q = loop.Q;
    const Square pbk = 2 * loop.PBK;
    const Square form = sigma * loop.P - 2 * loop.PBK;
    Column drift;
    Column cross;
    const auto flow = [&](const State& state, State& rate, double /*time*/) {
        const auto x = Column::Map(state.data());
        Column::Map(rate.data()) = a * x + drift;
        rate[Size] = x.dot(q * x);
    };
    const auto margin = [&](const State& state) {
        const auto x = Column::Map(state.data());
        return x.dot(form * x + cross);
    };

    auto stepper = odeint::make_dense_output(tolerance, tolerance, odeint::runge_kutta_dopri5<State>());
    State state{};
    Column::Map(state.data()) = settings.x0;
    const auto marginAt = [&](double time) {
        stepper.calc_state(time, state);
        return margin(state);
    };
    BaselineRun run;
    double scale = 1;
    for (double step = 1e-3;; step = stepper.current_time_step()) {
        // Each interval starts at ‖x‖ = 1, so that one tolerance serves a state that decays.
        auto x = Column::Map(state.data());
        scale *= x.squaredNorm();
        x.normalize();
        state[Size] = 0;
        drift = -bk * x;
        cross = pbk * x;
        stepper.initialize(state, run.lastEvent, step);

        double before = 0;
        double after = margin(state);
        while (after > 0 && stepper.current_time() < settings.horizon) {
            stepper.do_step(std::ref(flow));
            before = std::exchange(after, margin(stepper.current_state()));
        }
        double end = settings.horizon;
        if (after <= 0) {
            std::uintmax_t iterations = 50;
            const auto [low, high] = boost::math::tools::toms748_solve(
                marginAt, stepper.previous_time(), stepper.current_time(), before, after,
                [](double from, double to) { return to - from < 1e-12; }, iterations);
            end = std::min(end, (low + high) / 2);
        }
        stepper.calc_state(end, state);
        run.cost += scale * state[Size];
        if (end == settings.horizon)
            return run;
        ++run.events;
        run.lastEvent = end;
    }
}

} // namespace

BaselineRun runByOdeint(const Loop& loop, double sigma, const RunSettings& settings, double tolerance) {
    const auto sized = loop.states() == 2 ? integrate<2> : loop.states() == 4 ? integrate<4> : integrate<20>;
    return sized(loop, sigma, settings, tolerance);
}

} // namespace halfspace::bench
