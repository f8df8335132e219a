#pragma once

#include "ui/editors/importing.h"
#include "ui/widgets/matrix_view.h"

namespace halfspace {

/// The grid of one of the scenario's matrices. It takes typing, pastes, drops and files.
class MatrixEditor : public MatrixView {
public:
    MatrixEditor(Workspace& workspace, MatrixSlot slot);

protected:
    void fillMenu(QMenu& menu) override;
    Matrix copied() const override;

    void keyPressEvent(QKeyEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dragMoveEvent(QDragMoveEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;

private:
    class CellDelegate;

    void followDocument();
    void followFault();
    void type(const QModelIndex& cell, const QString& text, bool finished);
    PasteTarget target() const;

    Workspace& workspace_;
    MatrixSlot slot_;
    Gesture gesture_;
    double valueBeforeTyping_ = 0;
    bool typing_ = false;
    QString draft_;
};

/// The grid with its symbol before it.
QWidget* labelledMatrix(Workspace& workspace, MatrixSlot slot);

} // namespace halfspace
