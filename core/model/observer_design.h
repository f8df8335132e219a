#pragma once

#include "core/model/plant.h"

#include <optional>
#include <string>

/// The gain L of the observer x̂' = Ax̂ + Bu + L(y − Cx̂), whose error decays with A − LC.
namespace halfspace {

/// (Aᵀ, Cᵀ), for which Lᵀ is a state feedback.
Plant dualOf(const Plant& plant);

/// A sentence that names the modes which neither decay nor show in y; nothing if (A, C) is detectable.
std::optional<std::string> whyUndetectable(const Plant& plant);

/// A sentence that says why the estimate does not converge; nothing if A − LC is Hurwitz.
std::optional<std::string> diagnoseObserver(const Plant& plant, const Matrix& l);

/// L = SCᵀV⁻¹, where AS + SAᵀ − SCᵀV⁻¹CS + W = 0, for white noise of the intensity W on ẋ and V on y. Throws
/// InputError.
Matrix kalmanGain(const Plant& plant, const Matrix& w, const Matrix& v);

/// `wanted` holds one pole for each observable mode. Throws InputError.
Matrix placeObserverPoles(const Plant& plant, const Poles& wanted);

} // namespace halfspace
