#pragma once

#include "core/reports/judgement.h"

#include <QStringList>

/// What a verdict must add where the true plant is not the linear model.
namespace halfspace {

/// A sentence on how far a certificate of the model holds for a plant's formulas; empty if it has none.
QString reachOfCertificate(const Plant& plant);

/// What every command says of a plant's formulas, its C and its observer.
QStringList remarksOnPlant(const Scenario& scenario);

/// The gate's verdict on the linear model, corrected for the plant's formulas and its input limit, and with
/// the settings that the gate leaves out.
Verdict onTruePlant(Verdict ofModel, const Loop& loop, const Scenario& scenario, const GateResult& gate);

} // namespace halfspace
