#pragma once

#include "core/base/job.h"
#include "core/gate/policy.h"
#include "core/scenario/scenario.h"
#include "core/sim/run.h"

#include <array>
#include <functional>
#include <memory>

namespace halfspace {

/// The gate is a supervisor between an untrusted policy and the plant. At each step the policy proposes an
/// input u. The gate applies u if it passes the test of the mode. Otherwise it applies the safe input u_safe
/// = −Kx(t_k), where t_k is the last event of the directional rule.
enum class GateMode {
    Off,      ///< every proposal is applied
    Paper,    ///< applied if 2xᵀPB(u − u_safe) < σV
    Lookahead ///< applied if that holds and V falls by e^(−ρ·step) over the step
};

const char* nameOf(GateMode mode);

/// The time series of a gated run, in the plant's units. A long run keeps only every stride-th step. The
/// vectors of successive steps are stored one after another.
struct GateTrace {
    std::vector<double> time;
    std::vector<double> log10V;
    std::vector<double> log10Envelope;
    std::vector<double> acceptedSteps; ///< the number of proposals accepted before this step
    std::vector<double> states;
    std::vector<double> proposed;
    std::vector<double> applied;
    std::vector<double> safe;
    std::int64_t stride = 1; ///< steps between the entries
};

/// One run in one mode. Its envelope is the bound V(0)e^(−ρt), which restarts at each kick.
struct GateRun {
    GateMode mode = GateMode::Off;
    Status status = Status::Ok;
    double endTime = 0;
    std::int64_t events = 0; ///< of the directional rule
    double acceptedFraction = 0;
    double log10WorstRatio = 0; ///< log₁₀ of the largest V/envelope in the run
    double log10FinalV = 0;
    GateTrace trace;

    double worstEnvelopeRatio() const;
    bool keptEnvelope() const { return log10WorstRatio < 1e-9; }
};

/// The three runs, in the order of GateMode, and what is proved about them.
struct GateResult {
    double sigma = 0;
    Certificate certificate; ///< of Theorem 3 of the paper, which assumes a gate that is checked continuously
    double decayRate = 0;    ///< ρ; not positive where there is no certificate
    Vector proposalAtStart;  ///< clipped to the limit
    std::array<GateRun, 3> runs;
};

/// Makes a fresh policy. It may be called from several threads.
using PolicyFactory = std::function<std::unique_ptr<Policy>()>;

/// The directional rule that gives the safe input. If the gate has its own σ, the rule has that σ and W = P.
/// Otherwise it is the scenario's first directional rule, or the default one if there is none.
Rule gatedRule(const Scenario& scenario);

/// Runs the scenario's loop under gatedRule() in each of the three modes, each with a policy of its own.
/// Every gate.step, the rule is checked and the policy is asked. The chosen input is held for the step.
///
/// The gate rejects a proposal that is not finite. In GateMode::Off, a NaN ends the run as diverged. Throws
/// InputError if the scenario is invalid, and Cancelled if the job is cancelled.
GateResult runGate(const Loop& loop, const Scenario& scenario, const PolicyFactory& makePolicy,
                   int threads = 0, Job* job = nullptr);

} // namespace halfspace
