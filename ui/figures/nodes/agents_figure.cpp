#include "core/scenario/names.h"
#include "core/text/table.h"
#include "core/words/round_numbers.h"
#include "ui/figures/handles.h"
#include "ui/figures/marks.h"
#include "ui/figures/node_builders.h"
#include "ui/figures/nodes/broadcast_marks.h"
#include "ui/results/split_agents.h"

#include <algorithm>
#include <utility>

namespace halfspace {

namespace {

constexpr Index mostAgentsNumbered = 12;
constexpr Style splitStyle{.ink = Ink::Vermillion, .size = 1.2};

/// Draws agents from vectors that hold the true states of all.
class AgentPicture {
public:
    AgentPicture(const Scenario& scenario, const View& view, Style style)
        : scenario_(scenario), graph_(adjacencyOf(scenario.agents)), size_(scenario.plant.states()),
          pair_(pairOf(view, size_)), isPlanar_(movesInPlane(scenario)), style_(style),
          chosen_(std::cmp_less(view.node, graph_.rows()) ? static_cast<Index>(view.node) : 0),
          paths_(static_cast<size_t>(graph_.rows())) {}

    QPointF place(const Vector& x, Index agent, double time) const {
        const auto shownValue = [&](Index state) { return x[agent * size_ + state] + offset(agent, state); };
        return isPlanar_ ? QPointF(shownValue(pair_[0]), shownValue(pair_[1]))
                         : QPointF(time, shownValue(pair_[0]));
    }

    /// The axes hold what is framed; a runaway may leave them.
    void extendPaths(const Vector& x, double time, bool isFramed) {
        for (Index agent = 0; agent < graph_.rows(); ++agent) {
            const QPointF point = place(x, agent, time);
            paths_[static_cast<size_t>(agent)] << point;
            if (isFramed || up_.isEmpty() || time == 0) {
                across_.add(point.x());
                up_.add(point.y());
            }
        }
    }

    Points allPaths() const {
        Points all;
        for (const Points& path : paths_)
            all << path << curveBreak;
        return all;
    }

    Plot pathsPlot(const Axis& time) const {
        const auto axisOf = [&](Index state, const Extent& extent) {
            return Axis{qt(withUnit(plantStateLabel(scenario_, state), stateUnit(scenario_, state))),
                        extent.padded(0.1)};
        };
        Plot plot = isPlanar_ ? Plot{"The agents", axisOf(pair_[0], across_), axisOf(pair_[1], up_), true}
                              : Plot{"The agents", time, axisOf(pair_[0], up_)};
        Points starts;
        for (Index agent = 0; agent < graph_.rows(); ++agent) {
            const Style style = isPlanar_ ? style_.sized(0.7).faded(agent == chosen_ ? 0.7 : 0.3)
                                          : style_.sized(agent == chosen_ ? 1.6 : 0.9);
            plot.still.push_back(
                ofAgent(agent, Mark::Kind::Curve, paths_[static_cast<size_t>(agent)], style));
            starts << place(scenario_.run.x0, agent, 0);
        }
        plot.still.push_back(
            {Mark::Kind::Dots, starts, {.ink = Ink::Muted, .marker = Marker::Ring, .size = 1.5}, "Starts"});
        return plot;
    }

