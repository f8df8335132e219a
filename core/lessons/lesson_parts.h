#pragma once

#include "core/scenario/scenario.h"

#include <QStringList>

#include <array>

namespace halfspace {

/// A part of the window that a step can keep or highlight. So can any field, by its key in the scenario.
struct WindowPart {
    const char* name;       ///< in lesson files, so it never changes
    const char* objectName; ///< of its widget
    bool isLiveView = false;
};

inline constexpr std::array windowParts{
    WindowPart{"loop", "loop", true},
    WindowPart{"region", "region", true},
    WindowPart{"fixed-region", "region", true},
    WindowPart{"gradient", "region", true},
    WindowPart{"phase", "phase", true},
    WindowPart{"lyapunov", "lyapunov", true},
    WindowPart{"events", "events", true},
    WindowPart{"intervals", "events", true},
    WindowPart{"signals", "signals", true},
    WindowPart{"scoreboard", "scoreboard"},
    WindowPart{"play", "play"},
    WindowPart{"next-event", "next event"},
    WindowPart{"speed", "speed"},
    WindowPart{"poles", "poles"},
    WindowPart{"time-to-event", "intervals"},
};

/// Null for a key of the scenario, or any other name.
const WindowPart* windowPartNamed(const QString& name);

/// The object names of the live views among those parts, which are the names of their figures too.
QStringList liveViewsAmong(const QStringList& names);

/// The names of all parts, and of that scenario's tables and keys.
std::vector<std::string> partNames(Scenario scenario);

} // namespace halfspace
