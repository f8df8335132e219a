#include "ui/charts/layout/layout.h"

#include "ui/charts/layout/lane_names.h"
#include "ui/charts/layout/legend.h"
#include "ui/charts/layout/schematic.h"
#include "ui/charts/layout/tiles.h"

#include <QFontMetricsF>

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

constexpr int smallestEm = 8; // 6 pt

int rowsFor(const Figure& figure, int columns) {
    return (static_cast<int>(figure.plots.size()) + columns - 1) / columns;
}

/// The number of columns that gives the largest plots of a pleasant shape.
int bestColumns(const Figure& figure, QSizeF size) {
    const auto score = [&](int columns) {
        return std::min(size.width() / columns / 1.25, size.height() / rowsFor(figure, columns)) *
               (columns == figure.columns ? 1.15 : 1);
    };
    int best = 1;
    for (int columns = 2; columns <= static_cast<int>(figure.plots.size()) && !figure.sharedX; ++columns)
        best = score(columns) > score(best) ? columns : best;
    return best;
}

/// A range that ticks can be put on, whatever the data was.
Span drawable(Span range) {
    const double size = std::max(std::abs(range.from), std::abs(range.to));
    if (!(size > 1e-305 && size < 1e307) || std::isnan(range.length()))
        return {-1, 1};
    return range.length() > 1e-12 * size ? range : Span{range.from - 1e-12 * size, range.from + 1e-12 * size};
}

void equalise(Frame& frame, const Plot& plot) {
    const double unit = std::max(drawable(plot.x.range).length() / frame.area.width(),
                                 drawable(plot.y.range).length() / frame.area.height());
    const auto around = [&](Span range, double pixels) {
        return drawable({range.at(0.5) - unit * pixels / 2, range.at(0.5) + unit * pixels / 2});
    };
    frame.x.range = around(plot.x.range, frame.area.width());
    frame.y.range = around(plot.y.range, frame.area.height());
}

/// Narrows or lowers the area until a unit is as long on both axes.
void shapeToRanges(Frame& frame) {
    const QSizeF ranges(frame.x.range.length(), frame.y.range.length());
    const QPointF centre = frame.area.center();
    frame.area.setSize(ranges.scaled(frame.area.size(), Qt::KeepAspectRatio).expandedTo({8, 8}));
    frame.area.moveCenter(centre);
    frame.area = frame.area.toRect();
}

/// Sets the title of the whole figure along the top of the page, and returns the height that it takes.
double addHeading(Drawing& drawing, const Figure& figure, const QRectF& page, const Look& look) {
    if (figure.heading.isEmpty())
        return 0;
    Caption heading = measured(
        {.text = figure.heading, .scale = 1.08, .bold = true, .align = Qt::AlignHCenter}, look, page.width());
    heading.box.moveCenter({page.center().x(), page.top() + 0.8 * look.em});
    drawing.captions.push_back(heading);
    return 1.6 * look.em;
}

Layout layOutHeadedSchematic(const Figure& figure, QSizeF size, const Look& look) {
    Drawing heading;
    const double taken = addHeading(heading, figure, QRectF({}, size), look);
    Layout layout = layOutSchematic(figure, size - QSizeF(0, taken), look);
    layout.frames.front().area.translate(0, taken);
    for (Caption& caption : heading.captions) // a schematic chooses its own type
        caption.scale *= static_cast<double>(look.em) / layout.look.em;
    layout.furniture.append(heading);
    return layout;
}

class Layouter {
public:
    Layouter(const Figure& figure, Layout& layout)
        : figure_(figure), layout_(layout), em_(layout.look.em), metrics_(layout.look.font()) {}

