#pragma once

#include "ui/figures/figure.h"
#include "ui/results/view.h"

/// What takes the place of a live figure when the loop has several nodes. See builders.h.
namespace halfspace {

struct LoopPlan;

inline bool showsNodes(const Results& results) {
    return results.live.model->loop->hasSeveralNodes();
}
inline bool showsAgents(const Results& results) {
    return results.live.model->loop->hasAgents();
}

/// The chosen node's error, and where its rule sends.
Figure nodeRegionFigure(const Results& results, const View& view);
void animateNodeRegion(Figure& figure, const Results& results, const View& view);

/// A lane for each node of the followed rule, or the times between each node's own events.
Figure nodeEventsFigure(const Results& results, const View& view);
void animateNodeEvents(Figure& figure, const Results& results, const View& view);

/// The chosen node's signals with what it has sent, the inputs, and its margin.
Figure nodeSignalsFigure(const Results& results, const View& view);

/// The loop view: the agents' graph, or the sensors on their one channel.
Figure networkFigure(const LoopPlan& shape, const Results& results, const View& view);
void animateNetwork(Figure& figure, const LoopPlan& shape, const Results& results, const View& view);
QString networkNarration(const Results& results, const View& view);

/// Agents with two inputs or more move in the plane of two states. Others show one state over time.
bool movesInPlane(const Scenario& scenario);
Figure agentsFigure(const Results& results, const View& view);
void animateAgents(Figure& figure, const Results& results, const View& view);
/// The same for agents that cannot agree, under continuous feedback.
inline constexpr const char* splitAgentsCaption = "Continuous feedback, with no rule";
Figure splitAgentsFigure(const UnstableLoop& loop, const View& view);
void animateSplitAgents(Plot& plot, const UnstableLoop& loop, const View& view);

} // namespace halfspace
