#pragma once

#include "core/sim/engine/time_grid.h"
#include "core/sim/run_settings.h"
#include "core/trigger/trigger.h"

#include <utility>

namespace halfspace {

/// The times that count from the last transmission: when the rule is first checked, and when a sample is sent
/// whatever it says. On a grid they are rounded up to whole steps.
class SendTimers {
public:
    SendTimers(const Trigger& trigger, const RunSettings& settings)
        : grid_{settings.timing == Timing::Continuous ? 0.0 : settings.step},
          wait_(std::max(trigger.minInterval, trigger.period.value_or(0))),
          longest_(trigger.maxInterval.value_or(never)), retry_(settings.network.retry.value_or(never)) {
        if (trigger.period && trigger.deadband == 0) // a plain clock has nothing to check
            longest_ = std::min(longest_, std::exchange(wait_, never));
    }

    void restart() { sent_ = residue_ = 0; }

    void sendAt(double time, bool isLost) {
        // The rounding of each sum is carried on, so that a hundred periods of 0.1 s end at 10 s.
        double residue = 0;
        for (const double span : {wait_, longest_, retry_}) {
            if (grid_.step == 0 && span > 0 && time == after(span))
                residue = (span + residue_) - (time - sent_);
        }
        residue_ = residue;
        sent_ = time;
        opening = after(wait_);
        deadline = after(longest_);
        retry = never;
        if (isLost)
            retry = after(retry_);
    }

    double lastSent() const { return sent_; }

    /// On a grid it is a whole number of steps, and never a rounding error short of one.
    double sinceSent(double time) const {
        return grid_.step == 0 ? time - sent_
                               : grid_.time(grid_.atOrAfter(time) - grid_.atOrAfter(sent_)) * (1 + 4e-16);
    }

    double opening = 0; ///< of the watch, or on a grid the next check
    double deadline = never;
    double retry = never;

private:
    double after(double span) const {
        if (grid_.step == 0 || span == never)
            return sent_ + (span + (span > 0 ? residue_ : 0.0));
        return grid_.time(grid_.atOrAfter(sent_) + std::max<std::int64_t>(1, grid_.atOrAfter(span)));
    }

    TimeGrid grid_;
    double wait_;
    double longest_;
    double retry_;
    double sent_ = 0;
    double residue_ = 0;
};

} // namespace halfspace
