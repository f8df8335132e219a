#pragma once

#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

/// The ways in which a loop departs from the ideal one that the certificates assume, each in a word or two,
/// such as "delay". Timings and kicks are part of the ideal loop.
namespace halfspace {

std::vector<std::string> departuresOf(const Plant& plant, const RunSettings& settings);
std::vector<std::string> departuresOf(const Rule& rule);

/// The same without any of them.
Plant idealised(Plant plant);
RunSettings idealised(const RunSettings& settings);
Rule idealised(Rule rule);

} // namespace halfspace
