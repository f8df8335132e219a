#include "core/sim/general/sample_hold.h"

#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"
#include "core/sim/general/scaling.h"

#include <numeric>
#include <utility>

namespace halfspace {
namespace {

/// A value that would dwarf the state beyond any effect saturates.
void convertUnits(Vector& value, std::int64_t from, std::int64_t to) {
    for (Index i = 0; i < value.size() && from != to; ++i)
        value[i] = timesPowerOfTwo(value[i], std::min<std::int64_t>(from - to, 400));
}

/// Before a jump of this size, so that nothing overflows.
void makeRoomFor(const Vector& jump, RunRecorder& run) {
    const double size = jump.lpNorm<Eigen::Infinity>();
    if (size > 0 && (run.state().isAtRest() || std::ilogb(size) > run.state().exponent))
        run.setExponent(std::ilogb(size));
}

} // namespace

SampleHold::SampleHold(const LoopModel& model) : model_(model), signals_(model.nodes.groups) {
    if (model.hold == Hold::Model && signals_.empty()) {
        signals_.emplace_back(model.states());
        std::iota(signals_[0].begin(), signals_[0].end(), 0);
    }
    if (model.nodes.outputs.size() > 0)
        toState_ = pseudoInverse(model.nodes.outputs);
}

void SampleHold::start(LoopState& state) const {
    if (model_.carriesError()) {
        state.error.setZero();
        return;
    }
    state.held = state.atSensor();
    if (!model_.channel.isPerfect())
        state.arrived = state.held;
}

Matrix SampleHold::flowOver(double time) const {
    const Loop& loop = *model_.design;
    return Propagator(loop.hasAgents() ? loop.unit.A : loop.closedLoop, time).change;
}

const Vector& SampleHold::sample(size_t node, LoopState& state, double age,
                                 std::span<Channel::Sample> underWay) {
    if (!model_.carriesError()) {
        if (model_.sensor.isNoisy() && !model_.sensor.observer.exists()) // noise never lands on zero
            state.held = state.sensed;
        else
            state.transmit();
        return state.held;
    }
    const std::vector<Index>& own = signalsOf(node);
    if (state.lag.size() > 0) {
        const Vector sent = state.error(own);
        state.lag(own) += sent;
        Matrix change;
        for (Channel::Sample& packet : underWay) {
            if (packet.node != node)
                continue;
            if (model_.hold == Hold::Model && change.size() == 0)
                change = flowOver(age);
            if (model_.hold == Hold::Model)
                packet.value += Vector(change * packet.value);
            convertUnits(packet.value, std::exchange(packet.exponent, state.exponent), state.exponent);
            packet.value += sent;
        }
        noLag_.setZero(sent.size());
    }
    for (const Index signal : own)
        state.error[signal] = 0;
    return noLag_;
}

void SampleHold::receive(const Channel::Sample& packet, LoopState& state, double age) const {
    if (!model_.carriesError()) {
        state.arrived = packet.value;
        return convertUnits(state.arrived, packet.exponent, state.exponent);
    }
    Vector lag = packet.value;
    if (model_.hold == Hold::Model && !lag.isZero(0))
        lag += Vector(flowOver(age) * lag);
    convertUnits(lag, packet.exponent, state.exponent);
    state.lag(signalsOf(packet.node)) = lag;
}

void SampleHold::kick(RunRecorder& run, const Vector& by) const {
    LoopState& state = run.state();
    if (model_.carriesError() && !model_.sensor.observer.exists()) {
        makeRoomFor(by, run);
        const Matrix& outputs = model_.nodes.outputs;
        state.error += inUnitsOf(state, outputs.size() > 0 ? Vector(outputs * by) : by);
    }
    if (state.anchor.size() == 0)
        return run.kick(by);
    const Vector common = by.segment(model_.anchor() * state.anchor.size(), state.anchor.size());
    state.anchor += common;
    run.kick(by - common.replicate(by.size() / common.size(), 1));
    run.allowFor(common.stableNorm());
}

void SampleHold::moveTo(const SteadyState& steady, RunRecorder& run,
                        std::span<Channel::Sample> underWay) const {
    LoopState& state = run.state();
    const Vector by =
        state.steadyState.size() > 0 ? Vector(state.steadyState - steady.state) : Vector(-steady.state);
    state.steadyState = steady.state;
    state.steadyInput = steady.input;
    makeRoomFor(by, run);
    const Vector scaled = inUnitsOf(state, by);
    if (state.sensed.size() > 0)
        state.sensed += scaled;
    if (!model_.carriesError()) { // a difference of two samples stays as it is
        state.held += scaled;
        if (state.arrived.size() > 0)
            state.arrived += scaled;
        for (Channel::Sample& packet : underWay) {
            convertUnits(packet.value, std::exchange(packet.exponent, state.exponent), state.exponent);
            packet.value += scaled;
        }
    }
    run.kick(by);
}

double SampleHold::squaredError(size_t node, const LoopState& state) const {
    double sum = 0;
    for (const Index signal : signalsOf(node))
        sum += state.error[signal] * state.error[signal];
    return sum;
}

void SampleHold::show(LoopState& state) const {
    if (!model_.carriesError())
        return;
    const auto asState = [this](const Vector& signals) {
        return toState_.size() > 0 ? Vector(toState_ * signals) : signals;
    };
    state.held = state.atSensor() - asState(state.error);
    if (state.lag.size() > 0)
        state.arrived = state.held - asState(state.lag);
}

} // namespace halfspace
