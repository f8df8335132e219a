#include "core/gate/true_plant.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace halfspace {
namespace {

constexpr double mostExtraWork = 2e7;

Loop drivenDirectly(Loop loop) {
    loop.K = -Matrix::Identity(loop.inputs(), loop.inputs());
    loop.plant.inputLimit.resize(0);
    return loop;
}

/// log₂ of the largest entry of scaled·2^exponent.
std::int64_t binaryOrder(const Vector& scaled, std::int64_t exponent) {
    const double size = scaled.lpNorm<Eigen::Infinity>();
    return size > 0 ? exponent + std::ilogb(size) : std::numeric_limits<std::int32_t>::min();
}

} // namespace

TruePlant::TruePlant(const Loop& loop, double horizon, const Job* job)
    : direct_(drivenDirectly(loop)), settings_{.x0 = Vector::Zero(loop.states()), .horizon = horizon},
      flow_(direct_, Trigger(loop.states()), settings_),
      isLinearNearZero_(TrueDynamics(loop.plant.dynamics, loop.inputs()).linearisation().plant.has_value()),
      job_(job) {
    flow_.restart(settings_.seed, 0);
}

void TruePlant::start(const LoopState& from, const Vector& input, std::int64_t inputExponent) {
    // Formulas need true units, until everything is so small that they are their linearisation.
    const std::int64_t order =
        std::max(binaryOrder(from.x, from.exponent), binaryOrder(input, inputExponent));
    state_.exponent = order < -190 && isLinearNearZero_ && !from.x.isZero(0) ? order : 0;
    const auto shifted = [this](const Vector& scaled, std::int64_t exponent) {
        return scaled.unaryExpr(
            [shift = exponent - state_.exponent](double entry) { return timesPowerOfTwo(entry, shift); });
    };
    state_.x = shifted(from.x, from.exponent);
    state_.arrived = shifted(input, inputExponent);
    flow_.jump();
}

Status TruePlant::flow(const LoopState& from, const Vector& input, std::int64_t inputExponent, double time,
                       double length) {
    time_ = time;
    if (!input.allFinite())
        return Status::Diverged;
    start(from, input, inputExponent);
    for (double left = length; extraWork_ < mostExtraWork; extraWork_ += flow_.work() + 30) {
        const double step = flow_.expand(state_, time_, left, left);
        if (step == 0)
            return flow_.fault().empty() ? Status::Diverged : Status::Domain;
        const bool arrives = step >= left * (1 - 1e-15);
        flow_.evaluate(arrives ? left / step : 1, state_);
        left = arrives ? 0 : left - step;
        time_ = time + (length - left);
        if (!(state_.x.squaredNorm() < 1e300))
            return Status::Diverged;
        if (!flow_.noteStep(time_, arrives ? std::nullopt : std::optional(step)))
            return Status::Limit;
        if (arrives) {
            state_.normalise();
            return Status::Ok;
        }
        throwIfCancelled(job_);
    }
    return Status::Limit;
}

} // namespace halfspace
