#pragma once

#include "core/formula/series/expansion.h"

/// A truncated series says nothing of a term that is too small to show in it, such as exp(−(t − 6)²/0.001) at
/// t = 0. Such a term can swell to any size within one step. Interval arithmetic rules that out.
namespace halfspace::formula {

/// Whether the tape has an exponential, a hyperbolic function, a reciprocal or a high power.
bool canSwell(const Tape& tape);

/// A fraction of the step, at most `share`, over which none of those grows more than 16-fold. It needs the
/// series of the expansion's inputs and the values of its steps.
double steadyShare(const Expansion& expansion, int degree, double share);

} // namespace halfspace::formula
