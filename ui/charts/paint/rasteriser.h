#pragma once

#include <QColor>
#include <QImage>
#include <QPolygonF>

#include <cstdint>
#include <vector>

namespace halfspace {

/// Fills outlines on an image, each pixel by the share of its area that is covered. Its cost goes with the
/// length of the outline, which makes it several times as quick as QPainter on thin curves.
class Rasteriser {
public:
    /// Whether it can paint on that image.
    static bool takes(const QImage& image);

    /// Points are in the image's pixels. Nothing outside the clip is touched.
    Rasteriser(QImage& image, const QRect& clip);

    /// The edges that are added before a fill must form closed outlines.
    void addEdge(QPointF from, QPointF to);
    void addPolygon(const QPolygonF& polygon, QPointF shift = {});
    /// Paints what the edges enclose, and forgets them.
    void fill(QRgb colour, Qt::FillRule rule);

private:
    struct Edge {
        double x; ///< at the top
        double top;
        double bottom;
        double slope; ///< dx/dy
        float sign;
        int next; ///< of those that begin in the same row
    };

    void crossRow(double from, double to, float rise);
    void addToCell(int cell, float middle, float rise);
    void paintRow(QRgb* pixels, QRgb colour, Qt::FillRule rule);

    QRect clip_;
    uchar* bits_;
    qsizetype stride_;
    std::vector<Edge> edges_;
    std::vector<int> firstEdges_; ///< of each row
    std::vector<Edge> active_;
    int topRow_;
    std::vector<float> steps_;           ///< by how much the cover changes at each pixel of the row at hand
    std::vector<std::uint64_t> touched_; ///< a bit for each of those
};

} // namespace halfspace
