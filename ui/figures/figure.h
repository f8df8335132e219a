#pragma once

#include "core/scenario/figure_settings.h"
#include "core/words/time_units.h"
#include "ui/results/span.h"
#include "ui/results/style.h"

#include <QList>
#include <QPointF>
#include <QString>

#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace halfspace {

struct Scenario;

using Points = QList<QPointF>;

inline double lengthOf(QPointF vector) {
    return std::hypot(vector.x(), vector.y());
}

/// One thing in a plot, in the coordinates of its axes.
struct Mark {
    enum class Kind : std::uint8_t {
        Curve,      ///< broken at points that are not finite
        Segments,   ///< points in pairs
        Dots,       ///< a marker at each point
        Area,       ///< a filled polygon
        Arrow,      ///< from the first point to the second
        Field,      ///< pairs of a place and a direction, drawn as arrows of one length
        Vertical,   ///< a line through the point
        Horizontal, ///< likewise
        HalfPlane,  ///< a point of the boundary, then the outward normal
        Note,       ///< the label alone, at the point
        Cells       ///< a rectangle around each point, row after row
    };

    Kind kind = Kind::Curve;
    Points points;
    Style style{};
    QString name{};  ///< marks it as data: for CSV, and for reading off values
    QString label{}; ///< written beside it, if there is room
    Qt::Alignment corner = Qt::AlignLeft | Qt::AlignBottom; ///< of a note's text, at its point
    std::vector<int> ids{}; ///< for points that can be clicked: the number of each one's run
    bool pointedAt = false; ///< for a labelled dot: while it is out of view, an arrow at the edge shows where
    QPointF cell{};         ///< the width and height of cells
    std::vector<double> values{}; ///< of cells, on the figure's colour scale; without them they take the ink
    int node = -1;                ///< one of several nodes, which a click on the mark chooses
};

/// Something in a plot that the user can drag, or move with the arrow keys. Only the screen shows it.
struct Handle {
    QString name; ///< completes "Undo …"
    QString hint;
    QPointF at;
    Ink ink = Ink::Text;
    /// Edits the scenario that the plot shows, so that the point that was taken comes to lie at `to`. It
    /// throws InputError for a place that is out of bounds. It outlives the figure, so it captures by value.
    std::function<void(Scenario& scenario, QPointF to)> move;
    Points outline{};          ///< a line that can be taken anywhere; `at` is then a knob on it
    bool comesToShift = false; ///< a press with Shift fetches it from anywhere in the plot
    int node = -1;             ///< one of several nodes, which a press chooses
};

/// The coordinate of a value on an axis that is linear within the knee and logarithmic beyond, and back. A
/// knee of 0 stands for none.
inline double compressed(double value, double knee) {
    return knee > 0 ? std::asinh(value / knee) : value;
}
inline double expanded(double coordinate, double knee) {
    return knee > 0 ? knee * std::sinh(coordinate) : coordinate;
}

struct Axis {
    enum class Scale : std::uint8_t {
        Linear,
        Log, ///< coordinates are log₁₀ of the values, so that they can lie far outside the range of a double
        Time, ///< linear, and linked to the other time axes
        Bare  ///< lanes: no ticks and no title
    };

    QString title;
    Span range{};
    Scale scale = Scale::Linear;
    std::int64_t decade = 0; ///< linear coordinates are in units of 10^decade
    TimeUnit
        shownIn{};   ///< for a title that ends in "(s)": the unit of the labels. Coordinates stay in seconds.
    double knee = 0; ///< of a linear axis; see compressed()

    bool operator==(const Axis&) const = default;
};

struct Plot {
    QString title;
    Axis x;
    Axis y;
    bool equalAxes = false; ///< one range grows until a unit is as long on both
    std::vector<Mark> still{};
    std::vector<Mark> moving{};       ///< what depends on the instant shown
    std::optional<double> playhead{}; ///< on a time axis; what lies beyond it is paler
    bool keepsRanges = false;         ///< with equal axes: no range grows, and the plot takes their shape
    std::vector<Handle> handles{};    ///< in a figure that moves, they are made with the moving marks
};

struct LegendEntry {
    QString text;
    Style style;
    bool line = true;
    bool marker = false;
    bool area = false;

    bool operator==(const LegendEntry&) const = default;
};

/// Plain data, from which the screen and every export are drawn. All text is plain Unicode.
struct Figure {
    std::vector<Plot> plots;
    std::vector<LegendEntry> legend{};
    int columns = 1;
    bool sharedX = false;          ///< stacked plots with one set of labels below
    bool fleeting = false;         ///< even the axes depend on the instant
    std::optional<Axis> colours{}; ///< the scale of the cells' values, shown as a bar
    QString heading{};             ///< above the whole figure
    LegendPlace legendPlace = LegendPlace::Above;
    size_t legendPlot = 0; ///< the one that holds a legend in a corner
};

} // namespace halfspace
