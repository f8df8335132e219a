#pragma once

#include "core/model/plant.h"

#include <optional>
#include <string>

namespace halfspace {

/// Why a gain does not stabilise a plant, and what would.
struct Diagnosis {
    enum class Cause { OtherSign, UnstablePoles, NotStabilizable };

    Cause cause = Cause::UnstablePoles;
    std::string message;
    std::optional<Matrix> remedy; ///< −K for the other sign convention; otherwise an LQR gain, if one exists
};

/// Nothing if A − BK is Hurwitz.
std::optional<Diagnosis> diagnose(const Plant& plant, const Matrix& k);

} // namespace halfspace
