#pragma once

#include "core/sim/loop_model.h"

namespace halfspace {

/// A node's schedule as instants, counted from its last transmission.
class SendTimers {
public:
    explicit SendTimers(const Schedule& schedule) : schedule_(schedule), grid_(schedule.grid()) {}

    void sendAt(double time, bool isLost) {
        // The rounding of each sum is carried on, so that a hundred periods of 0.1 s end at 10 s.
        double residue = 0;
        for (const double span : {schedule_.earliest, schedule_.latest, schedule_.retry}) {
            if (!schedule_.isOnGrid() && span > 0 && time == after(span))
                residue = (span + residue_) - (time - sent_);
        }
        residue_ = residue;
        sent_ = time;
        sentAtCheck_ = schedule_.isOnGrid() && grid_.atOrBefore(time) >= grid_.atOrAfter(time);
        opening = after(schedule_.earliest);
        deadline = after(schedule_.latest);
        retry = never;
        if (isLost)
            retry = after(schedule_.retry);
    }

    double lastSent() const { return sent_; }

    /// Between two checks it is a whole number of them, and never a rounding error short of one.
    double sinceSent(double time) const {
        return sentAtCheck_ ? grid_.time(grid_.atOrAfter(time) - grid_.atOrAfter(sent_)) * (1 + 4e-16)
                            : time - sent_;
    }

    double opening = 0; ///< of the watch, or on a grid the next check
    double deadline = never;
    double retry = never;

private:
    double after(double span) const {
        if (!schedule_.isOnGrid() || span == never)
            return sent_ + (span + (span > 0 ? residue_ : 0.0));
        // A node that has waited for the channel sends between two checks.
        return grid_.time(sentAtCheck_ ? grid_.atOrAfter(sent_) + schedule_.checksIn(span)
                                       : grid_.atOrAfter(sent_ + span));
    }

    Schedule schedule_;
    TimeGrid grid_;
    double sent_ = 0;
    double residue_ = 0;
    bool sentAtCheck_ = false;
};

} // namespace halfspace
