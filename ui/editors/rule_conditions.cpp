#include "ui/editors/rule_conditions.h"

#include "core/formula/series/builtins.h"
#include "core/scenario/validation.h"
#include "core/study/starting_conditions.h"
#include "core/text/table.h"
#include "core/trigger/kinds.h"
#include "ui/editors/formula_field.h"
#include "ui/widgets/widgets.h"

#include <QMenu>

namespace halfspace {

QWidget* makeConditionField(Workspace& workspace, size_t rule) {
    const auto find = [rule](Scenario& s) {
        return rule < s.rules.size() && kindOf(s.rules[rule]).about().isTyped ? &s.rules[rule].when : nullptr;
    };
    auto* field = new FormulaField(workspace, {{"rule." + std::to_string(rule + 1) + ".when"},
                                               find,
                                               [rule](const Scenario& s) { validateCondition(s, rule); }});
    field->setPlaceholderText("norm(e) >= sigma*norm(x)");
    field->setAccessibleName("Condition");
    field->setToolTip(
        "<p>Sends at the first instant at which this comparison holds.<p>Names: x, e, xk, their "
        "entries such as e1, t, tau (the time since the last transmission), V, sigma, A, B, C, K, "
        "P and Q.<p>Functions: " +
        qt(formula::builtinNames()) + ".");
    return field;
}

void addStartingConditions(QMenu& menu, Workspace& workspace) {
    QMenu* typed = menu.addMenu(qt(customKind().about().title));
    typed->setObjectName("add typed rule");
    const std::vector<StartingCondition> starts = startingConditions(workspace.scenario());
    for (size_t i = 0; i < starts.size(); ++i) {
        typed->addAction(qt(starts[i].title), typed, [&workspace, i] {
            workspace.document().edit("adding a rule",
                                      [i](Scenario& s) { s.rules.push_back(startingConditions(s)[i].rule); });
            const auto added = static_cast<int>(workspace.scenario().rules.size()) - 1;
            workspace.changeOptions([added](View& view) { view.focus = added; });
        });
    }
}

} // namespace halfspace
