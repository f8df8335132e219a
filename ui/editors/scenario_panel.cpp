#include "ui/editors/scenario_panel.h"

#include "core/base/limits.h"
#include "core/scenario/names.h"
#include "core/study/fit.h"
#include "core/text/table.h"
#include "core/words/markup.h"
#include "ui/editors/controller_editor.h"
#include "ui/editors/dynamics_editor.h"
#include "ui/editors/key_fields.h"
#include "ui/editors/matrix_editor.h"
#include "ui/editors/matrix_pair.h"
#include "ui/editors/nodes_editor.h"
#include "ui/editors/outputs_editor.h"
#include "ui/editors/real_loop_editor.h"
#include "ui/editors/rules_editor.h"
#include "ui/editors/wait.h"
#include "ui/widgets/prose_view.h"
#include "ui/widgets/quiet_buttons.h"

#include <QFormLayout>
#include <QPlainTextEdit>
#include <QSpinBox>

namespace halfspace {

namespace {

/// For a list with an entry for each state.
ScenarioField* stateListField(Workspace& workspace, const char* key, std::vector<std::string> Scenario::*list,
                              const std::string& entries) {
    const auto show = [list](const Scenario& scenario) {
        QStringList texts;
        for (const std::string& entry : scenario.*list)
            texts << qt(entry);
        return texts.join("; ");
    };
    const auto read = [=](Scenario& scenario, const QString& text) {
        std::vector<std::string> given = splitNames(text.toStdString());
        while (!given.empty() && given.back().empty())
            given.pop_back();
        if (std::ssize(given) > scenario.plant.states())
            throw InputError("There are more " + entries + " than states.");
        given.resize(given.empty() ? 0 : static_cast<size_t>(scenario.plant.states()));
        scenario.*list = given;
    };
    return new ScenarioField(workspace, key, show, read);
}

void fitToPlant(Workspace& workspace) {
    Fit fit{workspace.scenario(), {}};
    Wait("Fitting…").run([&](Job& job) { fit = fitScenario(fit.scenario, {.job = &job}); });
    QStringList notes{fit.scenario == workspace.scenario() ? "Nothing needed to change." : "Fitted."};
    for (const std::string& note : fit.notes)
        notes << qt(note);
    workspace.document().edit("fitting", [&](Scenario& s) { s = fit.scenario; });
    emit workspace.noticed({notes.mid(fit.complete ? 0 : 1).join(' '), !fit.complete});
}

} // namespace

ScenarioPanel::ScenarioPanel(Workspace& workspace) : workspace_(workspace) {
    setObjectName("scenario panel");
    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content, 8, 9);
    for (QWidget* part : {makeHeading(), makeAgentsEditor(workspace), makePlant(), makeController(),
                          static_cast<QWidget*>(new RulesEditor(workspace)), makeOutputsEditor(workspace),
                          static_cast<QWidget*>(new RealLoopEditor(workspace)), makeRun()})
        column->addWidget(part);
    column->addStretch(1);
    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(290);
}

QWidget* ScenarioPanel::makeHeading() {
    auto* heading = new QWidget;
    heading->setObjectName("title and notes");
    QLabel* title = makeParagraph("heading");
    auto* notes = new ProseView;
    notes->setAccessibleName("Notes on the scenario");
    notes->fitHeight(screen()->availableSize().height() < 900 ? 6 : 11);
    QVBoxLayout* column = makeColumn(heading, 0, 2);
    QToolButton* more = makeIconButton(Glyph::More, "Names and notes");
    more->setCheckable(true);
    QHBoxLayout* row = makeRow({title, nullptr, more});
    row->setStretch(0, 1);
    column->addLayout(row);
    column->addWidget(notes);
    QLabel* remark = makeParagraph("muted");
    column->addWidget(remark);
    QWidget* description = makeDescription();
    column->addWidget(description);
    description->hide();
    connect(more, &QToolButton::toggled, description, &QWidget::setVisible);
    followDocument(workspace_, heading, [=, this](const Scenario& scenario) {
        const std::vector<std::string> remarks = remarksOnNames(scenario);
        remark->setText(remarks.empty() ? QString() : qt(remarks.front()).right(200));
        remark->setVisible(!remarks.empty());
        title->setText(qt(plainText(scenario.title)).left(200));
        title->setVisible(!scenario.title.empty());
        notes->setProse(qt(scenario.notes));
        notes->setVisible(!scenario.notes.empty() &&
                          !workspace_.document().isBorrowed()); // a lesson has its own
    });
    return heading;
}

