#include "ui/document/workspace.h"

namespace halfspace {

Workspace::Workspace(Scenario scenario) : document_(std::move(scenario)), workbench_(document_) {
    const auto followRun = [this] {
        if (const Stage<Playback>& live = results().live)
            clock_.setRun(live.model->scenario.run.horizon, live->opening().to);
        if (workbench_.isCurrent(Need::Live) && std::exchange(awaitsFirstRun_, false))
            clock_.seek(0); // until now it ran on another plant's time scale
    };
    connect(&workbench_, &Workbench::resultsChanged, this, followRun);
    connect(&document_, &Document::replaced, this, [this] {
        awaitsFirstRun_ = true;
        options_ = {};
        resetZoom();
        clock_.seek(0);
    });
    workbench_.require(this, Need::Live);
}

void Workspace::changeOptions(const std::function<void(View&)>& change) {
    change(options_);
    emit viewChanged({});
}

View Workspace::viewOf(const QString& figure) const {
    View view = options_;
    view.time = clock_.time();
    view.window = clock_.window();
    const QStringList parts = figure == "live" ? QStringList{"region", "phase"} : QStringList{figure};
    for (qsizetype part = 0; part < parts.size(); ++part) {
        if (const auto zoom = zooms_.find(parts[part]); zoom != zooms_.end()) {
            for (const auto& [plot, ranges] : zoom->second)
                view.zoom[plot + static_cast<size_t>(part)] = ranges;
        }
    }
    return view;
}

void Workspace::setZoom(const QString& figure, size_t plot, std::optional<Ranges> ranges) {
    if (ranges)
        zooms_[figure][plot] = *ranges;
    else
        zooms_[figure].erase(plot);
    emit viewChanged(figure);
}

void Workspace::resetZoom(const QString& figure) {
    std::erase_if(zooms_, [&](const auto& zoom) { return figure.isEmpty() || zoom.first == figure; });
    if (figure.isEmpty())
        clock_.resetWindow();
    emit viewChanged(figure);
}

void Workspace::stepToEvent(int direction) {
    const Stage<Playback>& live = results().live;
    if (!live)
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

} // namespace halfspace
