#include "core/text/table.h"
#include "ui/figures/explore/borders.h"
#include "ui/figures/explore/exploring.h"
#include "ui/figures/explore/map_parts.h"
#include "ui/figures/handles.h"
#include "ui/figures/marks.h"

#include <algorithm>

namespace halfspace {

namespace {

/// One rule's plot. Its lines and dots lie on a rim of paper, so that they show on any colour.
class ColourMapper {
public:
    ColourMapper(Figure& figure, const Results& results, size_t rule)
        : figure_(figure), model_(*results.map.model), sweep_(*results.map), grid_(sweep_), rule_(rule),
          plot_(figure.plots.emplace_back(Plot{model_.rules[rule].name, grid_.axis(model_.scenario, 0),
                                               grid_.axis(model_.scenario, 1)})) {}

    void addCells(MapValue shows) {
        Mark coloured{.kind = Mark::Kind::Cells, .points = {}, .name = plot_.title, .cell = grid_.cell()};
        std::map<QString, Mark> gaps;
        for (int row = 0; row < grid_.rows(); ++row) {
            for (int column = 0; column < grid_.columns(); ++column) {
                const MapGap* gap = gapAt(sweep_, grid_.point(column, row), rule_, shows);
                if (gap == nullptr) {
                    coloured.points << grid_.centre(column, row);
                    coloured.values.push_back(mapValueOf(*runAt(column, row), shows));
                    continue;
                }
                const auto [entry, isNew] = gaps.try_emplace(gap->name);
                if (isNew)
                    entry->second = {.kind = Mark::Kind::Cells,
                                     .points = {},
                                     .style = gap->style,
                                     .name = gap->name,
                                     .cell = grid_.cell()};
                entry->second.points << grid_.centre(column, row);
            }
        }
        plot_.still.push_back(std::move(coloured));
        for (auto& [name, mark] : gaps) {
            addLegendOnce(figure_, {name, mark.style, false, false, true});
            plot_.still.push_back(std::move(mark));
        }
        // In grey, a tint could pass for the light end of the scale.
        const Points edge = outline([&](int column, int row) {
            return gapAt(sweep_, grid_.point(column, row), rule_, shows) == nullptr ? Side::Inside
                                                                                    : Side::Outside;
        });
        plot_.still.push_back({Mark::Kind::Curve, edge, {.ink = Ink::Muted, .size = 0.5}});
    }

    void addStability() {
        addBorder("Border of stability", {}, [this](int column, int row) {
            const SweepRun* run = runAt(column, row);
            if (run == nullptr)
                return sweep_.points[grid_.point(column, row)] == Sweep::Point::Unstable ? Side::Outside
                                                                                         : Side::Neither;
            return run->isUnstable()           ? Side::Outside
                   : run->status == Status::Ok ? Side::Inside
                                               : Side::Neither;
        });
    }

    void addCertificates() {
        const auto isCertified = [this](int column, int row) {
            const SweepRun* run = runAt(column, row);
            return run != nullptr && run->isGuaranteed;
        };
        Points dots;
        const int across = std::max(1, grid_.columns() / 16);
        const int up = std::max(1, grid_.rows() / 16);
        for (int row = 0; row < grid_.rows(); row += up) {
            for (int column = row / up % 2 * (across / 2); column < grid_.columns(); column += across) {
                if (isCertified(column, row))
                    dots << grid_.centre(column, row);
            }
        }
        if (!dots.isEmpty()) {
            plot_.still.push_back({Mark::Kind::Dots, dots, {.ink = Ink::Paper, .size = 0.62}});
            plot_.still.push_back({Mark::Kind::Dots, dots, {.size = 0.34}});
            addLegendOnce(figure_, {"Certified", {.size = 0.5}, false, true});
        }
        addBorder("Bound of the ideal loop", {.dash = Dash::Dashed, .size = 0.7},
                  [this](int column, int row) {
                      const SweepRun* run = runAt(column, row);
                      return run == nullptr ? Side::Neither : run->certified ? Side::Inside : Side::Outside;
                  });
    }

    void addPresentPoint(const Stage<Sweep>& map) {
        const auto across = presentValue(model_.scenario, *model_.loop, sweep_.axes[0].key);
        const auto up = presentValue(model_.scenario, *model_.loop, sweep_.axes[1].key);
        if (!across || !up || !plot_.x.range.contains(*across) || !plot_.y.range.contains(*up))
            return;
        const Style style{.ink = Ink::Vermillion, .marker = Marker::Diamond, .size = 1.7};
        plot_.still.push_back({Mark::Kind::Dots, {{*across, *up}}, {.marker = style.marker, .size = 2.7}});
        plot_.still.push_back(
            {Mark::Kind::Dots, {{*across, *up}}, {.ink = Ink::Paper, .marker = style.marker, .size = 2.3}});
        plot_.still.push_back({Mark::Kind::Dots, {{*across, *up}}, style, "Now"});
        plot_.handles.push_back(mapHandle(map, {*across, *up}));
        addLegendOnce(figure_, {"Now", style.sized(1.2), false, true});
    }

private:
    const SweepRun* runAt(int column, int row) const { return sweep_.run(grid_.point(column, row), rule_); }

    Points outline(const std::function<Side(int, int)>& sideOf) const {
        Points border = borderBetween(grid_.columns(), grid_.rows(), sideOf);
        for (QPointF& point : border)
            point = grid_.placeAt(point);
        return border;
    }

    void addBorder(const QString& name, const Style& style, const std::function<Side(int, int)>& sideOf) {
        const Points border = outline(sideOf);
        if (border.isEmpty())
            return;
        plot_.still.push_back({Mark::Kind::Curve, border, {.ink = Ink::Paper, .size = style.size + 0.9}});
        plot_.still.push_back({Mark::Kind::Curve, border, style, name});
        addLegendOnce(figure_, {name, style});
    }

    Figure& figure_;
    const Model& model_;
    const Sweep& sweep_;
    MapGrid grid_;
    size_t rule_;
    Plot& plot_;
};

} // namespace

Figure mapColours(const Results& results, const View& view) {
    const Model& model = *results.map.model;
    std::vector<size_t> rules = model.visibleRules();
    if (!view.sideBySide || rules.empty())
        rules = {mapRule(model, results.map->axes, view)};
    Figure figure{.plots = {},
                  .columns = static_cast<int>(rules.size()),
                  .colours = mapValueAxis(*results.map, rules, view.mapValue)};
    if (rules.size() == 1 && model.rules.size() > 1) // a single plot shows no title
        figure.legend.push_back({model.rules[rules.front()].name + ":", {}, false});
    for (const size_t rule : rules) {
        ColourMapper mapper(figure, results, rule);
        mapper.addCells(view.mapValue);
        mapper.addCertificates();
        mapper.addStability();
        mapper.addPresentPoint(results.map);
    }
    return figure;
}

} // namespace halfspace
