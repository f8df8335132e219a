#pragma once

#include "core/sim/loop_state.h"

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace halfspace {

enum class Status : std::uint8_t {
    Ok,
    Diverged, ///< ‖x‖ grew by a factor of 10¹⁵
    Zeno,     ///< events accumulate at one instant
    Limit,    ///< too many events or steps
    Domain    ///< a formula has left its domain
};

const char* nameOf(Status status);

/// The totals of a run, up to the time at which it stopped.
struct Outcome {
    Status status = Status::Ok;
    std::int32_t events = 0; ///< N, without the transmission at t = 0 or one at exactly t = T
    double endTime = 0;
    double cost = 0;                        ///< J = ∫ xᵀQx dt
    double growth = 0;                      ///< ln(‖x‖/r) at the end, where r is about explainedSize()
    std::int32_t lost = 0;                  ///< of those N transmissions
    double logNorm = 0;                     ///< ln ‖x‖ at the end
    std::vector<std::int32_t> nodeEvents{}; ///< N of each of several nodes; empty for one
};

/// The states from which a run can be resumed: its start, events and kicks, and checkpoints in long gaps.
class Knots {
public:
    enum class Kind : std::uint8_t { Start, Event, Kick, Checkpoint, Arrival };

    void add(Kind kind, double time, const LoopState& state);

    size_t size() const { return knots_.size(); }
    size_t bytes() const { return knots_.size() * sizeof(Knot) + values_.size() * sizeof(double); }
    double time(size_t index) const { return knots_[index].time; }
    Kind kind(size_t index) const { return knots_[index].kind; }

    /// The state just after the knot.
    void load(size_t index, LoopState& state) const;

    /// How many knots lie at or before the time, and how many before it.
    size_t countUpTo(double time) const;
    size_t countBefore(double time) const;

private:
    struct Knot {
        double time;
        double memory;
        std::int64_t exponent;
        std::uint32_t offset;
        Kind kind;
        bool isInputZeroed;
        std::uint16_t parts; ///< which of the state's vectors follow x
    };

    std::vector<Knot> knots_;
    std::vector<double> values_;
    Index states_ = 0;
    std::array<Index, 16> partSizes_{};
};

/// What became of one transmission.
struct Packet {
    enum class Fate : std::uint8_t { Arrives, Lost, Overtaken };

    double arrival = 0; ///< when it arrives, or would have; this may lie after the run's end
    Fate fate = Fate::Arrives;
    bool isRetry = false;
};

/// How much of a run to keep.
enum class Detail { Totals, EventTimes, Replay };

struct Run : Outcome {
    std::vector<double> eventTimes;
    Knots knots;                   ///< with Detail::Replay
    std::vector<Packet> packets{}; ///< one for each event time; none if the link is perfect
    std::string cause{};           ///< why it stopped early, as a sentence, where the status does not tell
    std::vector<std::int32_t> eventNodes{}; ///< who sent at each event time, from 0; empty for one node
    std::int32_t zenoNode = 0;              ///< the one whose events accumulate, if the status is Zeno

    /// How many events lie at or before the time.
    size_t eventsUpTo(double time) const;
};

} // namespace halfspace
