#include "core/text/table.h"
#include "ui/figures/builders.h"
#include "ui/figures/marks.h"

#include <algorithm>
#include <numbers>

namespace halfspace {

namespace {

constexpr size_t mostRunsDrawn = 400;

/// The outline of a Gaussian density estimate with Silverman's bandwidth, cut off at the extremes.
Points violin(const std::vector<double>& sorted, double deviation, double y) {
    constexpr int bins = 80;
    const Span range{sorted.front(), sorted.back()};
    std::array<double, bins + 1> counts{};
    for (const double value : sorted)
        ++counts[static_cast<size_t>(std::lround((value - range.from) / range.length() * bins))];
    const double bandwidth =
        std::max(1.0, 1.06 * deviation / range.length() * bins * std::pow(sorted.size(), -0.2));
    std::array<double, bins + 1> kernel{};
    for (int i = 0; i <= bins; ++i)
        kernel[i] = std::exp(-0.5 * std::pow(i / bandwidth, 2));
    std::array<double, bins + 1> density{};
    for (int i = 0; i <= bins; ++i) {
        for (int j = 0; j <= bins; ++j)
            density[i] += counts[j] * kernel[std::abs(i - j)];
    }
    const double scale = 0.25 / *std::max_element(density.begin(), density.end());
    Points outline;
    for (int i = 0; i <= bins; ++i) {
        const double x = range.at(static_cast<double>(i) / bins);
        outline.append({x, y + scale * density[i]});
        outline.prepend({x, y - scale * density[i]});
    }
    return outline << outline.front();
}

/// Interpolates between the order statistics, as NumPy does.
double quantile(const std::vector<double>& sorted, double share) {
    const double place = share * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<size_t>(place);
    return Span{sorted[below], sorted[std::min(below + 1, sorted.size() - 1)]}.at(place - std::floor(place));
}

struct Measure {
    QString title;
    QString axis;
    double (*of)(const Outcome&);
    double Statistics::*mean;
    double Statistics::*deviation;
    bool explodes = false; ///< in a run that runs away, so far that it would flatten the other rules
};

void addDistribution(Plot& plot, const RuleStudy& study, const Measure& measure, double y, Style style,
                     const QString& name) {
    std::vector<double> values;
    Mark runs{Mark::Kind::Dots, {}, style.sized(0.5).faded(0.55), name + " runs"};
    for (size_t i = 0; i < study.runs.size(); ++i) {
        if (study.runs[i].status != Status::Ok || !std::isfinite(measure.of(study.runs[i])))
            continue;
        values.push_back(measure.of(study.runs[i]));
        if (values.size() <= mostRunsDrawn) { // spread evenly across the lane by the golden ratio
            runs.points << QPointF(
                values.back(), y + 0.36 * (std::fmod(static_cast<double>(i) * std::numbers::phi, 1.0) - 0.5));
            runs.ids.push_back(static_cast<int>(i));
        }
    }
    if (values.empty())
        return;
    std::sort(values.begin(), values.end());
    if (values.back() > values.front()) {
        const Points outline = violin(values, study.*measure.deviation, y);
        plot.still.push_back({Mark::Kind::Area, outline, style.faded(0.16)});
        plot.still.push_back({Mark::Kind::Curve, outline, style.with(Dash::Solid).sized(0.6)});
    }
    const Points box = rectangle({quantile(values, 0.25), quantile(values, 0.75)}, {y - 0.08, y + 0.08});
    const double median = quantile(values, 0.5);
    plot.still.push_back(runs);
    plot.still.push_back({Mark::Kind::Curve, box, {.size = 0.6}, name + " quartiles"});
    plot.still.push_back(
        {Mark::Kind::Segments, {{median, y - 0.08}, {median, y + 0.08}}, {}, name + " median"});
    plot.still.push_back({Mark::Kind::Dots,
                          {{study.*measure.mean, y}},
                          {.marker = Marker::Diamond, .size = 1.2},
                          name + " mean"});
}

Plot distributionPlot(const Results& results, const Measure& measure) {
    const Model& model = *results.study.model;
    const std::vector<size_t> rules = model.visibleRules();
    Plot plot{measure.title, {measure.axis}, laneAxis(rules.size())};
    const auto isDrawn = [&](const RuleStudy& study) {
        return !measure.explodes || countRunaways(*model.loop, study.runs) == 0;
    };
    for (size_t lane = 0; lane < rules.size(); ++lane) {
        if (const RuleStudy& study = (*results.study)[rules[lane]]; isDrawn(study))
            addDistribution(plot, study, measure, -static_cast<double>(lane) - 0.05, model.style(rules[lane]),
                            model.rules[rules[lane]].name);
    }
    fitX(plot);
    for (size_t lane = 0; lane < rules.size(); ++lane) {
        const RuleStudy& study = (*results.study)[rules[lane]];
        QStringList facts;
        if (isDrawn(study) && !std::isnan(study.*measure.mean))
            facts << shown(study.*measure.mean);
        if (const Judgement judgement = judge(*model.loop, study); !judgement.works())
            facts << judgement.failure;
        plot.still.push_back(
            laneName(plot.x.range.from, lane, model.rules[rules[lane]].name + ": " + facts.join(", ")));
    }
    return plot;
}

} // namespace

Figure distributionsFigure(const Results& results, const View& /*view*/) {
    const Measure events{"Transmissions", "Events per run",
                         [](const Outcome& run) { return static_cast<double>(run.events); },
                         &Statistics::eventsMean, &Statistics::eventsStd};
    const Measure cost{
        "State cost",         "Cost J", [](const Outcome& run) { return run.cost; }, &Statistics::costMean,
        &Statistics::costStd, true};
    return {{distributionPlot(results, events), distributionPlot(results, cost)},
            {{"Mean", {.marker = Marker::Diamond, .size = 1.2}, false, true},
             {"Quartiles", {.size = 0.6, .opacity = 0}, false, false, true}},
            2};
}

} // namespace halfspace
