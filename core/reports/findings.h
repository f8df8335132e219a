#pragma once

#include "core/model/stable_delays.h"
#include "core/reports/judgement.h"
#include "core/sim/replay.h"
#include "core/study/chatter.h"

/// What is said of a loop that no certificate covers.
namespace halfspace {

/// The end of a finished run.
struct Tail {
    double logLevel;      ///< ln of the root mean square of ‖x‖ over the last quarter
    double rate;          ///< at which that grew since the third quarter, in 1/s
    double log10V;        ///< of the mean of V over the last quarter
    QString size = "‖x‖"; ///< what stands for ‖x‖ in this loop
};

struct Findings {
    QString uncovered{};   ///< what the certificate leaves out, as "delay and a check every 10 ms"
    bool persists = false; ///< a disturbance, noise or a deadband keeps the state from decaying
    std::optional<Tail> tail{};
    std::optional<double> swing{}; ///< V's peak over its start, if formulas let it swing far out with no push
    std::optional<Chatter> chatter{};
    std::optional<StableDelays> delays{}; ///< of plain periodic sampling on a link with delay
    std::optional<bool> isStable{};       ///< exactly, where a constant delay is its only non-ideality
};

/// The replay is the run's own.
Findings examine(const Loop& loop, const Rule& rule, const RunSettings& settings, const Run& run,
                 Replay& replay, const Job* job = nullptr);

/// What is wrong with a run that finishes and does not run away, in a word or two; empty if nothing is.
QString flawOf(const Findings& findings);

/// The headline of a run that works, in a loop that no certificate covers.
inline constexpr const char* measuredHeadline = "Measured, not certified";

/// In the place of runVerdict(); nothing for a covered loop whose run gives nothing more to say.
std::optional<Verdict> measuredVerdict(const Findings& findings, const Guarantee& guarantee,
                                       const RunSettings& settings, const Run& run,
                                       const Judgement& judgement);

/// As "delay, lost packets and a deadband": of the loop under any of its rules, or of the loop alone.
QString nonIdealitiesText(const Scenario& scenario);
QString nonIdealitiesText(const Plant& plant, const RunSettings& settings);

/// Whether a run depends on its seed.
bool isRandom(const RunSettings& settings);

/// As "0 to 46.2 ms", or "none".
QString delaysText(const StableDelays& delays);

/// Why, as a clause that starts in lower case.
QString chatterText(const Chatter& chatter);
/// As "a deadband of 0.05", and as "N = 109, J = 28.8".
QString remedyText(const Remedy& remedy);
QString totalsText(const Outcome& outcome);

} // namespace halfspace
