#pragma once

#include "core/model/lqr.h"
#include "ui/document/matrix_slot.h"
#include "ui/document/workspace.h"

#include <QDialog>

class QCheckBox;
class QLabel;
class QLineEdit;
class QTabWidget;

namespace halfspace {

class FigureView;
class MatrixView;

/// Finds K by LQR, or an observer's L as a Kalman gain, or either by pole placement, and previews its poles
/// as the user types. It is not modal.
class DesignDialog : public QDialog {
public:
    DesignDialog(Workspace& workspace, QWidget* parent, MatrixSlot gain = MatrixSlot::K);

private:
    struct Design {
        Matrix gain;
        std::optional<Matrix> matchingQ;
        Poles open;
        Poles closed;
        bool isStable = false;
    };

    struct Wishes {
        bool isOptimal; ///< by the weights, not the poles
        QString stateWeight;
        QString inputWeight;
        QString poles;
    };

    static Design designK(const Plant& plant, const Wishes& wishes);
    static Design designL(const Plant& plant, const Wishes& wishes);
    QWidget* makeMethods();
    void startFrom(const DesignChoices& choices);
    void request();
    void present(std::optional<Design> design, const QString& remark);

    Workspace& workspace_;
    MatrixSlot slot_;
    QLineEdit* stateWeight_;
    QLineEdit* inputWeight_;
    QCheckBox* matchQ_;
    QLineEdit* poles_;
    QTabWidget* methods_;
    FigureView* preview_;
    MatrixView* gain_;
    QLabel* remark_;
    QPushButton* use_;
    std::optional<Design> design_;
    Computation computation_;
};

} // namespace halfspace
