#include "core/sim/explained_size.h"

#include "core/linalg/linear_algebra.h"
#include "core/sim/simulate.h"
#include "core/trigger/condition.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace halfspace {
namespace {

/// The r, within a factor of 2, at which the condition begins to hold along (x, e) = r(d, ±d). It is 0 if the
/// condition holds for every r or for none, as a relative threshold does.
double thresholdAlong(Condition& condition, const Vector& d, const Vector& error, double sign, double t,
                      double tau) {
    const auto isSilent = [&](int exponent) {
        const Vector x = std::ldexp(1.0, exponent) * d;
        return condition.margin(x, sign * std::ldexp(1.0, exponent) * error, t, tau) > 0;
    };
    int silent = -100;
    int due = 100;
    if (!isSilent(silent) || isSilent(due))
        return 0;
    while (due - silent > 1) {
        const int middle = (silent + due) / 2;
        (isSilent(middle) ? silent : due) = middle;
    }
    return std::ldexp(1.0, due);
}

/// The largest error that a typed condition lets pass near the origin, along the axes. It is not probed late
/// in the run, so that a threshold that grows without bound explains no growth.
double typedThreshold(const LoopModel& model) {
    Condition condition(*model.design, model.nodes.trigger, model.sensor.observer.L);
    double largest = 0;
    for (Index i = 0; i < 2 * model.states(); ++i) {
        const Vector d = (i % 2 == 0 ? 1.0 : -1.0) * Vector::Unit(model.states(), i / 2);
        const Vector error = model.nodes.outputs.size() > 0 ? Vector(model.nodes.outputs * d) : d;
        for (const double sign : {-1.0, 1.0}) {
            for (const auto& [t, tau] : {std::pair(0.0, 0.0), {0.5, 0.0}, {0.5, 0.5}})
                largest = std::max(largest, thresholdAlong(condition, d, error, sign, t * model.horizon,
                                                           tau * model.horizon));
        }
    }
    return largest;
}

} // namespace

double forcedSize(const LoopModel& model) {
    const Loop& loop = *model.design;
    const Trigger& trigger = model.nodes.trigger;
    // V̇ ≤ −ρV + 2xᵀPw keeps √V below 2‖w‖_P/ρ, and ‖x‖² ≤ V/λmin(P). A run has only T to get there.
    const double memory = std::min(2 / loop.bounds.sigmaMaxTight, model.horizon);
    const auto sizeOf = [&](const Vector& w) {
        const double norm = w.stableNorm();
        return norm > 0 ? norm * std::sqrt((w / norm).dot(loop.P * (w / norm)) / loop.spectrumP[0]) : 0.0;
    };
    double size = model.sensor.observer.x0.stableNorm();
    for (const Disturbance& disturbance : model.exogenous.disturbances) {
        const bool isNoise = disturbance.kind == Disturbance::Kind::Noise;
        size += sizeOf(disturbance.by) * (isNoise ? std::sqrt(memory) : memory);
    }
    // An error e acts as w = BKe, whether it comes from noise or from a threshold.
    const double gain = std::max(1.0, memory * loop.normBK);
    if (model.sensor.isNoisy())
        size += gain * model.sensor.noiseGain.cwiseAbs().maxCoeff();
    if (!trigger.when.empty())
        size += gain * typedThreshold(model);
    if (trigger.deadband > 0) // it bounds Me
        size += gain * trigger.deadband *
                (trigger.watched.size() > 0 ? pseudoInverse(trigger.watched).norm() : 1);
    return size;
}

double explainedSize(const Loop& loop, const RunSettings& settings) {
    return explainedSize(loop, Trigger(loop.states()), settings);
}

double explainedSize(const Loop& loop, const Trigger& trigger, const RunSettings& settings) {
    const LoopModel model = describeLoop(loop, trigger, settings);
    const LoopState start = model.startingAt(settings.x0);
    double size =
        std::max(timesPowerOfTwo(std::sqrt(start.squaredSize()), start.exponent), forcedSize(model));
    if (loop.hasAgents())
        size = std::max(size, model.timeScale() * (loop.unit.A * start.anchor).stableNorm());
    for (const Kick& kick : model.exogenous.kicks)
        size = std::max(size, kick.by.stableNorm());
    for (const SteadyState& steady : model.exogenous.setpoints)
        size = std::max(size, 2 * steady.state.stableNorm());
    return size;
}

} // namespace halfspace
