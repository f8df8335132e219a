#pragma once

#include "core/sim/guarantee.h"
#include "core/study/periodic_baseline.h"
#include "core/study/runaway.h"
#include "core/study/tuning.h"

#include <QString>

/// What may be said of a run or a study. The verdict, the tables and the figures all take it from here.
namespace halfspace {

struct Judgement {
    double events = 0; ///< of a study, the means
    double cost = 0;
    QString failure{}; ///< as "runs away from 21.4 s" or "3 of 100 run away"; empty if there is none
    std::optional<Runaway> runaway{};

    bool works() const { return failure.isEmpty(); }
    QString status() const { return works() ? "ok" : failure; }
};

Judgement judge(const Loop& loop, const Rule& rule, const RunSettings& settings, const Run& run);
Judgement judge(const Loop& loop, const RuleStudy& study);
Judgement judge(const TuningPoint& point, std::int64_t runs);
/// A gated run fails too if V passes the decay bound by more than 0.1 %.
Judgement judge(const Loop& loop, const RunSettings& settings, const GateRun& run);

/// As "saves 43.6 % at 0.887× the J" or "sends 12.0 % more at …"; empty if either fails: then no saving may
/// be shown.
QString savingText(const Judgement& rule, const Judgement& baseline);
/// As "+57.5 % at 0.887× the J", for a share of missions that is gained; empty likewise.
QString gainText(double gain, const Judgement& rule, const Judgement& baseline);

/// As "107", or "over 2000" if no period that was tried is as good; a dash for a rule that fails.
QString periodicBaselineText(const PeriodicBaseline& periodicBaseline);

/// The top line of the window, in plain text.
struct Verdict {
    bool good = false;
    QString headline;
    QString reason;
    QString caveat{};    ///< follows the reason directly, with its own punctuation
    bool isCalm = false; ///< neither good nor bad: the run works, but no certificate covers it
};

Verdict runVerdict(const Guarantee& guarantee, const Judgement& run);
Verdict gateVerdict(const Loop& loop, const Scenario& scenario, const GateResult& gate);

/// "Gate off", "Basic gate" or "Look-ahead gate".
QString gateModeTitle(GateMode mode);

/// prettyTime() for Qt.
QString shownTime(double seconds, int digits = 4);

} // namespace halfspace
