#pragma once

#include "core/model/controller.h"
#include "ui/figures/loop/sketch.h"

namespace halfspace {

/// A dynamic controller as a block diagram: the hold, the sum r − ŷ, and the controller's own block.
class CompensatorPicture {
public:
    /// The hold stands on the side at which the link arrives.
    CompensatorPicture(const Sketch& sketch, const QRectF& area, bool isFedFromRight);

    void addBlocks(ControllerSettings::Form form) const;
    /// The values of r and ŷ.
    void addSignals(const QString& wanted, const QString& held, Ink ink) const;

private:
    /// From the sum, along the signal's way and up.
    QPointF at(double along, double up) const { return {way_ * along, up}; }
    void addBlock(double middle, double width) const;

    double way_;
    Sketch canvas_;
};

} // namespace halfspace
