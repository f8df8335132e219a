#pragma once

#include "core/model/plant.h"

#include <optional>
#include <string>

namespace halfspace {

/// Why a gain K does not stabilise a plant, and a gain that would.
struct Diagnosis {
    enum class Cause { OtherSign, UnstablePoles, NotStabilizable };

    Cause cause = Cause::UnstablePoles;
    std::string message;
    std::optional<Matrix> remedy; ///< −K for the other sign convention; otherwise an LQR gain, if one exists
};

/// Explains why A − BK is not Hurwitz, or returns nothing if it is Hurwitz. K must be m×n.
std::optional<Diagnosis> diagnose(const Plant& plant, const Matrix& k);

} // namespace halfspace
