#pragma once

#include "core/codegen/c_text.h"
#include "core/sim/loop_model.h"
#include "core/trigger/rule.h"

namespace halfspace::code {

/// What one kind of rule adds to the header. Its statements see the scaled state as s and its error as e.
struct RuleCode {
    QStringList equation{}; ///< lines for the opening comment
    QStringList notes{};
    QString fields{}; ///< of halfspace_rule
    QString functions{};
    QString start{};                       ///< statements that reset the fields
    QString decide{};                      ///< statements that set `send`; none for periodic sampling
    QString sent{};                        ///< statements after a transmission, when e is zero
    QString silent{};                      ///< statements after a check that sends nothing
    QString error = "halfspace_square(e)"; ///< the square that the deadband bounds
    bool hasEta = false;
    bool countsSteps = false;
    bool isHomogeneous = true; ///< so the state may be scaled
};

/// Adds the rule's constants to the numbers. Throws InputError for a rule that C cannot express.
RuleCode ruleCode(const LoopModel& model, const Rule& rule, const std::string& key, Numbers& numbers);

} // namespace halfspace::code
