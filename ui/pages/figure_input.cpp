#include "ui/pages/figure_input.h"

#include "ui/pages/handle_input.h"
#include "ui/pages/state_dragging.h"

#include <QMouseEvent>

namespace halfspace {

FigureInput::FigureInput(Workspace& workspace, QString figure, FigureView& view)
    : QObject(&view), workspace_(workspace), figure_(std::move(figure)), view_(view) {
    view.installEventFilter(this);
    new HandleInput(workspace, figureKind(figure_), view); // the later filter is asked first
}

void FigureInput::reset() {
    workspace_.resetZoom(figure_);
    const std::vector<Plot>& plots = view_.figure().plots;
    if (std::any_of(plots.begin(), plots.end(),
                    [](const Plot& plot) { return plot.x.scale == Axis::Scale::Time; }))
        workspace_.clock().resetWindow();
}

bool FigureInput::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        press(*static_cast<QMouseEvent*>(event));
        break;
    case QEvent::MouseMove:
        move(static_cast<QMouseEvent*>(event)->position());
        break;
    case QEvent::MouseButtonRelease:
        release(*static_cast<QMouseEvent*>(event));
        break;
    case QEvent::MouseButtonDblClick:
        emit enlargeToggled();
        return true;
    case QEvent::Wheel: {
        const auto& wheel = *static_cast<QWheelEvent*>(event);
        if (const auto plot = plotAt(view_.figureLayout(), wheel.position()))
            transform(*plot, Frame(view_.figureLayout().frames[*plot]), wheel.position(),
                      std::pow(0.8, wheel.angleDelta().y() / 120.0), {});
        return true;
    }
    case QEvent::KeyPress:
        return handleKey(*static_cast<QKeyEvent*>(event));
    case QEvent::FocusIn:
    case QEvent::FocusOut: {
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        emit keyboardFocusChanged(event->type() == QEvent::FocusIn &&
                                  (reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason));
        break;
    }
    default:
        break;
    }
    return false;
}

void FigureInput::press(const QMouseEvent& event) {
    const auto plot = plotAt(view_.figureLayout(), event.position());
    if (event.button() != Qt::LeftButton || !plot || press_)
        return;
    const Frame frame = view_.figureLayout().frames[*plot];
    press_ = {*plot, frame, event.position(),
              grabber_ ? grabber_(frame, event.position(), event.modifiers()) : Drag()};
}

void FigureInput::move(QPointF place) {
    if (!press_)
        return;
    press_->moved |= (place - press_->place).manhattanLength() > 3;
    if (press_->drag)
        press_->drag(press_->frame.toData(place), false);
    else if (press_->moved)
        transform(press_->plot, press_->frame, {}, 1, press_->place - place);
}

void FigureInput::release(const QMouseEvent& event) {
    const QPointF place = event.position();
    const std::optional<Press> press = std::exchange(press_, std::nullopt);
    if (press && press->drag)
        return press->drag(press->frame.toData(place), true);
    const std::optional<Pick> pick =
        press && !press->moved ? pickAt(view_.figure(), view_.figureLayout(), place) : std::nullopt;
    if (!pick)
        return;
    const int node = pick->mark->node;
    const int id = pick->mark->ids.empty() ? -1 : pick->mark->ids[static_cast<size_t>(pick->index)];
    const bool isInTime = press->frame.x.scale == Axis::Scale::Time;
    if (id >= 0 && !isInTime) {
        emit runClicked(id);
    } else if (id >= 0 &&
               (pick->mark->kind == Mark::Kind::Dots || event.modifiers().testFlag(Qt::ShiftModifier))) {
        togglePacket(workspace_, id); // a packet's dot, or with Shift a tick of a perfect link
    } else if (isInTime && pick->mark->kind != Mark::Kind::Curve && (node < 0 || id >= 0)) {
        const double time = pick->point().x();
        workspace_.clock().setPlaying(false);
        workspace_.clock().seek(time);
    }
    workspace_.chooseNode(node);
}

bool FigureInput::handleKey(const QKeyEvent& event) {
    const int key = event.key();
    const double factor = key == Qt::Key_Plus || key == Qt::Key_Equal ? 0.8 : key == Qt::Key_Minus ? 1.25 : 1;
    const QPointF direction = event.modifiers().testFlag(Qt::ShiftModifier) ? arrowDirection(key) : QPointF();
    if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        emit enlargeToggled();
    } else if (key == Qt::Key_0) {
        reset();
    } else if (factor != 1 || !direction.isNull()) {
        const std::vector<Frame> frames = view_.figureLayout().frames;
        for (size_t plot = 0; plot < frames.size(); ++plot)
            transform(plot, frames[plot], frames[plot].area.center(), factor,
                      0.1 * frames[plot].area.height() * direction);
    } else {
        return false;
    }
    return true;
}

void FigureInput::transform(size_t plot, const Frame& frame, QPointF about, double factor, QPointF shift) {
    const QPointF low = frame.toData(about + factor * (frame.area.bottomLeft() - about) + shift);
    const QPointF high = frame.toData(about + factor * (frame.area.topRight() - about) + shift);
    if (frame.x.scale == Axis::Scale::Time)
        workspace_.clock().setWindow({low.x(), high.x()});
    else
        workspace_.setZoom(
            figure_, plot,
            Ranges{{low.x(), high.x()},
                   frame.y.scale == Axis::Scale::Bare ? frame.y.range : Span{low.y(), high.y()}});
}

} // namespace halfspace
