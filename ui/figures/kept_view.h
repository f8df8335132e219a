#pragma once

#include "ui/figures/catalog.h"

/// Between a view and the settings that keep it in a scenario.
namespace halfspace {

/// Throws InputError, at a key within the figure's table, if the times, the rule or the states do not fit the
/// scenario.
void checkKeptView(const FigureSettings& settings, const Scenario& scenario);

/// The view with whatever the settings say. They have passed that check. An animation starts at `from`, or
/// else at `time`.
View withKeptView(View view, const FigureSettings& settings, const Results& results, bool isFilm);

/// Puts what the figure shows of the view into the settings, with its zoom as limits. What the figure would
/// choose by itself stays open, so that it follows a change of the plant.
void keepView(FigureSettings& settings, const FigureKind& kind, const Results& results, const View& view);

} // namespace halfspace
