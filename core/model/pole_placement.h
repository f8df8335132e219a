#pragma once

#include "core/model/plant.h"

namespace halfspace {

/// A gain K for which A − BK has the wanted poles. The plant may have any number of inputs. Where several
/// inputs leave a choice, each step takes the eigenvector that needs the least gain.
///
/// `wanted` must hold one finite pole for each controllable mode. Complex poles must come in conjugate
/// pairs, and poles may repeat. Throws InputError if the list breaks these conditions, or if the plant is
/// too weakly controllable for double precision.
Matrix placePoles(const Plant& plant, const Poles& wanted);

} // namespace halfspace
