#include "ui/figures/kept_view.h"

#include "core/base/input_error.h"
#include "core/files/figure_keys.h"
#include "core/words/round_numbers.h"
#include "core/words/wording.h"
#include "ui/figures/figure_options.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

/// The end of the time axes where nothing is chosen.
double openingOf(const Results& results) {
    return results.unstable ? results.unstable->span.to : results.live->opening().to;
}

double horizonOf(const Results& results) {
    return (results.unstable ? results.unstable->scenario : results.model->scenario).run.horizon;
}

/// To a thousandth of the range, which is finer than a page shows.
void keepLimits(AxisSettings& settings, const Axis& axis) {
    const Span values{valueAt(axis, axis.range.from), valueAt(axis, axis.range.to)};
    const double size = std::max(std::abs(values.from), std::abs(values.to));
    const bool fitsNumbers = size < 1e300 && values.length() > 1e-11 * size &&
                             (axis.scale != Axis::Scale::Log || values.from > 1e-300);
    if (axis.scale == Axis::Scale::Time || axis.scale == Axis::Scale::Bare || !fitsNumbers)
        return;
    const int digits = 4 + static_cast<int>(std::max(0.0, std::log10(size / values.length())));
    settings.least = roundedToDigits(values.from, digits);
    settings.most = roundedToDigits(values.to, digits);
}

void keepZoom(FigureSettings& settings, const Figure& figure, const View& view) {
    for (const auto& [index, ranges] : view.zoom) {
        if (index >= figure.plots.size() || figure.fleeting)
            continue;
        PlotSettings& plot =
            figure.plots.size() == 1 ? settings.whole : settings.plots[static_cast<int>(index) + 1];
        keepLimits(plot.x, figure.plots[index].x);
        keepLimits(plot.y, figure.plots[index].y);
    }
    dropUnsetPlots(settings);
}

/// To six digits, unless that would take it past an event or off the axes.
double tidyInstant(double time, const Results& results, const View& view) {
    const double tidy = time > 0 ? roundedToDigits(time, 6) : time;
    const auto passesEvent = [&](const Run& run) { return run.eventsUpTo(tidy) != run.eventsUpTo(time); };
    const bool isAlike = results.live && std::ranges::none_of(results.live->runs(), passesEvent) &&
                         tidy <= horizonOf(results) && (!view.window || view.window->contains(tidy));
    return isAlike ? tidy : time;
}

void keepTimes(FigureSettings& settings, const Figure& figure, const Results& results, const View& view) {
    const bool hasTimeAxis = std::any_of(figure.plots.begin(), figure.plots.end(),
                                         [](const Plot& plot) { return plot.x.scale == Axis::Scale::Time; });
    settings.from = settings.until = std::nullopt;
    if (!hasTimeAxis || !view.window || *view.window == Span{0, openingOf(results)})
        return;
    if (view.window->from > 0)
        settings.from = view.window->from;
    settings.until = std::min(view.window->to, horizonOf(results));
    if (settings.time && !view.window->contains(*settings.time))
        settings.time.reset();
}

} // namespace

void checkKeptView(const FigureSettings& settings, const Scenario& scenario) {
    const double horizon = scenario.run.horizon;
    for (const auto& [key, time] :
         {std::pair{"time", settings.time}, {"from", settings.from}, {"until", settings.until}}) {
        if (time && !(*time >= 0 && *time <= horizon))
            throw InputError(std::string("The time must lie between 0 and the horizon of ") +
                                 pretty(horizon) + " s.",
                             {key});
    }
    const Span range{settings.from.value_or(0), settings.until.value_or(horizon)};
    if (!(range.length() > 1e-12 * range.to))
        throw InputError(std::string("The time would run from ") + pretty(range.from) + " to " +
                             pretty(range.to) + " s, but it must end after it starts.",
                         {settings.until ? "until" : "from"});
    if (settings.time && !range.contains(*settings.time))
        throw InputError(std::string("The instant must lie within the times shown, from ") +
                             pretty(range.from) + " until " + pretty(range.to) + " s.",
                         {"time"});
    if (settings.rule > std::ssize(scenario.rules))
        throw InputError(std::string("The scenario has no rule ") + std::to_string(settings.rule) + ".",
                         {"rule"});
    const std::vector<std::int64_t>& pair = settings.states;
    const auto isState = [&](std::int64_t state) { return state >= 1 && state <= choosableStates(scenario); };
    if (!pair.empty() && (pair.size() != 2 || pair[0] == pair[1] || !isState(pair[0]) || !isState(pair[1])))
        throw InputError(std::string("Two different states are expected, by their numbers from 1 to ") +
                             std::to_string(choosableStates(scenario)) + ".",
                         {"states"});
}

