#pragma once

#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

/// The ways in which a loop departs from the ideal one, each in a word or two, such as "delay". A loop with
/// none is ideal, whatever its timing and kicks. Whether a certificate covers it is for guarantee.h to say.
namespace halfspace {

std::vector<std::string> nonIdealitiesOf(const Plant& plant, const RunSettings& settings);
std::vector<std::string> nonIdealitiesOf(const Rule& rule);

/// The same without any of them.
Plant idealised(Plant plant);
RunSettings idealised(const RunSettings& settings);
Rule idealised(Rule rule);

} // namespace halfspace
