#pragma once

#include "core/model/plant.h"

#include <optional>

/// Ways to make the operating point of a plant's formulas an equilibrium.
namespace halfspace {

/// The plant with another u_eq, if one does it; else with the x_eq that Newton's method finds from the
/// present one. Nothing if neither is found. A plant that is in equilibrium comes back unchanged.
std::optional<Plant> inEquilibrium(const Plant& plant);

} // namespace halfspace