    /// Ticks need the area and the area needs the ticks' widths, so this is called twice for each plot.
    void place(size_t index, const QRectF& cell, double left) {
        const Plot& plot = figure_.plots[index];
        Frame& frame = layout_.frames[index];
        frame.labelsBelow = !figure_.sharedX || index + 1 == figure_.plots.size();
        const double below = figure_.sharedX ? 0.3 * em_ : belowAxis();
        frame.area = cell.adjusted(left, (hasTitles() ? 1.9 : 0.55) * em_, -1.1 * em_, -below);
        frame.area.setSize(frame.area.size().expandedTo({8, 8}));
        frame.area = frame.area.toRect(); // grid lines on whole pixels
        frame.x = plot.x;
        frame.y = plot.y;
        frame.x.range = drawable(plot.x.range);
        frame.y.range = drawable(plot.y.range);
        if (plot.equalAxes && plot.keepsRanges)
            shapeToRanges(frame);
        else if (plot.equalAxes)
            equalise(frame, plot);
        frame.yTicks = makeTicks(frame.y, frame.area.height() / (2.3 * em_));
        frame.xTicks = makeTicks(frame.x, frame.area.width() / (3.4 * em_));
        if (const double needed = widest(frame.xTicks) + em_; needed > 3.4 * em_)
            frame.xTicks = makeTicks(frame.x, frame.area.width() / needed);
        std::erase_if(frame.xTicks.marks, [&](const Tick& tick) {
            const double half = metrics_.horizontalAdvance(tick.label) / 2;
            const double at = frame.toPage({tick.value, 0}).x();
            return at + half > cell.right() + 0.3 * em_ || at - half < cell.left() - 0.3 * em_;
        });
    }

    double belowAxis() const { return 3.1 * em_; }

    double leftMargin(size_t index) const {
        const Frame& frame = layout_.frames[index];
        if (const std::optional<LaneGutter> gutter = laneGutter(frame, layout_.look))
            return gutter->width;
        return frame.y.scale == Axis::Scale::Bare ? 0.7 * em_
                                                  : std::max(widest(frame.yTicks), 1.2 * em_) + 2.45 * em_;
    }

    void addTitles(size_t index, const QRectF& cell) {
        const Frame& frame = layout_.frames[index];
        const QRectF& area = frame.area;
        const auto add = [&](Caption caption, double room, QPointF centre) {
            if (caption.text.isEmpty())
                return;
            caption.align = Qt::AlignHCenter;
            caption = measured(caption, layout_.look, room);
            caption.box.moveCenter(centre);
            const QPointF corner(
                std::max(cell.left(), std::min(caption.box.left(), cell.right() - caption.box.width())),
                caption.upright ? std::max(cell.top(), caption.box.top()) : caption.box.top());
            caption.box.moveTopLeft(corner);
            layout_.furniture.captions.push_back(caption);
        };
        if (hasTitles())
            add({.text = figure_.plots[index].title, .bold = true}, cell.width(),
                {area.center().x(), cell.top() + 0.95 * em_});
        if (frame.labelsBelow)
            add({frame.xTicks.title}, cell.width(), {area.center().x(), area.bottom() + 2.4 * em_});
        const double left = figure_.plots[index].keepsRanges ? area.left() - leftMargin(index) : cell.left();
        add({.text = frame.yTicks.title, .upright = true}, cell.height(),
            {left + 0.65 * em_, area.center().y()});
    }

private:
    bool hasTitles() const {
        return figure_.plots.size() > 1 && !figure_.sharedX &&
               std::any_of(figure_.plots.begin(), figure_.plots.end(),
                           [](const Plot& plot) { return !plot.title.isEmpty(); });
    }

    double widest(const Ticks& ticks) const {
        double width = 0;
        for (const Tick& tick : ticks.marks)
            width = std::max(width, metrics_.horizontalAdvance(tick.label));
        return width;
    }

    const Figure& figure_;
    Layout& layout_;
    double em_;
    QFontMetricsF metrics_;
};

} // namespace

