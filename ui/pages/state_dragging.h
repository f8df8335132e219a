#pragma once

#include "ui/document/workspace.h"

namespace halfspace {

/// Kicks the state at the present instant by half of x₀.
void kickNow(Workspace& workspace);

/// Loses the packet of that number under every rule, or brings it back.
void togglePacket(Workspace& workspace, std::int64_t number);

} // namespace halfspace
