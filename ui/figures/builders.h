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

Figure polesFigure(const Results& results, const View& view);
/// Also for the preview of a gain that is being designed.
Figure poleMap(const Poles& open, const Poles& closed);
/// With handles on the closed-loop poles.
Figure draggablePoleMap(const Plant& plant, const Poles& open, const Poles& closed);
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
Figure unstablePoleMap(const UnstableLoop& loop, const View& view);
Figure unstableLive(const UnstableLoop& loop, const View& view);
void animateUnstable(Figure& figure, const UnstableLoop& loop, const View& view);

} // namespace halfspace
