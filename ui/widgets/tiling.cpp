#include "ui/widgets/tiling.h"

#include <algorithm>

namespace halfspace {

namespace {

constexpr int tileGap = 6;

bool showsAnything(const Tiling& tiling) {
    return tiling.widget != nullptr ? !tiling.widget->isHidden()
                                    : std::ranges::any_of(tiling.tiles, showsAnything);
}

int askedHeight(const Tiling& tile) {
    return tile.share == 0 ? tile.widget->sizeHint().height() : 0;
}

} // namespace

Tiling Tiling::row(double ownShare, std::vector<Tiling> parts) {
    return {nullptr, ownShare, Qt::Horizontal, std::move(parts)};
}

Tiling Tiling::column(double ownShare, std::vector<Tiling> parts) {
    return {nullptr, ownShare, Qt::Vertical, std::move(parts)};
}

void Tiling::place(QRect room) const {
    if (widget != nullptr)
        return widget->setGeometry(room);
    const bool isRow = orientation == Qt::Horizontal;
    std::vector<Tiling> present = tiles;
    std::erase_if(present, [](const Tiling& tile) { return !showsAnything(tile); });
    int spare = (isRow ? room.width() : room.height()) + tileGap;
    double shares = 0;
    for (const Tiling& tile : present) {
        spare -= askedHeight(tile) + tileGap;
        shares += tile.share;
    }
    int start = isRow ? room.left() : room.top();
    for (const Tiling& tile : present) {
        const int given = tile.share == 0 ? 0 : qRound(std::max(0, spare) * tile.share / shares);
        const int length = given + askedHeight(tile);
        tile.place(isRow ? QRect(start, room.top(), length, room.height())
                         : QRect(room.left(), start, room.width(), length));
        start += length + tileGap;
        spare -= given;
        shares -= tile.share;
    }
}

} // namespace halfspace
