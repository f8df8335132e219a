#pragma once

#include "core/gate/gate.h"
#include "core/study/energy.h"
#include "core/study/tuning.h"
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

Report simulationReport(const Loop& loop, const Scenario& scenario, const std::vector<Run>& runs);
Report studyReport(const Loop& loop, const Scenario& scenario, const std::vector<RuleStudy>& study);
Report tuningReport(const Loop& loop, const Scenario& scenario, const std::vector<Tuning>& tunings);
Report energyReport(const Loop& loop, const Scenario& scenario, const std::vector<RuleStudy>& study);
Report gateReport(const GateResult& gate, const QString& policy);
/// Empty unless even the look-ahead gate breaks a certified envelope.
QString gateStepWarning(const Loop& loop, const GateSettings& settings, const GateResult& gate);
Report examplesReport();

/// The main parameter of a rule, as "σ = 0.1".
QString parameterText(const Loop& loop, const Rule& rule);

/// "ok", or as "diverged at 3.2 s".
QString statusText(Status status, double endTime);

} // namespace halfspace
