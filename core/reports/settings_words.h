#pragma once

#include "core/scenario/scenario.h"

#include <QString>

namespace halfspace {

/// Settings of that scenario, as settingsOf() gives them, in the window's words: "Link: delay = 0.05 s.
/// Directional rule: σ = 0.1." A key without a value has been removed.
QString settingsInWords(const Scenario& scenario, const std::vector<std::pair<QString, QString>>& settings);

/// One key in those words: "delay (Link)".
QString keyInWords(const Scenario& scenario, const QString& key);

/// Whether the key changes only how results are shown.
bool isCosmeticKey(const QString& key);

} // namespace halfspace
