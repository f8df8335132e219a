#pragma once

#include "core/model/loop.h"

#include <functional>
#include <optional>
#include <vector>

/// Periodic sampling with period h, whose samples arrive after a constant delay τ = dh + f, with 0 ≤ f < h:
///
///     x⁺ = e^(Ah)x + Γ₀u(k − d) + Γ₁u(k − d − 1),   Γ₀ = ∫₀^(h−f) e^(As) ds B,   Γ₀ + Γ₁ = ∫₀ʰ e^(As) ds B.
namespace halfspace {

/// Whether every root of that recurrence is inside the unit circle. Nothing if so many packets are under way
/// that the test would be too slow.
std::optional<bool> isStableDelay(const Loop& loop, double period, double delay);

struct DelayBand {
    double from;
    double to;
};

struct StableDelays {
    std::vector<DelayBand> bands; ///< ascending; the first need not start at 0
    bool isOpen = false;          ///< the last one ends only where the search did

    /// Nothing if no delay is stable, or if the search found no end.
    std::optional<double> largest() const {
        return bands.empty() || isOpen ? std::nullopt : std::optional(bands.back().to);
    }
};

/// By a scan and bisection. The scan takes steps of h/64 at first, and later of 5 %, which RootScan shortens.
/// It ends two periods past three times the last stable delay, or at a hundred of the slowest time constants.
/// `poll` is called before each test, and may throw to end the search.
StableDelays stableDelays(const Loop& loop, double period, const std::function<void()>& poll = {});

} // namespace halfspace
