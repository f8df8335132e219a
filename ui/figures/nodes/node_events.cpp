#include "core/text/table.h"
#include "ui/figures/live/packets.h"
#include "ui/figures/marks.h"
#include "ui/figures/node_builders.h"
#include "ui/figures/nodes/node_reader.h"

namespace halfspace {

namespace {

constexpr size_t mostAirtimesDrawn = 300;
constexpr size_t mostNodeGapsDrawn = 3000;

PacketLane laneOfNode(const NodeReader& reader, size_t node) {
    const Scenario& scenario = reader.model().scenario;
    return {reader.runOf(node), scenario.run.network,       nodeName(scenario, node),
            reader.style(),     -static_cast<double>(node), true};
}

Figure nodeTimeline(const NodeReader& reader, const Axis& time, size_t chosen) {
    Figure figure{{{"Event timeline", time, laneAxis(reader.count())}}};
    Plot& plot = figure.plots.front();
    const double airtime = reader.model().scenario.run.network.airtime;
    const Style busy = reader.style().faded(0.25);
    const auto band = [](Span span, double y, double half) { return rectangle(span, {y - half, y + half}); };
    plot.still.push_back({Mark::Kind::Area,
                          band({0, reader.run().endTime}, -static_cast<double>(chosen), 0.3),
                          {.ink = Ink::Muted, .opacity = 0.12}});
    const Span window{time.range.from - airtime, time.range.to};
    const bool showsAirtime =
        airtime > 0 &&
        reader.run().eventsUpTo(window.to) - reader.run().eventsUpTo(window.from) <= mostAirtimesDrawn;
    for (size_t node = 0; node < reader.count(); ++node) {
        const PacketLane lane = laneOfNode(reader, node);
        if (showsAirtime) {
            for (const double sent : eventsWithin(lane.run, window, mostAirtimesDrawn))
                plot.still.push_back({Mark::Kind::Area, band({sent, sent + airtime}, lane.y, 0.2), busy});
        }
        const size_t first = plot.still.size();
        lane.addPackets(plot, time.range);
        for (size_t i = first; i < plot.still.size(); ++i) {
            plot.still[i].node = static_cast<int>(node);
            for (int& id : plot.still[i].ids)
                id = reader.packetNumbers(node)[static_cast<size_t>(id - 1)];
        }
    }
    if (showsAirtime)
        figure.legend.push_back({"Has the channel", busy, false, false, true});
    return figure;
}

Figure nodeGaps(const NodeReader& reader, const Axis& time, size_t chosen) {
    const QString name = nodeName(reader.model().scenario, chosen);
    const Style others{.ink = Ink::Muted, .size = 0.7, .opacity = 0.6};
    Figure figure{{{"Inter-event times", time, {"Since its own last event (s)", {}, Axis::Scale::Log}}},
                  {{name, reader.style(), false, true}, {"The others", others, false, true}}};
    Plot& plot = figure.plots.front();
    for (size_t node = 0; node < reader.count(); ++node) {
        const Run& own = reader.runOf(node);
        Mark gaps{Mark::Kind::Dots,
                  {},
                  node == chosen ? reader.style() : others,
                  nodeName(reader.model().scenario, node)};
        gaps.node = static_cast<int>(node);
        for (const double sent : eventsWithin(own, time.range, mostNodeGapsDrawn / reader.count()))
            gaps.points << QPointF(sent, std::log10(sent - lastTransmission(own, std::nextafter(sent, 0.0))));
        plot.still.push_back(gaps);
    }
    fitDurations(plot);
    return figure;
}

} // namespace

Figure nodeEventsFigure(const Results& results, const View& view) {
    const NodeReader& reader = NodeReader::of(results, view);
    Figure figure =
        (view.gaps ? nodeGaps : nodeTimeline)(reader, timeAxis(results, view), reader.chosen(view));
    figure.plots.front().title += ": " + reader.rule().name;
    if (!view.gaps && !reader.run().packets.empty())
        std::ranges::copy(packetLegend(results.live->runs()), std::back_inserter(figure.legend));
    return figure;
}

void animateNodeEvents(Figure& figure, const Results& results, const View& view) {
    const NodeReader& reader = NodeReader::of(results, view);
    const Run& whole = reader.run();
    Plot& plot = figure.plots.front();
    const size_t stride = 1 + (reader.count() - 1) / 25; // more names than that cannot be read
    for (size_t node = 0; node < reader.count() && !view.gaps; ++node) {
        const PacketLane lane = laneOfNode(reader, node);
        QString text = lane.name + ": ";
        if (view.time)
            text += shownCount(static_cast<double>(lane.run.eventsUpTo(*view.time))) +
                    (reader.model().revealTime ? " so far" : " of " + shownCount(lane.run.events));
        else
            text += shownCount(lane.run.events) + " in all";
        if (lane.run.lost > 0)
            text += ", " + shownCount(lane.run.lost) + " lost";
        if (whole.status == Status::Zeno && static_cast<size_t>(whole.zenoNode) == node)
            text += ", Zeno";
        if (node % stride == 0)
            plot.moving.push_back(laneName(plot.x.range.from, node, text));
        if (view.time)
            lane.addUnderWay(plot, *view.time);
    }
}

} // namespace halfspace
