#include "ui/figures/catalog.h"

#include "core/base/input_error.h"
#include "core/text/spelling.h"
#include "ui/figures/builders.h"
#include "ui/figures/explore/exploring.h"
#include "ui/figures/loop/loop_figure.h"
#include "ui/figures/marks.h"

namespace halfspace {

namespace {

void animatePlayheadOnly(Figure& /*figure*/, const Results& /*results*/, const View& /*view*/) {}

Figure liveFigure(const Results& results, const View& view) {
    return combined({regionFigure(results, view), phaseFigure(results, view.ofPlot(1)),
                     lyapunovFigure(results, view), eventsFigure(results, view)},
                    2);
}

void animateLive(Figure& figure, const Results& results, const View& view) {
    const std::array parts{animateRegion, animatePhase, animateLyapunov, animateEvents};
    for (size_t i = 0; i < parts.size(); ++i) {
        Figure part{{std::move(figure.plots[i])}};
        parts[i](part, results, view);
        figure.plots[i] = std::move(part.plots.front());
    }
}

Figure summaryFigure(const Results& results, const View& view) {
    View whole;
    whole.window = view.window;
    whole.pair = view.pair;
    whole.focus = view.focus;
    whole.zoom = view.ofPlot(0).zoom;
    Figure events = eventsFigure(results, whole);
    animateEvents(events, results, whole);
    Figure figure = combined({phaseFigure(results, whole), lyapunovFigure(results, whole), events,
                              distributionsFigure(results, whole), paretoFigure(results, whole)},
                             3);
    for (size_t i = 0; i < figure.plots.size(); ++i)
        figure.plots[i].title.prepend(QString("(%1) ").arg(QChar(static_cast<char>('a' + i))));
    return figure;
}

std::string whyNoResponse(const Scenario& scenario) {
    return scenario.agents.exist() ? "Agents take no setpoint. The figure phase shows how they move." : "";
}

/// What stands in a figure's place while the loop is not stable; null for most.
auto unstableBuilder(const FigureKind& kind) {
    using Builder = Figure (*)(const UnstableLoop&, const View&);
    static const std::map<QString, Builder> builders{{"phase", unstablePortrait},
                                                     {"lyapunov", unstableGrowth},
                                                     {"poles", unstablePoleMap},
                                                     {"response", unstableResponse},
                                                     {"live", unstableLive}};
    const auto found = builders.find(kind.name);
    return found == builders.end() ? nullptr : found->second;
}

} // namespace

bool FigureKind::canShow(const Results& results) const {
    if (results.unstable)
        return unstableBuilder(*this) != nullptr;
    return results.model && (results.present() & needs) == needs;
}

Figure FigureKind::make(const Results& results, const View& view) const {
    if (results.unstable && !canShow(results))
        throw InputError("A loop that is not stable has no such figure.");
    Figure figure = results.unstable ? unstableBuilder(*this)(*results.unstable, view) : build(results, view);
    for (const auto& [index, ranges] : view.zoom) {
        if (index < figure.plots.size() && !figure.fleeting &&
            figure.plots[index].x.scale != Axis::Scale::Bare) {
            figure.plots[index].x.range = ranges.x;
            figure.plots[index].y.range = ranges.y;
        }
    }
    move(figure, results, view);
    return figure;
}

void FigureKind::move(Figure& figure, const Results& results, const View& view) const {
    if (!moves())
        return;
    for (Plot& plot : figure.plots) {
        plot.moving.clear();
        plot.handles.clear();
        plot.playhead = plot.x.scale == Axis::Scale::Time ? view.time : std::nullopt;
    }
    if (results.unstable)
        animateUnstable(figure, *results.unstable, view);
    else
        animate(figure, results, view);
}

const std::vector<FigureKind>& figureCatalog() {
    static const std::vector<FigureKind> catalog{
        {"region", "Triggering region", Need::Live, false, 8, 11, regionFigure, animateRegion},
        {"phase", "Phase portrait", Need::Live, false, 7.5, 11, phaseFigure, animatePhase},
        {"lyapunov", "Lyapunov decay", Need::Live, false, 6.5, 8, lyapunovFigure, animateLyapunov},
        {"events", "Event timeline", Need::Live, false, 5.5, 6.5, eventsFigure, animateEvents},
        {"signals", "Signals", Need::Live, false, 12, 13, signalsFigure, animatePlayheadOnly},
        {"loop", "The loop", Need::Live, true, 5.4, 11, loopFigure, animateLoop},
        {"live", "The four live views", Need::Live, true, 9.5, 14, liveFigure, animateLive},
        {"poles", "Poles", {}, false, 6.5, 9, polesFigure},
        {"margin", "Stability margin", {}, false, 6.5, 8, marginFigure},
        {"intervals", "Time to the next event", Need::Analysis, false, 7, 8.5, intervalsFigure},
        {"distributions", "Distributions", Need::Study, true, 12, 7.5, distributionsFigure},
        {"pareto", "Events against cost", Need::Study, false, 7, 9, paretoFigure, nullptr, Need::Tuning},
        {"tuning", "Tuning", Need::Tuning, true, 14, 6.5, tuningFigure},
        {"summary", "Summary", Need::Live | Need::Study, true, 13.5, 12.5, summaryFigure, nullptr,
         Need::Tuning},
        {"gate", "Safety gate", Need::Live | Need::Gate, true, 10.5, 13.5, gateFigure, animateGate},
        {"energy", "Energy", Need::Study, true, 10, 6.5, energyFigure},
        {"map", "Map", Need::Map, false, 8, 10, mapFigure},
        {"angle-map",
         "From one event's direction to the next",
         Need::Live | Need::AngleMaps,
         false,
         8,
         11,
         angleMapFigure,
         animateAngleMap,
         {},
         whyNoAngleMap},
        {"bifurcation", "Long-run intervals", Need::Bifurcations, false, 7, 9, bifurcationFigure},
        {"response",
         "Step response",
         Need::Live,
         false,
         9,
         11,
         responseFigure,
         animateResponse,
         {},
         whyNoResponse}};
    return catalog;
}

const FigureKind& figureKind(const QString& name) {
    std::vector<std::string> names;
    for (const FigureKind& kind : figureCatalog()) {
        if (kind.name == name)
            return kind;
        names.push_back(kind.name.toStdString());
    }
    throw InputError("The figure " + quotedForMessage(name.toStdString()) + " is unknown." +
                     didYouMean(name.toStdString(), names) + " The figures are " + listed(names) + ".");
}

} // namespace halfspace
