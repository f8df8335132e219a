#pragma once

#include "ui/document/workspace.h"

#include <QWidget>

class QMenu;

namespace halfspace {

/// The sliders that the lecturer picks, one under the other. Each is a large twin of a slider of the scenario
/// panel, so whatever has a slider there can be picked.
class ProjectorSliders : public QWidget {
public:
    ProjectorSliders(Workspace& workspace, const QWidget& panel);

    /// Adds an item for each slider of the panel.
    void offerIn(QMenu& menu);
    /// Moves the followed rule's main parameter by one step of its slider.
    void nudge(int direction);

protected:
    void showEvent(QShowEvent* event) override;

private:
    class Line;

    QString followedSlider() const;
    /// The object names of the picked sliders that exist. Until the first pick, that of the followed rule.
    QStringList picked() const;
    void follow();

    Workspace& workspace_;
    const QWidget& panel_;
    std::optional<QStringList> picks_;
    std::vector<Line*> lines_;
};

} // namespace halfspace
