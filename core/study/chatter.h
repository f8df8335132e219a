#pragma once

#include "core/sim/simulate.h"

#include <optional>

/// Rules that send far too often, why they do, and what mends them.
namespace halfspace {

/// The rule with a deadband or a least interval, and what its run came to.
struct Remedy {
    enum class Kind : std::uint8_t { Deadband, MinInterval };

    Kind kind;
    double value;
    Outcome outcome{};

    Rule appliedTo(Rule rule) const;
};

struct Chatter {
    enum class Cause : std::uint8_t {
        Noise,
        Disturbance,
        Delay,
        Loss,
        ZeroCrossing,
        NoRoom,
        StillHolds,
        SlowDecay
    };

    Cause cause;
    std::optional<Remedy> remedy{};
};

/// A run chatters if its events pile up, or if a loop that is not ideal sends over four times the usual: the
/// most of the ideal loop's events, 15, and T times the least magnitude of a closed-loop pole.
///
/// The cause is the non-ideality that sends most by itself. The remedy is the smallest round value whose run
/// finishes without chatter, saves 30 % of the events and has at most 1.25 times the J. A run that
/// stopped is held to twice a fast clock's J, or else gets the value with the least J.
std::optional<Chatter> findChatter(const Loop& loop, const Rule& rule, const RunSettings& settings,
                                   const Outcome& run, const Job* job = nullptr);

} // namespace halfspace
