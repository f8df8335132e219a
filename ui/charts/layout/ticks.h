#pragma once

#include "ui/figures/figure.h"

namespace halfspace {

struct Tick {
    double value;
    QString label;

    bool operator==(const Tick&) const = default;
};

struct Ticks {
    std::vector<Tick> marks; ///< rising
    QString title;           ///< with the power of ten that the labels leave out
    double unit = 1;         ///< a label of 1 stands for this coordinate

    bool operator==(const Ticks&) const = default;
};

/// Round values, at most about `most` of them.
Ticks makeTicks(const Axis& axis, double most);

/// The title with the unit that values are read off in.
QString shownTitle(const Axis& axis);

/// A coordinate as a value that a person reads off.
QString readOff(const Axis& axis, double coordinate);

} // namespace halfspace
