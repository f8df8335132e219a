#include "ui/editors/controller_editor.h"

#include "core/base/limits.h"
#include "core/formula/series/builtins.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/model/control_law.h"
#include "core/scenario/validation.h"
#include "core/text/table.h"
#include "core/words/round_numbers.h"
#include "core/words/wording.h"
#include "ui/document/controller_forms.h"
#include "ui/editors/disturbance_editor.h"
#include "ui/editors/formula_field.h"
#include "ui/editors/key_fields.h"
#include "ui/editors/matrix_editor.h"
#include "ui/editors/matrix_pair.h"
#include "ui/editors/named_numbers.h"
#include "ui/editors/plant_parameters.h"
#include "ui/editors/setpoint_editor.h"
#include "ui/editors/wait.h"
#include "ui/widgets/quiet_buttons.h"

#include <QSpinBox>
#include <QStandardItemModel>

#include <array>

namespace halfspace {

namespace {

using FormOfController = ControllerSettings::Form;

/// An edit of the controller that would leave it without a realisation is refused.
void requireRealisation(Scenario& edited, const Scenario& before) {
    realisation(edited.controller, edited.plant);
    fitAroundController(edited, before);
    validateShapes(edited);
}

void addKeyField(Workspace& workspace, FieldForm& form, const char* key, const QString& label,
                 const QString& meaning, const QString& blank = {}) {
    ScenarioField* field = keyField(workspace, key);
    field->setPlaceholderText(blank);
    form.add(field, labelFor(field, label, meaning));
}

QWidget* makeLawRow(Workspace& workspace, size_t input) {
    const auto find = [input](Scenario& s) {
        return input < s.controller.law.size() ? &s.controller.law[input] : nullptr;
    };
    const auto compile = [](const Scenario& s) { compileLaw(s.plant, s.controller.law); };
    auto* field = new FormulaField(workspace, {{"controller.law", static_cast<int>(input)}, find, compile});
    const QString name = "u" + qt(subscript(static_cast<long long>(input) + 1));
    QLabel* label =
        labelFor(field, name,
                 "<p>A formula in the held x1, x2, … and the plant's parameters. It must give u_eq "
                 "at x_eq.<p>Functions: " +
                     qt(formula::builtinNames()) + ".");
    label->setText(name + " =");
    auto* row = new QWidget;
    row->setLayout(makeRow({label, field}, 4));
    return row;
}

QWidget* makeLawFields(Workspace& workspace) {
    auto* fields = new QWidget;
    QVBoxLayout* column = makeColumn(fields, 0, 2);
    column->addWidget(makeParameterRows(workspace, true));
    followRows(
        workspace, *column, [](const Scenario& s) { return s.controller.law.size(); },
        [&workspace](size_t input) { return makeLawRow(workspace, input); });
    return fields;
}

QWidget* makePidFields(Workspace& workspace) {
    const auto read = [&workspace](const Scenario& s) -> std::vector<NamedNumbers::Entry> {
        if (s.controller.pid.empty())
            return {};
        std::map<std::string, double> gains = s.controller.pid;
        const double kp = gains["kp"];
        const double rate = slowestRate(workspace);
        return {{"kp", kp, "The proportional gain in kp + ki/s + kd·s/(tf·s + 1), which acts on r − ŷ"},
                {"ki", gains["ki"], "The integral gain", kp * rate},
                {"kd", gains["kd"], "The derivative gain", kp / rate / 4},
                {"tf", gains["tf"], "The time constant of the derivative's filter, in seconds", 0.1 / rate}};
    };
    const auto write = [&workspace](Scenario& s, const std::string& name, double value, bool /*isDragged*/) {
        const Scenario before = s;
        std::map<std::string, double>& gains = s.controller.pid;
        gains[name] = value;
        if (name == "kd" && value != 0 && gains["tf"] == 0)
            gains["tf"] = roundedToDigits(0.1 / slowestRate(workspace), 1);
        requireRealisation(s, before);
    };
    return makeNumberRows(workspace, {"controller.pid", read, write});
}

QWidget* makeTransferFunctionFields(Workspace& workspace) {
    auto* form = new FieldForm(workspace);
    const auto add = [&](const QString& name, std::vector<double> ControllerSettings::*part,
                         const char* what) {
        auto* field = new ScenarioField(
            workspace, "controller." + name.toStdString(),
            [part](const Scenario& s) {
                return listText(Vector::Map((s.controller.*part).data(), std::ssize(s.controller.*part)));
            },
            [part](Scenario& s, const QString& text) {
                const Scenario before = s;
                if (s.controller.form() != FormOfController::TransferFunction)
                    return;
                s.controller.*part = readEntries(text);
                requireRealisation(s, before);
            });
        form->add(field,
                  labelFor(field, name,
                           QString("The %1 of the transfer function from r − ŷ to u. The highest power "
                                   "of s comes first.")
                               .arg(what)));
    };
    add("num", &ControllerSettings::num, "numerator");
    add("den", &ControllerSettings::den, "denominator");
    return form;
}

QWidget* makeStateSpaceFields(Workspace& workspace) {
    auto* form = new FieldForm(workspace);
    QSpinBox* order = sizeBox(
        workspace, "order", limits::states, [](const Scenario& s) { return s.controller.matrices.states(); },
        [](Scenario& s, Index states) {
            resizeController(s, std::min<Index>(states, limits::states - s.plant.states()));
        },
        0);
    form->add(order, labelFor(order, "Order", "The number of the controller's states xc"));
    const QString meaning = "xc′ = Ac xc + Bc(r − ŷ) and u = Cc xc + Dc(r − ŷ). Semicolons part the rows.";
    addKeyField(workspace, *form, "controller.Ac", "Ac", meaning, "none");
    addKeyField(workspace, *form, "controller.Bc", "Bc", meaning, "none");
    addKeyField(workspace, *form, "controller.Cc", "Cc", meaning, "none");
    addKeyField(workspace, *form, "controller.Dc", "Dc", meaning, "0");
    return form;
}

void changeForm(Workspace& workspace, FormOfController form) {
    if (form == workspace.scenario().controller.form())
        return;
    Fit fit{workspace.scenario(), {}};
    Wait("Finding a controller…").run([&](Job& job) { fit = withControllerForm(fit.scenario, form, &job); });
    workspace.document().edit("the form of the controller", [&](Scenario& s) { s = fit.scenario; });
    QStringList notes;
    for (const std::string& note : fit.notes)
        notes << qt(note);
    if (!notes.isEmpty())
        emit workspace.noticed({notes.join(' ')});
}

QComboBox* makeFormChoice(Workspace& workspace) {
    QComboBox* choice =
        makeChoice("Form of the controller", {"Gain", "Law", "PID", "Transfer function", "State space"});
    choice->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    const auto follow = [choice](const Scenario& s) {
        choice->setCurrentIndex(static_cast<int>(s.controller.form()));
        for (int form = 0; form < choice->count(); ++form) {
            QStandardItem* item = qobject_cast<QStandardItemModel*>(choice->model())->item(form);
            const QString why = qt(whyNotForm(s, static_cast<FormOfController>(form)));
            item->setEnabled(why.isEmpty());
            item->setToolTip(why);
        }
    };
    QObject::connect(choice, &QComboBox::activated, choice, [&workspace, follow](int index) {
        workspace.attempt([&] { changeForm(workspace, static_cast<FormOfController>(index)); });
        follow(workspace.scenario());
    });
    followDocument(workspace, choice, follow);
    return choice;
}

} // namespace

QWidget* makeControllerEditor(Workspace& workspace, QWidget* design) {
    auto* section = new Section("Controller", true);
    section->setObjectName("controller section");
    QToolButton* more = makeIconButton(Glyph::More, "Setpoints, the hold and the weights of J");
    more->setObjectName("controller.more");
    more->setCheckable(true);
    section->header().setSpacing(0);
    QComboBox* choice = makeFormChoice(workspace);
    drawNearPointer(*choice, *section);
    drawNearPointer(*more, *section);
    section->header().insertWidget(1, choice, 100);
    section->header().addWidget(design);
    section->header().addWidget(more);

    QWidget* gain = labelledMatrix(workspace, MatrixSlot::K);
    const std::array forms{gain, makeLawFields(workspace), makePidFields(workspace),
                           makeTransferFunctionFields(workspace), makeStateSpaceFields(workspace)};
    auto* matrices = new MatrixPair(gain, labelledMatrix(workspace, MatrixSlot::Q));
    QWidget* setpoints = makeSetpointEditor(workspace);
    auto* hold = new FieldForm(workspace);
    hold->addKey("controller.hold");
    auto* cost = new FieldForm(workspace);
    addKeyField(workspace, *cost, "cost.Q", "Q of J", "The state's weight in J = ∫ xᵀQx + uᵀRu dt", "as Q");
    addKeyField(workspace, *cost, "cost.R", "R of J", "The input's weight in J = ∫ xᵀQx + uᵀRu dt", "0");
    for (QWidget* part :
         std::initializer_list<QWidget*>{forms[1], forms[2], forms[3], forms[4], matrices, setpoints, hold,
                                         cost, new FaultNote(workspace, {"controller", "cost", "setpoint"})})
        section->body().addWidget(part);

    const auto follow = [=](const Scenario& scenario) {
        const ControllerSettings& controller = scenario.controller;
        const bool isGain = controller.form() == FormOfController::Gain;
        const bool isOpen = more->isChecked();
        for (size_t form = 0; form < forms.size(); ++form)
            forms[form]->setVisible(form == static_cast<size_t>(controller.form()));
        design->setVisible(isGain);
        setStyleFlag(*choice, "steady", !isGain || isOpen);
        matrices->setVisible(isGain || isOpen);
        setpoints->setVisible(!scenario.run.setpoints.empty() || controller.isDynamic() ||
                              (isGain && isOpen && !scenario.agents.exist()));
        hold->setVisible(controller.hold != Hold::ZeroOrder || (isGain && isOpen));
        cost->setVisible(isOpen);
    };
    followDocument(workspace, section, follow);
    QObject::connect(more, &QToolButton::toggled, section,
                     [&workspace, follow] { follow(workspace.scenario()); });
    return section;
}

} // namespace halfspace
