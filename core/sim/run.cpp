#include "core/sim/run.h"

#include <algorithm>
#include <utility>

namespace halfspace {
namespace {

/// The vectors that a knot may hold after x. One that is left out is empty, but `held` is then as sensed.
constexpr std::array knotParts{&LoopState::sensed, &LoopState::arrived,     &LoopState::held,
                               &LoopState::error,  &LoopState::lag,         &LoopState::memories,
                               &LoopState::sentAt, &LoopState::steadyState, &LoopState::steadyInput,
                               &LoopState::anchor};

} // namespace

const char* nameOf(Status status) {
    return std::array{"ok", "diverged", "zeno", "limit", "domain"}[static_cast<size_t>(status)];
}

void Knots::add(Kind kind, double time, const LoopState& state) {
    states_ = state.x.size();
    Knot knot{time,
              state.memory,
              state.exponent,
              static_cast<std::uint32_t>(values_.size()),
              kind,
              state.isInputZeroed,
              0};
    values_.insert(values_.end(), state.x.begin(), state.x.end());
    for (size_t i = 0; i < knotParts.size(); ++i) {
        const Vector& part = state.*knotParts[i];
        if (part.size() > 0 && (&part != &state.held || part != state.atSensor())) {
            values_.insert(values_.end(), part.begin(), part.end());
            partSizes_[i] = part.size();
            knot.parts |= 1U << i;
        }
    }
    knots_.push_back(knot);
}

void Knots::load(size_t index, LoopState& state) const {
    const Knot& knot = knots_[index];
    const double* values = &values_[knot.offset];
    state.x = Vector::Map(values, states_);
    values += states_;
    for (size_t i = 0; i < knotParts.size(); ++i) {
        Vector& part = state.*knotParts[i];
        if ((knot.parts >> i & 1U) != 0)
            part = Vector::Map(std::exchange(values, values + partSizes_[i]), partSizes_[i]);
        else if (&part == &state.held)
            part = state.atSensor();
        else
            part.resize(0);
    }
    state.isInputZeroed = knot.isInputZeroed;
    state.memory = knot.memory;
    state.exponent = knot.exponent;
}

size_t Knots::countUpTo(double time) const {
    const auto reached = [time](const Knot& knot) { return knot.time <= time; };
    return static_cast<size_t>(std::partition_point(knots_.begin(), knots_.end(), reached) - knots_.begin());
}

size_t Knots::countBefore(double time) const {
    const auto passed = [time](const Knot& knot) { return knot.time < time; };
    return static_cast<size_t>(std::partition_point(knots_.begin(), knots_.end(), passed) - knots_.begin());
}

size_t Run::eventsUpTo(double time) const {
    return static_cast<size_t>(std::upper_bound(eventTimes.begin(), eventTimes.end(), time) -
                               eventTimes.begin());
}

} // namespace halfspace
