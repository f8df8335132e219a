#include "core/sim/loop_state.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace halfspace {
namespace {

/// The shift, cut down so that a value of this size stays below 2^ceiling.
std::int64_t saturated(std::int64_t shift, double size, int ceiling) {
    return size > 0 && std::isfinite(size) ? std::min<std::int64_t>(shift, ceiling - std::ilogb(size)) : 0;
}

void shiftEntries(Vector& vector, std::int64_t shift) {
    for (double& entry : vector)
        entry = timesPowerOfTwo(entry, shift);
}

} // namespace

LoopState LoopState::startingAt(const Vector& x0) {
    LoopState state{x0, Vector::Zero(x0.size())};
    state.normalise();
    return state;
}

void LoopState::setExponent(std::int64_t wanted) {
    const std::int64_t shift = exponent - wanted;
    shiftEntries(x, shift);
    for (Vector* other : {&held, &sensed, &arrived, &error, &lag}) {
        if (other->size() > 0)
            shiftEntries(*other, saturated(shift, other->lpNorm<Eigen::Infinity>(), 200));
    }
    memory = timesPowerOfTwo(memory, saturated(2 * shift, std::abs(memory), 960));
    shiftEntries(memories, saturated(2 * shift, memories.lpNorm<Eigen::Infinity>(), 960));
    exponent = wanted;
}

void LoopState::normalise() {
    if (const double size = x.lpNorm<Eigen::Infinity>(); size > 0 && std::isfinite(size))
        setExponent(exponent + std::ilogb(size));
}

void LoopState::add(const Vector& by) {
    const double size = by.lpNorm<Eigen::Infinity>();
    if (size == 0)
        return;
    if (isAtRest() || std::ilogb(size) > exponent)
        setExponent(std::ilogb(size));
    for (Index i = 0; i < by.size(); ++i)
        x[i] += timesPowerOfTwo(by[i], -exponent);
    normalise();
}

void LoopState::transmit() {
    Vector& seen = sensed.size() > 0 ? sensed : x;
    if (seen.squaredNorm() < 1e-24 * held.squaredNorm())
        seen.setZero();
    held = seen;
}

double LoopState::squaredDisagreement() const {
    const auto agents = x.reshaped(anchor.size(), x.size() / anchor.size());
    double sum = 0;
    for (const auto entries : agents.rowwise())
        sum += (entries.array() - entries.mean()).square().sum();
    return sum;
}

Vector LoopState::absoluteState() const {
    if (anchor.size() > 0)
        return trueState() + anchor.replicate(x.size() / anchor.size(), 1);
    return steadyState.size() > 0 ? trueState() + steadyState : trueState();
}

Vector LoopState::unscaled(const Vector& scaled) const {
    Vector values = scaled;
    shiftEntries(values, exponent);
    return values;
}

double LoopState::log10OfQuadratic(double scaledValue) const {
    return std::log10(scaledValue) +
           2 * static_cast<double>(exponent) * std::numbers::ln2 / std::numbers::ln10;
}

double LoopState::margin(const Trigger& trigger) const {
    Vector s = atSensor();
    Vector e = s - held;
    if (trigger.watched.size() > 0) {
        s = trigger.watched * s;
        e = trigger.watched * e;
    }
    const double q = s.dot(trigger.state * s + 2 * (trigger.cross * e)) + trigger.error * e.squaredNorm();
    return trigger.gain * q + memory;
}

} // namespace halfspace
