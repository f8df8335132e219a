#pragma once

#include <QImage>

#include <algorithm>
#include <cstdlib>

namespace halfspace {

/// The most that the mean lightness of a square patch differs between two pictures: 1 from black to white,
/// and also if their sizes differ.
inline double largestDifference(const QImage& first, const QImage& second, int patch) {
    if (first.isNull() ||
        (QPoint(first.width(), first.height()) - QPoint(second.width(), second.height())).manhattanLength() >
            2)
        return 1;
    const QSize patches = (first.size() / patch).expandedTo({1, 1});
    const QImage a = first.scaled(patches, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    const QImage b = second.scaled(patches, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    int largest = 0;
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x)
            largest = std::max(largest, std::abs(qGray(a.pixel(x, y)) - qGray(b.pixel(x, y))));
    }
    return largest / 255.0;
}

} // namespace halfspace
