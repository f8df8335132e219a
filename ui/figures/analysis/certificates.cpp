#include "core/reports/pole_groups.h"
#include "core/text/table.h"
#include "ui/figures/builders.h"
#include "ui/figures/handles.h"
#include "ui/figures/marks.h"

#include <algorithm>
#include <numbers>

namespace halfspace {

namespace {

/// A point for each pole, and a label on each multiple one.
void addPoles(Plot& plot, const Poles& poles, Style style, const QString& name) {
    Mark mark{Mark::Kind::Dots, {}, style, name};
    for (const auto& [place, count] : groupedPoles(poles)) {
        mark.points += Points(count, {place.real(), place.imag()});
        if (count > 1)
            plot.still.push_back(
                {Mark::Kind::Dots, {mark.points.back()}, style, {}, QString("%1 poles").arg(count)});
    }
    plot.still.push_back(mark);
}

/// 1 − σ/bound, in per cent, until it is well below zero.
void addMarginLine(Figure& figure, double bound, Style style, const QString& name) {
    const QString text = name + ": " + shown(bound);
    figure.plots.front().still.push_back({Mark::Kind::Curve, {{0, 100}, {10 * bound, -900}}, style, name});
    figure.plots.front().still.push_back(
        {Mark::Kind::Dots, {{bound, 0}}, style.with(Marker::Ring), name + " bound"});
    figure.legend.push_back({text, style});
}

/// The visible rules whose parameter is that of the followed one, or else of the first with a bound.
std::vector<size_t> rulesOnMarginPlot(const Model& model, size_t focus) {
    std::vector<size_t> rules = model.visibleRules();
    std::erase_if(rules, [&](size_t rule) { return !std::isnormal(model.rules[rule].bound); });
    if (rules.empty())
        return rules;
    const RuleModel& lead = model.rules[std::ranges::count(rules, focus) > 0 ? focus : rules.front()];
    std::erase_if(rules, [&](size_t index) {
        const RuleModel& rule = model.rules[index];
        return rule.rule.kind != lead.rule.kind && !(hasHalfSpace(rule) && hasHalfSpace(lead));
    });
    return rules;
}

void addBoundLines(Figure& figure, const Model& model, const std::vector<size_t>& rules) {
    const RuleModel& first = model.rules[rules.front()];
    if (!kindOf(first.rule).about().hasWeight)
        return addMarginLine(figure, first.bound, {}, qt(kindOf(first.rule).about().title));
    const auto weighsBy = [&](Weight weight) {
        return std::ranges::any_of(rules,
                                   [&](size_t rule) { return model.rules[rule].rule.weight == weight; });
    };
    if (weighsBy(Weight::P)) {
        const Bounds& bounds = model.loop->bounds;
        addMarginLine(figure, bounds.sigmaMax, {}, "Simple");
        if (bounds.sigmaMaxTight > 1.001 * bounds.sigmaMax)
            addMarginLine(figure, bounds.sigmaMaxTight, {.dash = Dash::LongDash}, "Tight");
        addMarginLine(figure, bounds.sigmaMaxGate, {.ink = Ink::Muted, .dash = Dash::Dashed},
                      "With the gate");
    }
    if (weighsBy(Weight::Q))
        addMarginLine(figure, 1, {.ink = Ink::Muted, .dash = Dash::Dotted}, "W = Q");
}

Mark intervalLevel(double interval, Style style, const QString& name) {
    return {Mark::Kind::Horizontal,
            {{0, std::log10(interval)}},
            style.sized(0.7),
            name,
            name + ": " + shownTime(interval)};
}

Points profilePoints(const IntervalProfile& profile) {
    std::vector<double> intervals = profile.intervals;
    if (profile.angles.empty()) {
        std::sort(intervals.begin(), intervals.end());
        intervals.push_back(intervals.back());
    }
    Points points;
    for (size_t i = 0; i < intervals.size(); ++i) {
        const double x = profile.angles.empty()
                             ? 100.0 * static_cast<double>(i) / static_cast<double>(intervals.size() - 1)
                             : profile.angles[i] * 180 / std::numbers::pi;
        points << QPointF(x, std::log10(intervals[i]));
    }
    return points;
}

} // namespace

Figure poleMap(const Poles& open, const Poles& closed) {
    // As in a root locus. A ring would be read as a zero.
    const double size = open.size() > 20 ? 0.6 : 1;
    const Style openStyle{.marker = Marker::Cross, .size = 1.7 * size};
    const Style closedStyle{.ink = Ink::Blue, .marker = Marker::Square, .size = 1.4 * size};
    Plot plot{"Poles", {"Real part (1/s)"}, {"Imaginary part (1/s)"}};
    plot.still = {{Mark::Kind::Vertical, {{0, 0}}, guideStyle}};
    addPoles(plot, closed, closedStyle, "Closed loop");
    addPoles(plot, open, openStyle, "Open loop");
    fitX(plot);
    plot.x.range = {plot.x.range.at(-0.05), plot.x.range.at(1.08)};
    // Tied to the real axis, so that a pair which is all but real looks so.
    double height = 0.2 * plot.x.range.length();
    for (const Poles* poles : {&open, &closed}) {
        for (const std::complex<double> pole : *poles)
            height = std::max(height, 1.4 * pole.imag());
    }
    plot.y.range = {-height, height};
    // Beside a very fast pole, the others would seem to lie on the axis.
    const auto slowest = std::max_element(closed.begin(), closed.end(), [](auto a, auto b) {
        return std::pair(a.real(), a.imag()) < std::pair(b.real(), b.imag());
    });
    if (slowest != closed.end() && std::abs(slowest->real()) < 0.02 * plot.x.range.length())
        plot.still.push_back({Mark::Kind::Dots,
                              {{slowest->real(), slowest->imag()}},
                              closedStyle,
                              {},
                              "rightmost: " + poleList(Poles::Constant(1, *slowest), 3)});
    const Style unstable{.ink = Ink::Vermillion, .opacity = 0.08};
    plot.still.insert(plot.still.begin(), {Mark::Kind::HalfPlane, {{0, 0}, {-1, 0}}, unstable.sized(0)});
    return {{plot},
            {{"Open loop", openStyle.sized(1.3), false, true},
             {"Closed loop", closedStyle.sized(1.1), false, true},
             {"Unstable", unstable.sized(0), false, false, true}}};
}

Figure draggablePoleMap(const Scenario& scenario, const Poles& open, const Poles& closed) {
    Figure figure = poleMap(open, closed);
    Plot& plot = figure.plots.front();
    if (scenario.controller.form() == ControllerSettings::Form::Gain && !scenario.agents.exist())
        plot.handles = poleHandles(scenario.plant, closed, plot.y.range.length());
    return figure;
}

Figure polesFigure(const Results& results, const View& /*view*/) {
    const Loop& loop = *results.model->loop;
    return draggablePoleMap(results.model->scenario, loop.openPoles, loop.closedPoles);
}

Figure marginFigure(const Results& results, const View& view) {
    const Model& model = *results.model;
    const std::vector<size_t> rules = rulesOnMarginPlot(model, model.focus(view.focus));
    Figure figure{{{"Stability margin", {"σ", {0, 1}}, {"Margin, 1 − σ/bound (%)", {0, 100}}}}};
    Plot& plot = figure.plots.front();
    if (rules.empty()) {
        plot.still.push_back({.kind = Mark::Kind::Note,
                              .points = {{0.5, 50}},
                              .label = "No rule here has a finite bound",
                              .corner = Qt::AlignCenter});
        return figure;
    }
    const RuleModel& first = model.rules[rules.front()];
    const QString symbol = qt(kindOf(first.rule).mainParameter().symbol);
    plot.x.title = symbol + (first.trigger.period ? " (s)" : "");
    plot.y.title.replace("σ", symbol);
    plot.still.push_back(
        {Mark::Kind::HalfPlane, {{0, 0}, {0, 1}}, {.ink = Ink::Vermillion, .size = 0, .opacity = 0.08}});
    addBoundLines(figure, model, rules);

    double widest = 0;
    double lowest = -25;
    auto unmet = Guarantee::Assumption::None;
    for (const size_t index : rules) {
        const RuleModel& rule = model.rules[index];
        const double value = mainValue(rule.rule);
        const QPointF point(value, 100 * (1 - value / rule.bound));
        const bool misleads = point.y() > 0 && !rule.guarantee.certificate.certified; // as with λ = 0
        plot.still.push_back(
            {Mark::Kind::Dots,
             {point},
             model.style(index).sized(1.8),
             rule.name,
             rule.name + ": " + (misleads ? "not certified" : shownPercent(point.y() / 100))});
        widest = std::max({widest, value, rule.bound});
        lowest = std::min(lowest, 1.15 * point.y());
        if (unmet == Guarantee::Assumption::None)
            unmet = rule.guarantee.unmet;
    }
    if (unmet != Guarantee::Assumption::None)
        plot.x.title += ", for " + qt(assumptionText(unmet)) + " only";
    plot.x.range = {0, 1.25 * widest};
    plot.y.range = {lowest, 100 - 0.3 * lowest};
    plot.still.push_back(
        {.kind = Mark::Kind::Note, .points = {{0, lowest}}, .style = {Ink::Muted}, .label = "not certified"});
    return figure;
}

Figure intervalsFigure(const Results& results, const View& view) {
    const Model& model = *results.analysis.model;
    const Guarantee::Assumption unmet = model.unmetAssumption();
    const Axis direction = model.loop->states() == 2 ? Axis{"Angle of the transmitted state (°)", {0, 180}}
                                                     : Axis{"Share of directions (%)", {0, 100}};
    Figure figure{{{"Time to the next event",
                    direction,
                    {unmet == Guarantee::Assumption::None ? "Inter-event time (s)"
                                                          : "Time, for " + qt(assumptionText(unmet)) + " (s)",
                     {},
                     Axis::Scale::Log}}},
                  ruleLegend(model, true, false)};
    Plot& plot = figure.plots.front();
    if (model.loop->hasSeveralNodes()) {
        plot.y.title = "Inter-event time (s)";
        plot.y.range = {-1, 1};
        plot.still.push_back(cornerNote("For one node only"));
        return figure;
    }
    for (const size_t rule : model.visibleRules())
        plot.still.push_back({Mark::Kind::Curve, profilePoints(results.analysis->intervals[rule]),
                              model.style(rule), model.rules[rule].name});

    const size_t focus = model.focus(view.focus);
    if (const double least = model.rules[focus].guarantee.certificate.minInterval.value_or(0); least > 0)
        plot.still.push_back(
            intervalLevel(least, model.style(focus).with(Dash::LongDash), "guaranteed minimum"));
    plot.still.push_back(intervalLevel(results.analysis->intervals[focus].minimum,
                                       model.style(focus).with(Dash::Dotted), "observed minimum"));
    plot.still.push_back(
        intervalLevel(results.analysis->largestStablePeriod, guideStyle, "largest stable period"));
    fitDurations(plot);
    plot.y.range.to = plot.y.range.at(1.08); // room for the label of the top line
    return figure;
}

} // namespace halfspace
