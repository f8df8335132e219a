#include "core/linalg/linear_algebra.h"
#include "core/model/sampling_period.h"
#include "core/reports/findings.h"
#include "core/reports/json.h"
#include "core/reports/pole_groups.h"
#include "core/reports/reports.h"
#include "core/scenario/feedback.h"
#include "core/study/intervals.h"
#include "core/study/long_run.h"

namespace halfspace {
namespace {

QJsonArray jsonPoles(const Poles& poles) {
    Matrix parts(poles.size(), 2);
    parts << poles.real(), poles.imag();
    return jsonRows(parts);
}

void addMatrix(Report& report, const QString& name, const Matrix& m) {
    report.json[name] = jsonRows(m);
    Table entries;
    for (Index i = 0; i < m.rows(); ++i) {
        QStringList& row = entries.rows.emplace_back();
        for (const double entry : m.row(i))
            row << shown(entry, 6);
    }
    const QStringList lines = entries.toText().split('\n', Qt::SkipEmptyParts);
    for (qsizetype i = 0; i < lines.size(); ++i)
        report.table.rows.append({i == 0 ? name : QString(), lines[i]});
}

void addController(Report& report, const Scenario& scenario) {
    if (scenario.agents.exist()) {
        report.table.rows.prepend({"agents", QString::number(scenario.agents.size())});
        report.remarks
            << "A, B, K and Q are one agent's. The poles, P and the bounds are those of the disagreement.";
    }
    if (!scenario.controller.isDynamic()) {
        addMatrix(report, "K", scenario.K);
        return;
    }
    const StateSpace system = realisation(scenario.controller, scenario.plant);
    addMatrix(report, "C", scenario.plant.outputMatrix());
    if (system.states() > 0) {
        addMatrix(report, "Ac", system.A);
        addMatrix(report, "Bc", system.B);
        addMatrix(report, "Cc", system.C);
        report.remarks << "A, B and C are the plant's. The poles, Q, P and the bounds are those of the joint "
                          "state (x, xc).";
    }
    addMatrix(report, "Dc", system.D);
}

void addStableDelays(Report& report, QJsonValueRef entry, const Loop& loop, const Scenario& scenario,
                     size_t rule) {
    const std::optional<double> period = samplingPeriodOf(loop, scenario.rules[rule], scenario.run);
    const bool isExact = period && loop.controller.hold == Hold::ZeroOrder;
    const StableDelays delays = isExact ? stableDelays(loop, *period) : StableDelays();
    QJsonArray bands;
    for (const DelayBand& band : delays.bands)
        bands.append(QJsonValue(QJsonArray{band.from, band.to}));
    QJsonObject fields = entry.toObject();
    fields["ideal"] = isIdeal(scenario, rule);
    fields["period_used"] = jsonNumber(period);
    fields["stable_delays"] = isExact ? QJsonValue(bands) : QJsonValue();
    fields["max_stable_delay"] = jsonNumber(delays.largest());
    entry = fields;
    if (isExact)
        report.table.rows.append({qt(ruleName(scenario, rule)) + ", stable delays", delaysText(delays)});
}

void addCertificates(Report& report, const Scenario& scenario, const std::optional<Loop>& loop) {
    const auto directional = std::find_if(scenario.rules.begin(), scenario.rules.end(),
                                          [](const Rule& rule) { return rule.kind == "directional"; });
    const bool hasRule = loop && directional != scenario.rules.end();
    const auto add = [&](const QString& key, bool exists,
                         const std::function<std::optional<double>()>& compute) {
        const std::optional<double> value = exists ? compute() : std::nullopt;
        report.json[key] = jsonNumber(value);
        if (value)
            report.table.rows.append(
                {key, key.startsWith("sigma") ? shown(*value, 6) : shownTime(*value, 6)});
    };
    add("sigma_max", loop.has_value(), [&] { return loop->bounds.sigmaMax; });
    add("sigma_max_tight", loop.has_value(), [&] { return loop->bounds.sigmaMaxTight; });
    add("sigma_max_gate", loop.has_value(), [&] { return loop->bounds.sigmaMaxGate; });
    add("sigma_max_isotropic", loop.has_value(), [&] { return loop->bounds.sigmaMaxIsotropic; });
    add("min_inter_event_bound", hasRule, [&] { return certify(*loop, *directional).minInterval; });
    add("min_inter_event_observed", hasRule && !loop->hasSeveralNodes(),
        [&] { return intervalProfile(*loop, *directional).minimum; });
    add("max_stable_period", loop.has_value(), [&] { return largestStablePeriod(*loop); });

    QJsonArray rules;
    for (size_t i = 0; loop && i < scenario.rules.size(); ++i) {
        const Guarantee guarantee = guaranteeOf(*loop, scenario.rules[i], scenario.run);
        const Certificate& certificate = guarantee.certificate;
        const std::optional<MeanIntervals> means =
            longRunMeanIntervals(*loop, scenario.rules[i], scenario.run);
        rules.append(
            QJsonObject{{"kind", qt(scenario.rules[i].kind)},
                        {"certified", certificate.certified},
                        {"guaranteed", guarantee.holds()},
                        {"decay_rate", jsonNumber(certificate.decayRate)},
                        {"least_mean_interval", means ? jsonNumber(means->least) : QJsonValue()},
                        {"greatest_mean_interval", means ? jsonNumber(means->greatest) : QJsonValue()}});
        report.table.rows.append(
            {qt(ruleName(scenario, i)), qt(standingText(guarantee) + ": " + certificate.reason)});
        if (means)
            report.table.rows.append({"", "long-run mean interval of the ideal loop, estimated: " +
                                              meanIntervalsText(means->least, means->greatest)});
    }
    for (size_t i = 0; loop && i < scenario.rules.size(); ++i)
        addStableDelays(report, rules[static_cast<qsizetype>(i)], *loop, scenario, i);
    report.json["rules"] = rules;
    if (!isIdeal(scenario))
        report.remarks << "These results are the ideal loop's. They leave out " +
                              nonIdealitiesText(scenario) + ".";
}

} // namespace

QString meanIntervalsText(double least, double greatest) {
    const auto text = [](double mean) {
        return mean == 0 ? "0 (Zeno behaviour)" : std::isinf(mean) ? "∞ (events cease)" : shownTime(mean);
    };
    return text(least) == text(greatest) ? text(least) : text(least) + " to " + text(greatest);
}

Report analysisReport(const Scenario& scenario) {
    const Plant& plant = scenario.plant;
    const std::optional<Diagnosis> diagnosis = diagnose(scenario);
    const std::optional<Loop> loop = diagnosis ? std::nullopt : std::optional(makeLoop(scenario));
    const bool stabilizable = !diagnosis || diagnosis->cause != Diagnosis::Cause::NotStabilizable;
    const Feedback feedback = feedbackOf(scenario);
    const Poles open = loop ? loop->openPoles : eigenvalues(feedback.plant.A);
    const Poles closed =
        loop ? loop->closedPoles : eigenvalues(feedback.plant.A - feedback.plant.B * feedback.K);

    Report report;
    report.json = {{"hurwitz", !diagnosis},
                   {"stabilizable", stabilizable},
                   {"ideal", isIdeal(scenario)},
                   {"poles", jsonPoles(closed)},
                   {"open_loop_poles", jsonPoles(open)},
                   {"agents", scenario.agents.exist()
                                  ? QJsonValue(static_cast<qint64>(scenario.agents.size()))
                                  : QJsonValue()},
                   {"K", QJsonValue()},
                   {"P", QJsonValue()},
                   {"diagnosis", diagnosis ? QJsonValue(qt(diagnosis->message)) : QJsonValue()},
                   {"suggested_K", QJsonValue()}};
    addMatrix(report, "A", plant.A);
    addMatrix(report, "B", plant.B);
    addController(report, scenario);
    addMatrix(report, "Q", loop && scenario.controller.isDynamic() ? loop->Q : scenario.Q);
    report.table.rows += QList<QStringList>{{"open-loop poles", poleList(open, 6)},
                                            {"closed-loop poles", poleList(closed, 6)},
                                            {"stabilizable", stabilizable ? "yes" : "no"},
                                            {"hurwitz", diagnosis ? "no" : "yes"}};
    if (loop)
        addMatrix(report, "P", loop->P);
    if (diagnosis)
        report.table.rows.append({"diagnosis", qt(diagnosis->message)});
    if (diagnosis && diagnosis->remedy)
        addMatrix(report, "suggested_K", *diagnosis->remedy);
    addCertificates(report, scenario, loop);
    return report;
}

} // namespace halfspace
