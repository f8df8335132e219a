#pragma once

#include "ui/editors/importing.h"
#include "ui/widgets/matrix_view.h"

namespace halfspace {

/// The grid of one of the scenario's matrices. It takes typing, pastes, drops and files, and a cell scrubs
/// under a sideways drag.
class MatrixEditor : public MatrixView {
public:
    MatrixEditor(Workspace& workspace, MatrixSlot slot);

protected:
    void fillMenu(QMenu& menu) override;
    Matrix copied() const override;

    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dragMoveEvent(QDragMoveEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;

private:
    class CellDelegate;

    struct Scrub {
        QPersistentModelIndex cell;
        double start;
        double step;
        double pressX = 0; ///< on the screen, since the columns may move
        int steps = 0;
    };

    void startScrub(const QModelIndex& cell);
    void scrubBy(int steps);
    void endScrub();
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
    std::optional<Scrub> scrub_;
};

/// The grid with its symbol before it.
QWidget* labelledMatrix(Workspace& workspace, MatrixSlot slot);

} // namespace halfspace
