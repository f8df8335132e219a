#pragma once

#include "ui/results/results.h"

#include <map>

namespace halfspace {

struct Ranges {
    Span x;
    Span y;
    double knee = 0; ///< of the x axis, if that is to stay as well
};

/// What a map shows of each run.
enum class MapValue : std::uint8_t { Events, Cost, Growth };

/// How results are looked at. None of it belongs to the scenario.
struct View {
    std::optional<double> time;      ///< none for a figure of the whole run
    std::optional<Span> window;      ///< of the time axes; by default the run's opening
    int focus = -1;                  ///< the rule whose error and decay bound are shown; see Model::focus()
    std::array<Index, 2> pair{0, 1}; ///< the states of the phase portrait and of the region's slice
    bool slice = false;     ///< above two states: the region through `pair`, not in the plane of v and e
    bool turning = false;   ///< the region's frame turns with v, if the followed rule has a half-space
    bool gradient = false;  ///< the region's fixed frame shows ∇V
    bool isDragged = false; ///< a drag is under way, during which no picture changes its scale
    bool follow = false;    ///< the phase portrait zooms with the state
    bool gaps = false;      ///< the timeline shows inter-event times
    MapValue mapValue = MapValue::Events;
    bool sideBySide = false;                           ///< the map has a plot for each rule
    GateMode gateMode = GateMode::Lookahead;           ///< whose inputs are shown
    Stage<Playback> ghost;                             ///< a pinned earlier run
    std::map<size_t, Ranges> zoom;                     ///< by plot
    std::map<QString, std::map<size_t, Ranges>> zooms; ///< of all figures, by name
    size_t node = 0; ///< of several nodes, the one whose region and signals are shown

    /// This view, with the zoom that `zooms` holds for that figure.
    View of(const QString& figure) const;
    /// For building one plot of a combined figure by itself.
    View ofPlot(size_t plot) const;
};

/// How the window first shows a scenario. A figure that is exported by name has the fixed frame.
inline View openingView() {
    View view;
    view.turning = true;
    return view;
}

/// The view's window, or the default one.
inline Span windowOf(const Results& results, const View& view) {
    return view.window.value_or(results.live->opening());
}

/// The unit of the time axes: the plant's, unless the view's window is far longer.
inline TimeUnit timeUnitOf(const Results& results, const View& view) {
    const double length = windowOf(results, view).length();
    return length > 50 * results.live->opening().to ? timeUnitFor(length) : results.live->timeUnit();
}

/// How many states a pair is chosen from: those of the plant, or of one agent, and the controller's.
inline Index choosableStates(const Scenario& scenario) {
    return scenario.plant.states() + layoutOf(scenario).controller;
}

/// The view's pair, made to fit the plant.
inline std::array<Index, 2> pairOf(const View& view, Index states) {
    const auto [first, second] = view.pair;
    if (std::max(first, second) < states && first != second)
        return view.pair;
    return {0, std::min<Index>(1, states - 1)};
}

} // namespace halfspace
