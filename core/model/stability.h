#pragma once

#include "core/model/plant.h"

namespace halfspace {

/// The poles of A − BK that are not left of the imaginary axis by more than rounding. The tolerance is
/// relative to the balanced |A| + |B||K|, so neither the time scale nor the units of the states matter.
Poles unstablePoles(const Plant& plant, const Matrix& k);

/// Whether A − BK is Hurwitz.
bool stabilises(const Plant& plant, const Matrix& k);

/// The part of a plant that its inputs reach, in coordinates z = `toCoordinates`·x.
struct ControllablePart {
    Plant plant;
    Matrix toCoordinates;
    Poles fixedModes; ///< the eigenvalues of A that no gain moves
};

/// Splits a plant by Hautus's test and the orthogonal staircase method.
ControllablePart controllablePart(const Plant& plant);

/// The modes that no gain moves and that do not decay. (A, B) is stabilizable if there are none.
Poles unstabilizableModes(const Plant& plant);

} // namespace halfspace
