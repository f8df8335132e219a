#pragma once

#include "core/sim/engine/run_recorder.h"
#include "core/sim/general/channel.h"
#include "core/sim/loop_model.h"

namespace halfspace {

/// The jumps of the samples that the sensor and the actuator hold.
///
/// One node under a zero-order hold keeps the samples themselves, and a packet carries one. Otherwise the
/// state carries the error e and the lag. A packet then carries the lag that its arrival leaves: the sum of
/// the errors that its node has sent since.
class SampleHold {
public:
    /// The model must outlive it.
    explicit SampleHold(const LoopModel& model);

    /// The sample of t = 0 is in place at both ends.
    void start(LoopState& state) const;

    /// s(tₖ) ← s at that node, which last sent `age` ago. Returns the value of its packet.
    const Vector& sample(size_t node, LoopState& state, double age, std::span<Channel::Sample> underWay);
    /// Its node last sent `age` ago.
    void receive(const Channel::Sample& packet, LoopState& state, double age) const;

    void kick(RunRecorder& run, const Vector& by) const;
    /// Measures the state and all samples from another steady state.
    void moveTo(const SteadyState& steady, RunRecorder& run, std::span<Channel::Sample> underWay) const;

    double squaredError(size_t node, const LoopState& state) const;

    /// Fills in `held` and `arrived` where the state carries the error.
    void show(LoopState& state) const;

private:
    const std::vector<Index>& signalsOf(size_t node) const { return signals_[node]; }
    /// What a model hold makes of a difference of two samples in that time.
    Matrix flowOver(double time) const;

    const LoopModel& model_;
    NodeSignals signals_;
    Matrix toState_; ///< H⁺, if the signals are outputs
    Vector noLag_;
};

} // namespace halfspace
