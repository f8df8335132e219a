#pragma once

#include "ui/figures/loop/moment.h"
#include "ui/figures/loop/sketch.h"

namespace halfspace {

/// One state of the plant, to be drawn.
struct Pose {
    Vector x;           ///< in true units
    Vector shares;      ///< of the picture's range, each within ±1
    QStringList values; ///< as text, for a few states
    Ink ink = Ink::Slate;
    bool isGhost = false; ///< only an outline, behind another pose
    double push = 0;      ///< the input, as a share of its range
};

/// A part of the plant that can be dragged, which kicks one state.
struct PlantGrip {
    QPointF at;
    Index state;
    std::optional<QPointF> pivot{}; ///< of an angle
    double perLength = 0;           ///< of a position: its change for a move of 1 to the right
};

/// Draws a plant into an area of a schematic.
class PlantPicture {
public:
    virtual ~PlantPicture() = default;

    /// What does not move.
    virtual void addSetting(const Sketch& sketch, const QRectF& area) const = 0;
    virtual void addPose(const Sketch& sketch, const QRectF& area, const Pose& pose) const = 0;
    virtual std::vector<PlantGrip> grips(const QRectF& /*area*/, const Pose& /*pose*/) const { return {}; }
    /// The power of ten by which it magnifies a state whose largest share of the reach is 10^size.
    virtual double zoomFor(double size) const = 0;
    /// Whether it draws that state to a scale; an angle is drawn as it is.
    virtual bool scales(Index state) const = 0;
};

/// The scenario's scene, or gauges if it has none that fits. The arguments must outlive it.
std::unique_ptr<PlantPicture> makePlantPicture(const Scenario& scenario, const Reach& reach);
std::unique_ptr<PlantPicture> makeGauges(const Scenario& scenario);

} // namespace halfspace
