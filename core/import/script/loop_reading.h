#pragma once

#include "core/model/plant.h"

#include <QStringList>

#include <optional>

namespace halfspace {

/// What a gain was designed from. Each is empty if there is none.
struct DesignChoices {
    Matrix stateWeight{};
    Matrix inputWeight{};
    Poles poles{};
};

/// One way to read a script or a data file as a loop in continuous time, with u = −Kx.
struct LoopReading {
    QString label; ///< tells it from the other readings
    Plant plant;
    Matrix K{};
    Matrix Q{};  ///< the Lyapunov equation's; empty if none is given
    Vector x0{}; ///< empty if none is given
    Matrix L{};  ///< empty, unless this is the reading with the script's observer
    DesignChoices design{};
    QStringList notes{};
    /// Why the source's own gain could not be taken. Such a reading is offered, but never taken unasked.
    QString unreadGain{};
};

} // namespace halfspace
