#include "ui/charts/legend.h"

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

} // namespace

double addLegend(Drawing& drawing, const std::vector<LegendEntry>& entries, const QRectF& page,
                 const Look& look) {
    const double em = look.em;
    const double gap = 0.9 * em;
    const double rowHeight = 1.4 * em;
    // A long list gives way to the plot.
    const double room = std::min(0.35 * page.height(), page.height() - (entries.size() > 8 ? 16 * em : 0));
    const auto mostRows = static_cast<size_t>(std::max(1.0, room / rowHeight));
    const auto itemOf = [&](const LegendEntry& entry) {
        return LegendItem{
            entry, measured({.text = entry.text, .scale = em > 10 ? 0.93 : 1}, look, page.width() - 2.5 * em),
            (entry.line ? 1.9 : 1.0) * em};
    };

    std::vector<std::vector<LegendItem>> rows;
    double used = 0;
    for (size_t i = 0; i < entries.size(); ++i) {
        const LegendItem item = itemOf(entries[i]);
        if (rows.empty() || used + item.width(em) > page.width()) {
            if (rows.size() == mostRows) {
                rows.back().back() = itemOf({QString("%1 more").arg(entries.size() - i + 1), {}, false});
                break;
            }
            rows.emplace_back();
            used = 0;
        }
        rows.back().push_back(item);
        used += item.width(em) + gap;
    }

    double y = page.top() + rowHeight / 2;
    for (std::vector<LegendItem>& row : rows) {
        double x = page.center().x() + gap / 2;
        for (const LegendItem& item : row)
            x -= (item.width(em) + gap) / 2;
        for (LegendItem& item : row) {
            addSwatch(drawing, item.entry, {x, y - 0.35 * em, item.swatch, 0.7 * em});
            item.caption.box.moveTopLeft({x + item.swatch + 0.35 * em, y - item.caption.box.height() / 2});
            drawing.captions.push_back(item.caption);
            x += item.width(em) + gap;
        }
        y += rowHeight;
    }
    return static_cast<double>(rows.size()) * rowHeight;
}

} // namespace halfspace
