#include "core/study/monte_carlo.h"
#include "tests/bench/baselines.h"

namespace halfspace::bench {

namespace {

enum class PaperRule { Directional, Envelope, Isotropic };

template <PaperRule Kind>
BaselineRun plainEuler(const Loop& loop, double parameter, const RunSettings& settings, const Vector& x0) {
    const Eigen::Matrix2d a = loop.plant.A;
    const Eigen::Matrix2d bk = loop.BK;
    const Eigen::Matrix2d p = loop.P;
    const Eigen::Matrix2d q = loop.Q;
    const Eigen::Matrix2d pbk = loop.PBK;
    const auto form = [](const Eigen::Matrix2d& m, double left1, double left2, double right1, double right2) {
        return left1 * (m(0, 0) * right1 + m(0, 1) * right2) + left2 * (m(1, 0) * right1 + m(1, 1) * right2);
    };
    const double h = settings.step;
    const double shrink = std::exp(-parameter * h);
    const std::int64_t steps = std::llround(settings.horizon / h);
    double x1 = x0[0];
    double x2 = x0[1];
    double held1 = x1;
    double held2 = x2;
    double envelope = form(p, x1, x2, x1, x2);
    BaselineRun run;
    for (std::int64_t step = 0; step < steps; ++step) {
        const double e1 = x1 - held1;
        const double e2 = x2 - held2;
        const double v = form(p, x1, x2, x1, x2);
        const bool fires = Kind == PaperRule::Directional ? 2 * form(pbk, x1, x2, e1, e2) >= parameter * v
                           : Kind == PaperRule::Envelope
                               ? v > envelope
                               : e1 * e1 + e2 * e2 >= parameter * parameter * (x1 * x1 + x2 * x2);
        if (fires) {
            ++run.events;
            held1 = x1;
            held2 = x2;
            envelope = v;
        }
        run.cost += h * form(q, x1, x2, x1, x2);
        const double rate1 = a(0, 0) * x1 + a(0, 1) * x2 - (bk(0, 0) * held1 + bk(0, 1) * held2);
        const double rate2 = a(1, 0) * x1 + a(1, 1) * x2 - (bk(1, 0) * held1 + bk(1, 1) * held2);
        x1 += h * rate1;
        x2 += h * rate2;
        envelope *= shrink;
    }
    return run;
}

} // namespace

std::vector<double> studyByPlainEuler(const Loop& loop, const Scenario& scenario) {
    const std::array loops{plainEuler<PaperRule::Directional>, plainEuler<PaperRule::Envelope>,
                           plainEuler<PaperRule::Isotropic>};
    std::vector<double> means(loops.size());
    forEachInitialState(scenario, [&](size_t /*run*/, const Vector& x0) {
        for (size_t rule = 0; rule < loops.size(); ++rule) {
            const BaselineRun run = loops[rule](loop, mainValue(scenario.rules[rule]), scenario.run, x0);
            if (run.cost > 0) // which keeps the compiler from dropping J
                means[rule] += run.events / static_cast<double>(scenario.study.runs);
        }
    });
    return means;
}

} // namespace halfspace::bench
