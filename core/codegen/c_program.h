#pragma once

#include "core/sim/loop_model.h"
#include "core/trigger/rule.h"

#include <QStringList>

namespace halfspace::code {

/// The code of the header, with what its opening comment must say of it.
struct Program {
    QString text;
    QStringList equation; ///< when the rule itself fires
    QStringList limits;   ///< its deadband and intervals, and the input's limit
    QStringList notes;    ///< where it differs from the scenario, or needs care
};

/// Throws InputError for what C cannot express.
Program programOf(const LoopModel& model, const Rule& rule, const std::string& key);

} // namespace halfspace::code
