#pragma once

#include "ui/document/workspace.h"

#include <QWidget>

class QComboBox;

namespace halfspace {

/// The controls of the clock.
class Transport : public QWidget {
public:
    explicit Transport(Workspace& workspace);

    /// Gives an action a button at the right end, which shows under the pointer or while it is on.
    void addToggle(QAction* action);
    /// To the next speed up or down.
    void stepSpeed(int direction);

private:
    QWidget* makeScrubber();
    QComboBox* makeSpeed();

    Workspace& workspace_;
    QComboBox* speed_;
};

} // namespace halfspace
