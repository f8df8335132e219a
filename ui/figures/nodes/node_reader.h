#pragma once

#include "ui/figures/nodes/node_margins.h"
#include "ui/results/view.h"

#include <optional>

namespace halfspace {

/// A packet on its way. One that takes too little time to be seen is shown slowed down.
struct Broadcast {
    size_t sender;
    double share; ///< of the way; a lost packet stays at a half
    bool isLost;
};

/// The run of the followed rule, node by node.
class NodeReader {
public:
    /// It is kept from frame to frame, and valid until the next call on this thread.
    static NodeReader& of(const Results& results, const View& view);
    NodeReader(const Stage<Playback>& live, size_t rule);

    const Model& model() const { return model_; }
    const RuleModel& rule() const { return model_.rules[rule_]; }
    Style style() const { return model_.style(rule_).with(Dash::Solid).with(Marker::Circle); }
    const Run& run() const { return playback_.runs()[rule_]; }
    Replay& replay() const { return playback_.replay(rule_); }

    size_t count() const { return shares_.size(); }
    size_t chosen(const View& view) const { return view.node < count() ? view.node : 0; }
    /// The events and packets of one node alone, and their numbers among those of all.
    const Run& runOf(size_t node) const { return shares_[node].run; }
    const std::vector<int>& packetNumbers(size_t node) const { return shares_[node].numbers; }

    /// Just after that time, or just before it.
    NodeMargins& marginsAt(double time, bool isBefore = false);
    /// `least` is the shortest time in which a packet is shown to travel.
    std::vector<Broadcast> broadcastsAt(double time, double least) const;
    /// The node whose packet keeps the channel busy.
    std::optional<size_t> holderAt(double time) const;
    /// For each node but that one, whether its rule has fired and it has not been served since.
    std::vector<bool> waitingAt(double time);

private:
    struct Share {
        Run run;
        std::vector<int> numbers;
    };

    const Model& model_;
    const Playback& playback_;
    size_t rule_;
    std::vector<Share> shares_;
    NodeMargins margins_;
};

/// "Agent 2" or "Node 2".
QString nodeName(const Scenario& scenario, size_t node);

/// The least time in which a packet is shown to travel, in a window of time.
inline double visibleTravel(Span window) {
    return window.length() / 25;
}

} // namespace halfspace
