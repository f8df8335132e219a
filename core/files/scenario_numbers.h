#pragma once

#include "core/scenario/scenario.h"

/// Single numbers of a scenario by their keys, such as "network.delay", "rule.2.sigma" or "controller.K.1.2".
namespace halfspace {

/// Sets a number, and Q's mirror image with it. An entry of a linearised A or B makes that matrix a model of
/// its own. Throws InputError if the key names no number; the value is left to validation.
void setNumber(Scenario& scenario, const std::string& key, double value);

/// Nothing if it is left out and has no fixed default. Throws like setNumber().
std::optional<double> numberAt(const Scenario& scenario, const std::string& key);

} // namespace halfspace
