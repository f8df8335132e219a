#include "ui/figures/marks.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace halfspace {

namespace {

bool takesRoom(const Mark& mark) {
    using enum Mark::Kind;
    return mark.kind == Curve || mark.kind == Dots || mark.kind == Segments || mark.kind == Area;
}

} // namespace

void Extent::add(double value) {
    if (std::abs(value) < 1e306) {
        least_ = std::min(least_, value);
        most_ = std::max(most_, value);
    }
}

void Extent::addX(const Points& points) {
    for (const QPointF& point : points)
        add(point.x());
}

void Extent::addY(const Points& points) {
    for (const QPointF& point : points) {
        if (!std::isnan(point.x()))
            add(point.y());
    }
}

Span Extent::padded(double share) const {
    const double size = std::max(std::abs(least_), std::abs(most_));
    if (isEmpty() || size < 1e-306)
        return {-1, 1};
    const double room = most_ - least_ > 1e-9 * size ? share * (most_ - least_) : 0.1 * size;
    // In steps, so that the axes rest while a drag moves the data a little.
    const double step = std::exp2(std::floor(std::log2(room)));
    const auto stepped = [&](double end) {
        return share > 0 && step > 0 ? std::round(end / step) * step : end;
    };
    return {stepped(least_ - room), stepped(most_ + room)};
}

Axis timeAxis(const Results& results, const View& view) {
    return {"Time (s)", windowOf(results, view), Axis::Scale::Time, 0, timeUnitOf(results, view)};
}

Mark cornerNote(const QString& text) {
    constexpr double far = std::numeric_limits<double>::max();
    return {.kind = Mark::Kind::Note, .points = {{-far, far}}, .style = {Ink::Muted}, .label = text};
}

Axis laneAxis(size_t lanes) {
    return {"", {0.6 - static_cast<double>(std::max<size_t>(lanes, 1)), 0.62}, Axis::Scale::Bare};
}

Mark laneName(double x, size_t lane, const QString& text) {
    return {.kind = Mark::Kind::Note, .points = {{x, 0.24 - static_cast<double>(lane)}}, .label = text};
}

void fitX(Plot& plot) {
    Extent extent;
    for (const Mark& mark : plot.still) {
        if (takesRoom(mark) || mark.kind == Mark::Kind::Vertical)
            extent.addX(mark.points);
    }
    plot.x.range = extent.padded();
}

void fitY(Plot& plot) {
    Extent extent;
    for (const Mark& mark : plot.still) {
        if (takesRoom(mark) || mark.kind == Mark::Kind::Horizontal)
            extent.addY(mark.points);
    }
    plot.y.range = extent.padded(0.08);
}

void fitDurations(Plot& plot) {
    fitY(plot);
    plot.y.shownIn = timeUnitFor(std::pow(10.0, plot.y.range.at(0.9)));
}

Points circle(double radius) {
    constexpr int corners = 120;
    Points points;
    for (int i = 0; i <= corners; ++i) {
        const double angle = 2 * std::numbers::pi * i / corners;
        points << radius * QPointF(std::cos(angle), std::sin(angle));
    }
    return points;
}

Points rectangle(Span x, Span y) {
    return {{x.from, y.from}, {x.to, y.from}, {x.to, y.to}, {x.from, y.to}, {x.from, y.from}};
}

std::vector<LegendEntry> ruleLegend(const Model& model, bool line, bool marker) {
    std::vector<LegendEntry> legend;
    for (const size_t rule : model.visibleRules())
        legend.push_back({model.rules[rule].name, model.style(rule), line, marker});
    return legend;
}

const Stage<Playback>* ghostOf(const View& view, const Model& model) {
    return view.ghost && view.ghost.model->loop->states() == model.loop->states() ? &view.ghost : nullptr;
}

Style ghostStyle(const Model& ghost, size_t rule) {
    return ghost.style(rule).with(Dash::Solid).sized(2.4).faded(0.22);
}

void addGhostLegend(Figure& figure, const View& view, const Model& model) {
    if (ghostOf(view, model) != nullptr)
        figure.legend.push_back({"Pinned", {.ink = Ink::Muted, .size = 2.4, .opacity = 0.35}});
}

Figure combined(std::vector<Figure> figures, int columns) {
    Figure whole{.plots = {}, .columns = columns};
    for (Figure& part : figures) {
        std::move(part.plots.begin(), part.plots.end(), std::back_inserter(whole.plots));
        whole.fleeting |= part.fleeting;
        for (const LegendEntry& entry : part.legend) {
            const auto same =
                std::find_if(whole.legend.begin(), whole.legend.end(), [&](const LegendEntry& other) {
                    return other.text == entry.text && other.style.ink == entry.style.ink;
                });
            if (same == whole.legend.end()) {
                whole.legend.push_back(entry);
            } else {
                same->line |= entry.line;
                same->marker |= entry.marker;
            }
        }
    }
    return whole;
}

} // namespace halfspace
