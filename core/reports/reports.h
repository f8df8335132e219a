#pragma once

#include "core/reports/judgement.h"
#include "core/sim/growth.h"
#include "core/study/energy.h"
#include "core/text/table.h"

#include <QJsonObject>

namespace halfspace {

/// A result in both of its forms. In the JSON, what does not exist or is not finite is null.
struct Report {
    QJsonObject json;
    Table table;
    QStringList remarks{}; ///< messages that belong with it
};

/// A loop that is not Hurwitz is an answer here, with its diagnosis.
Report analysisReport(const Scenario& scenario);

Report simulationReport(const Loop& loop, const Scenario& scenario, const std::vector<GrowingRun>& runs);
Report studyReport(const Loop& loop, const Scenario& scenario, const std::vector<RuleStudy>& study);
Report tuningReport(const Loop& loop, const Scenario& scenario, const std::vector<Tuning>& tunings);
Report energyReport(const Loop& loop, const Scenario& scenario, const std::vector<RuleStudy>& study);
/// How lost packets are charged, if the link loses any; else empty.
QString energyRemark(const Scenario& scenario);
Report gateReport(const Loop& loop, const Scenario& scenario, const GateResult& gate, const QString& policy);
Report examplesReport();

/// The main parameter of a rule, as "σ = 0.1" or "h = 20 ms".
QString parameterText(const Loop& loop, const Rule& rule, const RunSettings& settings);
/// A value of that parameter alone.
QString parameterValueText(const Rule& rule, double value);
bool hasTimeAsParameter(const Rule& rule);
/// The range of a rule's long-run mean intervals.
QString meanIntervalsText(double least, double greatest);

/// Adds to a table with a row for each rule the events that periodic sampling needs for no greater J. A null
/// pointer means that they are still being computed.
void addPeriodicBaselineColumn(Table& table, const std::vector<PeriodicBaseline>* periodicBaselines);
inline constexpr const char* periodicBaselineHeader = "Periodic, same J";

} // namespace halfspace
