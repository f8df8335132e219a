#pragma once

#include "core/study/fit.h"

namespace halfspace {

/// Empty if the plant can take that form.
std::string whyNotForm(const Scenario& scenario, ControllerSettings::Form form);

/// The scenario under a controller of that form, which stabilises the plant if such a one is easily found.
/// The notes say what else had to change. Throws InputError if the plant cannot take the form.
Fit withControllerForm(const Scenario& scenario, ControllerSettings::Form form, Job* job = nullptr);

/// Crops or pads Ac, Bc, Cc and Dc. New states are stable and uncoupled.
void resizeController(Scenario& scenario, Index order);

/// After an edit of the plant's sizes or the controller's order, crops or pads what follows them.
void fitAroundController(Scenario& edited, const Scenario& before);

} // namespace halfspace
