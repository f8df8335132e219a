#include "ui/document/workspace.h"
#include "core/linalg/linear_algebra.h"

#include <QGuiApplication>

#include <tuple>

namespace halfspace {

namespace {

/// Whether the plant has been exchanged, so that an instant of the old run means nothing in the new one.
bool isOtherPlant(const Stage<Playback>& before, const Stage<Playback>& after) {
    const Scenario& old = before.model->scenario;
    const Scenario& now = after.model->scenario;
    if (identical(old.plant.A, now.plant.A))
        return false;
    const double stretch = after->transient().to / before->transient().to;
    return old.run.horizon != now.run.horizon || !identical(old.K, now.K) || stretch > 5 || stretch < 0.2;
}

} // namespace

Workspace::Workspace(Scenario scenario) : document_(std::move(scenario)), workbench_(document_) {
    connect(&workbench_, &Workbench::resultsChanged, this, &Workspace::followRun);
    connect(&workbench_, &Workbench::statusChanged, this, &Workspace::followRun);
    connect(&document_, &Document::replaced, this, [this] {
        awaitsFirstRun_ = true;
        options_ = openingView();
        resetZoom();
        clock_.seek(0);
    });
    connect(&document_, &Document::changed, this, [this] {
        if (QGuiApplication::mouseButtons().testFlag(Qt::LeftButton) && !awaitsFirstRun_ &&
            !options_.isDragged) {
            setDragging(true);
            qApp->installEventFilter(this);
        }
    });
    workbench_.require(this, Need::Live);
}

void Workspace::setDragging(bool dragging) {
    if (std::exchange(options_.isDragged, dragging) == dragging || dragging)
        return;
    qApp->removeEventFilter(this);
    followRun();
    emit viewChanged({});
}

bool Workspace::eventFilter(QObject* /*watched*/, QEvent* event) {
    const bool isOfPointer =
        event->type() == QEvent::MouseButtonRelease || event->type() == QEvent::MouseMove;
    if (isOfPointer && !QGuiApplication::mouseButtons().testFlag(Qt::LeftButton))
        setDragging(false);
    return false;
}

void Workspace::followRun() {
    if (options_.isDragged) { // the clock keeps its window and its time
        followed_ = results().live;
        return;
    }
    if (const auto& unstable = results().unstable)
        return clock_.setRun(unstable->span.to, unstable->span.to);
    const Stage<Playback>& live = results().live;
    if (!live && workbench_.fault() != nullptr) {
        clock_.setPlaying(false);
        clock_.seek(0);
    }
    if (!live)
        return;
    clock_.setRun(live.model->scenario.run.horizon, live->opening().to);
    const Stage<Playback> before = std::exchange(followed_, live);
    if (workbench_.isCurrent(Need::Live) && std::exchange(awaitsFirstRun_, false)) {
        clock_.seek(0); // until now it ran on another plant's time scale
    } else if (before && !document_.isBorrowed() &&
               isOtherPlant(before, live)) { // a lesson sets its own time
        resetZoom();
        // A picture that stands still says more shortly before the first event than at e = 0.
        const Run& run = live->runs()[live.model->focus(options_.focus)];
        const double first =
            run.eventTimes.empty() ? 0 : std::min(run.eventTimes.front(), live->opening().to);
        clock_.seek(clock_.isPlaying() ? 0 : 0.9 * first);
    }
}

void Workspace::changeOptions(const std::function<void(View&)>& change) {
    const auto frame = [this] {
        return std::tuple(options_.turning, options_.slice, options_.focus, options_.node);
    };
    const auto before = frame();
    change(options_);
    if (frame() != before) // the region's coordinates now mean something else
        options_.zooms.erase("region");
    emit viewChanged({});
}

View Workspace::viewOf(const QString& figure) const {
    View view = options_;
    view.time = clock_.time();
    view.window = clock_.window();
    return view.of(figure);
}

void Workspace::setZoom(const QString& figure, size_t plot, std::optional<Ranges> ranges) {
    if (ranges)
        options_.zooms[figure][plot] = *ranges;
    else
        options_.zooms[figure].erase(plot);
    emit viewChanged(figure);
}

void Workspace::resetZoom(const QString& figure) {
    std::erase_if(options_.zooms, [&](const auto& zoom) { return figure.isEmpty() || zoom.first == figure; });
    if (figure.isEmpty())
        clock_.resetWindow();
    emit viewChanged(figure);
}

void Workspace::stepToEvent(int direction) {
    const Stage<Playback>& live = results().live;
    if (!live || results().unstable)
        return;
    const Run& run = live->runs()[live.model->focus(options_.focus)];
    const size_t passed = run.eventsUpTo(clock_.time());
    clock_.setPlaying(false);
    if (direction < 0)
        clock_.seek(lastTransmission(run, std::nextafter(clock_.time(), 0.0)));
    else
        clock_.seek(passed < run.eventTimes.size() ? run.eventTimes[passed]
                                                   : std::max(run.endTime, clock_.time()));
}

void Workspace::setPinned(bool pinned) {
    changeOptions([&](View& view) { view.ghost = pinned ? results().live : Stage<Playback>{}; });
}

void Workspace::chooseNode(int node) {
    if (node >= 0 && static_cast<size_t>(node) != options_.node)
        changeOptions([node](View& view) { view.node = static_cast<size_t>(node); });
}

void Workspace::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const std::exception&) {
        reportFailure(std::current_exception());
    }
}

void Workspace::reportFailure(const std::exception_ptr& error) {
    try {
        std::rethrow_exception(error);
    } catch (const Cancelled&) {
        emit noticed({"Cancelled. Nothing was changed."});
    } catch (...) {
        emit noticed({"That did not work. " + Fault::of(error).message, true});
    }
}

} // namespace halfspace
