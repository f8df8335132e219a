#include "ui/pages/handle_input.h"

#include "core/base/input_error.h"
#include "core/words/round_numbers.h"

#include <QMouseEvent>

#include <algorithm>
#include <cmath>
#include <map>

namespace halfspace {

namespace {

/// To as many digits as a pixel is worth.
double roundedOn(const Axis& axis, double coordinate) {
    const double step = std::pow(10.0, std::floor(std::log10(axis.range.length() / 200)));
    return axis.knee > 0 ? coordinate : roundedToDigits(std::round(coordinate / step) * step, 12) + 0.0;
}

} // namespace

QPointF arrowDirection(int key) {
    static const std::map<int, QPointF> arrows{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    return arrows.contains(key) ? arrows.at(key) : QPointF();
}

HandleInput::HandleInput(Workspace& workspace, const FigureKind& kind, FigureView& view)
    : QObject(&view), workspace_(workspace), kind_(kind), view_(view) {
    view.installEventFilter(this);
    connect(&workspace.document(), &Document::replaced, this, &HandleInput::drop);
}

bool HandleInput::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        return drag_ || press(*static_cast<QMouseEvent*>(event));
    case QEvent::MouseMove:
        if (drag_)
            dragTo(static_cast<QMouseEvent*>(event)->position());
        return false;
    case QEvent::MouseButtonRelease:
        if (!drag_)
            return false;
        drop();
        return true;
    case QEvent::ShortcutOverride: {
        const int key = static_cast<QKeyEvent*>(event)->key();
        if (view_.activeHandle() && (key == Qt::Key_Escape || !arrowDirection(key).isNull()))
            event->accept();
        return false;
    }
    case QEvent::KeyPress:
        return handleKey(*static_cast<QKeyEvent*>(event));
    case QEvent::FocusOut:
    case QEvent::Hide:
        drop();
        return false;
    default:
        return false;
    }
}

bool HandleInput::isCurrent() const {
    const auto& unstable = workspace_.results().unstable;
    return !view_.isDimmed() && (unstable ? unstable->scenario == workspace_.scenario()
                                          : workspace_.workbench().isCurrent(kind_.needs));
}

bool HandleInput::press(const QMouseEvent& event) {
    drop();
    const QPointF place = event.position();
    const bool fetches = event.modifiers().testFlag(Qt::ShiftModifier);
    const std::optional<Grip> grip = gripAt(view_.figure(), view_.figureLayout(), place, fetches);
    if (event.button() != Qt::LeftButton || !grip || !isCurrent())
        return false;
    select(grip->index);
    drag_ = {*handleOf(view_.figure(), grip->index),
             view_.figureLayout().frames[grip->index.plot],
             workspace_.scenario(),
             place,
             grip->place - place,
             fetches};
    view_.setCursor(Qt::ClosedHandCursor);
    if (kind_.moves())
        workspace_.clock().setHeld(true);
    workspace_.chooseNode(drag_->handle.node);
    dragTo(place);
    return true;
}

void HandleInput::dragTo(QPointF place) {
    drag_->hasMoved |= (place - drag_->press).manhattanLength() > 1;
    if (drag_->hasMoved)
        apply(drag_->handle, drag_->frame, drag_->start, place + drag_->grip);
}

void HandleInput::drop() {
    if (std::exchange(drag_, std::nullopt)) {
        view_.unsetCursor();
        if (kind_.moves())
            workspace_.clock().setHeld(false);
    }
    if (view_.activeHandle())
        select(std::nullopt);
}

bool HandleInput::handleKey(const QKeyEvent& event) {
    const QPointF direction = arrowDirection(event.key());
    if (!drag_ && (event.key() == Qt::Key_Tab || event.key() == Qt::Key_Backtab))
        return (event.modifiers() & ~Qt::ShiftModifier) == 0 && selectNext(event.key() == Qt::Key_Backtab);
    if (!view_.activeHandle())
        return false;
    if (event.key() == Qt::Key_Escape) {
        workspace_.document().takeBack(gesture_);
        drop();
        return true;
    }
    if (!drag_ && !direction.isNull())
        nudge((event.modifiers().testFlag(Qt::ShiftModifier) ? 5 : 1) * direction);
    return drag_ || !direction.isNull();
}

/// The handles come after the figure itself in the order of Tab.
bool HandleInput::selectNext(bool backwards) {
    std::vector<std::optional<HandleIndex>> stops{std::nullopt};
    for (size_t plot = 0; plot < view_.figure().plots.size() && !view_.isDimmed(); ++plot) {
        for (size_t handle = 0; handle < view_.figure().plots[plot].handles.size(); ++handle)
            stops.emplace_back(HandleIndex{plot, handle});
    }
    const auto next = std::ranges::find(stops, view_.activeHandle()) - stops.begin() + (backwards ? -1 : 1);
    const bool stays = next >= 0 && next < std::ssize(stops);
    select(stays ? stops[static_cast<size_t>(next)] : std::nullopt);
    return stays;
}

void HandleInput::select(std::optional<HandleIndex> index) {
    gesture_.end();
    unspent_ = {};
    workspace_.setDragging(false);
    view_.setActiveHandle(index);
}

void HandleInput::nudge(QPointF direction) {
    const HandleIndex index = view_.activeHandle().value_or(HandleIndex());
    const Handle* shown = handleOf(view_.figure(), index);
    if (shown == nullptr || !isCurrent())
        return;
    const Handle handle = *shown; // the edit may replace the figure
    const Frame frame = view_.figureLayout().frames[index.plot];
    const Scenario start = workspace_.scenario();
    unspent_ += QPointF(direction.x() * frame.area.width(), direction.y() * frame.area.height()) / 50;
    const QPointF place = frame.toPage(handle.at) + unspent_;
    workspace_.setDragging(frame.area.contains(place)); // at the edge, the axes make room
    apply(handle, frame, start, place);
    if (!(workspace_.scenario() == start) || !frame.area.contains(place))
        unspent_ = {};
}

void HandleInput::apply(const Handle& handle, const Frame& frame, const Scenario& start, QPointF place) {
    const QPointF point = frame.toData(place);
    const auto change = [&](Scenario& scenario) {
        scenario = start;
        handle.move(scenario, {roundedOn(frame.x, point.x()), roundedOn(frame.y, point.y())});
    };
    try {
        workspace_.document().edit(handle.name, change, gesture_);
    } catch (const InputError&) { // the handle stays at its last valid place
    }
}

} // namespace halfspace
