#pragma once

#include "core/model/controller.h"
#include "ui/figures/loop/sketch.h"

/// A dynamic controller as a block diagram: the hold, the sum r − ŷ, and the controller's own block.
namespace halfspace {

void addCompensator(const Sketch& sketch, const QRectF& area, ControllerSettings::Form form);

/// The values of r and ŷ.
void addCompensatorSignals(const Sketch& sketch, const QRectF& area, const QString& wanted,
                           const QString& held, Ink ink);

} // namespace halfspace
