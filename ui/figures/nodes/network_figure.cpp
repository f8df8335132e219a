#include "core/scenario/names.h"
#include "core/text/table.h"
#include "core/words/wording.h"
#include "ui/figures/loop/loop_plan.h"
#include "ui/figures/loop/sketch.h"
#include "ui/figures/node_builders.h"
#include "ui/figures/nodes/broadcast_marks.h"

#include <algorithm>
#include <numbers>

namespace halfspace {

namespace {

constexpr Style busStyle{.ink = Ink::Muted, .size = 0.8};

/// Where the nodes lie. Agents stand in a row under arcs, or on a page in a ring. Sensors stand in a row
/// above their channel.
class NetworkPlan {
public:
    NetworkPlan(const LoopPlan& plan, const Loop& loop)
        : width_(plan.size.width()), count_(static_cast<double>(loop.nodes.size())),
          areAgents_(loop.hasAgents()), isPage_(plan.standsAlone) {
        spacing = !areAgents_ ? (width_ - 2 * boxWidth - 3) / count_
                  : isPage_   ? std::min(12.0, 56 / count_)
                              : std::min(14.0, (width_ - 2) / count_);
        radius = std::min(isPage_ ? 1.5 : 1.15, 0.42 * spacing);
    }

    /// Of the sensors' diagram, whose rows are those of the strip.
    double level(double row) const { return isPage_ ? 6 + 2.3 * row : row; }
    QRectF box(bool isPlant) const {
        return {isPlant ? 0.3 : width_ - 0.3 - boxWidth, level(0.2), boxWidth, level(7.4) - level(0.2)};
    }

    QPointF place(Index node) const {
        const auto number = static_cast<double>(node);
        if (!areAgents_)
            return {boxWidth + 2 + radius + number * spacing, level(5.2)};
        if (isPage_)
            return QPointF(width_ / 2, 15) + 9 * towards(2 * std::numbers::pi * number / count_);
        return {width_ / 2 + (number - (count_ - 1) / 2) * spacing, 2.6};
    }

    LinkPath links() const {
        return [this](Index from, Index to, double share) {
            const QPointF way = place(to) - place(from);
            const double height = isPage_ ? 0 : 4.6 * std::abs(way.x()) / (std::abs(way.x()) + 9);
            return place(from) + share * way + QPointF(0, 4 * share * (1 - share) * height);
        };
    }

    /// From a sensor down to the channel, and along it to the controller.
    Points route(Index node) const {
        const QPointF from = place(node);
        return {from - QPointF(0, radius), {from.x(), level(2.6)}, {box(false).left(), level(2.6)}};
    }

