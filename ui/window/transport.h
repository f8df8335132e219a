#pragma once

#include "ui/document/workspace.h"

#include <QWidget>

class QComboBox;

namespace halfspace {

/// The controls of the clock, and for the projector the followed rule's slider.
class Transport : public QWidget {
public:
    explicit Transport(Workspace& workspace);

    /// Gives an action a button at the right end.
    void addToggle(QAction* action);
    void setParameterShown(bool shown);
    /// To the next speed up or down.
    void stepSpeed(int direction);

private:
    QWidget* makeScrubber();
    QComboBox* makeSpeed();
    QWidget* makeParameter();

    Workspace& workspace_;
    QWidget* parameter_;
    QComboBox* speed_;
};

} // namespace halfspace
