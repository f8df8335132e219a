#include "ui/figures/gate/gate_trace.h"

#include <algorithm>

namespace halfspace {

GateSteps::GateSteps(const Results& results, GateMode mode)
    : loop_(*results.gate.model->loop), run_(results.gate->runs[static_cast<size_t>(mode)]),
      sigma_(results.gate->sigma) {}

QString GateSteps::name() const {
    return gateModeTitle(run_.mode);
}

Style GateSteps::style() const {
    // The paper's is wider, to show from under the look-ahead gate's where they agree.
    return std::array{Style{Ink::Vermillion, Dash::Dashed, Marker::Square},
                      Style{Ink::Orange, Dash::DashDot, Marker::Triangle, 1.9},
                      Style{Ink::Blue}}[static_cast<size_t>(run_.mode)];
}

size_t GateSteps::at(double time) const {
    const std::vector<double>& times = run_.trace.time;
    return static_cast<size_t>(
        std::max<Index>(1, std::upper_bound(times.begin(), times.end(), time) - times.begin()) - 1);
}

GateSteps::Admission GateSteps::admission(size_t step) const {
    const double size = state(step).stableNorm();
    const Vector direction = state(step).stableNormalized();
    const Vector gradient = loop_.P * direction;
    return {2 * loop_.plant.B.transpose() * gradient, sigma_ * size * direction.dot(gradient)};
}

Points GateSteps::curve(Span window, const std::function<double(size_t)>& value) const {
    const size_t first = at(window.from);
    const size_t end = std::min(count(), at(window.to) + 2);
    const size_t slot = (end - first) / 500 + 1;
    Points points;
    for (size_t begin = first; begin < end; begin += slot) {
        QPointF low(run_.trace.time[begin], value(begin));
        QPointF high = low;
        for (size_t step = begin + 1; step < std::min(begin + slot, end); ++step) {
            const QPointF point(run_.trace.time[step], value(step));
            low = point.y() < low.y() ? point : low;
            high = point.y() > high.y() ? point : high;
        }
        points << (low.x() < high.x() ? low : high);
        if (low.x() != high.x())
            points << (low.x() < high.x() ? high : low);
    }
    return points;
}

} // namespace halfspace
