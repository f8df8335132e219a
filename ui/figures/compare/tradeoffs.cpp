#include "core/reports/reports.h"
#include "ui/figures/builders.h"
#include "ui/figures/marks.h"

#include <algorithm>

namespace halfspace {

namespace {

constexpr Style unfinishedStyle{.ink = Ink::Muted, .marker = Marker::Cross, .size = 0.9};

/// The runs that did well say nothing fair about a point at which others failed.
QPointF ifItWorks(const Model& model, const TuningPoint& point, QPointF place) {
    return judge(point, model.scenario.study.runs).works() ? place : curveBreak;
}

QString certifiedLabel(Guarantee::Assumption unmet) {
    return unmet == Guarantee::Assumption::None ? "Certified"
                                                : "Certified for " + qt(assumptionText(unmet)) + " only";
}

Plot tuningPlot(const Results& results, size_t rule) {
    const Model& model = *results.tuning.model;
    const Tuning& tuning = (*results.tuning)[rule];
    const Style style = model.style(rule);
    const QString symbol = qt(kindOf(model.rules[rule].rule).mainParameter().symbol);
    Plot plot{model.rules[rule].name,
              {symbol, {tuning.grid.front().value, tuning.grid.back().value}},
              {"Total cost J + λN"}};
    if (hasTimeAsParameter(model.rules[rule].rule)) {
        plot.x.title += " (s)";
        plot.x.shownIn = timeUnitFor(plot.x.range.to);
    }
    plot.x.range = {plot.x.range.at(-0.03), plot.x.range.at(1.03)};

    Points certified;
    Points uncertified;
    Points unfinished;
    std::vector<double> costs;
    for (size_t i = 0; i < tuning.grid.size(); ++i) {
        const TuningPoint& point = tuning.grid[i];
        const QPointF place = ifItWorks(model, point, {point.value, point.totalCost});
        const bool borders = i + 1 < tuning.grid.size() && !tuning.grid[i + 1].certified;
        certified << (point.certified ? place : curveBreak);
        uncertified << (!point.certified || borders ? place : curveBreak);
        if (std::isnan(place.x()))
            unfinished << QPointF(point.value, 0);
        else if (std::isfinite(point.totalCost))
            costs.push_back(point.totalCost);
    }
    plot.still = {
        {Mark::Kind::HalfPlane,
         {{tuning.bound, 0}, {-1, 0}},
         {.ink = Ink::Muted, .size = 0, .opacity = 0.13}},
        {Mark::Kind::Vertical, {{mainValue(model.rules[rule].rule), 0}}, guideStyle, "Present value", "now"},
        {Mark::Kind::Curve, certified, style.with(Dash::Solid),
         certifiedLabel(model.rules[rule].guarantee.unmet)},
        {Mark::Kind::Curve, uncertified, style.with(Dash::Dotted), "Not certified"}};
    if (!tuning.best || costs.empty()) {
        plot.still.push_back({.kind = Mark::Kind::Note,
                              .points = {{plot.x.range.at(0.5), 0.5}},
                              .label = "Some run fails at every point",
                              .corner = Qt::AlignCenter});
        return plot;
    }
    const TuningPoint& best = tuning.grid[*tuning.best];
    plot.still.push_back({Mark::Kind::Dots,
                          {{best.value, best.totalCost}},
                          style.sized(1.7),
                          "Best",
                          "best: " + parameterValueText(model.rules[rule].rule, best.value)});
    // Costs soar toward both ends of the grid; the valley is what matters.
    std::sort(costs.begin(), costs.end());
    Extent extent;
    extent.add(costs.front());
    extent.add(std::min(
        {costs.back(), costs.front() + 3 * (costs[costs.size() / 2] - costs.front()), 4 * costs.front()}));
    plot.y.range = extent.padded(0.16);
    if (!unfinished.isEmpty()) {
        for (QPointF& point : unfinished)
            point.setY(plot.y.range.at(0.97));
        plot.still.push_back({Mark::Kind::Dots, unfinished, unfinishedStyle});
    }
    return plot;
}

bool tuningFits(const Results& results) {
    return results.tuning && givesSame(Need::Tuning, *results.tuning.model, *results.study.model);
}

} // namespace

Figure paretoFigure(const Results& results, const View& /*view*/) {
    const Model& model = *results.study.model;
    Figure figure{{{"Events against cost", {"Events per run"}, {"Cost J"}}},
                  ruleLegend(model, tuningFits(results), true)};
    Plot& plot = figure.plots.front();
    QStringList runaways;
    for (const size_t rule : model.visibleRules()) {
        const RuleStudy& study = (*results.study)[rule];
        const QPointF mean(study.eventsMean, study.costMean);
        const QPointF across(study.eventsStd, 0);
        const QPointF up(0, study.costStd);
        const QString name = model.rules[rule].name;
        const QString failure = judge(*model.loop, study).failure;
        if (countRunaways(*model.loop, study.runs) > 0) { // its J would flatten all the others
            runaways << name + " " + failure;
            continue;
        }
        plot.still.push_back({Mark::Kind::Segments,
                              {mean - across, mean + across, mean - up, mean + up},
                              model.style(rule).with(Dash::Solid).sized(0.7),
                              name + " ± one standard deviation"});
        plot.still.push_back({Mark::Kind::Dots, {mean}, model.style(rule).sized(1.8), name, failure});
    }
    if (!runaways.isEmpty())
        plot.still.push_back(cornerNote(runaways.join("; ")));
    fitX(plot);
    fitY(plot);
    plot.y.range.from = std::max(plot.y.range.from, -0.03 * plot.y.range.to); // J is never negative
    const double room = std::max(0.35 * plot.x.range.length(), 0.2 * plot.x.range.to);
    plot.x.range = {std::max(0.0, plot.x.range.from - room), plot.x.range.to + room};
    for (const size_t rule : model.visibleRules()) {
        if (!tuningFits(results))
            break;
        Points curve;
        for (const TuningPoint& point : (*results.tuning)[rule].grid)
            curve << ifItWorks(model, point, {point.eventsMean, point.costMean});
        plot.still.insert(plot.still.begin(),
                          {Mark::Kind::Curve, curve, model.style(rule).sized(0.7).faded(0.7),
                           model.rules[rule].name + " over its parameter"});
    }
    return figure;
}

Figure tuningFigure(const Results& results, const View& /*view*/) {
    const Guarantee::Assumption unmet = results.tuning.model->unmetAssumption();
    Figure figure{{}, {{certifiedLabel(unmet), {}}, {"Not certified", {.dash = Dash::Dotted}}}};
    for (const size_t rule : results.tuning.model->visibleRules())
        figure.plots.push_back(tuningPlot(results, rule));
    if (std::any_of(figure.plots.begin(), figure.plots.end(),
                    [](const Plot& plot) { return plot.still.back().style == unfinishedStyle; }))
        figure.legend.push_back({"Some runs stop or run away", unfinishedStyle, false, true});
    if (figure.plots.empty())
        figure.plots.push_back({"Tuning", {}, {}});
    figure.columns = static_cast<int>(figure.plots.size());
    return figure;
}

} // namespace halfspace
