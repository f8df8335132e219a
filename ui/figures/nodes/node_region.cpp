#include "core/words/round_numbers.h"
#include "ui/figures/live/send_set.h"
#include "ui/figures/marks.h"
#include "ui/figures/node_builders.h"
#include "ui/figures/nodes/node_reader.h"

#include <algorithm>

namespace halfspace {

namespace {

/// The plane in which a node's error is drawn, in units of ‖x‖. Above two signals, it holds the node's
/// direction and its present error.
struct NodePlane {
    NodePlane(const NodeMargins& margins, size_t node)
        : error(margins.error(node)), basis(Matrix::Identity(error.size(), 2)),
          unit(std::sqrt(margins.state().squaredSize())) {
        if (error.size() <= 2)
            return;
        if (const Vector along = margins.direction(node); !along.isZero(0))
            basis.col(0) = along.stableNormalized();
        for (const Vector& wanted : {Vector(basis.col(1)), Vector(Vector::Unit(error.size(), 2)), error}) {
            const Vector rest = wanted - wanted.dot(basis.col(0)) * basis.col(0);
            if (rest.norm() > 1e-6 * wanted.norm())
                basis.col(1) = rest.stableNormalized();
        }
    }

    QPointF place(const Vector& vector) const {
        return QPointF(basis.col(0).dot(vector), basis.col(1).dot(vector)) / unit;
    }