    static constexpr double boxWidth = 6.4;
    double spacing;
    double radius;

private:
    double width_;
    double count_;
    bool areAgents_;
    bool isPage_;
};

QString channelCaption(const Network& network) {
    static const std::array orders{"lowest number first", "round-robin", "largest error first"};
    if (network.airtime == 0)
        return network.delay + network.jitter == 0 ? "One channel: nobody waits, and a packet takes no time"
                                                   : "One channel: nobody waits";
    return "One channel: " + shownTime(network.airtime, 3) + " for each packet, " +
           orders[static_cast<size_t>(network.access)];
}

void addChannel(const Sketch& sketch, const NetworkPlan& plan, const Model& model) {
    const QRectF plant = plan.box(true);
    const QRectF controller = plan.box(false);
    for (const auto& [box, title] : {std::pair{plant, "Plant"}, {controller, "Controller"}}) {
        sketch.fill(roundedBox(box, 0.5), Ink::Muted, 0.05);
        sketch.outline(roundedBox(box, 0.5), {.ink = Ink::Muted, .size = 0.55, .opacity = 0.55});
        sketch.text(box.center(), Qt::AlignHCenter, box.width() - 0.6, title, Ink::Text, 1);
    }
    const Index count = std::ssize(model.loop->nodes);
    const double top = plan.level(7.1);
    sketch.line({{plant.right(), top}, {plan.place(count - 1).x(), top}}, busStyle);
    for (Index node = 0; node < count; ++node) {
        sketch.line({{plan.place(node).x(), top}, plan.place(node)}, busStyle);
        sketch.line(plan.route(node).mid(0, 2), busStyle.with(Dash::Dotted));
    }
    sketch.arrow(plan.route(0).mid(1), busStyle.with(Dash::Dashed));
    sketch.arrow({{controller.left(), plan.level(0.5)}, {plant.right(), plan.level(0.5)}}, busStyle);
    sketch.text({(plant.right() + controller.left()) / 2, plan.level(2.6) - 0.95}, Qt::AlignHCenter,
                controller.left() - plant.right() - 1, channelCaption(model.scenario.run.network));
}

QString signalsOfNode(const Model& model, size_t node) {
    QStringList names;
    for (const Index signal : model.loop->nodes[node])
        names << qt(model.loop->controller.isDynamic() ? "y" + subscript(signal + 1)
                                                       : stateLabel(model.scenario, signal));
    return names.mid(0, 4).join(", ") + (names.size() > 4 ? ", …" : "");
}

/// "agent 3", or "agents 1, 3 and 4". At least one must be meant.
QString nodesInWords(const QString& noun, const std::vector<bool>& isMeant) {
    QStringList numbers;
    for (size_t node = 0; node < isMeant.size(); ++node) {
        if (isMeant[node])
            numbers << QString::number(node + 1);
    }
    if (numbers.size() > 5)
        return QString::number(numbers.size()) + " " + noun + "s";
    const QString last = numbers.takeLast();
    return numbers.isEmpty() ? noun + " " + last : noun + "s " + numbers.join(", ") + " and " + last;
}

double networkInstant(const NodeReader& reader, const View& view) {
    const Run& run = reader.run();
    return std::min(view.time.value_or(run.eventTimes.empty() ? 0 : run.eventTimes.front()), run.endTime);
}

/// A disc that fills as the node's rule comes closer to firing.
void addNodeDial(std::vector<Mark>& marks, const NetworkPlan& plan, const NodeReader& reader, size_t node,
                 double used, Ink rim, bool isChosen) {
    const Sketch sketch(marks);
    const QPointF at = plan.place(static_cast<Index>(node));
    const Points disc = discAround(at, plan.radius);
    sketch.fill(disc, Ink::Paper, 1);
    if (used > 0)
        sketch.fill(arcAround(at, plan.radius, 0, 2 * std::numbers::pi * std::min(used, 1.0)) << at,
                    reader.style().ink, 0.35);
    sketch.outline(disc, {.ink = rim, .size = isChosen ? 1.9 : 0.9});
    if (plan.radius > 0.7)
        sketch.text(at, Qt::AlignHCenter, 2 * plan.radius, QString::number(node + 1), Ink::Text, 1);
    marks.push_back({Mark::Kind::Dots, {at}, Style().sized(0), nodeName(reader.model().scenario, node)});
    marks.back().node = static_cast<int>(node);
}

void addChannelTraffic(const Sketch& sketch, const NetworkPlan& plan, const NodeReader& reader, double time,
                       double travel) {
    const std::optional<size_t> holder = reader.holderAt(time);
    if (holder)
        sketch.arrow(plan.route(static_cast<Index>(*holder)), reader.style().sized(2));
    // Airtime does not delay a packet, so the lit channel alone stands for one that arrives at once.
    const Network& network = reader.model().scenario.run.network;
    const bool isLitOnly = network.airtime > 0 && network.delay + network.jitter == 0;
    for (const Broadcast& packet :
         reader.broadcastsAt(time, network.airtime > 0 ? network.airtime : travel)) {
        if (isLitOnly && !packet.isLost)
            continue;
        const Points route = plan.route(static_cast<Index>(packet.sender));
        sketch.solid(discAround(route[1] + packet.share * (route[2] - route[1]), 0.4),
                     packet.isLost ? Ink::Vermillion : broadcastStyle.ink, packet.isLost ? 0.15 : 1);
    }
}

} // namespace

Figure networkFigure(const LoopPlan& shape, const Results& results, const View& /*view*/) {
    const Model& model = *results.live.model;
    const NetworkPlan plan(shape, *model.loop);
    Plot plot{"The loop",
              {"Across", {0, shape.size.width()}, Axis::Scale::Bare},
              {"Up", {0, shape.size.height()}, Axis::Scale::Bare}};
    if (model.loop->hasAgents())
        addGraphLinks(plot.still, model.loop->graph, plan.links(), shape.standsAlone ? 1 : 20);
    else
        addChannel(Sketch(plot.still), plan, model);
    return {{std::move(plot)}};
}

void animateNetwork(Figure& figure, const LoopPlan& shape, const Results& results, const View& view) {
    NodeReader& reader = NodeReader::of(results, view);
    const Loop& loop = *reader.model().loop;
    const NetworkPlan plan(shape, loop);
    std::vector<Mark>& marks = figure.plots.front().moving;
    const Sketch sketch(marks);
    const double time = networkInstant(reader, view);
    const double travel = visibleTravel(windowOf(results, view));
    if (loop.hasAgents())
        addBroadcasts(marks, loop.graph, plan.links(), reader.broadcastsAt(time, travel));
    else
        addChannelTraffic(sketch, plan, reader, time, travel);

    const std::vector<bool> waiting = reader.waitingAt(time);
    const std::optional<size_t> holder = reader.holderAt(time);
    NodeMargins& margins = reader.marginsAt(time);
    for (size_t node = 0; node < reader.count(); ++node) {
        const Ink ink = waiting[node] ? Ink::Vermillion : reader.style().ink;
        addNodeDial(marks, plan, reader, node, waiting[node] ? 1 : 1 - margins.margin(node), ink,
                    node == reader.chosen(view));
        if (plan.spacing < 6)
            continue;
        const QPointF at = plan.place(static_cast<Index>(node));
        const QString sent = shownCount(static_cast<double>(reader.runOf(node).eventsUpTo(time))) + " sent";
        const QString doing = holder == node ? "has the channel" : waiting[node] ? "waits" : "";
        if (loop.hasAgents()) {
            sketch.text(at - QPointF(0, plan.radius + 0.8), Qt::AlignHCenter, plan.spacing,
                        doing.isEmpty() ? sent : doing);
            continue;
        }
        const double room = plan.spacing - 2 * plan.radius - 0.8;
        sketch.text(at + QPointF(plan.radius + 0.5, 0.65), Qt::AlignLeft, room,
                    signalsOfNode(reader.model(), node) + ": " + sent, Ink::Text);
        sketch.text(at + QPointF(plan.radius + 0.5, -0.65), Qt::AlignLeft, room, doing, ink);
    }
    if (shape.standsAlone) {
        const double width = shape.size.width() - 1.2;
        sketch.text({0.6, 2.5}, Qt::AlignLeft, width, networkNarration(results, view), Ink::Text, 1);
        sketch.text({0.6, 1.1}, Qt::AlignLeft, width,
                    reader.rule().name + ", t = " +
                        instantText(time, windowOf(results, view).length(), results.live->timeUnit()) +
                        ". A disc fills as its rule comes closer to firing.");
    }
}

QString networkNarration(const Results& results, const View& view) {
    NodeReader& reader = NodeReader::of(results, view);
    const Loop& loop = *reader.model().loop;
    const Run& run = reader.run();
    const double time = networkInstant(reader, view);
    const size_t count = run.eventsUpTo(time);
    const auto nameOfNode = [&](std::int32_t node) {
        return nodeName(reader.model().scenario, static_cast<size_t>(node));
    };
    QString text = "At t = 0 every value is known.";
    if (run.status == Status::Zeno && time >= run.endTime) {
        text = nameOfNode(run.zenoNode) + " sends without end, so the run stops here.";
    } else if (reader.holderAt(time)) {
        const std::vector<bool> waiting = reader.waitingAt(time);
        const auto waiters = std::ranges::count(waiting, true);
        text = nameOfNode(run.eventNodes[count - 1]) + " has the channel";
        if (waiters > 0)
            text += ", and " + nodesInWords(loop.hasAgents() ? "agent" : "node", waiting) +
                    (waiters == 1 ? " waits" : " wait");
        text += ".";
    } else if (count > 0) {
        const std::int32_t sender = run.eventNodes[count - 1];
        std::vector<bool> hears;
        for (Index agent = 0; agent < loop.graph.rows(); ++agent)
            hears.push_back(loop.graph(agent, sender) > 0);
        const bool isLost = count <= run.packets.size() && run.packets[count - 1].fate == Packet::Fate::Lost;
        const QString hearers = !loop.hasAgents()                  ? " to the controller"
                                : loop.graph.col(sender).isZero(0) ? ", which only its own controller uses"
                                                                   : " to " + nodesInWords("agent", hears);
        text = nameOfNode(sender) + " sent packet " + shownCount(static_cast<double>(count)) + hearers +
               (isLost ? ". It is lost." : ".");
    }
    return hasHalfSpace(reader.rule()) ? "This rule needs the whole state at every node. " + text : text;
}

} // namespace halfspace
