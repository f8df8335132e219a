#pragma once

#include "core/sweep/sweep.h"
#include "ui/figures/figure.h"
#include "ui/results/view.h"

/// What the curves and the colours of a map share.
namespace halfspace {

/// The points that a sweep or a draft has, as columns along its first axis and rows along its second.
class MapGrid {
public:
    explicit MapGrid(const Sweep& sweep);

    int columns() const { return static_cast<int>(values_[0].size()); }
    int rows() const { return static_cast<int>(values_[1].size()); }
    size_t point(int column, int row) const;
    QPointF centre(int column, int row) const;
    /// Also between and beyond the centres.
    QPointF placeAt(QPointF columnAndRow) const;
    QPointF cell() const { return {std::abs(steps_[0]), std::abs(steps_[1])}; }
    /// It holds the whole cells of the finished sweep.
    Axis axis(const Scenario& scenario, size_t which) const;

private:
    const Sweep& sweep_;
    std::array<std::vector<double>, 2> values_{{{0.0}, {0.0}}};
    std::array<double, 2> steps_{1, 1};
};

/// Why a point shows no value.
struct MapGap {
    const char* name;
    Style style;
};

/// Null where it shows one. The events and J of a run that grows or stops would look better than they are.
const MapGap* gapAt(const Sweep& sweep, size_t point, size_t rule, MapValue shows);
double mapValueOf(const SweepRun& run, MapValue shows);

/// For what is shown of those rules: logarithmic if it spans decades.
Axis mapValueAxis(const Sweep& sweep, const std::vector<size_t>& rules, MapValue shows);

/// Adds the entry unless the legend has it.
void addLegendOnce(Figure& figure, const LegendEntry& entry);

/// For the number that the key names; a time gets the unit that suits the range.
Axis numberAxis(const Scenario& scenario, const std::string& key, Span range);

Figure mapCurves(const Results& results, const View& view);
Figure mapColours(const Results& results, const View& view);

} // namespace halfspace