    /// The agents at one instant, with their links and what travels on them.
    void addAgents(Plot& plot, const Vector& x, double time, const std::vector<Broadcast>& broadcasts) const {
        const LinkPath path = [&](Index from, Index to, double share) {
            return (1 - share) * place(x, from, time) + share * place(x, to, time);
        };
        const double size = graph_.rows() > mostAgentsNumbered ? 1.6 : isPlanar_ ? 2.8 : 2;
        if (isPlanar_)
            addGraphLinks(plot.moving, graph_, path, 1);
        for (const Broadcast& broadcast : broadcasts)
            plot.moving.push_back({Mark::Kind::Dots,
                                   {place(x, static_cast<Index>(broadcast.sender), time)},
                                   broadcastStyle.sized(size * (1.3 + 1.5 * broadcast.share))
                                       .faded(0.4 * (1 - broadcast.share))});
        for (Index agent = 0; agent < graph_.rows(); ++agent) {
            const bool leads = graph_.row(agent).isZero(0) && !graph_.col(agent).isZero(0);
            Mark mark = ofAgent(agent, Mark::Kind::Dots, {place(x, agent, time)},
                                style_.with(leads ? Marker::Diamond : Marker::Circle).sized(size));
            mark.name += " now";
            if (agent == chosen_ || graph_.rows() <= mostAgentsNumbered)
                mark.label = QString::number(agent + 1) + (leads ? ", leads" : "");
            plot.moving.push_back(mark);
        }
        plot.moving.push_back(
            {Mark::Kind::Dots, {place(x, chosen_, time)}, {.marker = Marker::Ring, .size = 1.35 * size}});
        addBroadcasts(plot.moving, graph_, path, broadcasts);
    }

    void addStartHandles(Plot& plot) const {
        for (Index agent = 0; agent < graph_.rows(); ++agent) {
            const QPointF from = place(scenario_.run.x0, agent, 0);
            const auto move = [shift = shiftTo(agent, from)](Scenario& scenario, QPointF to) {
                const Vector by = shift(to);
                for (Index i = 0; i < by.size(); ++i) {
                    if (by[i] != 0)
                        scenario.run.x0[i] = roundedToDigits(scenario.run.x0[i] + by[i], 10);
                }
            };
            plot.handles.push_back({QString("moving the start of agent %1").arg(agent + 1),
                                    QString("Drag to set the start of agent %1").arg(agent + 1), from,
                                    Ink::Text, move});
            plot.handles.back().node = static_cast<int>(agent);
        }
    }

    /// For the chosen agent.
    void addKickHandle(Plot& plot, const Vector& x, double time) const {
        const QPointF from = place(x, chosen_, time);
        plot.handles.push_back(kickHandle(from, style_.ink, time, shiftTo(chosen_, from)));
        plot.handles.back().comesToShift = true;
    }

private:
    double offset(Index agent, Index state) const {
        return scenario_.agents.offsets.size() > 0 ? scenario_.agents.offsets(agent, state) : 0.0;
    }

    Mark ofAgent(Index agent, Mark::Kind kind, const Points& points, Style style) const {
        Mark mark{kind, points, style, nodeName(scenario_, static_cast<size_t>(agent))};
        mark.node = static_cast<int>(agent);
        return mark;
    }

    /// The change of all states that takes an agent from one place to another.
    std::function<Vector(QPointF)> shiftTo(Index agent, QPointF from) const {
        return [from, first = agent * size_, all = graph_.rows() * size_, pair = pair_,
                isPlanar = isPlanar_](QPointF to) {
            Vector by = Vector::Zero(all);
            if (isPlanar)
                by[first + pair[0]] = to.x() - from.x();
            by[first + pair[isPlanar ? 1 : 0]] = to.y() - from.y();
            return by;
        };
    }

