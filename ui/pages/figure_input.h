#pragma once

#include "ui/charts/figure_view.h"
#include "ui/document/workspace.h"

namespace halfspace {

/// Zooms, pans and clicks in a figure, by mouse and keyboard. A time axis moves the clock's window, and so
/// every other time axis.
class FigureInput : public QObject {
    Q_OBJECT

public:
    /// Gets the pointer in the plot's coordinates, from the press until it is `finished`.
    using Drag = std::function<void(QPointF point, bool finished)>;
    /// Asked at each press that takes no handle. Returns nothing to let the press pan.
    using Grabber = std::function<Drag(const Frame& frame, QPointF place, Qt::KeyboardModifiers modifiers)>;

    FigureInput(Workspace& workspace, QString figure, FigureView& view);

    void setGrabber(Grabber grabber) { grabber_ = std::move(grabber); }
    void reset();

signals:
    void enlargeToggled();
    void keyboardFocusChanged(bool focused);
    /// A point that stands for a run of the study was clicked.
    void runClicked(int run);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Press {
        size_t plot;
        Frame frame; ///< as it was then
        QPointF place;
        Drag drag;
        bool moved = false;
    };

    void press(const QMouseEvent& event);
    void move(QPointF place);
    void release(const QMouseEvent& event);
    bool handleKey(const QKeyEvent& event);
    /// Scales about a place and shifts, both in pixels of the frame.
    void transform(size_t plot, const Frame& frame, QPointF about, double factor, QPointF shift);

    Workspace& workspace_;
    QString figure_;
    FigureView& view_;
    Grabber grabber_;
    std::optional<Press> press_;
};

} // namespace halfspace
