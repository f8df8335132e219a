#pragma once

#include "core/sweep/sweep.h"
#include "ui/figures/catalog.h"

/// The figures of the Explore page.
namespace halfspace {

/// Curves over one axis, or colours over two.
Figure mapFigure(const Results& results, const View& view);
/// The rule in focus, unless the axes belong to another.
size_t mapRule(const Model& model, const SweepAxes& axes, const View& view);

Figure angleMapFigure(const Results& results, const View& view);
void animateAngleMap(Figure& figure, const Results& results, const View& view);
std::string whyNoAngleMap(const Scenario& scenario);
Figure bifurcationFigure(const Results& results, const View& view);

} // namespace halfspace
