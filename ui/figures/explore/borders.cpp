#include "ui/figures/explore/borders.h"

#include "ui/figures/marks.h"

#include <map>

namespace halfspace {

namespace {

/// The lower left one of that cell.
using CellCorner = std::pair<int, int>;

QPointF placeOf(CellCorner corner) {
    return {corner.first - 0.5, corner.second - 0.5};
}

} // namespace

Points borderBetween(int columns, int rows, const std::function<Side(int, int)>& sideOf) {
    // Each edge runs with the inside on its left, so that edges join head to tail.
    std::multimap<CellCorner, CellCorner> edges;
    std::map<CellCorner, int> surplus;
    const auto consider = [&](Side left, Side right, CellCorner from, CellCorner to) {
        if (left == right || left == Side::Neither || right == Side::Neither)
            return;
        if (left == Side::Outside)
            std::swap(from, to);
        edges.emplace(from, to);
        ++surplus[from];
        --surplus[to];
    };
    for (int i = 0; i < columns; ++i) {
        for (int j = 0; j < rows; ++j) {
            if (i > 0)
                consider(sideOf(i - 1, j), sideOf(i, j), {i, j}, {i, j + 1});
            if (j > 0)
                consider(sideOf(i, j), sideOf(i, j - 1), {i, j}, {i + 1, j});
        }
    }

    Points curve;
    const auto follow =
        [&](CellCorner corner) { // through the middles of the edges, which evens out the steps
            curve << placeOf(corner);
            for (auto edge = edges.find(corner); edge != edges.end(); edge = edges.find(corner)) {
                curve << (placeOf(corner) + placeOf(edge->second)) / 2;
                corner = edge->second;
                edges.erase(edge);
            }
            curve << placeOf(corner) << curveBreak;
        };
    for (const auto& [corner, outgoing] : surplus) {
        if (outgoing > 0)
            follow(corner);
    }
    while (!edges.empty())
        follow(edges.begin()->first);
    return curve;
}

} // namespace halfspace
