#pragma once

#include "ui/document/workspace.h"
#include "ui/widgets/widgets.h"

class QGridLayout;

namespace halfspace {

class ScenarioField;

/// The link, the sensor's noise and the disturbances: four sliders, and the rest behind "More".
class RealLoopEditor : public Section {
public:
    explicit RealLoopEditor(Workspace& workspace);

private:
    struct Quantity;

    void addSlider(QGridLayout& grid, const Quantity& quantity);
    void addSliders(QGridLayout& grid);
    QWidget* makeLinkDetails();
    double delayReach();
    void refresh();

    Workspace& workspace_;
    QLabel* summary_;
    QToolButton* more_;
    class DisturbanceEditor* disturbances_;
    std::shared_ptr<const Loop> reached_; ///< the loop that delayReach_ belongs to
    double delayReach_ = 1;
};

} // namespace halfspace
