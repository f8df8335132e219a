#pragma once

#include "core/sim/simulate.h"

#include <optional>

/// Rules that send far too often, why they do, and what mends them.
namespace halfspace {

/// The rule with a deadband or a minimum inter-event time, and what its run came to.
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
        SlowDecay,
        CommonMotion ///< of agents, which their disagreement does not bound
    };

    Cause cause;
    std::optional<Remedy> remedy{};
    std::string node{}; ///< as "agent 2", where one of several is Zeno
};

/// A run chatters if it is Zeno, or if the loop is not ideal and N > 4·max(N of the ideal loop, 15, T·|p|),
/// where p is the closed-loop pole nearest to 0. With several nodes, the last two count for each node.
///
/// The cause is the non-ideality that gives the most events by itself. The remedy is the smallest round
/// value whose run finishes without chatter, saves 30 % of the events and has at most 1.25 times the J. If
/// the original run stopped, the limit on J is twice that of fast periodic sampling. If no value meets it,
/// the remedy is the value with the least J.
std::optional<Chatter> findChatter(const Loop& loop, const Rule& rule, const RunSettings& settings,
                                   const Run& run, const Job* job = nullptr);

} // namespace halfspace
