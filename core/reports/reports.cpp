#include "core/reports/reports.h"

#include "core/files/examples.h"
#include "core/files/scenario_reader.h"
#include "core/reports/findings.h"
#include "core/reports/json.h"
#include "core/reports/node_counts.h"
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
        fields["ideal"] = isIdeal(scenario_, index);
        QJsonObject parameters;
        for (const auto& [key, value] : rule.values)
            parameters[qt(key)] = value;
        fields["parameters"] = parameters;
        fields["period_used"] = jsonNumber(samplingPeriodOf(loop_, rule, scenario_.run));
        entries_.append(fields);
        table_.rows.append(QStringList{name, parameterText(loop_, rule, scenario_.run)} + cells);
    }

    Report finish(const QString& key) const {
        Report report{{{key, entries_}, {"ideal", isIdeal(scenario_)}}, table_};
        if (!isIdeal(scenario_))
            report.remarks << "This is measured with " + nonIdealitiesText(scenario_) +
                                  ". A certificate covers the ideal loop only.";
        return report;
    }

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
    fields["runaways"] = static_cast<qint64>(point.runaways);
    return fields;
}

QString certifiedCell(const Guarantee& guarantee) {
    if (!guarantee.certificate.certified)
        return "no";
    return guarantee.holds() ? "yes" : qt(assumptionText(guarantee.unmet)).remove("the ") + " only";
}

/// The main parameter of a rule that has all its values, and what a grid makes of a period.
QString valueAsRun(const Loop& loop, const Rule& rule, const RunSettings& settings) {
    const QString given = parameterValueText(rule, mainValue(rule));
    const QString used = parameterValueText(rule, mainValue(asRun(loop, rule, settings)));
    return used == given ? used : used + " (" + given + " rounded up)";
}

QString withSpread(double mean, double deviation) {
    if (std::isnan(mean))
        return "–";
    const bool plain = mean == 0 || (mean >= 0.1 && mean < 1e6);
    return shownFixed(mean, 2) + " ± " + (plain ? QString::number(deviation, 'f', 2) : shown(deviation, 3));
}

/// The fields that say whether a rule's saving or gain is one to show.
QJsonObject jsonComparison(const Loop& loop, const RuleStudy& study, const Judgement& rule,
                           const Judgement& baseline) {
    return {{"runaways", static_cast<qint64>(countRunaways(loop, study.runs))},
            {"cost_ratio", jsonNumber(rule.cost / baseline.cost)},
            {"comparable", rule.works() && baseline.works()}};
}

QJsonObject joinedFields(QJsonObject fields, const QJsonObject& more) {
    for (auto field = more.begin(); field != more.end(); ++field)
        fields[field.key()] = field.value();
    return fields;
}

/// A rule's failure stands in the place of its comparison.
QString comparisonCell(const Judgement& rule, bool isBaseline, const QString& comparison) {
    if (isBaseline)
        return rule.works() ? "baseline" : "baseline, " + rule.failure;
    return !rule.works() ? rule.failure : comparison.isEmpty() ? "–" : comparison;
}

QString againstBound(const GateResult& gate, const GateRun& run) {
    if (run.keptEnvelope())
        return gate.decayRate > 0 ? "never above it" : "never above it, but the bound grows";
    const double ratio = run.worstEnvelopeRatio();
    return (run.log10WorstRatio > 300 ? "over 10³⁰⁰" : "up to " + shown(ratio, ratio < 1.01 ? 8 : 3)) +
           " times the bound";
}

} // namespace

QString parameterText(const Loop& loop, const Rule& rule, const RunSettings& settings) {
    return qt(kindOf(rule).mainParameter().symbol) + " = " +
           valueAsRun(loop, withDefaults(loop, rule), settings);
}

QString parameterValueText(const Rule& rule, double value) {
    return hasTimeAsParameter(rule) ? shownTime(value) : shown(value);
}

bool hasTimeAsParameter(const Rule& rule) {
    return kindOf(rule).mainParameter().key == "period";
}

void addPeriodicBaselineColumn(Table& table, const std::vector<PeriodicBaseline>* periodicBaselines) {
    const qsizetype column = table.header.indexOf("Events") + 1;
    table.header.insert(column, periodicBaselineHeader);
    for (qsizetype rule = 0; rule < table.rows.size(); ++rule)
        table.rows[rule].insert(column,
                                periodicBaselines != nullptr
                                    ? periodicBaselineText(periodicBaselines->at(static_cast<size_t>(rule)))
                                    : "…");
}