    const Scenario& scenario_;
    Matrix graph_;
    Index size_;
    std::array<Index, 2> pair_;
    bool isPlanar_;
    Style style_;
    Index chosen_;
    std::vector<Points> paths_;
    Extent across_;
    Extent up_;
};

/// In a plane it holds the whole run of the followed rule, and over time the window.
AgentPicture pictureOfRun(const Stage<Playback>& live, const View& view, Span window) {
    const size_t rule = live.model->focus(view.focus);
    const std::optional<Runaway>& runaway = live->judgement(rule).runaway;
    const bool isPlanar = movesInPlane(live.model->scenario);
    AgentPicture picture(live.model->scenario, view, live.model->style(rule).with(Dash::Solid));
    for (const Span span : isPlanar ? live->chapters() : std::vector{window}) {
        const auto trace = live->trace(rule, span);
        for (size_t i = 0; i < trace->time.size(); ++i)
            picture.extendPaths(trace->absoluteState(i), trace->time[i],
                                !isPlanar || !runaway || trace->time[i] <= runaway->plain);
    }
    return picture;
}

} // namespace

bool movesInPlane(const Scenario& scenario) {
    return scenario.plant.states() > 1 && scenario.plant.inputs() > 1;
}

Figure agentsFigure(const Results& results, const View& view) {
    const NodeReader& reader = NodeReader::of(results, view);
    const Scenario& scenario = reader.model().scenario;
    const Span window = windowOf(results, view);
    const bool isPlanar = movesInPlane(scenario);
    const AgentPicture picture = pictureOfRun(results.live, view, window);
    Figure figure{{picture.pathsPlot(timeAxis(results, view))}, {{reader.rule().name, reader.style()}}};
    const Stage<Playback>* ghost = ghostOf(view, reader.model());
    if (ghost != nullptr && ghost->model->scenario.agents.size() == scenario.agents.size() &&
        movesInPlane(ghost->model->scenario) == isPlanar) {
        const size_t rule = ghost->model->focus(view.focus);
        std::vector<Mark>& marks = figure.plots.front().still;
        marks.insert(marks.begin(),
                     {Mark::Kind::Curve, pictureOfRun(*ghost, view, window).allPaths(),
                      ghostStyle(*ghost->model, rule), "Pinned " + ghost->model->caption(rule)});
        addGhostLegend(figure, view, reader.model());
    }
    if (!isPlanar) {
        Points sent;
        const Run& run = reader.run();
        const size_t first = run.eventsUpTo(window.from);
        const size_t end = run.eventsUpTo(window.to);
        for (size_t i = first; i < end && end - first <= 400; ++i)
            sent << picture.place(reader.replay().at(run.eventTimes[i]).absoluteState(), run.eventNodes[i],
                                  run.eventTimes[i]);
        figure.plots.front().still.push_back(
            {Mark::Kind::Dots, sent, broadcastStyle.sized(0.9), "Broadcasts"});
    }
    const bool isSlowed = view.time && scenario.run.network.delay < visibleTravel(window);
    if (view.time || !isPlanar)
        figure.legend.push_back(
            {isSlowed ? "Broadcast, shown slower than it is" : "Broadcast", broadcastStyle, false, true});
    return figure;
}

void animateAgents(Figure& figure, const Results& results, const View& view) {
    const NodeReader& reader = NodeReader::of(results, view);
    const Scenario& scenario = reader.model().scenario;
    if (!view.time && !movesInPlane(scenario))
        return;
    Plot& plot = figure.plots.front();
    const double time = std::min(view.time.value_or(never), reader.run().endTime);
    const Vector x = reader.replay().at(time).absoluteState();
    const AgentPicture picture(scenario, view, reader.style());
    picture.addAgents(plot, x, time,
                      view.time == time ? reader.broadcastsAt(time, visibleTravel(windowOf(results, view)))
                                        : std::vector<Broadcast>());
    picture.addStartHandles(plot);
    if (view.time == time && time > 0)
        picture.addKickHandle(plot, x, time);
}

Figure splitAgentsFigure(const UnstableLoop& loop, const View& view) {
    const Span window = view.window.value_or(loop.span);
    AgentPicture picture(loop.scenario, view, splitStyle);
    for (Index i = 0; i < loop.states.cols(); i += 5)
        picture.extendPaths(loop.states.col(i), loop.timeOf(i),
                            sizeAtSample(loop, i) <= 10 * sizeAtSample(loop, 0));
    return {{picture.pathsPlot({"Time (s)", window, Axis::Scale::Time, 0, timeUnitFor(loop.span.to)})},
            {{splitAgentsCaption, splitStyle}}};
}

void animateSplitAgents(Plot& plot, const UnstableLoop& loop, const View& view) {
    const AgentPicture picture(loop.scenario, view, splitStyle);
    const Index sample = loop.sampleAt(view.time.value_or(loop.span.to));
    picture.addAgents(plot, loop.states.col(sample), loop.timeOf(sample), {});
    picture.addStartHandles(plot);
}

} // namespace halfspace
