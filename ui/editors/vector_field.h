#pragma once

#include "ui/editors/fields.h"

namespace halfspace {

/// A field for a vector with as many entries as the plant has states or inputs, or with none. `find` gives
/// null where the scenario has no place for it.
ScenarioField* makeVectorField(Workspace& workspace, const std::string& key,
                               const std::function<Vector*(Scenario&)>& find, Index (Plant::*size)() const);

} // namespace halfspace
