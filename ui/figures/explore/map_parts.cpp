#include "ui/figures/explore/map_parts.h"

#include "core/text/table.h"
#include "ui/figures/explore/exploring.h"
#include "ui/figures/marks.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

MapGrid::MapGrid(const Sweep& sweep) : sweep_(sweep) {
    for (size_t which = 0; which < sweep.axes.size(); ++which) {
        const SweepAxis& axis = sweep.axes[which];
        values_[which].clear();
        for (size_t i = 0; i < axis.points; i += sweep.stride)
            values_[which].push_back(axis.at(i));
        const double step = axis.points > 1 ? axis.at(1) - axis.first : 0;
        steps_[which] = static_cast<double>(sweep.stride) * (step != 0         ? step
                                                             : axis.first != 0 ? axis.first / 10
                                                                               : 1);
    }
}

size_t MapGrid::point(int column, int row) const {
    return (static_cast<size_t>(column) * sweep_.width() + static_cast<size_t>(row)) * sweep_.stride;
}

QPointF MapGrid::centre(int column, int row) const {
    return {values_[0][static_cast<size_t>(column)], values_[1][static_cast<size_t>(row)]};
}

QPointF MapGrid::placeAt(QPointF columnAndRow) const {
    return centre(0, 0) + QPointF(columnAndRow.x() * steps_[0], columnAndRow.y() * steps_[1]);
}

Axis MapGrid::axis(const Scenario& scenario, size_t which) const {
    const SweepAxis& axis = sweep_.axes[which];
    const double half = std::abs(steps_[which]) / static_cast<double>(2 * sweep_.stride);
    const double last = axis.at(axis.points - 1);
    return numberAxis(scenario, axis.key,
                      {std::min(axis.first, last) - half, std::max(axis.first, last) + half});
}

Axis numberAxis(const Scenario& scenario, const std::string& key, Span range) {
    Axis axis{qt(numberTitle(scenario, key)), range};
    const bool endsInUsersWords =
        key.starts_with("run.x0.") ||
        (ruleOfKey(key) && !key.ends_with(".period") && !key.ends_with("_interval"));
    if (axis.title.endsWith("(s)") && !endsInUsersWords)
        axis.shownIn = timeUnitFor(0.95 * std::max(std::abs(range.from), std::abs(range.to)));
    return axis;
}

const MapGap* gapAt(const Sweep& sweep, size_t point, size_t rule, MapValue shows) {
    const auto tint = [](Ink ink, double opacity) {
        return Style{.ink = ink, .size = 0, .opacity = opacity};
    };
    static const MapGap unstable{"A − BK not stable", tint(Ink::Slate, 0.3)};
    static const MapGap invalid{"Not valid", tint(Ink::Muted, 0.1)};
    static const MapGap grows{"Grows", tint(Ink::Vermillion, 0.2)};
    static const MapGap isZeno{"Zeno behaviour", tint(Ink::Purple, 0.55)};
    static const MapGap stops{"Stops early", tint(Ink::Sky, 0.4)};
    static const MapGap atRest{"At rest", tint(Ink::Olive, 0.15)};
    static const MapGap stalls{"Does not come back", tint(Ink::Vermillion, 0.4)};
    const SweepRun* run = sweep.run(point, rule);
    if (run == nullptr)
        return sweep.points[point] == Sweep::Point::Unstable ? &unstable : &invalid;
    const bool hasValue = std::isfinite(mapValueOf(*run, shows));
    if (run->isUnstable())
        return shows == MapValue::Growth && hasValue ? nullptr : run->grows ? &grows : &stalls;
    if (run->status != Status::Ok)
        return run->status == Status::Zeno ? &isZeno : &stops;
    return hasValue ? nullptr : shows == MapValue::Growth ? &atRest : &invalid;
}

double mapValueOf(const SweepRun& run, MapValue shows) {
    return shows == MapValue::Events ? run.events : shows == MapValue::Cost ? run.cost : run.growthRate;
}

Axis mapValueAxis(const Sweep& sweep, const std::vector<size_t>& rules, MapValue shows) {
    const MapGrid grid(sweep);
    Extent all;
    Extent logarithms;
    for (const size_t rule : rules) {
        for (int column = 0; column < grid.columns(); ++column) {
            for (int row = 0; row < grid.rows(); ++row) {
                const size_t point = grid.point(column, row);
                if (gapAt(sweep, point, rule, shows) != nullptr)
                    continue;
                const double value = mapValueOf(*sweep.run(point, rule), shows);
                all.add(value);
                logarithms.add(std::log10(value));
            }
        }
    }
    if (shows == MapValue::Growth)
        return {"Growth rate (1/s)", all.padded(0)};
    const QString title = shows == MapValue::Events ? "Events" : "Cost J";
    if (all.isEmpty() || all.padded(0).from == -1)
        return {title, {0, 1}};
    const Span decades = logarithms.padded(0);
    const bool isWide = decades.length() > 1 && all.padded(0).to > 10 * all.padded(0).from;
    return isWide ? Axis{title, decades, Axis::Scale::Log} : Axis{title, all.padded(0)};
}

void addLegendOnce(Figure& figure, const LegendEntry& entry) {
    if (std::find(figure.legend.begin(), figure.legend.end(), entry) == figure.legend.end())
        figure.legend.push_back(entry);
}

size_t mapRule(const Model& model, const SweepAxes& axes, const View& view) {
    const size_t focus = model.focus(view.focus);
    const std::optional<size_t> first = ruleOfKey(axes.front().key);
    const std::optional<size_t> second = ruleOfKey(axes.back().key);
    return second == focus ? focus : first.value_or(second.value_or(focus));
}

Figure mapFigure(const Results& results, const View& view) {
    return results.map->axes.size() == 1 ? mapCurves(results, view) : mapColours(results, view);
}

} // namespace halfspace
