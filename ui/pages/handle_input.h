#pragma once

#include "ui/charts/figure_view.h"
#include "ui/document/workspace.h"
#include "ui/figures/catalog.h"

namespace halfspace {

/// In pixels; null for a key that is no arrow.
QPointF arrowDirection(int key);

/// Moves the handles of a figure, by the pointer or, once Tab has reached one, by the arrow keys. Each drag
/// is one step of Undo. Events that concern no handle pass on.
class HandleInput : public QObject {
public:
    HandleInput(Workspace& workspace, const FigureKind& kind, FigureView& view);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Drag {
        Handle handle;
        Frame frame;
        Scenario start;
        QPointF press;
        QPointF grip; ///< from the pointer to the point that it took, in pixels
        bool hasMoved;
    };

    /// Whether the figure is that of the scenario as it stands, which its handles assume.
    bool isCurrent() const;
    bool press(const QMouseEvent& event);
    void dragTo(QPointF place);
    void drop();
    bool handleKey(const QKeyEvent& event);
    bool selectNext(bool backwards);
    void select(std::optional<HandleIndex> index);
    void nudge(QPointF direction);
    void apply(const Handle& handle, const Frame& frame, const Scenario& start, QPointF place);

    Workspace& workspace_;
    const FigureKind& kind_;
    FigureView& view_;
    Gesture gesture_;
    std::optional<Drag> drag_;
    QPointF unspent_; ///< of the arrow keys' steps, while they are too small to change anything
};

} // namespace halfspace
