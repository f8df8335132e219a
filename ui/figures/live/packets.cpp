#include "ui/figures/live/packets.h"

#include "ui/results/playback.h"

#include <algorithm>

namespace halfspace {

namespace {

constexpr size_t mostPacketsDrawn = 1500;
constexpr size_t mostPacketsDotted = 150;
constexpr double laneHalf = 0.2;
constexpr Style lostPacketStyle{.marker = Marker::Cross, .size = 1.2};
constexpr Style overtakenPacketStyle{.ink = Ink::Muted, .marker = Marker::Ring};

/// A lost packet gets halfway.
double shareTravelled(const Packet& packet) {
    return packet.fate == Packet::Fate::Lost ? 0.5 : 1.0;
}

QPointF alongPacket(const PacketLane& lane, size_t index, double share) {
    return {Span{lane.run.eventTimes[index], lane.run.packets[index].arrival}.at(share),
            lane.y + laneHalf * (1 - 2 * share)};
}

} // namespace

void PacketLane::addPackets(Plot& plot, Span window) const {
    const bool isPerfect = run.packets.empty();
    const std::vector<double> times =
        eventsWithin(run, {window.from - network.delay - network.jitter, window.to}, mostPacketsDrawn);
    const bool isDense = times.size() > mostPacketsDotted;
    Mark paths{Mark::Kind::Segments,
               {},
               style.sized(isDense     ? 0.5
                           : isPerfect ? 1
                                       : 0.8),
               isPerfect ? name : ""};
    const Style dot = style.with(Marker::Circle);
    Mark sent{Mark::Kind::Dots, {}, dot.sized(0), name};
    // In the order of Packet::Fate.
    std::array ends{
        Mark{Mark::Kind::Dots, {}, dot.sized(isDense ? 0 : 0.7), name + ": arrives"},
        Mark{Mark::Kind::Dots,
             {},
             lostPacketStyle.sized(isDense ? 0.7 : 1.2).faded(style.opacity),
             name + ": lost"},
        Mark{Mark::Kind::Dots, {}, overtakenPacketStyle.sized(isDense ? 0 : 0.9), name + ": overtaken"}};

    for (const double time : times) {
        const size_t index = run.eventsUpTo(time) - 1;
        const auto add = [&](Mark& mark, QPointF point) {
            mark.points << point;
            if (isClickable)
                mark.ids.push_back(static_cast<int>(index) + 1);
        };
        const QPointF start(time, y + laneHalf);
        const QPointF end = isPerfect ? QPointF(time, y - laneHalf)
                                      : alongPacket(*this, index, shareTravelled(run.packets[index]));
        add(paths, end);
        add(paths, start);
        if (!isPerfect) {
            add(sent, start);
            add(ends[static_cast<size_t>(run.packets[index].fate)], end);
        }
    }
    for (const double rail : isPerfect ? std::vector{y} : std::vector{y + laneHalf, y - laneHalf})
        plot.still.push_back(
            {Mark::Kind::Curve, {{0, rail}, {run.endTime, rail}}, style.sized(0.5).faded(0.5)});
    plot.still.push_back(paths);
    if (!isPerfect) {
        plot.still.push_back(sent);
        plot.still.insert(plot.still.end(), ends.begin(), ends.end());
    }
}

void PacketLane::addUnderWay(Plot& plot, double time) const {
    const size_t end = run.packets.empty() ? 0 : run.eventsUpTo(time);
    const size_t first = run.eventsUpTo(time - network.delay - network.jitter);
    Points places;
    for (size_t i = first; i < std::min(end, first + mostPacketsDotted); ++i) {
        const double share = (time - run.eventTimes[i]) / (run.packets[i].arrival - run.eventTimes[i]);
        if (share < shareTravelled(run.packets[i]))
            places << alongPacket(*this, i, share);
    }
    if (!places.isEmpty())
        plot.moving.push_back({Mark::Kind::Dots, places, {.ink = Ink::Orange, .size = 1.3}});
}

std::vector<LegendEntry> packetLegend(const std::vector<Run>& runs) {
    const auto some = [&](Packet::Fate fate) {
        return std::ranges::any_of(runs, [&](const Run& run) {
            return std::ranges::find(run.packets, fate, &Packet::fate) != run.packets.end();
        });
    };
    std::vector<LegendEntry> legend;
    if (some(Packet::Fate::Arrives))
        legend.push_back(
            {"Packet: leaves above, arrives below", {.ink = Ink::Muted, .size = 0.8}, false, true});
    if (some(Packet::Fate::Lost))
        legend.push_back({"Lost", lostPacketStyle, false, true});
    if (some(Packet::Fate::Overtaken))
        legend.push_back({"Overtaken", overtakenPacketStyle, false, true});
    return legend;
}

} // namespace halfspace
