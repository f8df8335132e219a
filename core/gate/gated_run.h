#pragma once

#include "core/gate/gate.h"
#include "core/sim/general/general_engine.h"

namespace halfspace {

/// The gate as the supervisor of one run. At each step it asks the policy, and lets either the proposal or
/// the loop's own controller act. The gate and the policy see what the sensor knows.
class GatedRun final : public Supervisor {
public:
    /// The model's check period is the gate's step. All arguments must outlive it.
    GatedRun(const LoopModel& model, const GateSettings& settings, const GateResult& gate, GateMode mode,
             Policy& policy);

    GateRun complete(const Vector& x0, std::uint32_t seed, Job* job);

private:
    void decide(RunRecorder& run, std::int64_t check) override;
    bool admits(const LoopState& state, double v, double time);
    bool keepsTheDecay(const LoopState& state, double v, double time);
    /// Compares V with its envelope, which restarts after a kick or a setpoint.
    void followEnvelope(const LoopState& state, double time);
    void keep(const LoopState& state, double time, bool accepted);
    double scaledV(const Vector& x);
    double log10Envelope(double time) const;

    const LoopModel& model_;
    const GateSettings& settings_;
    const GateResult& gate_;
    Policy& policy_;
    std::optional<GeneralEngine> lookahead_;
    Job* job_ = nullptr;
    GateRun run_;
    std::int64_t steps_ = 0;
    std::int64_t accepted_ = 0;
    size_t nextKick_ = 0;
    size_t nextSetpoint_ = 0;
    double envelopeAtZero_ = 0;
    double log10V_ = 0;

    Vector seen_, safe_, proposal_;        // in true units
    Vector product_, uphill_, scaledSafe_; // in scaled units
};

/// Clips to the gate's limit and the plant's, and leaves NaN as it is.
void clipProposal(Vector& input, const GateSettings& settings, const Controller& controller,
                  const Vector& steadyInput);

} // namespace halfspace
