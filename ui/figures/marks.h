#pragma once

#include "ui/figures/figure.h"
#include "ui/results/view.h"

#include <limits>

namespace halfspace {

/// Pieces that several figures share.

/// The range of the finite values that it is given.
class Extent {
public:
    void add(double value);
    void addX(const Points& points);
    void addY(const Points& points);
    bool isEmpty() const { return least_ > most_; }
    /// With that share of its length added at each end, and never empty.
    Span padded(double share = 0.06) const;

private:
    double least_ = std::numeric_limits<double>::infinity();
    double most_ = -std::numeric_limits<double>::infinity();
};

inline constexpr Style guideStyle{Ink::Muted, Dash::Dashed, Marker::Circle, 0.7};
inline constexpr Style decayBoundStyle{.dash = Dash::Dotted, .size = 0.8};
inline constexpr QPointF curveBreak{std::numeric_limits<double>::quiet_NaN(), 0};

Axis timeAxis(const Results& results, const View& view);

/// Text in the top left corner of a plot, whatever its ranges.
Mark cornerNote(const QString& text);

/// Lanes from the top down; lane i is centred on y = −i, with room for its name above.
Axis laneAxis(size_t lanes);
Mark laneName(double x, size_t lane, const QString& text);

/// Sets a plot's ranges to hold its curves, dots, segments and areas.
void fitX(Plot& plot);
void fitY(Plot& plot);
/// For a log axis of durations; it also chooses their unit.
void fitDurations(Plot& plot);

Points circle(double radius);
Points rectangle(Span x, Span y);

/// An entry for each visible rule.
std::vector<LegendEntry> ruleLegend(const Model& model, bool line, bool marker);

/// The ghost, if there is one that can be laid over this model.
const Stage<Playback>* ghostOf(const View& view, const Model& model);
Style ghostStyle(const Model& ghost, size_t rule);
void addGhostLegend(Figure& figure, const View& view, const Model& model);

/// The plots side by side in one figure, with each legend entry once.
Figure combined(std::vector<Figure> figures, int columns);

} // namespace halfspace
