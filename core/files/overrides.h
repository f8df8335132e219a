#pragma once

#include <QString>

#include <toml++/toml.h>

namespace halfspace {

/// Applies one KEY=VALUE to a scenario's table. VALUE is TOML, plain text, or @FILE for a file's text.
void applyOverride(toml::table& scenario, const QString& assignment);

} // namespace halfspace
