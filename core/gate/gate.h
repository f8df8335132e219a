#pragma once

#include "core/base/job.h"
#include "core/gate/policy.h"
#include "core/scenario/scenario.h"
#include "core/sim/run.h"

#include <array>
#include <functional>
#include <memory>

namespace halfspace {

enum class GateMode {
    Off,      ///< every proposal is applied
    Paper,    ///< applied if 2xᵀPB(u − u_safe) < σV
    Lookahead ///< applied if that holds and V falls by e^(−ρ·step) over the step
};

const char* nameOf(GateMode mode);

/// Steps of a gated run, in true units; of a long run, every so many. Vectors are stored one after another.
struct GateTrace {
    std::vector<double> time;
    std::vector<double> log10V;
    std::vector<double> log10Envelope;
    std::vector<double> acceptedSteps; ///< before this step
    std::vector<double> states;
    std::vector<double> proposed;
    std::vector<double> applied;
    std::vector<double> safe;
    std::int64_t stride = 1; ///< steps between the entries
};

struct GateRun {
    GateMode mode = GateMode::Off;
    Status status = Status::Ok;
    double endTime = 0;
    std::int64_t events = 0; ///< of the directional rule
    double acceptedFraction = 0;
    double log10WorstRatio = 0; ///< the most by which V passed V(0)e^(−ρt), which restarts at a kick
    double log10FinalV = 0;
    GateTrace trace;

    double worstEnvelopeRatio() const;
    bool keptEnvelope() const { return log10WorstRatio < 1e-9; }
};

struct GateResult {
    double sigma = 0;
    Certificate certificate; ///< Theorem 3, for a gate that is checked continuously
    double decayRate = 0;    ///< ρ; not positive where there is no certificate
    Vector proposalAtStart;  ///< clipped to the limit
    std::array<GateRun, 3> runs;
};

using PolicyFactory = std::function<std::unique_ptr<Policy>()>;

/// The directional rule that the gate falls back on: one with the gate's own σ and W = P, else the scenario's
/// first, else the default one.
Rule gatedRule(const Scenario& scenario);

/// Runs the scenario's loop under that rule in the three modes, each with a policy of its own.
/// Each step checks the rule, asks the policy, and holds the chosen input with exact flow.
/// A proposal that is not finite is rejected; without the gate, NaN ends the run as diverged.
GateResult runGate(const Loop& loop, const Scenario& scenario, const PolicyFactory& makePolicy,
                   int threads = 0, Job* job = nullptr);

} // namespace halfspace
