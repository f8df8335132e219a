#include "ui/figures/gate/gate_inputs.h"

#include "ui/figures/gate/gate_trace.h"
#include "ui/figures/marks.h"

#include <algorithm>

namespace halfspace {

namespace {

constexpr Style proposedStyle{.ink = Ink::Purple, .dash = Dash::Dashed, .marker = Marker::Diamond};
constexpr Style admittedStyle{.ink = Ink::Green, .size = 0.5, .opacity = 0.16};
constexpr Style chatterStyle{.ink = Ink::Slate, .size = 0, .opacity = 0.22};

/// Visits the steps of a window in slots of about two pixels, as [begin, end).
void forEachSlot(const GateSteps& steps, Span window, const std::function<void(size_t, size_t)>& visit) {
    const size_t first = steps.at(window.from);
    const size_t end = std::min(steps.count(), steps.at(window.to) + 2);
    const size_t slot = (end - first) / 250 + 1;
    for (size_t begin = first; begin < end; begin += slot)
        visit(begin, std::min(begin + slot, end));
}

/// A signal that may switch at every step. Drawn as it is, it would fill a block.
struct SlottedSignal {
    Points mean;
    Points range; ///< an outline, which has a height only where the signal goes to and fro within a slot
    bool chatters = false;

    SlottedSignal(const GateSteps& steps, Span window, const std::function<double(size_t)>& value) {
        const std::vector<double>& times = steps.run().trace.time;
        forEachSlot(steps, window, [&](size_t begin, size_t end) {
            Span extent{value(begin), value(begin)};
            double sum = 0;
            double travel = 0;
            double previous = extent.from;
            for (size_t i = begin; i < end; ++i) {
                const double now = value(i);
                extent = {std::min(extent.from, now), std::max(extent.to, now)};
                sum += now;
                travel += std::abs(now - std::exchange(previous, now));
            }
            const double middle = sum / static_cast<double>(end - begin);
            mean << QPointF((times[begin] + times[end - 1]) / 2, middle);
            if (!std::isfinite(middle))
                return;
            const bool swings = travel > 1.5 * extent.length();
            chatters |= swings;
            for (const double time : {times[begin], times[std::min(end, times.size() - 1)]}) {
                range.append({time, swings ? extent.to : middle});
                range.prepend({time, swings ? extent.from : middle});
            }
        });
    }
};

/// The applied input goes last, so that nothing covers it.
Figure proposedAndApplied(Plot plot, const GateSteps& steps, const SlottedSignal& proposed,
                          const SlottedSignal& applied) {
    const Style appliedStyle{.size = 0.8};
    if (applied.chatters)
        plot.still.push_back({Mark::Kind::Area, applied.range, chatterStyle, "Range of the applied"});
    plot.still.push_back({Mark::Kind::Curve, proposed.mean, proposedStyle.sized(1.2), "Proposed"});
    plot.still.push_back({Mark::Kind::Curve, applied.mean, appliedStyle, "Applied"});
    Figure figure{{plot},
                  {{proposed.chatters ? "Proposed (mean)" : "Proposed", proposedStyle},
                   {applied.chatters ? "Applied (mean)" : "Applied", appliedStyle}}};
    if (applied.chatters)
        figure.legend.push_back({"Range of its switching", chatterStyle, false, false, true});
    if (steps.run().mode != GateMode::Off)
        figure.legend.push_back({"Admissible", admittedStyle, false, false, true});
    return figure;
}

/// The inputs that the gate admits at every step of each slot.
Points admissibleBand(const GateSteps& steps, Span window, double limit) {
    Points band;
    forEachSlot(steps, window, [&](size_t begin, size_t end) {
        Span admitted{-limit, limit};
        for (size_t i = begin; i < end; ++i) {
            const auto [uphill, allowance] = steps.admission(i);
            const double edge = std::clamp(steps.safe(i)[0] + allowance / uphill[0], -limit, limit);
            if (uphill[0] > 0)
                admitted.to = std::min(admitted.to, edge);
            else if (uphill[0] < 0)
                admitted.from = std::max(admitted.from, edge);
        }
        for (const size_t step : {begin, std::min(end, steps.count() - 1)}) {
            band.append({steps.run().trace.time[step], std::max(admitted.from, admitted.to)});
            band.prepend({steps.run().trace.time[step], admitted.from});
        }
    });
    return band;
}

/// For one input.
Figure inputOverTime(const GateSteps& steps, const Axis& time, double limit) {
    const SlottedSignal proposed(steps, time.range, [&](size_t i) { return steps.proposed(i)[0]; });
    const SlottedSignal applied(steps, time.range, [&](size_t i) { return steps.applied(i)[0]; });
    Extent extent;
    extent.addY(applied.range);
    const Span own = extent.padded(0);
    for (const QPointF& point : proposed.mean) // a wild policy may leave the picture
        extent.add(std::clamp(point.y(), own.at(-1), own.at(2)));
    Plot plot{"", time, {"u", extent.padded(0.08)}};
    if (steps.run().mode != GateMode::Off)
        plot.still = {
            {Mark::Kind::Area, admissibleBand(steps, time.range, limit), admittedStyle, "Admissible"}};
    return proposedAndApplied(plot, steps, proposed, applied);
}

/// For more than two inputs: the one number that the gate tests.
Figure pushOverTime(const GateSteps& steps, const Axis& time) {
    const auto push = [&](auto input) {
        return SlottedSignal(steps, time.range, [&](size_t i) {
            const auto [uphill, allowance] = steps.admission(i);
            return uphill.dot(std::invoke(input, steps, i) - steps.safe(i)) / allowance;
        });
    };
    Plot plot{"", time, {"Push on V, over σV", {-3, 3}}};
    if (steps.run().mode != GateMode::Off)
        plot.still = {{Mark::Kind::HalfPlane, {{0, 1}, {0, 1}}, admittedStyle}};
    return proposedAndApplied(plot, steps, push(&GateSteps::proposed), push(&GateSteps::applied));
}

/// For two inputs: their plane, in which everything moves.
Figure inputPlane(const Results& results, const GateSteps& steps, Span window) {
    // Over ‖x‖, as in the triggering region, so that the picture does not shrink with the state.
    double reach = 0;
    for (size_t i = steps.at(window.from); i <= steps.at(window.to); ++i)
        reach = std::max(reach, steps.safe(i).cwiseAbs().maxCoeff() / steps.state(i).stableNorm());
    reach = std::min(reach, 2 * results.gate.model->loop->K.norm());
    reach = reach > 1e-300 ? 1.5 * reach : 1;
    const Plot plot{"", {"u₁ / ‖x‖", {-reach, reach}}, {"u₂ / ‖x‖", {-reach, reach}}, true};
    return {{plot},
            {{"Proposed", proposedStyle, false, true}, {"Admissible", admittedStyle, false, false, true}}};
}

} // namespace

Figure gateInputs(const Results& results, const View& view) {
    const GateSteps steps(results, view.gateMode);
    const Axis time = timeAxis(results, view);
    const Index inputs = results.gate.model->loop->inputs();
    Figure figure = inputs == 1  ? inputOverTime(steps, time, results.gate.model->scenario.gate.limit)
                    : inputs > 2 ? pushOverTime(steps, time)
                                 : inputPlane(results, steps, time.range);
    const bool hasSetpoints = !results.gate.model->scenario.run.setpoints.empty();
    figure.plots.front().title =
        (hasSetpoints ? "Input less its steady value: " : "Input: ") + steps.name().toLower();
    return figure;
}

void animateGateInputs(Plot& plot, const Results& results, const View& view) {
    if (results.gate.model->loop->inputs() != 2)
        return;
    const GateSteps steps(results, view.gateMode);
    const size_t step = steps.at(view.time.value_or(0));
    const double size = steps.state(step).stableNorm();
    if (size == 0)
        return;
    const auto place = [size](const Vector& u) { return QPointF(u[0] / size, u[1] / size); };
    const auto [uphill, allowance] = steps.admission(step);
    std::vector<Mark>& marks = plot.moving;
    if (const double limit = results.gate.model->scenario.gate.limit / size; limit < 1e6)
        marks.push_back({Mark::Kind::Curve, rectangle({-limit, limit}, {-limit, limit}), guideStyle});
    if (const double squared = uphill.squaredNorm(); squared > 0)
        marks.push_back(
            {Mark::Kind::HalfPlane,
             {place(steps.safe(step) + allowance / squared * uphill), QPointF(uphill[0], uphill[1])},
             admittedStyle.sized(1),
             "Admissible: a point of the boundary, then the normal",
             "boundary"});
    marks.push_back({Mark::Kind::Dots,
                     {place(steps.applied(step))},
                     steps.style().with(Marker::Ring).sized(3),
                     "Applied",
                     "applied"});
    marks.push_back({Mark::Kind::Dots,
                     {place(steps.safe(step))},
                     {.marker = Marker::Cross, .size = 1.3},
                     "Safe",
                     "safe"});
    marks.push_back(
        {Mark::Kind::Dots, {place(steps.proposed(step))}, proposedStyle.sized(1.5), "Proposed", "proposed"});
}

} // namespace halfspace
