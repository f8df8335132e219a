#pragma once

#include "core/scenario/scenario.h"

#include <QString>

namespace halfspace {

/// TOML from which parseScenario() gets the same scenario back, bit for bit. A policy's path is written
/// relative to `folder`, if one is given.
QString writeScenario(const Scenario& scenario, const QString& folder = {});

/// The same as full keys with their values, such as "rule.1.sigma" and "0.1".
std::vector<std::pair<QString, QString>> settingsOf(Scenario scenario);

/// A TOML string, with its quotation marks.
QString tomlText(const std::string& utf8);

/// Writes the file whole or not at all. Throws FileError.
void saveScenario(const Scenario& scenario, const QString& path);

} // namespace halfspace
