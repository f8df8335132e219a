#include "ui/charts/layout/tiles.h"

#include <QFontMetricsF>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace halfspace {

namespace {

constexpr int shadeCount = 48;
constexpr double tileOverlap = 0.35;

int shadeOf(double value, const Axis& colours) {
    const double coordinate = colours.scale == Axis::Scale::Log ? std::log10(std::max(value, 1e-320)) : value;
    const double share = (coordinate - colours.range.from) / colours.range.length();
    return share > 0 ? static_cast<int>(std::min(share * shadeCount, shadeCount - 1.0)) : 0;
}

QColor blended(const QColor& from, const QColor& to, double share) {
    const auto mix = [share](int a, int b) { return static_cast<int>(std::lround(a + share * (b - a))); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

Ticks barTicks(const Axis& colours, double height, const Look& look) {
    return makeTicks(colours, height / (3.0 * look.em));
}

} // namespace

std::vector<Shape> tilesOf(const Mark& cells, const Frame& frame) {
    const QPointF half = cells.cell / 2;
    // Of cells that are finer than the page can show, every so-manyth stands for its neighbours.
    const QPointF pixels(cells.cell.x() / frame.x.range.length() * frame.area.width(),
                         cells.cell.y() / frame.y.range.length() * frame.area.height());
    const QPointF every(std::ceil(1 / std::max(pixels.x(), 1e-6)), std::ceil(1 / std::max(pixels.y(), 1e-6)));
    const auto isPassedOver = [](double offset, double size, double period) {
        return period > 1 && std::fmod(std::floor(offset / size + 0.25), period) != 0;
    };

    std::map<int, QPolygonF> corners;
    for (qsizetype i = 0; i < cells.points.size(); ++i) {
        const QPointF centre = cells.points[i];
        if (isPassedOver(centre.x() - frame.x.range.from, cells.cell.x(), every.x()) ||
            isPassedOver(centre.y() - frame.y.range.from, cells.cell.y(), every.y()))
            continue;
        const QPointF reach(half.x() * (2 * every.x() - 1), half.y() * (2 * every.y() - 1));
        const QRectF box = QRectF(frame.toPage(centre - half), frame.toPage(centre + reach))
                               .normalized()
                               .adjusted(0, 0, tileOverlap, tileOverlap) &
                           frame.area;
        if (box.isEmpty())
            continue;
        const bool isShaded = frame.colours && !cells.values.empty();
        QPolygonF& own =
            corners[isShaded ? shadeOf(cells.values[static_cast<size_t>(i)], *frame.colours) : -1];
        const bool joins = !own.isEmpty() && own.back().y() == box.bottom() && own.back().x() >= box.left() &&
                           own.back().x() <= box.right();
        if (joins)
            own.back() = box.bottomRight();
        else
            own << box.topLeft() << box.bottomRight();
    }
    std::vector<Shape> shapes;
    shapes.reserve(corners.size());
    for (const auto& [shade, own] : corners)
        shapes.push_back({Shape::Kind::Tiles, {own}, cells.style, shade});
    return shapes;
}

QColor tileColour(const Shape& tiles, const Look& look) {
    if (tiles.shade < 0)
        return blended(look.colour(Ink::Paper), look.colour(tiles.style.ink), tiles.style.opacity);
    // Smith and van der Walt's viridis. Its lightness rises evenly, so it reads in grey and to any eye.
    static constexpr std::array<QRgb, 8> stops{0x440154, 0x46327e, 0x365c8d, 0x277f8e,
                                               0x1fa187, 0x4ac16d, 0xa0da39, 0xfde725};
    const double place = (tiles.shade + 0.5) / shadeCount * (stops.size() - 1);
    const auto below = static_cast<size_t>(place);
    return blended(stops[below], stops[below + 1], place - std::floor(place));
}

double colourBarWidth(const Axis& colours, double height, const Look& look) {
    double widest = 2.0 * look.em;
    for (const Tick& tick : barTicks(colours, height, look).marks)
        widest = std::max(widest, QFontMetricsF(look.font()).horizontalAdvance(tick.label));
    return widest + 2.8 * look.em;
}

void addColourBar(Drawing& drawing, const Axis& colours, const QRectF& room, const Look& look) {
    const double em = look.em;
    const double right = room.left() + 0.9 * em;
    const auto heightAt = [&](double share) { return room.bottom() - share * room.height(); };
    for (int shade = 0; shade < shadeCount; ++shade) {
        const QPointF top(room.left(),
                          std::max(room.top(), heightAt((shade + 1.0) / shadeCount) - tileOverlap));
        drawing.shapes.push_back(
            {Shape::Kind::Tiles, {Points{top, {right, heightAt(1.0 * shade / shadeCount)}}}, {}, shade});
    }
    const Ticks ticks = barTicks(colours, room.height(), look);
    for (const Tick& tick : ticks.marks) {
        const double y = heightAt((tick.value - colours.range.from) / colours.range.length());
        drawing.shapes.push_back({Shape::Kind::Line,
                                  {Points{{right, y}, {right + 0.25 * em, y}}},
                                  {.ink = Ink::Muted, .size = 0.5}});
        Caption label = measured({.text = tick.label, .ink = Ink::Slate, .scale = em > 10 ? 0.93 : 1}, look,
                                 room.width() - 2.5 * em);
        label.box.moveTopLeft({right + 0.45 * em, y - label.box.height() / 2});
        drawing.captions.push_back(label);
    }
    Caption title = measured({.text = ticks.title, .upright = true, .align = Qt::AlignHCenter}, look,
                             room.height() + 2 * em);
    title.box.moveCenter({room.right() - 0.65 * em, room.center().y()});
    drawing.captions.push_back(title);
}

} // namespace halfspace