QPointF Frame::toPage(QPointF point) const {
    constexpr double far = 1e7;
    return {area.left() + area.width() * std::clamp((point.x() - x.range.from) / x.range.length(), -far, far),
            area.bottom() -
                area.height() * std::clamp((point.y() - y.range.from) / y.range.length(), -far, far)};
}

QPointF Frame::toData(QPointF place) const {
    return {x.range.at((place.x() - area.left()) / area.width()),
            y.range.at((area.bottom() - place.y()) / area.height())};
}

double shrinkageFor(const Figure& figure, QSizeF size) {
    if (isSchematic(figure))
        return std::min(1.0, schematicUnit(figure, size) / smallestEm);
    const int columns = bestColumns(figure, size);
    const int rows = std::max(1, rowsFor(figure, columns));
    const double fitting =
        std::min(size.width() / columns / 14, size.height() / rows / (figure.sharedX ? 4 : 12));
    return std::min(1.0, fitting / smallestEm);
}

Layout layOut(const Figure& figure, QSizeF size, Look look) {
    if (isSchematic(figure))
        return layOutHeadedSchematic(figure, size, look);
    const int columns = bestColumns(figure, size);
    const int rows = std::max(1, rowsFor(figure, columns));
    const auto fitting = static_cast<int>(
        std::min(size.width() / columns / 19, size.height() / rows / (figure.sharedX ? 7 : 12.5)));
    const int em = std::min(look.em, std::max(fitting, smallestEm));
    look.weight *= std::sqrt(static_cast<double>(em) / look.em);
    look.em = em;

    Layout layout{look, std::vector<Frame>(figure.plots.size()), {}};
    Layouter layouter(figure, layout);
    QRectF page = QRectF({}, size).adjusted(0.4 * em, 0.2 * em, -0.4 * em, -0.3 * em);
    page.setTop(page.top() + addHeading(layout.furniture, figure, page, look));
    page = addLegendBeside(layout.furniture, figure, page, look);
    if (figure.sharedX)
        page.setBottom(page.bottom() - layouter.belowAxis() + 0.3 * em);
    std::optional<Axis> colours = figure.colours;
    if (colours)
        colours->range = drawable(colours->range);
    const double barWidth = colours ? colourBarWidth(*colours, page.height(), look) : 0;
    page.setRight(page.right() - barWidth);
    const QSizeF cellSize(page.width() / columns, page.height() / rows);
    const auto cellOf = [&](size_t index) {
        const auto [row, column] = std::div(static_cast<int>(index), columns);
        return QRectF(page.topLeft() + QPointF(column * cellSize.width(), row * cellSize.height()), cellSize);
    };

    std::vector<double> lefts(static_cast<size_t>(columns)); // the plots of a column line up
    for (size_t i = 0; i < figure.plots.size(); ++i) {
        layouter.place(i, cellOf(i), 4.0 * em);
        lefts[i % lefts.size()] = std::max(lefts[i % lefts.size()], layouter.leftMargin(i));
    }
    for (size_t i = 0; i < figure.plots.size(); ++i) {
        const bool bare = figure.plots[i].y.scale == Axis::Scale::Bare;
        layouter.place(i, cellOf(i), bare ? layouter.leftMargin(i) : lefts[i % lefts.size()]);
        if (const double needed = layouter.leftMargin(i);
            cellOf(i).left() + needed > layout.frames[i].area.left() + 1)
            layouter.place(i, cellOf(i), needed);
        layouter.addTitles(i, cellOf(i));
        layout.frames[i].colours = colours;
    }
    if (colours && !layout.frames.empty())
        addColourBar(layout.furniture, *colours,
                     {QPointF(page.right(), layout.frames.front().area.top()),
                      QPointF(page.right() + barWidth, layout.frames.back().area.bottom())},
                     look);
    if (figure.legendPlot < layout.frames.size())
        layout.inset = legendWithin(figure, layout.frames[figure.legendPlot].area, look);
    return layout;
}

} // namespace halfspace
