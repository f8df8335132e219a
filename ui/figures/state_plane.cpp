#include "ui/figures/state_plane.h"

#include "core/model/linear_algebra.h"
#include "core/text/table.h"

#include <numbers>

namespace halfspace {

StatePlane::StatePlane(const Model& model, const View& view, std::int64_t decade)
    : model_(model), pair_(pairOf(view, model.loop->states())), decade_(decade) {}

QPointF StatePlane::place(const Vector::ConstMapType& x, const Vector::ConstMapType& held,
                          std::int64_t exponent) const {
    const Loop& loop = *model_.loop;
    const double second = x.size() == 1 ? loop.plant.A(0, 0) * x[0] - loop.BK(0, 0) * held[0] : x[pair_[1]];
    if (decade_ == 0)
        return {timesPowerOfTwo(x[pair_[0]], exponent), timesPowerOfTwo(second, exponent)};
    const double log2Ten = std::numbers::ln10 / std::numbers::ln2;
    return QPointF(x[pair_[0]], second) *
           std::exp2(static_cast<double>(exponent) - static_cast<double>(decade_) * log2Ten);
}

QPointF StatePlane::place(const LoopState& state) const {
    return place({state.x.data(), state.x.size()}, {state.held.data(), state.held.size()}, state.exponent);
}

Plot StatePlane::backdrop(Ranges ranges) const {
    Plot plot = flowPlot(model_.scenario, model_.loop->closedLoop, pair_, ranges);
    plot.x.decade = plot.y.decade = decade_;
    plot.still.push_back(levelSets(ranges));
    return plot;
}

Plot flowPlot(const Scenario& scenario, const Matrix& a, std::array<Index, 2> pair, Ranges ranges) {
    const auto [i, j] = pair;
    Mark mark{Mark::Kind::Field, {}, {.ink = Ink::Muted, .size = 0.55, .opacity = 0.5}};
    constexpr int columns = 15;
    constexpr int rows = 9;
    for (int column = 0; column < columns; ++column) {
        const double x = ranges.x.at((column + 0.5) / columns);
        if (a.rows() == 1) // the ideal loop stays on the line ẋ = A_cl x
            mark.points << QPointF(x, a(0, 0) * x) << QPointF(-x, -a(0, 0) * x);
        for (int row = 0; row < rows && a.rows() > 1; ++row) {
            const double y = ranges.y.at((row + 0.5) / rows);
            mark.points << QPointF(x, y) << QPointF(a(i, i) * x + a(i, j) * y, a(j, i) * x + a(j, j) * y);
        }
    }
    const QString first = qt(stateName(scenario, i));
    const QString second = a.rows() == 1 ? "d" + first + "/dt" : qt(stateName(scenario, j));
    return {"Phase portrait", {first, ranges.x}, {second, ranges.y}, false, {mark}};
}

Mark StatePlane::levelSets(Ranges ranges) const {
    const Loop& loop = *model_.loop;
    Mark mark{Mark::Kind::Curve, {}, {.ink = Ink::Muted, .size = 0.5, .opacity = 0.55}};
    if (loop.states() == 1)
        return mark;
    // The shadow of xᵀPx ≤ c on two coordinates is yᵀS⁻¹y ≤ c, with S that block of P⁻¹.
    Matrix picker = Matrix::Zero(loop.states(), 2);
    picker(pair_[0], 0) = picker(pair_[1], 1) = 1;
    const Matrix block = picker.transpose() * solve(loop.P / largestEntry(loop.P), picker);
    const std::optional<Matrix> root = choleskyFactor(symmetricPart(block));
    if (!root)
        return mark;
    const Matrix& l = *root;
    double outermost = 0;
    for (const QPointF& corner : rectangle(ranges.x, ranges.y)) {
        const double u = corner.x() / l(0, 0);
        outermost = std::max(outermost, std::hypot(u, (corner.y() - l(1, 0) * u) / l(1, 1)));
    }
    // V falls to a quarter from each set to the next. In true units, so that the sets stay put under a zoom.
    const double shift = static_cast<double>(decade_) * std::numbers::ln10 / std::numbers::ln2;
    const double radius = std::exp2(std::floor(std::log2(outermost) + shift) - shift);
    for (int level = 0; level < 5; ++level) {
        for (const QPointF& point : circle(std::ldexp(radius, -level)))
            mark.points << QPointF(l(0, 0) * point.x(), l(1, 0) * point.x() + l(1, 1) * point.y());
        mark.points << curveBreak;
    }
    return mark;
}

Ranges rangesAround(const Points& points) {
    Extent x;
    Extent y;
    x.add(0);
    y.add(0);
    x.addX(points);
    y.addY(points);
    return {x.padded(0.12), y.padded(0.12)};
}

} // namespace halfspace
