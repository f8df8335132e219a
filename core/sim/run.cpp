#include "core/sim/run.h"

#include <algorithm>
#include <array>

namespace halfspace {
namespace {

bool isTransmission(Knots::Kind kind) {
    return kind == Knots::Kind::Start || kind == Knots::Kind::Event;
}

} // namespace

const char* nameOf(Status status) {
    return std::array{"ok", "diverged", "zeno", "limit"}[static_cast<size_t>(status)];
}

void Knots::add(Kind kind, double time, const LoopState& state) {
    states_ = state.x.size();
    knots_.push_back({time, state.memory, state.exponent, static_cast<std::uint32_t>(values_.size()), kind});
    values_.insert(values_.end(), state.x.begin(), state.x.end());
    if (!isTransmission(kind))
        values_.insert(values_.end(), state.held.begin(), state.held.end());
}

void Knots::load(size_t index, LoopState& state) const {
    const Knot& knot = knots_[index];
    const double* values = &values_[knot.offset];
    state.x = Vector::Map(values, states_);
    state.held = Vector::Map(isTransmission(knot.kind) ? values : values + states_, states_);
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
