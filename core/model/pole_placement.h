#pragma once

#include "core/model/plant.h"

namespace halfspace {

/// A gain K that gives A − BK the wanted poles, for any number of inputs; poles may repeat.
/// `wanted` holds one pole for each controllable mode, with complex ones in conjugate pairs.
/// Where several inputs leave a choice, each step takes the eigenvector that needs the least gain.
/// Throws InputError if the list does not fit.
Matrix placePoles(const Plant& plant, const Poles& wanted);

} // namespace halfspace
