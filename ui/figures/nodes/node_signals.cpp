#include "core/scenario/names.h"
#include "core/text/table.h"
#include "core/words/wording.h"
#include "ui/figures/marks.h"
#include "ui/figures/node_builders.h"
#include "ui/figures/nodes/node_reader.h"

#include <algorithm>

namespace halfspace {

namespace {

constexpr Index mostNodeCurves = 5;

/// The first few entries of a vector over time.
class CurveBundle {
public:
    void add(double time, const Vector& values) {
        curves_.resize(static_cast<size_t>(std::min(values.size(), mostNodeCurves)));
        for (size_t i = 0; i < curves_.size(); ++i)
            curves_[i] << QPointF(time, values[static_cast<Index>(i)]);
    }

    template <class Name>
    void drawIn(Plot& plot, Style style, Name nameOf, bool isLabelled) const {
        for (size_t i = 0; i < curves_.size(); ++i)
            plot.still.push_back({Mark::Kind::Curve, curves_[i], style.with(static_cast<Dash>(i)), nameOf(i),
                                  isLabelled ? nameOf(i) : QString()});
    }

private:
    std::vector<Points> curves_;
};

/// What the plant gets, in true units.
Vector appliedInput(const Controller& controller, const LoopState& state) {
    Vector input;
    controller.demandFor(state.atActuator(), state.exponent, input);
    if (controller.feedback.size() > 0)
        input += controller.feedback * state.x;
    controller.clip(input, state);
    input = state.unscaled(input);
    return state.steadyInput.size() > 0 ? Vector(input + state.steadyInput) : input;
}

} // namespace

Figure nodeSignalsFigure(const Results& results, const View& view) {
    const NodeReader& reader = NodeReader::of(results, view);
    const Model& model = reader.model();
    const Loop& loop = *model.loop;
    const size_t node = reader.chosen(view);
    const std::vector<Index>& own = loop.nodes[node];
    const bool sendsOutputs = loop.controller.isDynamic();
    const auto signalsIn = [&](const Vector& x) {
        return Vector((sendsOutputs ? Vector(loop.plant.C * x) : x)(own));
    };
    const Index inputCount = loop.ownPlant().inputs();
    const Index firstInput = loop.hasAgents() ? static_cast<Index>(node) * inputCount : 0;
    const Controller controller = controllerOf(loop);
    const size_t focus = model.focus(view.focus);
    const auto trace = results.live->trace(focus, windowOf(results, view));

    NodeMargins margins(model, focus);
    CurveBundle values;
    CurveBundle samples;
    CurveBundle inputs;
    Points margin;
    LoopState state;
    for (size_t i = 0; i < trace->time.size(); ++i) {
        const double time = trace->time[i];
        trace->load(i, state);
        const Vector x = state.absoluteState();
        values.add(time, signalsIn(x));
        samples.add(time, signalsIn(x + state.unscaled(state.held - state.x)));
        inputs.add(time, appliedInput(controller, state).segment(firstInput, inputCount));
        margins.moveTo(state, time);
        margin << QPointF(time, margins.margin(node));
    }

    const Axis time = timeAxis(results, view);
    const QString name = nodeName(model.scenario, node);
    const Style sent{.ink = Ink::Muted, .size = 0.7};
    Figure figure{{{"Signals", time, {name}}, {"", time, {"Input"}}, {"", time, {"Margin"}}},
                  {{reader.rule().name, reader.style()}, {"As sent", sent}},
                  1,
                  true};
    const auto signalName = [&](size_t i) {
        return qt(sendsOutputs ? "y" + subscript(own[i] + 1)
                               : plantStateLabel(model.scenario, own[i] % loop.ownPlant().states()));
    };
    samples.drawIn(
        figure.plots[0], sent, [&](size_t i) { return signalName(i) + " as sent"; }, false);
    values.drawIn(figure.plots[0], reader.style(), signalName, true);
    inputs.drawIn(
        figure.plots[1], reader.style(),
        [&](size_t i) { return qt(inputCount == 1 ? "u" : "u" + subscript(static_cast<Index>(i) + 1)); },
        true);
    figure.plots[2].still = {{Mark::Kind::Horizontal, {{0, 0}}, guideStyle},
                             {Mark::Kind::Curve, margin, reader.style(), "Relative trigger margin"}};
    for (Plot& plot : figure.plots)
        fitY(plot);
    Span& range = figure.plots[2].y.range; // the margin has no bound where the node's allowance passes zero
    range = {std::max(range.from, -2.0), std::min(range.to, 10.0)};
    return figure;
}

} // namespace halfspace
