#pragma once

#include "ui/figures/figure.h"
#include "ui/results/view.h"

namespace halfspace {

/// Results → Figure, by pure functions. A figure that moves has a second function, which writes the moving
/// marks of an instant into a figure that the first has made. catalog.h says what each one needs.

Figure regionFigure(const Results& results, const View& view);
void animateRegion(Figure& figure, const Results& results, const View& view);

Figure phaseFigure(const Results& results, const View& view);
void animatePhase(Figure& figure, const Results& results, const View& view);

Figure lyapunovFigure(const Results& results, const View& view);
void animateLyapunov(Figure& figure, const Results& results, const View& view);

Figure eventsFigure(const Results& results, const View& view);
void animateEvents(Figure& figure, const Results& results, const View& view);

Figure signalsFigure(const Results& results, const View& view);
/// The input that the plant gets under the followed rule.
Plot inputPlot(const Results& results, const View& view);

/// The outputs beside the setpoint, and the input.
Figure responseFigure(const Results& results, const View& view);
void animateResponse(Figure& figure, const Results& results, const View& view);

Figure polesFigure(const Results& results, const View& view);
/// Also for the preview of a gain that is being designed.
Figure poleMap(const Poles& open, const Poles& closed);
/// With handles on the closed-loop poles, where a gain K places them.
Figure draggablePoleMap(const Scenario& scenario, const Poles& open, const Poles& closed);
Figure marginFigure(const Results& results, const View& view);
Figure intervalsFigure(const Results& results, const View& view);

Figure distributionsFigure(const Results& results, const View& view);
Figure paretoFigure(const Results& results, const View& view);
Figure tuningFigure(const Results& results, const View& view);
Figure energyFigure(const Results& results, const View& view);

Figure gateFigure(const Results& results, const View& view);
void animateGate(Figure& figure, const Results& results, const View& view);

/// For a loop that is not stable.
Figure unstablePortrait(const UnstableLoop& loop, const View& view);
Figure unstableGrowth(const UnstableLoop& loop, const View& view);
Figure unstableResponse(const UnstableLoop& loop, const View& view);
Figure unstablePoleMap(const UnstableLoop& loop, const View& view);
Figure unstableLive(const UnstableLoop& loop, const View& view);
void animateUnstable(Figure& figure, const UnstableLoop& loop, const View& view);

} // namespace halfspace
