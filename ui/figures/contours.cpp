#include "ui/figures/contours.h"

#include "ui/figures/figure.h"

#include <array>
#include <cmath>
#include <map>

namespace halfspace {

namespace {

QPointF leftOf(QPointF direction) {
    return {-direction.y(), direction.x()};
}

/// Marching squares on a grid whose lines lie at sinh of even steps.
class ContourTracer {
public:
    ContourTracer(const std::function<double(QPointF)>& function, double reach, int rings)
        : function_(function), reach_(reach), side_(2 * rings + 1), across_(steepestDirection()) {
        for (int i = -rings; i <= rings; ++i)
            lines_ << 0.02 * reach * std::sinh(6.7 * i / rings);
        for (int node = 0; node < side_ * side_; ++node) {
            const bool isRim = node % side_ % (side_ - 1) == 0 || node / side_ % (side_ - 1) == 0;
            inside_ << (!isRim && holds(placeOf(node)));
        }
    }

    std::vector<Points> outlines() const {
        std::map<Crossing, Crossing> next = crossings();
        std::vector<Points> found;
        while (!next.empty()) {
            Crossing at = next.begin()->first;
            Points outline{placeOf(at)};
            while (const auto link = next.extract(at)) {
                at = link.mapped();
                extend(outline, placeOf(at), 4);
            }
            found.push_back(outline);
        }
        return found;
    }

private:
    using Crossing = std::pair<int, int>; ///< a node inside, and its neighbour outside

    bool holds(QPointF point) const { return function_(point) > 0; }

    /// The grid is turned this way, so that a thin strip lies along a line and cannot slip between nodes.
    QPointF steepestDirection() const {
        const QPointF probe = reach_ * QPointF(0.31, 0.17);
        const auto slope = [&](QPointF step) { return function_(probe + step) - function_(probe - step); };
        const QPointF gradient(slope({1e-4 * reach_, 0}), slope({0, 1e-4 * reach_}));
        const double length = lengthOf(gradient);
        return std::isnormal(length) ? gradient / length : QPointF(1, 0);
    }

    QPointF placeOf(int node) const {
        return lines_[node % side_] * across_ + lines_[node / side_] * leftOf(across_);
    }

    QPointF placeOf(Crossing crossing) const {
        return boundaryBetween(placeOf(crossing.first), placeOf(crossing.second));
    }

    QPointF boundaryBetween(QPointF in, QPointF out) const {
        for (int i = 0; i < 10; ++i) {
            const QPointF middle = (in + out) / 2;
            (holds(middle) ? in : out) = middle;
        }
        return (in + out) / 2;
    }

    /// In each cell, from where its rim leaves the set to where it comes back.
    std::map<Crossing, Crossing> crossings() const {
        std::map<Crossing, Crossing> next;
        for (int cell = 0; cell < side_ * (side_ - 1); ++cell) {
            const std::array corners{cell, cell + 1, cell + side_ + 1, cell + side_};
            const auto corner = [&](size_t i) { return corners[i % 4]; };
            for (size_t i = 0; i < 4 && cell % side_ != side_ - 1; ++i) {
                if (!inside_[corner(i)] || inside_[corner(i + 1)])
                    continue;
                size_t back = i + 2;
                while (!inside_[corner(back)])
                    ++back;
                next[{corner(i), corner(i + 1)}] = {corner(back), corner(back - 1)};
            }
        }
        return next;
    }

    /// Goes on to a point, by way of more where the boundary bends or has a corner.
    void extend(Points& outline, QPointF to, int depth) const {
        const QPointF middle = (outline.back() + to) / 2;
        const QPointF inwards = 0.6 * leftOf(to - outline.back());
        if (depth > 0 && lengthOf(middle) < 4 * reach_ && holds(middle + inwards) &&
            !holds(middle - inwards)) {
            const QPointF bend = boundaryBetween(middle + inwards, middle - inwards);
            if (lengthOf(bend - middle) > 0.002 * reach_) {
                extend(outline, bend, depth - 1);
                return extend(outline, to, depth - 1);
            }
        }
        outline << to;
    }

    const std::function<double(QPointF)>& function_;
    double reach_;
    int side_;
    QPointF across_;
    QList<double> lines_;
    QList<bool> inside_;
};

} // namespace

std::vector<Points> outlinesWherePositive(const std::function<double(QPointF)>& function, double reach,
                                          int rings) {
    return ContourTracer(function, reach, rings).outlines();
}

Points filling(const std::vector<Points>& outlines) {
    Points polygon;
    for (const Points& outline : outlines) // there and back along a line, which covers nothing
        polygon << outline << outlines.front().front();
    return polygon;
}

} // namespace halfspace
