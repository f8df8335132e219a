#include "core/reports/reports.h"

#include "core/files/examples.h"
#include "core/files/scenario_reader.h"
#include "core/model/round_numbers.h"
#include "core/reports/json.h"
#include "core/reports/paper_table.h"

namespace halfspace {
namespace {

/// Builds the part of a report that has one entry and one row for each rule.
class RuleReport {
public:
    RuleReport(const Loop& loop, const Scenario& scenario, const QStringList& columns)
        : loop_(loop), scenario_(scenario), table_{QStringList{"Rule", "Parameter"} + columns} {}

    void add(QJsonObject fields, const QStringList& cells) {
        const auto index = static_cast<size_t>(entries_.size());
        const Rule rule = withDefaults(loop_, scenario_.rules[index]);
        const QString name = qt(ruleName(scenario_, index));
        fields["kind"] = qt(rule.kind);
        fields["name"] = name;
        QJsonObject parameters;
        for (const auto& [key, value] : rule.values)
            parameters[qt(key)] = value;
        fields["parameters"] = parameters;
        entries_.append(fields);
        table_.rows.append(QStringList{name, parameterText(loop_, rule)} + cells);
    }

    Report finish(const QString& key) const { return {{{key, entries_}}, table_}; }

private:
    const Loop& loop_;
    const Scenario& scenario_;
    QJsonArray entries_;
    Table table_;
};

QJsonObject jsonStatistics(const Statistics& statistics) {
    return {{"events_mean", jsonNumber(statistics.eventsMean)},
            {"events_std", jsonNumber(statistics.eventsStd)},
            {"cost_mean", jsonNumber(statistics.costMean)},
            {"cost_std", jsonNumber(statistics.costStd)},
            {"total_cost", jsonNumber(statistics.totalCost)},
            {"unfinished", static_cast<qint64>(statistics.unfinished)}};
}

QJsonObject jsonPoint(const TuningPoint& point) {
    QJsonObject fields = jsonStatistics(point);
    fields["value"] = point.value;
    fields["certified"] = point.certified;
    return fields;
}

QString withSpread(double mean, double deviation) {
    if (std::isnan(mean))
        return "–";
    const bool plain = mean == 0 || (mean >= 0.1 && mean < 1e6);
    return shownFixed(mean, 2) + " ± " + (plain ? QString::number(deviation, 'f', 2) : shown(deviation, 3));
}

} // namespace

QString parameterText(const Loop& loop, const Rule& rule) {
    return qt(kindOf(rule).mainParameter().symbol) + " = " + shown(mainValue(withDefaults(loop, rule)));
}

QString statusText(Status status, double endTime) {
    return nameOf(status) + (status == Status::Ok ? QString() : " at " + shown(endTime) + " s");
}

Report simulationReport(const Loop& loop, const Scenario& scenario, const std::vector<Run>& runs) {
    RuleReport report(loop, scenario, {"Status", "Events", "Cost J", "Total cost", "Certified"});
    for (size_t i = 0; i < runs.size(); ++i) {
        const Run& run = runs[i];
        const double total = run.cost + scenario.study.lambda * run.events;
        const bool certified = certify(loop, scenario.rules[i]).certified;
        report.add({{"status", nameOf(run.status)},
                    {"end_time", run.endTime},
                    {"events", run.events},
                    {"event_times", jsonList(run.eventTimes)},
                    {"cost", jsonNumber(run.cost)},
                    {"total_cost", jsonNumber(total)},
                    {"certified", certified}},
                   {statusText(run.status, run.endTime), QString::number(run.events), shown(run.cost, 6),
                    shown(total, 6), certified ? "yes" : "no"});
    }
    Report finished = report.finish("runs");
    if (scenario.run.timing != Timing::Continuous)
        finished.remarks
            << "A certificate is for a rule that is checked continuously; these runs are checked in steps.";
    return finished;
}

Report studyReport(const Loop& loop, const Scenario& scenario, const std::vector<RuleStudy>& study) {
    RuleReport report(loop, scenario, {"Events", "Cost J", "Total cost", "Saving", "Unfinished"});
    const size_t baseline = baselineRule(scenario);
    for (size_t i = 0; i < study.size(); ++i) {
        const RuleStudy& rule = study[i];
        const double saved = saving(rule.eventsMean, study[baseline].eventsMean);
        QJsonObject fields = jsonStatistics(rule);
        fields["saving"] = jsonNumber(saved);
        report.add(fields,
                   {withSpread(rule.eventsMean, rule.eventsStd), withSpread(rule.costMean, rule.costStd),
                    shownFixed(rule.totalCost, 2), i == baseline ? "baseline" : shownPercent(saved),
                    QString::number(rule.unfinished) + " of " + QString::number(scenario.study.runs)});
    }
    Report finished = report.finish("rules");
    addPaperColumn(finished.table, scenario);
    return finished;
}

Report tuningReport(const Loop& loop, const Scenario& scenario, const std::vector<Tuning>& tunings) {
    RuleReport report(loop, scenario, {"Best", "Events", "Cost J", "Total cost", "Certified", "Grid"});
    for (const Tuning& tuning : tunings) {
        QJsonArray grid;
        for (const TuningPoint& point : tuning.grid)
            grid.append(jsonPoint(point));
        QJsonObject fields{{"grid", grid}, {"best", QJsonValue()}};
        QStringList cells{"none", "–", "–", "–", "–"};
        if (tuning.best) {
            const TuningPoint& best = tuning.grid[*tuning.best];
            fields["best"] = jsonPoint(best);
            cells =
                QStringList{shown(best.value), shownFixed(best.eventsMean, 2), shownFixed(best.costMean, 2),
                            shownFixed(best.totalCost, 2), best.certified ? "yes" : "no"};
        }
        report.add(fields,
                   cells << QString("%1 to %2, %3 points")
                                .arg(shown(tuning.grid.front().value), shown(tuning.grid.back().value))
                                .arg(tuning.grid.size()));
    }
    return report.finish("rules");
}

Report energyReport(const Loop& loop, const Scenario& scenario, const std::vector<RuleStudy>& study) {
    RuleReport report(
        loop, scenario,
        {"Events", "Radio (mJ)", "Checks (mJ)", "Mission (mJ)", "Missions", "Gain", "Unfinished"});
    const std::vector<MissionEnergy> energies = missionEnergies(loop, scenario, study);
    const size_t baseline = baselineRule(scenario);
    for (size_t i = 0; i < energies.size(); ++i) {
        const MissionEnergy& energy = energies[i];
        const double gain = energy.missions / energies[baseline].missions - 1;
        report.add({{"events_mean", jsonNumber(study[i].eventsMean)},
                    {"radio_mj", jsonNumber(energy.radioMj)},
                    {"checks_mj", jsonNumber(energy.checksMj)},
                    {"mission_mj", jsonNumber(energy.totalMj())},
                    {"missions", jsonNumber(energy.missions)},
                    {"gain", jsonNumber(gain)},
                    {"unfinished", static_cast<qint64>(study[i].unfinished)}},
                   {shownFixed(study[i].eventsMean, 2), shownFixed(energy.radioMj, 1),
                    shownFixed(energy.checksMj, 1), shownFixed(energy.totalMj(), 1),
                    shownCount(energy.missions), i == baseline ? "baseline" : shownPercent(gain),
                    QString::number(study[i].unfinished)});
    }
    return report.finish("rules");
}

Report gateReport(const GateResult& gate, const QString& policy) {
    Table table{{"Gate", "Status", "Transmissions", "Accepted", "V against the envelope"}};
    QJsonArray runs;
    for (const GateRun& run : gate.runs) {
        runs.append(QJsonObject{{"mode", nameOf(run.mode)},
                                {"status", nameOf(run.status)},
                                {"end_time", run.endTime},
                                {"events", static_cast<qint64>(run.events)},
                                {"accepted_fraction", run.acceptedFraction},
                                {"worst_envelope_ratio", jsonNumber(run.worstEnvelopeRatio())},
                                {"final_log10_v", jsonNumber(run.log10FinalV)}});
        const int digits = run.worstEnvelopeRatio() < 1.01 ? 8 : 3;
        const QString ratio =
            run.log10WorstRatio > 300 ? "over 10³⁰⁰" : "up to " + shown(run.worstEnvelopeRatio(), digits);
        const QString kept = gate.decayRate > 0 ? "never above it" : "never above it, but the envelope grows";
        table.rows.append({nameOf(run.mode), statusText(run.status, run.endTime), QString::number(run.events),
                           shownPercent(run.acceptedFraction),
                           run.keptEnvelope() ? kept : "passed it: " + ratio + " times"});
    }
    return {{{"policy", policy},
             {"sigma", gate.sigma},
             {"certified", gate.certificate.certified},
             {"decay_rate", gate.decayRate},
             {"proposal_at_x0", jsonList(gate.proposalAtStart)},
             {"runs", runs}},
            table,
            {"The policy is " + policy + ".",
             (gate.certificate.certified ? "Certified by Theorem 3: " : "Not certified by Theorem 3: ") +
                 qt(gate.certificate.reason) + ", for a gate that is checked continuously."}};
}

QString gateStepWarning(const Loop& loop, const GateSettings& settings, const GateResult& gate) {
    if (!gate.certificate.certified ||
        gate.runs[static_cast<size_t>(GateMode::Lookahead)].worstEnvelopeRatio() < 1.001)
        return {};
    const double shorter =
        roundAtMost(std::min(settings.step / 2, 0.01 / (loop.normClosedLoop + loop.normBK)));
    return "Theorem 3 is about a gate that is checked continuously, and a step of " + shown(settings.step) +
           " s is too long for this loop. Try " + shown(shorter) + " s, over a horizon to match.";
}

Report examplesReport() {
    Table table{{"Name", "Title"}};
    QJsonArray examples;
    for (const QString& name : exampleNames()) {
        const QString title = qt(loadScenario("example:" + name).scenario.title);
        examples.append(QJsonObject{{"name", name}, {"title", title}});
        table.rows.append({name, title});
    }
    return {{{"examples", examples}}, table};
}

} // namespace halfspace