    Vector error;
    Matrix basis;
    double unit;
};

/// Well beyond the smaller of the errors that the node first sends. The larger have no bound.
double reachOfErrors(NodeReader& reader, size_t node) {
    const std::vector<double>& times = reader.runOf(node).eventTimes;
    std::vector<double> sizes;
    for (size_t i = 0; i < std::min<size_t>(times.size(), 12); ++i) {
        const NodePlane plane(reader.marginsAt(times[i], true), node);
        if (const double size = plane.error.norm() / plane.unit; size > 1e-100 && size < 1e100)
            sizes.push_back(size);
    }
    std::ranges::sort(sizes);
    return sizes.empty() ? 1 : roundAtLeast(2 * sizes[(sizes.size() - 1) / 3]);
}

QString sendingCondition(const RuleModel& rule) {
    const Trigger& trigger = rule.trigger;
    const QString own = !trigger.when.empty()                     ? "the typed condition holds"
                        : !hasHalfSpace(rule)                     ? "‖eᵢ‖ ≥ σ‖zᵢ‖"
                        : trigger.memory == Trigger::Memory::None ? "2vᵢᵀeᵢ ≥ σxᵀWx/N"
                                                                  : "2vᵢᵀeᵢ ≥ σxᵀWx/N + ηᵢ/θ";
    return "Sends: " + own + (trigger.deadband > 0 ? ", ‖eᵢ‖ ≥ δ" : "");
}

bool watchesError(const Trigger& trigger) {
    return !trigger.period && trigger.gain != 0;
}

void addNodeSides(Plot& plot, const NodeReader& reader, NodeMargins& margins, size_t node) {
    const Trigger& trigger = reader.rule().trigger;
    if (!watchesError(trigger))
        return plot.moving.push_back(
            {.kind = Mark::Kind::Note,
             .points = {{plot.x.range.at(0.5), plot.y.range.at(0.02)}},
             .label = trigger.period ? "Sends on time, wherever e is" : "No boundary: it does not watch e",
             .corner = Qt::AlignCenter});
    const NodePlane plane(margins, node);
    const PlanarMargin margin = margins.marginOver(node, plane.unit * plane.basis);
    const Points outline = silentOutline(plot, trigger, margin, {});
    shadeOutside(plot, outline, reader.style().faded(0.15));
    plot.moving.push_back(
        {Mark::Kind::Curve, outline, reader.style().sized(1.4), "Boundary of the allowed errors"});
    nameSide(plot, margin, true, "send", reader.style().sized(1.2));
    nameSide(plot, margin, false, "silent", {.ink = Ink::Muted, .size = 1.2});

    const QPointF along = plane.place(margins.direction(node));
    if (hasHalfSpace(reader.rule()) && lengthOf(along) > 0) {
        const QPointF from(0, plane.error.size() == 1 ? plot.y.range.at(0.7) : 0);
        const double length = 0.3 * std::min(plot.x.range.length(), plot.y.range.length());
        plot.moving.push_back(
            {Mark::Kind::Arrow, {from, from + length * along / lengthOf(along)}, {}, "v", "vᵢ"});
    }
}

} // namespace

Figure nodeRegionFigure(const Results& results, const View& view) {
    NodeReader& reader = NodeReader::of(results, view);
    const size_t node = reader.chosen(view);
    const Loop& loop = *reader.model().loop;
    const size_t signalCount = loop.nodes[node].size();
    const double reach = reachOfErrors(reader, node);
    const QString unit = loop.hasAgents() ? " / ‖ξ‖" : " / ‖x‖";
    const QString direction = hasHalfSpace(reader.rule()) ? "vᵢ" : "zᵢ";
    Plot plot{nodeName(reader.model().scenario, node) + ": triggering region",
              {(signalCount > 2    ? "eᵢ along " + direction
                : signalCount == 2 ? "First of eᵢ"
                                   : "eᵢ") +
                   unit,
               {-reach, reach}},
              {(signalCount > 2 ? "The rest" : "Second") + unit, {-reach, reach}},
              signalCount > 1};
    if (signalCount == 1) {
        plot.y = {"", {-0.6 * reach, 0.6 * reach}, Axis::Scale::Bare};
        plot.still.push_back({Mark::Kind::Horizontal, {{0, 0}}, guideStyle.with(Dash::Solid)});
    }
    plot.still.push_back({Mark::Kind::Dots, {{0, 0}}, {.ink = Ink::Muted, .size = 0.8}});
    Figure figure{{plot}};
    if (watchesError(reader.rule().trigger))
        figure.legend.push_back(
            {sendingCondition(reader.rule()), reader.style().faded(0.15), false, false, true});
    return figure;
}

void animateNodeRegion(Figure& figure, const Results& results, const View& view) {
    NodeReader& reader = NodeReader::of(results, view);
    const size_t node = reader.chosen(view);
    const Run& own = reader.runOf(node);
    Plot& plot = figure.plots.front();
    const double time = std::min(
        view.time.value_or(0.9 * (own.eventTimes.empty() ? own.endTime : own.eventTimes[0])), own.endTime);
    const bool fires = time > 0 && lastTransmission(own, time) == time; // then the error that fires is shown
    const Span interval{lastTransmission(own, std::nextafter(time, 0.0)), time};
    const double window = windowOf(results, view).length();
    plot.moving.push_back(cornerNote("t = " + instantText(time, window, results.live->timeUnit())));

    const auto errorAt = [&](double instant, bool isBefore) {
        const NodePlane plane(reader.marginsAt(instant, isBefore), node);
        return plane.place(plane.error);
    };
    const double age = fires ? 0 : 40 * interval.length() / window;
    const bool flashes = fires || (interval.from > 0 && age < 1);
    const QPointF sent = flashes ? errorAt(fires ? time : interval.from, true) : QPointF();
    const int steps = reader.model().loop->states() > 20 ? 6 : 24;
    Points trail;
    for (int i = 0; i < steps; ++i)
        trail << errorAt(interval.at(static_cast<double>(i) / steps), false);
    trail << errorAt(time, fires);

    NodeMargins& margins = reader.marginsAt(time, fires);
    if (!(margins.state().squaredSize() > 0))
        return plot.moving.push_back(
            {.kind = Mark::Kind::Note,
             .points = {{0, 0}},
             .label = showsAgents(results) ? "The agents agree" : "The state is zero: at rest",
             .corner = Qt::AlignCenter});
    addNodeSides(plot, reader, margins, node);
    if (flashes)
        plot.moving.push_back({Mark::Kind::Dots,
                               {sent},
                               {Ink::Orange, Dash::Solid, Marker::Ring, 4 + 5 * age, 1 - age},
                               fires ? "Event" : "",
                               age < 0.7 ? "sent" : ""});
    plot.moving.push_back({Mark::Kind::Curve, trail, reader.style().sized(1.3), "Trail of e"});
    plot.moving.push_back({Mark::Kind::Dots, {trail.back()}, reader.style().sized(2.2), "e", "eᵢ"});
    plot.moving.back().pointedAt = true;
}

} // namespace halfspace