Report simulationReport(const Loop& loop, const Scenario& scenario, const std::vector<GrowingRun>& runs) {
    RuleReport report(loop, scenario, {"Status", "Events", "Cost J", "Total cost", "Certified"});
    std::vector<Vector> counts;
    for (size_t i = 0; i < runs.size(); ++i) {
        const GrowingRun& run = runs[i];
        counts.push_back(eventsOfNodes(loop, {static_cast<const Outcome*>(&run), 1}));
        const double total = run.cost + scenario.study.lambda * run.events;
        const Guarantee guarantee = guaranteeOf(loop, scenario.rules[i], scenario.run);
        const Judgement judgement = judge(loop, scenario.rules[i], scenario.run, run);
        report.add(
            {{"status", nameOf(run.status)},
             {"runs_away_from", judgement.runaway ? QJsonValue(judgement.runaway->from) : QJsonValue()},
             {"end_time", run.endTime},
             {"events", run.events},
             {"lost", run.lost},
             {"growth_rate", jsonNumber(run.growthRate)},
             {"event_times", jsonList(run.eventTimes)},
             {"event_nodes", jsonSenders(run)},
             {"node_events", jsonList(counts.back())},
             {"cost", jsonNumber(run.cost)},
             {"total_cost", jsonNumber(total)},
             {"certified", guarantee.certificate.certified},
             {"guaranteed", guarantee.holds()}},
            {judgement.status(), QString::number(run.events), shown(run.cost, 6), shown(total, 6),
             guarantee.holds() && judgement.runaway ? "not this run" : certifiedCell(guarantee)});
    }
    Report finished = report.finish("runs");
    addNodeColumn(finished.table, loop, counts);
    if (std::ranges::any_of(runs, [](const Run& run) { return run.lost > 0; })) {
        const qsizetype column = finished.table.header.indexOf("Cost J");
        finished.table.header.insert(column, "Lost");
        for (size_t i = 0; i < runs.size(); ++i)
            finished.table.rows[static_cast<qsizetype>(i)].insert(column, QString::number(runs[i].lost));
    }
    for (size_t i = 0; i < runs.size(); ++i) {
        if (!runs[i].cause.empty())
            finished.remarks << qt(ruleName(scenario, i) + ": " + runs[i].cause);
    }
    if (std::ranges::any_of(scenario.rules, [&](const Rule& rule) {
            return unmetAssumption(loop, rule, scenario.run) == Guarantee::Assumption::ContinuousChecks;
        }))
        finished.remarks
            << "A certificate is for a rule that is checked continuously; these runs are checked in steps.";
    if (std::ranges::any_of(scenario.rules, [&](const Rule& rule) {
            const Guarantee guarantee = guaranteeOf(loop, rule, scenario.run);
            return guarantee.certificate.certified && guarantee.unmet == Guarantee::Assumption::OneNode;
        }))
        finished.remarks
            << "With several nodes, a certificate proves that V decays, but no minimum inter-event time.";
    return finished;
}

Report studyReport(const Loop& loop, const Scenario& scenario, const std::vector<RuleStudy>& study) {
    RuleReport report(loop, scenario, {"Events", "Cost J", "Total cost", "Saving"});
    const size_t baseline = baselineRule(scenario);
    const Judgement reference = judge(loop, study[baseline]);
    std::vector<Vector> counts;
    for (size_t i = 0; i < study.size(); ++i) {
        const RuleStudy& rule = study[i];
        counts.push_back(eventsOfNodes(loop, rule.runs));
        const double saved = saving(rule.eventsMean, study[baseline].eventsMean);
        const Judgement judgement = judge(loop, rule);
        QJsonObject fields =
            joinedFields(jsonStatistics(rule), jsonComparison(loop, rule, judgement, reference));
        fields["saving"] = jsonNumber(saved);
        fields["node_events_mean"] = jsonList(counts.back());
        fields["interval_mean"] =
            jsonNumber(scenario.run.horizon * static_cast<double>(counts.back().size()) / rule.eventsMean);
        fields["interval_min"] = jsonNumber(rule.shortestInterval);
        report.add(fields, {withSpread(rule.eventsMean, rule.eventsStd),
                            withSpread(rule.costMean, rule.costStd), shownFixed(rule.totalCost, 2),
                            comparisonCell(judgement, i == baseline,
                                           savingText(judgement, reference).remove("saves "))});
    }
    Report finished = report.finish("rules");
    addNodeColumn(finished.table, loop, counts);
    addPaperColumn(finished.table, scenario);
    return finished;
}

