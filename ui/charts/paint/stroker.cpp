#include "ui/charts/paint/stroker.h"

#include <cmath>
#include <utility>

namespace halfspace {

namespace {

/// The outline of one unbroken stroke after another. `half` spans half of the width, across the line.
class StrokeOutline {
public:
    explicit StrokeOutline(Rasteriser& rasteriser) : rasteriser_(rasteriser) {}

    void extend(QPointF from, QPointF to, QPointF half) {
        if (std::exchange(isOpen_, true))
            turn(half);
        else
            start_ = drawn_ = {from, half};
        end_ = {to, half};
    }

    void finish() {
        if (!std::exchange(isOpen_, false))
            return;
        if (start_.point == end_.point) {
            turn(start_.half);
            return drawTo(start_);
        }
        drawTo(end_);
        rasteriser_.addEdge(start_.point - start_.half, start_.point + start_.half);
        rasteriser_.addEdge(end_.point + end_.half, end_.point - end_.half);
    }

private:
    struct Rung {
        QPointF point;
        QPointF half;
    };

    /// Forward on one side, and back on the other.
    void drawTo(const Rung& next) {
        rasteriser_.addEdge(drawn_.point + drawn_.half, next.point + next.half);
        rasteriser_.addEdge(next.point - next.half, drawn_.point - drawn_.half);
        drawn_ = next;
    }

    void turn(QPointF half) {
        const auto [corner, before] = end_;
        const double cosine = QPointF::dotProduct(before, half) / QPointF::dotProduct(half, half);
        if (cosine > 0.85) // a mitre is as good as a bevel here, and has fewer edges
            return drawTo({corner, (before + half) / (1 + cosine)});
        drawTo(end_);
        // On the inner side the way leads through the corner itself, or short segments would leave holes.
        const bool isInner = before.x() * half.y() > before.y() * half.x();
        const QPointF forward = isInner ? corner : corner + half;
        const QPointF back = isInner ? corner - half : corner;
        rasteriser_.addEdge(corner + before, forward);
        rasteriser_.addEdge(forward, corner + half);
        rasteriser_.addEdge(corner - half, back);
        rasteriser_.addEdge(back, corner - before);
        drawn_ = {corner, half};
    }

    Rasteriser& rasteriser_;
    bool isOpen_ = false;
    Rung start_;
    Rung drawn_; ///< as far as the sides have been added
    Rung end_;
};

} // namespace

void addStroke(Rasteriser& rasteriser, const QPolygonF& line, double width, const QList<double>& dashes) {
    StrokeOutline outline(rasteriser);
    constexpr double longest = 1e6; // lines come clipped, and dashes without end would never be done
    qsizetype dash = 0;
    double left = dashes.isEmpty() ? HUGE_VAL : dashes.front();
    for (qsizetype i = 1, kept = 0; i < line.size(); ++i) {
        const QPointF step = line[i] - line[kept];
        double length = std::sqrt(QPointF::dotProduct(step, step));
        if (length < 1e-6)
            continue;
        QPointF from = line[std::exchange(kept, i)];
        if (!(length < longest)) {
            outline.finish();
            continue;
        }
        const QPointF along = step / length;
        const QPointF half = width / 2 * QPointF(-along.y(), along.x());
        for (; left < length; left = dashes[++dash % dashes.size()]) {
            const QPointF to = from + left * along;
            if (dash % 2 == 0)
                outline.extend(from, to, half);
            outline.finish();
            from = to;
            length -= left;
        }
        if (dash % 2 == 0)
            outline.extend(from, line[i], half);
        left -= length;
    }
    outline.finish();
}

} // namespace halfspace
