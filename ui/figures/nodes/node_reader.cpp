#include "ui/figures/nodes/node_reader.h"

#include <QThreadStorage>

#include <algorithm>

namespace halfspace {

namespace {

constexpr size_t mostBroadcastsShown = 200;
constexpr size_t mostTurnsRecalled = 8;

} // namespace

NodeReader& NodeReader::of(const Results& results, const View& view) {
    struct Kept {
        std::weak_ptr<const Model> model;
        std::weak_ptr<const Playback> playback;
        std::shared_ptr<NodeReader> reader;
    };
    static QThreadStorage<Kept> kept;
    Kept& last = kept.localData();
    const Stage<Playback>& live = results.live;
    const size_t followed = live.model->focus(view.focus);
    if (last.model.lock() != live.model || last.playback.lock() != live.data ||
        last.reader->rule_ != followed)
        last = {live.model, live.data, std::make_shared<NodeReader>(live, followed)};
    return *last.reader;
}

NodeReader::NodeReader(const Stage<Playback>& live, size_t rule)
    : model_(*live.model), playback_(*live), rule_(rule), shares_(model_.loop->nodes.size()),
      margins_(model_, rule) {
    const Run& whole = run();
    for (Share& share : shares_)
        share.run.endTime = whole.endTime;
    for (size_t i = 0; i < whole.eventTimes.size(); ++i) {
        auto& [own, numbers] = shares_[static_cast<size_t>(whole.eventNodes[i])];
        own.eventTimes.push_back(whole.eventTimes[i]);
        numbers.push_back(static_cast<int>(i) + 1);
        ++own.events;
        if (i < whole.packets.size()) {
            own.packets.push_back(whole.packets[i]);
            own.lost += whole.packets[i].fate == Packet::Fate::Lost ? 1 : 0;
        }
    }
}

NodeMargins& NodeReader::marginsAt(double time, bool isBefore) {
    margins_.moveTo(isBefore ? replay().before(time) : replay().at(time), std::min(time, run().endTime));
    return margins_;
}

std::vector<Broadcast> NodeReader::broadcastsAt(double time, double least) const {
    const Network& network = model_.scenario.run.network;
    const Run& whole = run();
    const size_t end = whole.eventsUpTo(time);
    const size_t first = whole.eventsUpTo(time - std::max(least, network.delay + network.jitter));
    std::vector<Broadcast> broadcasts;
    for (size_t i = std::max(first, end - std::min(end, mostBroadcastsShown)); i < end; ++i) {
        const double sent = whole.eventTimes[i];
        const Packet packet = i < whole.packets.size() ? whole.packets[i] : Packet{sent};
        const double share = (time - sent) / std::max(least, packet.arrival - sent);
        const bool isLost = packet.fate == Packet::Fate::Lost && share >= 0.5;
        if (share < 1)
            broadcasts.push_back({static_cast<size_t>(whole.eventNodes[i]), isLost ? 0.5 : share, isLost});
    }
    return broadcasts;
}

std::optional<size_t> NodeReader::holderAt(double time) const {
    const size_t count = run().eventsUpTo(time);
    if (count == 0 || time >= run().eventTimes[count - 1] + model_.scenario.run.network.airtime)
        return std::nullopt;
    return static_cast<size_t>(run().eventNodes[count - 1]);
}

std::vector<bool> NodeReader::waitingAt(double time) {
    std::vector<bool> waiting(count());
    const std::optional<size_t> holder = holderAt(time);
    if (!holder)
        return waiting;
    // A run keeps no note of when a rule fired. A node that was due at a recent turn of another still waits.
    const size_t end = run().eventsUpTo(time);
    const auto events = run().eventTimes.begin();
    const size_t first = end - std::min({end, count(), mostTurnsRecalled});
    std::vector<double> instants(events + static_cast<std::ptrdiff_t>(first),
                                 events + static_cast<std::ptrdiff_t>(end));
    instants.push_back(time);
    const Schedule schedule = scheduleOf(rule().trigger, model_.scenario.run);
    for (double instant : instants) {
        if (schedule.isOnGrid())
            instant = schedule.grid().time(schedule.grid().atOrBefore(instant));
        NodeMargins& margins = marginsAt(instant);
        for (size_t node = 0; node < count(); ++node) {
            const double silence = instant - lastTransmission(runOf(node), time);
            if (silence > 0 &&
                (silence >= schedule.latest || (silence >= schedule.earliest && margins.margin(node) <= 0)))
                waiting[node] = true;
        }
    }
    waiting[*holder] = false;
    return waiting;
}

QString nodeName(const Scenario& scenario, size_t node) {
    return QString(scenario.agents.exist() ? "Agent %1" : "Node %1").arg(node + 1);
}

} // namespace halfspace
