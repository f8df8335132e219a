#include "ui/charts/layout/legend.h"

#include "core/files/figure_keys.h"

#include <algorithm>

namespace halfspace {

namespace {

struct LegendItem {
    LegendEntry entry;
    Caption caption;
    double swatch;

    double width(double em) const { return swatch + 0.35 * em + caption.box.width(); }
};

void addSwatch(Drawing& drawing, const LegendEntry& entry, const QRectF& box) {
    const Style& style = entry.style;
    if (entry.area) {
        drawing.shapes.push_back({Shape::Kind::Fill, {box}, style});
        if (style.size > 0)
            drawing.shapes.push_back({Shape::Kind::Line, {box}, style.with(Dash::Solid).sized(0.5).faded(1)});
    }
    const double y = box.center().y();
    if (entry.line)
        drawing.shapes.push_back({Shape::Kind::Line, {Points{{box.left(), y}, {box.right(), y}}}, style});
    if (entry.marker)
        drawing.shapes.push_back(
            {Shape::Kind::Markers, {QPolygonF{box.center()}}, style.sized(1.1 * style.size)});
}

LegendItem legendItem(const LegendEntry& entry, const Look& look, double width) {
    const double em = look.em;
    return {entry, measured({.text = entry.text, .scale = em > 10 ? 0.93 : 1}, look, width - 2.5 * em),
            (entry.line ? 1.9 : 1.0) * em};
}

LegendItem itemForTheRest(size_t count, const Look& look, double width) {
    return legendItem({QString("%1 more").arg(count), {}, false}, look, width);
}

/// By the middle of its left edge.
void addLegendItem(Drawing& drawing, LegendItem item, QPointF left, double em) {
    addSwatch(drawing, item.entry, {left.x(), left.y() - 0.35 * em, item.swatch, 0.7 * em});
    item.caption.box.moveTopLeft(left + QPointF(item.swatch + 0.35 * em, -item.caption.box.height() / 2));
    drawing.captions.push_back(item.caption);
}

/// Entries one under the other.
class LegendColumn {
public:
    LegendColumn(const std::vector<LegendEntry>& entries, QSizeF room, const Look& look)
        : em_(look.em), rowHeight_(1.25 * em_) {
        const auto most = static_cast<size_t>(std::max(1.0, room.height() / rowHeight_));
        for (size_t i = 0; i < std::min(most, entries.size()); ++i) {
            items_.push_back(i + 1 == most && entries.size() > most
                                 ? itemForTheRest(entries.size() - i, look, room.width())
                                 : legendItem(entries[i], look, room.width()));
            swatch_ = std::max(swatch_, items_.back().swatch);
            text_ = std::max(text_, items_.back().caption.box.width());
        }
    }

    QSizeF size() const {
        return {swatch_ + 0.35 * em_ + text_, rowHeight_ * static_cast<double>(items_.size())};
    }

    void addTo(Drawing& drawing, QPointF topLeft) const {
        double y = rowHeight_ / 2;
        for (const LegendItem& item : items_) {
            addLegendItem(drawing, item, topLeft + QPointF(swatch_ - item.swatch, y), em_);
            y += rowHeight_;
        }
    }

private:
    double em_;
    double rowHeight_;
    double swatch_ = 0;
    double text_ = 0;
    std::vector<LegendItem> items_;
};

/// Sets the entries in centred rows along the top or the bottom, and returns the height that they take.
double addLegendRows(Drawing& drawing, const std::vector<LegendEntry>& entries, const QRectF& page,
                     bool atBottom, const Look& look) {
    const double em = look.em;
    const double gap = 0.9 * em;
    const double rowHeight = 1.4 * em;
    // A long list gives way to the plot.
    const double room = std::min(0.35 * page.height(), page.height() - (entries.size() > 8 ? 16 * em : 0));
    const auto mostRows = static_cast<size_t>(std::max(1.0, room / rowHeight));

    std::vector<std::vector<LegendItem>> rows;
    double used = 0;
    for (size_t i = 0; i < entries.size(); ++i) {
        const LegendItem item = legendItem(entries[i], look, page.width());
        if (rows.empty() || used + item.width(em) > page.width()) {
            if (rows.size() == mostRows) {
                rows.back().back() = itemForTheRest(entries.size() - i + 1, look, page.width());
                break;
            }
            rows.emplace_back();
            used = 0;
        }
        rows.back().push_back(item);
        used += item.width(em) + gap;
    }

    const double height = static_cast<double>(rows.size()) * rowHeight;
    double y = (atBottom ? page.bottom() - height : page.top()) + rowHeight / 2;
    for (const std::vector<LegendItem>& row : rows) {
        double x = page.center().x() + gap / 2;
        for (const LegendItem& item : row)
            x -= (item.width(em) + gap) / 2;
        for (const LegendItem& item : row) {
            addLegendItem(drawing, item, {x, y}, em);
            x += item.width(em) + gap;
        }
        y += rowHeight;
    }
    return height;
}

} // namespace

QRectF addLegendBeside(Drawing& drawing, const Figure& figure, QRectF page, const Look& look) {
    if (figure.legendPlace == LegendPlace::Above) {
        page.setTop(page.top() + addLegendRows(drawing, figure.legend, page, false, look));
    } else if (figure.legendPlace == LegendPlace::Below) {
        page.setBottom(page.bottom() - addLegendRows(drawing, figure.legend, page, true, look));
    } else if (figure.legendPlace == LegendPlace::Right && !figure.legend.empty()) {
        const LegendColumn column(figure.legend, {0.45 * page.width(), page.height() - look.em}, look);
        page.setRight(page.right() - column.size().width());
        column.addTo(drawing, page.topRight() + QPointF(0, 0.55 * look.em));
        page.setRight(page.right() - (figure.colours ? 0.7 * look.em : 0));
    }
    return page;
}

Drawing legendWithin(const Figure& figure, const QRectF& area, const Look& look) {
    using enum LegendPlace;
    const LegendPlace place = figure.legendPlace;
    if (figure.legend.empty() || !isInsidePlot(place))
        return {};
    const double gap = 0.35 * look.em;
    const QMarginsF padding(gap, gap / 2, gap, gap / 2);
    const QRectF room = area - QMarginsF(gap, gap, gap, gap) - padding;
    const LegendColumn column(figure.legend, room.size(), look);
    QRectF box(room.topLeft(), column.size());
    if (place == TopRight || place == BottomRight)
        box.moveRight(room.right());
    if (place == BottomLeft || place == BottomRight)
        box.moveBottom(room.bottom());
    Drawing drawing{{{Shape::Kind::Fill, {box + padding}, {.ink = Ink::Paper, .opacity = 0.9}},
                     {Shape::Kind::Line, {box + padding}, {.ink = Ink::Muted, .size = 0.35, .opacity = 0.6}}},
                    {}};
    column.addTo(drawing, box.topLeft());
    return drawing;
}

} // namespace halfspace
