#include "core/sim/engine/run_recorder.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace halfspace {
namespace {

double log2SquaredNorm(const LoopState& state) {
    return std::log2(state.squaredSize()) + 2 * static_cast<double>(state.exponent);
}

} // namespace

RunRecorder::RunRecorder(LoopState start, Detail detail, std::uint32_t seed)
    : detail_(detail), seed_(seed), state_(std::move(start)), log2Reference_(log2SquaredNorm(state_)) {
    updateDivergenceLevel();
}

bool RunRecorder::countEvent(double time) {
    if (run_.events == mostEvents_) {
        stop(Status::Limit, time);
        return false;
    }
    ++run_.events;
    if (detail_ != Detail::Totals)
        run_.eventTimes.push_back(time);
    return true;
}

void RunRecorder::noteSender(size_t node) {
    ++run_.nodeEvents[node];
    if (detail_ != Detail::Totals)
        run_.eventNodes.push_back(static_cast<std::int32_t>(node));
}

void RunRecorder::restate(LoopState start) {
    state_ = std::move(start);
    log2Reference_ = log2SquaredNorm(state_);
    run_.nodeEvents.resize(static_cast<size_t>(state_.memories.size()));
    updateDivergenceLevel();
}

bool RunRecorder::isOverCost() const {
    return run_.cost + timesPowerOfTwo(scaledCost_, 2 * state_.exponent) > mostCost_;
}

void RunRecorder::recordKnot(Knots::Kind kind, double time) {
    run_.knots.add(kind, time, state_);
    if (run_.knots.bytes() > limits::replayBytes)
        stop(Status::Limit, time);
}

void RunRecorder::kick(const Vector& by) {
    settleCost();
    state_.add(by);
    log2Reference_ = std::max(log2Reference_, log2SquaredNorm(state_));
    updateDivergenceLevel();
}

void RunRecorder::notePacket(const Packet& packet) {
    run_.lost += packet.fate == Packet::Fate::Lost ? 1 : 0;
    if (detail_ != Detail::Totals)
        run_.packets.push_back(packet);
}

void RunRecorder::overtake(std::int64_t number) {
    if (detail_ != Detail::Totals)
        run_.packets[static_cast<size_t>(number - 1)].fate = Packet::Fate::Overtaken;
}

void RunRecorder::setExponent(std::int64_t exponent) {
    settleCost();
    state_.setExponent(exponent);
    updateDivergenceLevel();
}

void RunRecorder::allowFor(double size) {
    log2Reference_ = std::max(log2Reference_, 2 * std::log2(size));
    updateDivergenceLevel();
}

bool RunRecorder::rescale() {
    settleCost();
    state_.normalise();
    updateDivergenceLevel();
    return true;
}

void RunRecorder::stop(Status status, double time, std::string cause) {
    if (!running_)
        return;
    settleCost();
    running_ = false;
    run_.status = status;
    run_.endTime = time;
    run_.cause = std::move(cause);
    const double log2Size = log2SquaredNorm(state_);
    run_.logNorm = log2Size * std::numbers::ln2 / 2;
    run_.growth = (std::isinf(log2Size) ? log2Size : log2Size - log2Reference_) * std::numbers::ln2 / 2;
}

void RunRecorder::settleCost() {
    run_.cost += timesPowerOfTwo(scaledCost_, 2 * state_.exponent);
    scaledCost_ = 0;
}

void RunRecorder::updateDivergenceLevel() {
    const double log2Level = log2Reference_ - 2 * static_cast<double>(state_.exponent);
    divergenceLevel_ = divergenceFactor * divergenceFactor * std::exp2(std::clamp(log2Level, -900.0, 900.0));
}

} // namespace halfspace
