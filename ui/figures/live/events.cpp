#include "core/text/table.h"
#include "ui/figures/builders.h"
#include "ui/figures/live/packets.h"
#include "ui/figures/marks.h"
#include "ui/figures/node_builders.h"

namespace halfspace {

namespace {

constexpr size_t mostEventsDrawn = 1500;

struct EventLane {
    const Run& run;
    const Judgement& judgement;
    QString name;
    Style style;
    const Network& network;
    bool isPinned = false;

    PacketLane packets(size_t index) const {
        return {run, network, name, style.with(Dash::Solid), -static_cast<double>(index), !isPinned};
    }
};

std::vector<EventLane> eventLanes(const Results& results, const View& view) {
    const Model& model = *results.live.model;
    std::vector<EventLane> lanes;
    for (const size_t rule : model.visibleRules())
        lanes.push_back({results.live->runs()[rule], results.live->judgement(rule), model.rules[rule].name,
                         model.style(rule), model.scenario.run.network});
    if (const Stage<Playback>* ghost = ghostOf(view, model)) {
        const size_t rule = ghost->model->focus(view.focus);
        lanes.push_back({(*ghost)->runs()[rule], (*ghost)->judgement(rule),
                         "Pinned " + ghost->model->caption(rule), ghost->model->style(rule).faded(0.4),
                         ghost->model->scenario.run.network, true});
    }
    return lanes;
}

Figure timelineFigure(const Results& results, const View& view, Span window) {
    const std::vector<EventLane> lanes = eventLanes(results, view);
    Plot plot{"Event timeline", timeAxis(results, view), laneAxis(lanes.size())};
    for (size_t i = 0; i < lanes.size(); ++i)
        lanes[i].packets(i).addPackets(plot, window);
    return {{plot}, packetLegend(results.live->runs())};
}

Figure gapsFigure(const Results& results, const View& view, Span window) {
    const Model& model = *results.live.model;
    Figure figure{
        {{"Inter-event times", timeAxis(results, view), {"Since the last event (s)", {}, Axis::Scale::Log}}},
        ruleLegend(model, false, true)};
    Plot& plot = figure.plots.front();
    for (const EventLane& lane : eventLanes(results, view)) {
        Points gaps;
        for (const double time : eventsWithin(lane.run, window, mostEventsDrawn))
            gaps << QPointF(time, std::log10(time - lastTransmission(lane.run, std::nextafter(time, 0.0))));
        plot.still.push_back({Mark::Kind::Dots, gaps, lane.style, lane.name});
    }
    for (const size_t rule : model.visibleRules()) {
        // A retry does not wait for the minimum inter-event time.
        const double own = model.scenario.run.network.retry ? 0 : model.rules[rule].rule.minInterval;
        const Guarantee& guarantee = model.rules[rule].guarantee;
        const double least = guarantee.unmet == Guarantee::Assumption::None
                                 ? guarantee.certificate.minInterval.value_or(0)
                                 : own;
        if (least > 0) {
            plot.still.push_back({Mark::Kind::Horizontal,
                                  {{0, std::log10(least)}},
                                  model.style(rule).sized(0.7),
                                  model.rules[rule].name + " guaranteed minimum",
                                  "guaranteed: " + shownTime(least, 3)});
        }
    }
    addGhostLegend(figure, view, model);
    fitDurations(plot);
    return figure;
}

} // namespace

Figure eventsFigure(const Results& results, const View& view) {
    const Span window = windowOf(results, view);
    Figure figure = showsNodes(results) ? nodeEventsFigure(results, view)
                    : view.gaps         ? gapsFigure(results, view, window)
                                        : timelineFigure(results, view, window);
    const std::vector<Kick>& kicks = results.live.model->scenario.run.kicks;
    for (size_t i = 0; i < std::min<size_t>(kicks.size(), 200); ++i)
        figure.plots.front().still.push_back(
            {Mark::Kind::Vertical, {{kicks[i].time, 0}}, guideStyle, "Kick"});
    if (!kicks.empty())
        figure.legend.push_back({"Kick", guideStyle});
    return figure;
}

void animateEvents(Figure& figure, const Results& results, const View& view) {
    if (showsNodes(results))
        return animateNodeEvents(figure, results, view);
    Plot& plot = figure.plots.front();
    const std::vector<EventLane> lanes = eventLanes(results, view);
    for (size_t i = 0; i < lanes.size() && !view.gaps; ++i) {
        const Run& run = lanes[i].run;
        // At an instant, the events so far; else those that the plot holds.
        const Span window = plot.x.range;
        const size_t before = view.time ? 0 : run.eventsUpTo(std::nextafter(window.from, 0.0));
        const auto count = static_cast<double>(run.eventsUpTo(view.time.value_or(window.to)) - before);
        const bool isCut = results.live.model->revealTime.has_value(); // for a prediction
        QString text =
            lanes[i].name + ": " + shownCount(count) + (isCut ? " so far" : " of " + shownCount(run.events));
        if (!isCut && (view.time ? window.from > 0 : count < run.events))
            text += view.time ? " since t = 0" : " shown";
        if (run.lost > 0)
            text += ", " + shownCount(run.lost) + (isCut ? " lost" : " lost in all");
        if (!lanes[i].judgement.works())
            text += ", " + lanes[i].judgement.failure;
        plot.moving.push_back(laneName(plot.x.range.from, i, text));
        if (view.time)
            lanes[i].packets(i).addUnderWay(plot, *view.time);
        if (view.time && count > 0 && run.packets.empty())
            plot.moving.push_back({Mark::Kind::Dots,
                                   {{lastTransmission(run, *view.time), -static_cast<double>(i)}},
                                   lanes[i].style.sized(1.6)});
    }
}

} // namespace halfspace
