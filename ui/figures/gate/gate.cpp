#include "core/text/spelling.h"
#include "core/text/table.h"
#include "ui/figures/builders.h"
#include "ui/figures/gate/gate_inputs.h"
#include "ui/figures/gate/gate_trace.h"
#include "ui/figures/state_plane.h"

namespace halfspace {

namespace {

constexpr std::array gateModes{GateMode::Off, GateMode::Paper, GateMode::Lookahead};

enum GatePlot { DecayPlot, PortraitPlot, InputPlot, LanePlot };

Plot gateDecay(const Results& results, const Axis& time) {
    const Span window = time.range;
    Plot plot{"V against the decay bound", time, {"V(x)", {}, Axis::Scale::Log}};
    const GateSteps reference(results, GateMode::Lookahead);
    const Points bound =
        reference.curve(window, [&](size_t i) { return reference.run().trace.log10Envelope[i]; });
    plot.still.push_back({Mark::Kind::Curve, bound, decayBoundStyle, "Decay bound"});
    Extent extent;
    extent.addY(bound);
    const double boundTop = extent.padded(0).to;
    for (const GateMode mode : gateModes) {
        const GateSteps steps(results, mode);
        if (window.from > steps.run().endTime)
            continue;
        plot.still.push_back({Mark::Kind::Curve,
                              steps.curve(window, [&](size_t i) { return steps.run().trace.log10V[i]; }),
                              steps.style(), steps.name()});
        const Points& curve = plot.still.back().points;
        const double ceiling =
            std::max(boundTop, curve.front().y()) + 4; // a run that blows up may leave the picture
        for (const QPointF& point : curve)
            extent.add(std::min(point.y(), ceiling));
    }
    plot.y.range = extent.padded();
    return plot;
}

QPointF gatePlace(const StatePlane& plane, const GateSteps& steps, size_t step) {
    const auto x = steps.state(step);
    return x.size() == 1 ? QPointF(x[0], plane.velocity(x, steps.applied(step), 0)[0]) : plane.place(x, x, 0);
}

Plot gatePortrait(const Results& results, const View& view) {
    const StatePlane plane(*results.gate.model, view);
    std::vector<Mark> paths;
    Points framed;
    for (const GateMode mode : gateModes) {
        const GateSteps steps(results, mode);
        Points path;
        for (size_t i = 0; i < steps.count(); i += 1 + i / 1000) { // finest where the state is largest
            path << gatePlace(plane, steps, i);
            if (mode == GateMode::Lookahead ||
                steps.run().trace.log10V[i] < steps.run().trace.log10V[0] + 0.4)
                framed << path.back();
        }
        paths.push_back({Mark::Kind::Curve, path, steps.style(), steps.name()});
    }
    const auto zoom = view.zoom.find(PortraitPlot);
    Plot plot = plane.backdrop(zoom == view.zoom.end() ? rangesAround(framed) : zoom->second);
    plot.still.insert(plot.still.end(), paths.begin(), paths.end());
    return plot;
}

/// Each lane is filled to the share of steps that the gate accepted there.
Plot gateLanes(const Results& results, const Axis& time) {
    const Model& model = *results.gate.model;
    const Span window = time.range;
    Plot plot{"Accepted steps", time, laneAxis(gateModes.size())};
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
        if (const Judgement judgement = judge(*model.loop, model.scenario.run, steps.run());
            !judgement.works())
            text += ", " + judgement.failure.section(", ", 0, 0);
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
    const Axis time = timeAxis(results, view);
    const Figure inputs = gateInputs(results, view);
    Figure figure{{gateDecay(results, time), gatePortrait(results, view), inputs.plots.front(),
                   gateLanes(results, time)},
                  {},
                  2};
    for (const GateMode mode : gateModes)
        figure.legend.push_back({gateModeTitle(mode), GateSteps(results, mode).style()});
    figure.legend.push_back({!results.gate->certificate.certified    ? "Decay bound, not certified"
                             : isIdeal(results.gate.model->scenario) ? "Decay bound"
                                                                     : "Decay bound, ideal loop only",
                             decayBoundStyle});
    figure.legend.insert(figure.legend.end(), inputs.legend.begin(), inputs.legend.end());
    return figure;
}

void animateGate(Figure& figure, const Results& results, const View& view) {
    const StatePlane plane(*results.gate.model, view);
    for (const GateMode mode : gateModes) {
        const GateSteps steps(results, mode);
        if (!view.time || *view.time > steps.run().endTime)
            continue;
        const size_t step = steps.at(*view.time);
        const Style style = steps.style().sized(1.6);
        figure.plots[DecayPlot].moving.push_back(
            {Mark::Kind::Dots, {{*view.time, steps.run().trace.log10V[step]}}, style});
        figure.plots[PortraitPlot].moving.push_back(
            {Mark::Kind::Dots, {gatePlace(plane, steps, step)}, style});
    }
    animateGateInputs(figure.plots[InputPlot], results, view);
}

} // namespace halfspace
