#pragma once

#include "ui/document/workspace.h"

class QWidget;

namespace halfspace {

/// Asks where to write the followed rule as a C header, and tells in a notice what it holds. Throws
/// InputError before it asks, if C cannot express the rule.
void exportRuleAsC(Workspace& workspace, QWidget* window);

} // namespace halfspace
