#pragma once

#include "core/base/job.h"
#include "core/reports/judgement.h"
#include "core/sim/replay.h"
#include "core/words/time_units.h"
#include "ui/results/model.h"
#include "ui/results/span.h"

#include <deque>

namespace halfspace {

struct Findings;

/// A run sampled for drawing. Unless they are too dense to see, both sides of each event, arrival and kick
/// are in it.
struct Trace {
    Span span;
    std::vector<double> time;
    std::vector<std::int64_t> exponent; ///< of each sample's state and held state; see LoopState
    std::vector<double> states;         ///< one vector after another
    std::vector<double> held;
    std::vector<double> sensed;  ///< empty where the sensor knows x
    std::vector<double> arrived; ///< empty where the link is perfect
    std::vector<double> memory;
    std::vector<double> log10V;
    std::vector<size_t> events; ///< the samples just after a transmission
    Index size = 0;
    /// Each sample as the replay gave it, in a loop whose state has more parts than those above.
    std::vector<LoopState> whole;

    Vector::ConstMapType x(size_t sample) const { return vectorIn(states, sample); }
    Vector::ConstMapType heldAt(size_t sample) const { return vectorIn(held, sample); }
    /// As in LoopState.
    Vector::ConstMapType atSensor(size_t sample) const {
        return vectorIn(sensed.empty() ? states : sensed, sample);
    }
    Vector::ConstMapType atActuator(size_t sample) const {
        return vectorIn(arrived.empty() ? held : arrived, sample);
    }
    /// All of the state, with the steady state, the anchor and what the nodes carry.
    void load(size_t sample, LoopState& state) const;
    /// As in LoopState.
    Vector absoluteState(size_t sample) const;

private:
    Vector::ConstMapType vectorIn(const std::vector<double>& values, size_t sample) const {
        return {values.data() + static_cast<Index>(sample) * size, size};
    }
};

/// The runs of a scenario's rules, ready to be evaluated at any time. It keeps the traces that were last
/// asked for, so it serves one thread at a time.
class Playback {
public:
    /// Takes over the runs of an earlier playback that the edit has not touched. Another thread may be using
    /// that one meanwhile.
    Playback(std::shared_ptr<const Model> model, int threads, const Job* job,
             const Playback* earlier = nullptr);

    const std::vector<Run>& runs() const { return runs_; }
    const Judgement& judgement(size_t rule) const { return judgements_[rule]; }
    /// What was measured in a loop that is not ideal; see core/reports/findings.h.
    const Findings& findings(size_t rule) const { return *findings_[rule]; }
    Replay& replay(size_t rule) const { return *replays_[rule]; }
    std::shared_ptr<const Trace> trace(size_t rule, Span span, const Job* job = nullptr) const;

    /// Some five of the slowest time constants.
    Span transient() const { return transient_; }
    /// The stretch of time of the first picture: the transient, and as much more as shows every runaway.
    Span opening() const { return opening_; }
    TimeUnit timeUnit() const { return timeUnitFor(opening_.to); }
    /// The whole run in pieces, so that each transient is sampled finely.
    std::vector<Span> chapters() const;

private:
    std::shared_ptr<const Model> model_;
    std::vector<Run> runs_;
    std::vector<std::unique_ptr<Replay>> replays_;
    std::vector<Judgement> judgements_;
    std::vector<std::shared_ptr<const Findings>> findings_;
    Span transient_;
    Span opening_;
    mutable std::vector<std::deque<std::shared_ptr<const Trace>>> traces_;
    std::vector<std::deque<std::shared_ptr<const Trace>>> chapterTraces_; ///< what traces_ began with
};

/// An instant, with as many decimals as a window of that length resolves, so that its width rests in play.
QString instantText(double time, double windowLength, TimeUnit unit);

double log10V(const Loop& loop, const LoopState& state);

/// The time of the last transmission at or before that time.
double lastTransmission(const Run& run, double time);

/// The event times within a span; where there are more than `most`, the first of each of that many slots.
std::vector<double> eventsWithin(const Run& run, Span span, size_t most);

} // namespace halfspace