Report tuningReport(const Loop& loop, const Scenario& scenario, const std::vector<Tuning>& tunings) {
    RuleReport report(loop, scenario, {"Best", "Events", "Cost J", "Total cost", "Certified", "Grid"});
    for (size_t i = 0; i < tunings.size(); ++i) {
        const Tuning& tuning = tunings[i];
        const Rule& rule = scenario.rules[i];
        QJsonArray grid;
        for (const TuningPoint& point : tuning.grid)
            grid.append(jsonPoint(point));
        QJsonObject fields{{"grid", grid}, {"best", QJsonValue()}};
        QStringList cells{"none", "–", "–", "–", "–"};
        if (tuning.best) {
            const TuningPoint& best = tuning.grid[*tuning.best];
            fields["best"] = jsonPoint(best);
            const Judgement judgement = judge(best, scenario.study.runs);
            Rule tuned = withDefaults(loop, rule);
            tuned.values[kindOf(rule).mainParameter().key] = best.value;
            cells = QStringList{
                valueAsRun(loop, tuned, scenario.run) + (judgement.works() ? "" : ", " + judgement.failure),
                shownFixed(best.eventsMean, 2), shownFixed(best.costMean, 2), shownFixed(best.totalCost, 2),
                certifiedCell(guaranteeOf(loop, tuned, scenario.run))};
        }
        report.add(fields, cells << QString("%1 to %2, %3 points")
                                        .arg(parameterValueText(rule, tuning.grid.front().value),
                                             parameterValueText(rule, tuning.grid.back().value))
                                        .arg(tuning.grid.size()));
    }
    return report.finish("rules");
}

Report energyReport(const Loop& loop, const Scenario& scenario, const std::vector<RuleStudy>& study) {
    RuleReport report(loop, scenario,
                      {"Events", "Radio (mJ)", "Checks (mJ)", "Mission (mJ)", "Missions", "Gain"});
    const std::vector<MissionEnergy> energies = missionEnergies(loop, scenario, study);
    const size_t baseline = baselineRule(scenario);
    const Judgement reference = judge(loop, study[baseline]);
    for (size_t i = 0; i < energies.size(); ++i) {
        const Judgement judgement = judge(loop, study[i]);
        const MissionEnergy& energy = energies[i];
        const double gain = energy.missions / energies[baseline].missions - 1;
        report.add(joinedFields({{"events_mean", jsonNumber(study[i].eventsMean)},
                                 {"radio_mj", jsonNumber(energy.radioMj)},
                                 {"checks_mj", jsonNumber(energy.checksMj)},
                                 {"mission_mj", jsonNumber(energy.totalMj())},
                                 {"missions", jsonNumber(energy.missions)},
                                 {"gain", jsonNumber(gain)},
                                 {"unfinished", static_cast<qint64>(study[i].unfinished)}},
                                jsonComparison(loop, study[i], judgement, reference)),
                   {shownFixed(study[i].eventsMean, 2), shownFixed(energy.radioMj, 1),
                    shownFixed(energy.checksMj, 1), shownFixed(energy.totalMj(), 1),
                    judgement.works() ? shownCount(energy.missions) : "–",
                    comparisonCell(judgement, i == baseline, gainText(gain, judgement, reference))});
    }
    Report finished = report.finish("rules");
    finished.json["charged_loss"] = chargedLoss(scenario);
    if (const QString remark = energyRemark(scenario); !remark.isEmpty())
        finished.remarks << remark;
    return finished;
}

QString energyRemark(const Scenario& scenario) {
    QStringList remarks;
    if (scenario.agents.exist() || scenario.nodes.size() > 1)
        remarks << "The radio and the checks are those of all nodes together; so are the base load and the "
                   "battery.";
    if (scenario.run.network.losesPackets())
        remarks << "The link loses packets itself, and the events count those and their retries once each.";
    if (scenario.energy.packetLoss > chargedLoss(scenario))
        remarks << "So the budget's packet loss is not charged.";
    return remarks.join(' ');
}

Report gateReport(const Loop& loop, const Scenario& scenario, const GateResult& gate, const QString& policy) {
    Table table{{"Gate", "Status", "Transmissions", "Accepted", "V against the decay bound"}};
    QJsonArray runs;
    for (const GateRun& run : gate.runs) {
        const Judgement judgement = judge(loop, scenario.run, run);
        runs.append(QJsonObject{
            {"mode", nameOf(run.mode)},
            {"runs_away_from", judgement.runaway ? QJsonValue(judgement.runaway->from) : QJsonValue()},
            {"status", nameOf(run.status)},
            {"end_time", run.endTime},
            {"events", static_cast<qint64>(run.events)},
            {"accepted_fraction", run.acceptedFraction},
            {"worst_envelope_ratio", jsonNumber(run.worstEnvelopeRatio())},
            {"final_log10_v", jsonNumber(run.log10FinalV)}});
        table.rows.append({nameOf(run.mode), judgement.status(), QString::number(run.events),
                           shownPercent(run.acceptedFraction), againstBound(gate, run)});
    }
    const Verdict verdict = gateVerdict(loop, scenario, gate);
    return {{{"policy", policy},
             {"sigma", gate.sigma},
             {"certified", gate.certificate.certified},
             {"decay_rate", gate.decayRate},
             {"proposal_at_x0", jsonList(gate.proposalAtStart)},
             {"runs", runs}},
            table,
            {"The policy is " + policy + ".", verdict.headline + ": " + verdict.reason + verdict.caveat}};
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
