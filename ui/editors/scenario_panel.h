#pragma once

#include "ui/document/workspace.h"

#include <QScrollArea>

namespace halfspace {

/// Everything that describes the loop and its run, beside the views.
class ScenarioPanel : public QScrollArea {
    Q_OBJECT

public:
    explicit ScenarioPanel(Workspace& workspace);

signals:
    void designRequested();

private:
    QWidget* makeHeading();
    QWidget* makePlant();
    QWidget* makeController();
    QWidget* makeRun();
    QWidget* makeDescription();

    Workspace& workspace_;
};

} // namespace halfspace
