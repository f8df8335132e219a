#include "core/reports/reports.h"
#include "ui/figures/builders.h"
#include "ui/figures/gate_trace.h"
#include "ui/figures/state_plane.h"

namespace halfspace {

namespace {

constexpr std::array gateModes{GateMode::Off, GateMode::Paper, GateMode::Lookahead};
constexpr Style envelopeStyle{.dash = Dash::Dotted, .size = 0.8};
constexpr Style proposedStyle{.ink = Ink::Purple, .dash = Dash::Dashed, .marker = Marker::Diamond};
constexpr Style admittedStyle{.ink = Ink::Green, .size = 0.5, .opacity = 0.16};

enum GatePlot { DecayPlot, PortraitPlot, InputPlot, LanePlot };

Plot gateDecay(const Results& results, Span window) {
    Plot plot{"V against the envelope", timeAxis(window), {"V(x)", {}, Axis::Scale::Log}};
    const GateSteps reference(results, GateMode::Lookahead);
    const Points envelope =
        reference.curve(window, [&](size_t i) { return reference.run().trace.log10Envelope[i]; });
    plot.still.push_back({Mark::Kind::Curve, envelope, envelopeStyle, "Envelope"});
    Extent extent;
    extent.addY(envelope);
    const double envelopeTop = extent.padded(0).to;
    for (const GateMode mode : gateModes) {
        const GateSteps steps(results, mode);
        if (window.from > steps.run().endTime)
            continue;
        plot.still.push_back({Mark::Kind::Curve,
                              steps.curve(window, [&](size_t i) { return steps.run().trace.log10V[i]; }),
                              steps.style(), steps.name()});
        const Points& curve = plot.still.back().points;
        const double ceiling =
            std::max(envelopeTop, curve.front().y()) + 4; // a run that blows up may leave the picture
        for (const QPointF& point : curve)
            extent.add(std::min(point.y(), ceiling));
    }
    plot.y.range = extent.padded();
    return plot;
}

QPointF gatePlace(const Results& results, const View& view, const GateSteps& steps, size_t step) {
    const Loop& loop = *results.gate.model->loop;
    const auto x = steps.state(step);
    if (loop.states() == 1)
        return {x[0], loop.plant.A(0, 0) * x[0] + loop.plant.B.row(0).dot(steps.applied(step))};
    const auto [first, second] = pairOf(view, loop.states());
    return {x[first], x[second]};
}

Plot gatePortrait(const Results& results, const View& view) {
    std::vector<Mark> paths;
    Points framed;
    for (const GateMode mode : gateModes) {
        const GateSteps steps(results, mode);
        Points path;
        for (size_t i = 0; i < steps.count(); i += 1 + i / 1000) { // finest where the state is largest
            path << gatePlace(results, view, steps, i);
            if (mode == GateMode::Lookahead ||
                steps.run().trace.log10V[i] < steps.run().trace.log10V[0] + 0.4)
                framed << path.back();
        }
        paths.push_back({Mark::Kind::Curve, path, steps.style(), steps.name()});
    }
    const auto zoom = view.zoom.find(PortraitPlot);
    Plot plot = StatePlane(*results.gate.model, view)
                    .backdrop(zoom == view.zoom.end() ? rangesAround(framed) : zoom->second);
    plot.still.insert(plot.still.end(), paths.begin(), paths.end());
    return plot;
}

/// For one input: the proposal, the applied input, and the interval that the gate admits.
Plot inputOverTime(const GateSteps& steps, Span window, double limit) {
    Plot plot{"", timeAxis(window), {"u"}};
    plot.still = {{Mark::Kind::Curve, steps.curve(window, [&](size_t i) { return steps.applied(i)[0]; }),
                   steps.style().with(Dash::Solid).sized(0.6), "Applied"},
                  {Mark::Kind::Curve, steps.curve(window, [&](size_t i) { return steps.proposed(i)[0]; }),
                   proposedStyle.sized(0.8), "Proposed"}};
    fitY(plot);
    Points band;
    const size_t first = steps.at(window.from);
    const size_t last = steps.at(window.to);
    for (size_t i = first; i <= last; i += (last - first) / 800 + 1) {
        const auto [uphill, allowance] = steps.admission(i);
        const double edge =
            uphill[0] == 0 ? limit : std::clamp(steps.safe(i)[0] + allowance / uphill[0], -limit, limit);
        band.append({steps.run().trace.time[i], uphill[0] < 0 ? limit : edge});
        band.prepend({steps.run().trace.time[i], uphill[0] < 0 ? edge : -limit});
    }
    plot.still.insert(plot.still.begin(), {Mark::Kind::Area, band, admittedStyle, "Admissible"});
    return plot;
}

/// For more than two inputs: the one number that the gate tests.
Plot pushOverTime(const GateSteps& steps, Span window) {
    const auto push = [&](auto input) {
        return steps.curve(window, [&](size_t i) {
            const auto [uphill, allowance] = steps.admission(i);
            return uphill.dot((steps.*input)(i)-steps.safe(i)) / allowance;
        });
    };
    Plot plot{"", timeAxis(window), {"Push on V, over σV", {-3, 3}}};
    plot.still = {
        {Mark::Kind::HalfPlane, {{0, 1}, {0, 1}}, admittedStyle},
        {Mark::Kind::Curve, push(&GateSteps::applied), steps.style().with(Dash::Solid).sized(0.6), "Applied"},
        {Mark::Kind::Curve, push(&GateSteps::proposed), proposedStyle.sized(0.8), "Proposed"}};
    return plot;
}

Plot gateInputs(const Results& results, const View& view, Span window) {
    const GateSteps steps(results, view.gateMode);
    const double limit = results.gate.model->scenario.gate.limit;
    const Index inputs = results.gate.model->loop->inputs();
    Plot plot = inputs == 1  ? inputOverTime(steps, window, limit)
                : inputs > 2 ? pushOverTime(steps, window)
                             : Plot{};
    if (inputs == 2) {
        // Over ‖x‖, as in the triggering region, so that the picture does not shrink with the state.
        double reach = 0;
        for (size_t i = steps.at(window.from); i <= steps.at(window.to); ++i)
            reach = std::max(reach, steps.safe(i).cwiseAbs().maxCoeff() / steps.state(i).stableNorm());
        reach = std::min(reach, 2 * results.gate.model->loop->K.norm());
        reach = reach > 1e-300 ? 1.5 * reach : 1;
        plot = {"", {"u₁ / ‖x‖", {-reach, reach}}, {"u₂ / ‖x‖", {-reach, reach}}, true};
    }
    plot.title = "Input: " + steps.name().toLower();
    return plot;
}

/// Each lane is filled to the share of steps that the gate accepted there.
Plot gateLanes(const Results& results, Span window) {
    Plot plot{"Accepted steps", timeAxis(window), laneAxis(gateModes.size())};
    for (size_t lane = 0; lane < gateModes.size(); ++lane) {
        const GateSteps steps(results, gateModes[lane]);
        const GateTrace& trace = steps.run().trace;
        const Span height{-0.25 - static_cast<double>(lane), 0.2 - static_cast<double>(lane)};
        const size_t first = steps.at(window.from);
        const size_t last = std::min(steps.count() - 1, steps.at(window.to) + 1);
        const size_t slot = (last - first) / 250 + 1;
        Points accepted{{trace.time[first], height.from}};
        for (size_t i = first; i < last; i += slot) {
            const size_t next = std::min(i + slot, last);
            const double share = (trace.acceptedSteps[next] - trace.acceptedSteps[i]) /
                                 static_cast<double>(static_cast<std::int64_t>(next - i) * trace.stride);
            accepted << QPointF(trace.time[i], height.at(share))
                     << QPointF(trace.time[next], height.at(share));
        }
        accepted << QPointF(trace.time[last], height.from);
        QString text = steps.name() + ": " + shownPercent(steps.run().acceptedFraction);
        if (steps.run().status != Status::Ok)
            text += ", " + statusText(steps.run().status, steps.run().endTime);
        plot.still.push_back({Mark::Kind::Area,
                              rectangle({0, steps.run().endTime}, height),
                              {.ink = Ink::Muted, .opacity = 0.15}});
        plot.still.push_back(
            {Mark::Kind::Area, accepted, steps.style().faded(0.85), steps.name() + " accepted"});
        plot.still.push_back(laneName(window.from, lane, text));
    }
    return plot;
}

} // namespace

Figure gateFigure(const Results& results, const View& view) {
    const Span window = windowOf(results, view);
    Figure figure{{gateDecay(results, window), gatePortrait(results, view), gateInputs(results, view, window),
                   gateLanes(results, window)},
                  {},
                  2};
    for (const GateMode mode : gateModes)
        figure.legend.push_back({gateModeTitle(mode), GateSteps(results, mode).style()});
    figure.legend.insert(
        figure.legend.end(),
        {{results.gate->certificate.certified ? "Certified envelope" : "Envelope, not certified",
          envelopeStyle},
         {"Proposed", proposedStyle},
         {"Admissible", admittedStyle, false, false, true},
         {"Rejected", {.ink = Ink::Muted, .size = 0, .opacity = 0.15}, false, false, true}});
    return figure;
}

void animateGate(Figure& figure, const Results& results, const View& view) {
    for (const GateMode mode : gateModes) {
        const GateSteps steps(results, mode);
        if (!view.time || *view.time > steps.run().endTime)
            continue;
        const size_t step = steps.at(*view.time);
        const Style style = steps.style().sized(1.6);
        figure.plots[DecayPlot].moving.push_back(
            {Mark::Kind::Dots, {{*view.time, steps.run().trace.log10V[step]}}, style});
        figure.plots[PortraitPlot].moving.push_back(
            {Mark::Kind::Dots, {gatePlace(results, view, steps, step)}, style});
    }
    if (results.gate.model->loop->inputs() != 2)
        return;
    const GateSteps steps(results, view.gateMode);
    const size_t step = steps.at(view.time.value_or(0));
    const double size = steps.state(step).stableNorm();
    if (size == 0)
        return;
    const auto place = [size](const Vector& u) { return QPointF(u[0] / size, u[1] / size); };
    const auto [uphill, allowance] = steps.admission(step);
    std::vector<Mark>& marks = figure.plots[InputPlot].moving;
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
