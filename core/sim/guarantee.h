#pragma once

#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

/// Decides what is proved about a rule in the loop as it is run. Every check mark, "yes" and decay bound that
/// the app shows comes from here.
namespace halfspace {

struct Guarantee {
    /// What a certificate assumes that a loop may not grant.
    enum class Assumption : std::uint8_t { None, IdealLoop, ContinuousChecks, ExactFlow, OneNode };

    Certificate certificate; ///< of the ideal loop; a periodic rule's is for its rounded period
    Assumption unmet = Assumption::None;

    /// Whether this very loop is proved stable.
    bool holds() const { return certificate.certified && unmet == Assumption::None; }
    /// ρ in V(t) ≤ V(0)e^(−ρt), if that is proved for this very loop.
    std::optional<double> decayRate() const { return holds() ? certificate.decayRate : std::nullopt; }
};

Guarantee guaranteeOf(const Loop& loop, const Rule& rule, const RunSettings& settings);

/// Lyapunov's argument needs a check at every instant. The test of periodic sampling needs only the plant's
/// exact flow.
Guarantee::Assumption unmetAssumption(const Loop& loop, const Rule& rule, const RunSettings& settings);

/// As "the ideal loop" or "continuous checks"; empty for none.
std::string assumptionText(Guarantee::Assumption assumption);

/// "certified", "not certified", or as "certified for continuous checks only".
std::string standingText(const Guarantee& guarantee);

/// On a grid, a time between transmissions is rounded up to whole steps.
double roundedInterval(double interval, const RunSettings& settings);

/// The rule with all its values, and with its period rounded to the grid if it is periodic.
Rule asRun(const Loop& loop, const Rule& rule, const RunSettings& settings);

/// Where the certified values of the main parameter end. On a grid, the certified periods end at a whole
/// step.
double certifiedBound(const Loop& loop, const Rule& rule, const RunSettings& settings);

/// The time between the transmissions of a purely periodic rule, in that timing.
std::optional<double> samplingPeriodOf(const Loop& loop, const Rule& rule, const RunSettings& settings);

/// Whether a purely periodic rule is stable. It is known only if a constant delay is the sole non-ideality.
std::optional<bool> isStablePeriodicRule(const Loop& loop, const Rule& rule, const RunSettings& settings);

} // namespace halfspace
