#include "core/model/operating_point.h"

#include "core/base/input_error.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/dynamics.h"
#include "core/words/round_numbers.h"

#include <cmath>

namespace halfspace {
namespace {

/// None if the formulas have a mistake, or no value at the point.
std::optional<Linearisation> linearisationOf(const Plant& plant) {
    try {
        return TrueDynamics(plant.dynamics, plant.inputs()).linearisation();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

bool isInEquilibrium(const Plant& plant) {
    const std::optional<Linearisation> at = linearisationOf(plant);
    return at && at->isEquilibrium;
}

/// Without the digits that are only rounding, of terms of that size.
Vector withoutRounding(const Vector& point, double size) {
    return point.unaryExpr(
        [size](double entry) { return std::abs(entry) <= 1e-13 * size ? 0.0 : roundedToDigits(entry, 12); });
}

std::optional<Plant> withEquilibriumState(Plant plant) {
    Vector& point = plant.dynamics.xEq;
    if (point.size() == 0)
        point = Vector::Zero(plant.states());
    std::optional<Linearisation> at = linearisationOf(plant);
    for (int step = 0; step < 30 && at && at->plant; ++step) {
        const Vector from = point;
        const bool polishes = at->isEquilibrium;
        Vector change = pseudoInverse(at->plant->A) * at->residual;
        if (!change.allFinite())
            return std::nullopt;
        at.reset();
        for (int halving = 0; halving < 20 && !at; ++halving, change /= 2) { // to stay in the domain
            point = withoutRounding(from - change, change.lpNorm<Eigen::Infinity>());
            at = linearisationOf(plant);
        }
        if (at && at->isEquilibrium && (polishes || !at->plant))
            return plant;
    }
    return std::nullopt;
}

} // namespace

std::optional<Plant> inEquilibrium(const Plant& plant) {
    const std::optional<Linearisation> at = linearisationOf(plant);
    if (!at || at->isEquilibrium)
        return at ? std::optional(plant) : std::nullopt;
    if (const std::optional<Vector> input = equilibriumInput(plant)) {
        Plant moved = plant;
        moved.dynamics.uEq = withoutRounding(*input, 0);
        if (!isInEquilibrium(moved))
            moved.dynamics.uEq = *input;
        return moved;
    }
    return withEquilibriumState(plant);
}

} // namespace halfspace
