#include "core/reports/commands.h"

#include "core/base/parallel.h"
#include "core/files/policy_loader.h"
#include "core/reports/findings.h"

namespace halfspace {
namespace {

Report answerAnalyze(const Scenario& scenario, int /*threads*/, Job* /*job*/) {
    return analysisReport(scenario);
}

/// What follows a rule's name if it chatters, or samples periodically and is unstable at its delay.
QString runRemark(const Loop& loop, const Rule& rule, const RunSettings& settings, const Run& run,
                  const Job* job) {
    if (!isStablePeriodicRule(loop, rule, settings).value_or(true))
        return " is not stable at this delay; analyze gives the delays at which it is.";
    const std::optional<Chatter> chatter = findChatter(loop, rule, settings, run, job);
    if (!chatter)
        return {};
    return (run.status == Status::Zeno ? " shows Zeno behaviour: " : " chatters: ") + chatterText(*chatter) +
           (chatter->remedy
                ? ". With " + remedyText(*chatter->remedy) + ", " + totalsText(chatter->remedy->outcome) + "."
                : ". No deadband or minimum inter-event time that was tried mends it.");
}

Report answerSimulate(const Scenario& scenario, int threads, Job* job) {
    const Loop loop = makeLoop(scenario);
    std::vector<GrowingRun> runs(scenario.rules.size());
    parallelFor(runs.size(), threads, [&](size_t rule, int /*thread*/) {
        runs[rule] = simulateGrowth(loop, scenario.rules[rule], scenario.run, Detail::EventTimes, job);
    });
    Report report = simulationReport(loop, scenario, runs);
    for (size_t i = 0; i < runs.size(); ++i) {
        const QString remark = runRemark(loop, scenario.rules[i], scenario.run, runs[i], job);
        if (!remark.isEmpty())
            report.remarks << qt(ruleName(scenario, i)) + remark;
    }
    return report;
}

Report answerStudy(const Scenario& scenario, int threads, Job* job) {
    const Loop loop = makeLoop(scenario);
    return studyReport(loop, scenario, runStudyWithIntervals(loop, scenario, threads, job));
}

Report answerTune(const Scenario& scenario, int threads, Job* job) {
    const Loop loop = makeLoop(scenario);
    return tuningReport(loop, scenario, tune(loop, scenario, threads, job));
}

Report answerGate(const Scenario& scenario, int threads, Job* job) {
    const Loop loop = makeLoop(scenario);
    const LoadedPolicy policy = loadPolicy(loop, scenario.gate);
    const GateResult gate = runGate(loop, scenario, policy.make, threads, job);
    Report report = gateReport(loop, scenario, gate, policy.name);
    report.remarks << policy.note;
    report.remarks.removeAll(QString());
    return report;
}

Report answerEnergy(const Scenario& scenario, int threads, Job* job) {
    const Loop loop = makeLoop(scenario);
    return energyReport(loop, scenario, runStudy(loop, scenario, threads, job));
}

std::vector<PeriodicBaseline> periodicBaselinesFromStart(const Loop& loop, const Scenario& scenario,
                                                         int /*threads*/, const Job* job) {
    return runPeriodicBaselines(loop, scenario, job);
}

} // namespace

Report Command::answerAsTable(const Scenario& scenario, int threads, Job* job) const {
    Report report = answer(scenario, threads, job);
    if (periodicBaselines != nullptr) {
        const std::vector<PeriodicBaseline> baselines =
            periodicBaselines(makeLoop(scenario), scenario, threads, job);
        addPeriodicBaselineColumn(report.table, &baselines);
        report.remarks
            << QString(
                   "\"%1\" is the number of events of the slowest periodic sampling whose J is no greater. "
                   "If there is none, it gives the period that comes nearest, by its events, and how much "
                   "higher its J is.")
                   .arg(periodicBaselineHeader);
    }
    return report;
}

const std::vector<Command>& commands() {
    static const std::vector<Command> all{
        {"analyze", "poles, P and the certificates", answerAnalyze},
        {"simulate", "one run of each rule", answerSimulate, periodicBaselinesFromStart},
        {"study", "Monte Carlo over random initial states", answerStudy, studyPeriodicBaselines},
        {"tune", "the study over a grid of each rule's parameter", answerTune},
        {"gate", "a policy with and without the safety gate", answerGate},
        {"energy", "energy per mission and missions per battery", answerEnergy, studyPeriodicBaselines}};
    return all;
}

const Command* findCommand(const QString& name) {
    for (const Command& command : commands()) {
        if (name == command.name)
            return &command;
    }
    return nullptr;
}

} // namespace halfspace
