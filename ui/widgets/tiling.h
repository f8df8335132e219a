#pragma once

#include <QWidget>

#include <vector>

namespace halfspace {

/// A widget, or a row or column of tiles. What is hidden leaves its room to its neighbours.
struct Tiling {
    QWidget* widget = nullptr;
    double share =
        1; ///< of the room in its row or column; 0 in a column stands for the height that it asks for
    Qt::Orientation orientation = Qt::Horizontal;
    std::vector<Tiling> tiles{};

    static Tiling row(double ownShare, std::vector<Tiling> parts);
    static Tiling column(double ownShare, std::vector<Tiling> parts);

    /// Gives each widget its place. Sizes follow from the shares alone, so no content can move a neighbour.
    void place(QRect room) const;
};

} // namespace halfspace