View withKeptView(View view, const FigureSettings& settings, const Results& results, bool isFilm) {
    if (settings.time)
        view.time = settings.time;
    if (results.live || results.unstable) {
        const double from = settings.from.value_or(isFilm ? settings.time.value_or(0) : 0);
        const double usual = std::min(from + openingOf(results), horizonOf(results));
        const bool isLate = !isFilm && settings.time > usual;
        if (settings.from || settings.until || isLate || isFilm)
            view.window = Span{from, settings.until.value_or(isLate ? horizonOf(results) : usual)};
    }
    if (settings.rule > 0)
        view.focus = settings.rule - 1;
    if (!settings.states.empty())
        view.pair = {static_cast<Index>(settings.states[0] - 1), static_cast<Index>(settings.states[1] - 1)};
    view.slice = settings.slice.value_or(view.slice);
    view.turning = settings.turning.value_or(view.turning);
    view.gradient = settings.gradient.value_or(view.gradient);
    view.follow = settings.follow.value_or(view.follow);
    view.gaps = settings.gaps.value_or(view.gaps);
    view.sideBySide = settings.sideBySide.value_or(view.sideBySide);
    for (size_t i = 0; i < mapValueNames.size(); ++i)
        view.mapValue = settings.show == mapValueNames[i] ? static_cast<MapValue>(i) : view.mapValue;
    for (const GateMode mode : {GateMode::Off, GateMode::Paper})
        view.gateMode = settings.gateMode == nameOf(mode) ? mode : view.gateMode;
    return view;
}

void keepView(FigureSettings& settings, const FigureKind& kind, const Results& results, const View& view) {
    const auto takes = [name = kind.name.toStdString()](const char* key) { return bearsOnFigure(key, name); };
    const auto flag = [&](const char* key, bool on) {
        return on && takes(key) ? std::optional(true) : std::nullopt;
    };
    const Index states =
        choosableStates(results.unstable ? results.unstable->scenario : results.model->scenario);
    const auto pair = pairOf(view, states);
    settings.time =
        takes("time") && view.time ? std::optional(tidyInstant(*view.time, results, view)) : std::nullopt;
    settings.rule = takes("rule") && view.focus >= 0 && !results.unstable
                        ? static_cast<int>(results.model->focus(view.focus)) + 1
                        : 0;
    settings.states.clear();
    if (takes("states") && pair != pairOf({}, states))
        settings.states = {pair[0] + 1, pair[1] + 1};
    settings.slice = flag("slice", view.slice);
    settings.turning = flag("turning", view.turning);
    settings.gradient = flag("gradient", view.gradient);
    settings.follow = flag("follow", view.follow && view.time);
    settings.gaps = flag("gaps", view.gaps);
    settings.sideBySide = flag("side_by_side", view.sideBySide);
    settings.show = takes("show") && view.mapValue != MapValue::Events
                        ? mapValueNames[static_cast<size_t>(view.mapValue)]
                        : std::string();
    settings.gateMode =
        takes("gate_mode") && view.gateMode != GateMode::Lookahead ? nameOf(view.gateMode) : "";
    const Figure figure = kind.make(results, view);
    keepTimes(settings, figure, results, view);
    keepZoom(settings, figure, view);
}

} // namespace halfspace