QWidget* ScenarioPanel::makePlant() {
    auto* section = new Section("Plant", true);
    section->setObjectName("plant section");
    QSpinBox* states = sizeBox(
        workspace_, "n", limits::states, [](const Scenario& s) { return s.plant.states(); },
        [](Scenario& s, Index n) { s = resized(s, n, s.plant.inputs()); });
    QSpinBox* inputs = sizeBox(
        workspace_, "m", limits::inputs, [](const Scenario& s) { return s.plant.inputs(); },
        [](Scenario& s, Index m) { s = resized(s, s.plant.states(), m); });
    auto* form = new QWidget;
    form->setLayout(makeRow({labelFor(states, "n", "n, the number of states"), states,
                             labelFor(inputs, "m", "m, the number of inputs"), inputs, nullptr,
                             makeFormulaSwitch(workspace_)},
                            4));
    QToolButton* more =
        makeIconButton(Glyph::More, "The plant's size, formulas in place of A and B, and several nodes");
    more->setObjectName("plant.more");
    more->setCheckable(true);
    connect(more, &QToolButton::toggled, form, &QWidget::setVisible);
    section->header().addWidget(more);
    section->body().addWidget(form);
    form->hide();
    QWidget* nodes = makeNodesForm(workspace_);
    section->body().addWidget(nodes);
    nodes->hide();
    connect(more, &QToolButton::toggled, nodes, &QWidget::setVisible);
    section->body().addWidget(makeDynamicsEditor(workspace_));
    section->body().addWidget(
        new MatrixPair(labelledMatrix(workspace_, MatrixSlot::A), labelledMatrix(workspace_, MatrixSlot::B)));
    section->body().addWidget(new FaultNote(workspace_, {"plant.A", "plant.B", "plant.states"}));
    return section;
}

QWidget* ScenarioPanel::makeController() {
    QToolButton* design = makeFlatButton("Design…", "Find a gain K by LQR or by placing the poles");
    connect(design, &QToolButton::clicked, this, &ScenarioPanel::designRequested);
    return makeControllerEditor(workspace_, design);
}

QWidget* ScenarioPanel::makeRun() {
    auto* section = new Section("Run", false);
    section->setObjectName("run section");
    ScenarioField* horizon = keyField(workspace_, "run.horizon", 7);
    ScenarioField* step = keyField(workspace_, "run.step", 7);
    QWidget* timing = keyControl(workspace_, "run.timing");
    QLabel* stepLabel = labelOf(step);
    QPushButton* kicks = makeButton("Clear the kicks", "Remove every jump of the state from the run");
    QToolButton* fit =
        makeFlatButton("Fit", "Fit the horizon, the steps and the rules' parameters to this plant");
    drawNearPointer(*fit, *section);
    connect(fit, &QToolButton::clicked, this,
            [this] { workspace_.attempt([this] { fitToPlant(workspace_); }); });
    section->header().addLayout(makeRow({fit, labelOf(horizon), horizon}));
    section->body().addWidget(labelledMatrix(workspace_, MatrixSlot::X0));
    section->body().addLayout(makeRow({timing, nullptr, stepLabel, step}));
    section->layout()->addWidget(kicks); // also when folded
    section->layout()->setAlignment(kicks, Qt::AlignLeft);
    section->layout()->addWidget(new FaultNote(workspace_, {"run"}));
    connect(&workspace_.document(), &Document::replaced, section, [this, section] {
        section->heading().setChecked(workspace_.scenario().run.timing != Timing::Continuous);
    });

    connect(kicks, &QPushButton::clicked, this, [this] {
        workspace_.document().edit("clearing the kicks", [](Scenario& s) { s.run.kicks.clear(); });
    });
    followDocument(workspace_, section, [=](const Scenario& scenario) {
        const RunSettings& run = scenario.run;
        const auto drawsEachStep = [](const Disturbance& w) {
            return w.kind == Disturbance::Kind::Noise && !w.step;
        };
        const bool stepped = run.timing != Timing::Continuous || !(run.step > 0) ||
                             (run.sensor.isNoisy() && !run.sensor.step) ||
                             std::ranges::any_of(run.disturbances, drawsEachStep);
        stepLabel->setVisible(stepped);
        step->setVisible(stepped);
        kicks->setVisible(!scenario.run.kicks.empty());
        kicks->setText(scenario.run.kicks.size() == 1
                           ? "Clear the kick"
                           : QString("Clear %1 kicks").arg(scenario.run.kicks.size()));
    });
    return section;
}

QWidget* ScenarioPanel::makeDescription() {
    auto* description = new QWidget;
    ScenarioField* title = keyField(workspace_, "title");
    auto* names = stateListField(workspace_, "plant.states", &Scenario::stateNames, "names");
    names->setPlaceholderText(R"(angle; $\dot\theta$)");
    auto* units = stateListField(workspace_, "plant.units", &Scenario::stateUnits, "units");
    units->setPlaceholderText("rad; rad/s");
    auto* notes = new QPlainTextEdit;
    notes->setTabChangesFocus(true);
    notes->setUndoRedoEnabled(false);
    notes->setProperty("usesDocumentUndo", true);
    auto* form = new QFormLayout(description);
    form->setContentsMargins({});
    form->addRow(labelOf(title), title);
    form->addRow(
        labelFor(names, "States",
                 "The names of the states, with semicolons between them. A name may hold a $formula$."),
        names);
    form->addRow(
        labelFor(units, "Units", "The units of the states, for labels alone: no number is converted"), units);
    form->addRow(labelFor(notes, "Notes", "Markdown, with $formulas$"), notes);

    auto typing = std::make_shared<Gesture>();
    connect(notes, &QPlainTextEdit::textChanged, this, [=, this] {
        workspace_.document().edit(
            "notes", [&](Scenario& s) { s.notes = notes->toPlainText().toStdString(); }, *typing);
    });
    followDocument(workspace_, description,
                   [notes, known = std::make_shared<std::string>()](const Scenario& scenario) {
                       const QSignalBlocker silence(notes);
                       if (std::exchange(*known, scenario.notes) != scenario.notes &&
                           notes->toPlainText() != qt(scenario.notes))
                           notes->setPlainText(qt(scenario.notes));
                   });
    return description;
}

} // namespace halfspace
