#pragma once

#include "ui/document/workspace.h"

#include <QWidget>

class QComboBox;
class QToolButton;

namespace halfspace {

class FieldForm;

/// The keys of one of the scenario's disturbances, and the choice of which.
class DisturbanceEditor : public QWidget {
public:
    explicit DisturbanceEditor(Workspace& workspace);

    /// The largest entry of the chosen one. Setting it makes a disturbance if there is none.
    double sizeIn(const Scenario& scenario) const;
    void setSizeIn(Scenario& scenario, double size);
    bool isNoiseIn(const Scenario& scenario) const;
    void onChosen(const std::function<void()>& follow);

private:
    const Disturbance* chosenIn(const Scenario& scenario) const;
    Disturbance& chosenIn(Scenario& scenario) const;
    Disturbance fresh(const Scenario& scenario) const;
    double fittingPeriod() const;
    void refresh();

    Workspace& workspace_;
    QComboBox* which_;
    QComboBox* kind_;
    QToolButton* add_;
    QToolButton* remove_;
    FieldForm* form_;
    size_t chosen_ = 0;
    Vector shape_;
};

/// The values in proportion, with that size as the largest. `shape` keeps the proportions while all are zero.
Vector scaledTo(double size, const Vector& values, Vector& shape);

/// The least magnitude of a closed-loop pole; 1 while there is no loop.
double slowestRate(const Workspace& workspace);

} // namespace halfspace
