#include "ui/figures/state_plane.h"

#include "core/linalg/linear_algebra.h"
#include "core/model/dynamics.h"
#include "core/scenario/names.h"
#include "core/sim/signals.h"
#include "core/text/table.h"

#include <cmath>
#include <functional>
#include <numbers>

namespace halfspace {

namespace {

/// `flow` gives ẋ for a state, of which only the pair is not zero.
Plot directionField(const Scenario& scenario, const std::function<Vector(const Vector&)>& flow,
                    std::array<Index, 2> pair, Ranges ranges) {
    const auto [i, j] = pair;
    const Index states = layoutOf(scenario).size();
    const bool isScalar = states == 1;
    Mark mark{Mark::Kind::Field, {}, {.ink = Ink::Muted, .size = 0.55, .opacity = 0.5}};
    constexpr int columns = 15;
    const int rows = isScalar ? 1 : 9;
    Vector x = Vector::Zero(states);
    for (int column = 0; column < columns; ++column) {
        for (int row = 0; row < rows; ++row) {
            x[j] = ranges.y.at((row + 0.5) / rows);
            x[i] = ranges.x.at((column + 0.5) / columns);
            const Vector rate = flow(x);
            if (!rate.allFinite())
                continue;
            if (isScalar) { // the loop stays on the curve of ẋ over x
                const double nudge = std::copysign(1e-6 * ranges.x.length(), rate[0]);
                mark.points << QPointF(x[0], rate[0])
                            << 1e6 * QPointF(nudge, flow(Vector::Constant(1, x[0] + nudge))[0] - rate[0]);
            } else {
                mark.points << QPointF(x[i], x[j]) << QPointF(rate[i], rate[j]);
            }
        }
    }
    const std::string offset = scenario.run.setpoints.empty() ? "" : " − steady value";
    const QString first = qt(withUnit(stateLabel(scenario, i) + offset, stateUnit(scenario, i)));
    const std::string unit = stateUnit(scenario, j);
    const std::string perSecond = unit.find('/') == std::string::npos ? "/s" : " per s";
    const std::string derivative = std::string("d").append(stateLabel(scenario, i)).append("/dt");
    const QString second = qt(isScalar ? withUnit(derivative, unit.empty() ? unit : unit + perSecond)
                                       : withUnit(stateLabel(scenario, j) + offset, unit));
    return {"Phase portrait", {first, ranges.x}, {second, ranges.y}, false, {mark}};
}

} // namespace

StatePlane::StatePlane(const Model& model, const View& view, std::int64_t decade)
    : model_(model), pair_(pairOf(view, model.loop->states())), decade_(decade) {}

StatePlane::~StatePlane() = default;

Vector StatePlane::velocity(const Vector& x, const Vector& u, std::int64_t exponent) const {
    const Loop& loop = *model_.loop;
    if (!loop.controller.isDynamic())
        return plantVelocity(loop.plant, x, u, exponent);
    Vector rate = loop.closedLoop * x;
    const Index n = loop.unit.states();
    rate.head(n) = plantVelocity(loop.unit, x.head(n), u, exponent);
    return rate;
}

Vector StatePlane::plantVelocity(const Plant& plant, const Vector& x, const Vector& u,
                                 std::int64_t exponent) const {
    if (!plant.hasFormulas())
        return plant.A * x + plant.B * u;
    if (!formulas_)
        formulas_ = std::make_unique<TrueDynamics>(plant.dynamics, plant.inputs());
    // Far below this size, the formulas look the same at every scale.
    const double size = timesPowerOfTwo(1, std::max<std::int64_t>(exponent, -200));
    Vector rate;
    formulas_->velocity(size * x, size * u, rate);
    return rate / size;
}

QPointF StatePlane::place(const Vector::ConstMapType& x, const Vector::ConstMapType& applied,
                          std::int64_t exponent) const {
    double second = x[pair_[1]];
    if (x.size() == 1) {
        const Vector input = appliedInput(*model_.loop, {x, applied, 0, exponent});
        second = velocity(x, input, exponent)[0];
    }
    if (decade_ == 0)
        return {timesPowerOfTwo(x[pair_[0]], exponent), timesPowerOfTwo(second, exponent)};
    const double log2Ten = std::numbers::ln10 / std::numbers::ln2;
    return QPointF(x[pair_[0]], second) *
           std::exp2(static_cast<double>(exponent) - static_cast<double>(decade_) * log2Ten);
}

QPointF StatePlane::place(const LoopState& state) const {
    if (state.x.size() == 1 && (state.steadyState.size() > 0 || state.isInputZeroed)) {
        Vector input = state.unscaled(appliedInput(*model_.loop, state));
        if (state.steadyInput.size() > 0)
            input += state.steadyInput;
        return QPointF(state.trueState()[0], velocity(state.absoluteState(), input, 0)[0]) /
               std::pow(10.0, static_cast<double>(decade_));
    }
    return place({state.x.data(), state.x.size()}, {state.atActuator().data(), state.x.size()},
                 state.exponent);
}

Plot StatePlane::backdrop(Ranges ranges) const {
    const std::int64_t exponent =
        std::llround(static_cast<double>(decade_) * std::numbers::ln10 / std::numbers::ln2);
    const auto flow = [&](const Vector& x) {
        const Vector input = appliedInput(*model_.loop, {x, x, 0, exponent});
        return velocity(x, input, exponent);
    };
    Plot plot = directionField(model_.scenario, flow, pair_, ranges);
    const Plant& plant = model_.loop->plant;
    if (!model_.scenario.run.setpoints.empty() && (plant.hasFormulas() || plant.inputLimit.size() > 0))
        plot.still.clear(); // each setpoint has a field of its own
    plot.x.decade = plot.y.decade = decade_;
    plot.still.push_back(levelSets(ranges));
    return plot;
}

Plot flowPlot(const Scenario& scenario, const Matrix& a, std::array<Index, 2> pair, Ranges ranges) {
    return directionField(
        scenario, [&](const Vector& x) { return Vector(a * x); }, pair, ranges);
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
