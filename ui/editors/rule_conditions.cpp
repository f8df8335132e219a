#include "ui/editors/rule_conditions.h"

#include "core/formula/series/builtins.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/scenario/validation.h"
#include "core/study/starting_conditions.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"
#include "core/trigger/kinds.h"
#include "ui/editors/fields.h"
#include "ui/editors/formula_field.h"
#include "ui/editors/named_numbers.h"
#include "ui/widgets/widgets.h"

#include <QMenu>

namespace halfspace {

namespace {

/// Null once the rule has gone.
template <class AnyScenario>
auto* typedRule(AnyScenario& s, size_t rule) {
    return rule < s.rules.size() && kindOf(s.rules[rule]).about().isTyped ? &s.rules[rule] : nullptr;
}

std::string keyOfRule(size_t rule, const char* name) {
    return "rule." + std::to_string(rule + 1) + '.' + name;
}

FormulaField* formulaOfRule(Workspace& workspace, size_t rule, const char* name, std::string Rule::*text) {
    const auto find = [rule, text](Scenario& s) {
        Rule* typed = typedRule(s, rule);
        return typed != nullptr ? &(typed->*text) : nullptr;
    };
    return new FormulaField(workspace, {{keyOfRule(rule, name)}, find, [rule](const Scenario& s) {
                                            validateCondition(s, rule);
                                        }});
}

ScenarioField* parameterListField(Workspace& workspace, size_t rule) {
    const auto show = [rule](const Scenario& s) {
        QStringList entries;
        if (const Rule* typed = typedRule(s, rule)) {
            for (const auto& [name, entry] : typed->parameters)
                entries << qt(name) + " = " +
                               (entry.value.size() == 1
                                    ? exactNumber(entry.value(0))
                                    : writeMatrix(entry.value, MatrixSyntax::Matlab).simplified());
        }
        return entries.join("; ");
    };
    const auto take = [rule](Scenario& s, const QString& text) {
        std::map<std::string, MatrixValue> parameters;
        for (const MatrixReading& entry :
             text.trimmed().isEmpty() ? std::vector<MatrixReading>() : readMatrices(text)) {
            if (entry.name.isEmpty())
                throw InputError("Give each a name, as in theta = 2.");
            parameters[entry.name.toStdString()] = {entry.value};
        }
        if (Rule* typed = typedRule(s, rule))
            typed->parameters = parameters;
    };
    auto* field = new ScenarioField(workspace, keyOfRule(rule, "parameters"), show, take);
    field->setPlaceholderText("theta = 2; W = [2 0; 0 1]");
    return field;
}

QWidget* parameterSliders(Workspace& workspace, size_t rule) {
    const auto read = [rule](const Scenario& s) {
        std::vector<NamedNumbers::Entry> entries;
        if (const Rule* typed = typedRule(s, rule)) {
            for (const auto& [name, entry] : typed->parameters) {
                if (entry.value.size() == 1)
                    entries.push_back({name, entry.value(0), "A parameter of this rule"});
            }
        }
        return entries;
    };
    const auto write = [rule](Scenario& s, const std::string& name, double value, bool /*isDragged*/) {
        s.rules[rule].parameters[name].value(0) = value;
    };
    return makeNumberRows(workspace, {keyOfRule(rule, "parameters"), read, write});
}

} // namespace

QWidget* makeOwnVariables(Workspace& workspace, size_t rule, QAbstractButton& more) {
    auto* variables = new QWidget;
    QVBoxLayout* column = makeColumn(variables, 0, 2);
    column->addWidget(parameterSliders(workspace, rule));
    const auto addRow = [&](QWidget* field, const QString& label, const QString& meaning) {
        auto* row = new QWidget;
        row->setLayout(makeRow({labelFor(field, label, meaning), field}, 4));
        column->addWidget(row);
        return row;
    };
    FormulaField* formula = formulaOfRule(workspace, rule, "eta_rate", &Rule::etaRate);
    formula->setPlaceholderText("no variable eta");
    QWidget* rate =
        addRow(formula, "dη/dt", "The rate of the rule's own variable. Both formulas know it as eta.");
    QWidget* list = addRow(parameterListField(workspace, rule), "Parameters",
                           "The rule's own numbers and matrices. Each number gets a slider.");
    const auto follow = [=, &more](const Scenario& s) {
        const Rule* typed = typedRule(s, rule);
        rate->setVisible(more.isChecked() || formula->hasFocus() ||
                         (typed != nullptr && !typed->etaRate.empty()));
        list->setVisible(more.isChecked());
    };
    followDocument(workspace, variables, follow);
    QObject::connect(&more, &QAbstractButton::toggled, variables,
                     [&workspace, follow] { follow(workspace.scenario()); });
    return variables;
}

QWidget* makeConditionField(Workspace& workspace, size_t rule) {
    FormulaField* field = formulaOfRule(workspace, rule, "when", &Rule::when);
    field->setPlaceholderText("norm(e) >= sigma*norm(x)");
    field->setAccessibleName("Condition");
    field->setToolTip(
        "<p>Sends at the first instant at which this comparison holds.<p>Names: x, e, xk, their "
        "entries such as e1, t, tau (the time since the last transmission), u, u_fresh, V, sigma, A, B, C, "
        "K, "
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
