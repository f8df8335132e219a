#pragma once

#include "core/scenario/scenario.h"

#include <QStringList>

#include <toml++/toml.h>

/// KEY=VALUE, as --set takes it. Faults are thrown as InputError.
namespace halfspace {

/// Changes a parsed file. Those that name one entry of a matrix are returned, for when it has been read.
QStringList applyOverrides(toml::table& scenario, const QStringList& assignments);
void overrideEntries(Scenario& scenario, const QStringList& assignments);

} // namespace halfspace
