#include "core/files/policy_loader.h"
#include "core/reports/reports.h"
#include "ui/editors/file_chooser.h"
#include "ui/editors/key_fields.h"
#include "ui/pages/live_page.h"
#include "ui/pages/pages.h"
#include "ui/pages/report_table.h"

#include <QFileInfo>

namespace halfspace {

namespace {

/// Shows the policy that runs, which may stand in for the scenario's. It lists the built-in ones, then the
/// scenario's file if it has one.
QComboBox* makePolicyChoice(Workspace& workspace) {
    QComboBox* choice = makeChoice("Policy");
    choice->setObjectName("gate.policy");
    const auto follow = [&workspace, choice] {
        const Stage<GateOutcome>& gate = workspace.results().gate;
        const std::string& asked = workspace.scenario().gate.policy;
        const bool hasRun = gate && gate.model->scenario.gate.policy == asked;
        const std::string policy = hasRun ? gate->policy.toStdString() : asked;
        QStringList titles;
        auto current = static_cast<int>(builtinPolicies.size());
        for (const BuiltinPolicy& builtin : builtinPolicies) {
            current = builtin.name == policy ? static_cast<int>(titles.size()) : current;
            titles << builtin.title;
        }
        if (current == titles.size())
            titles << QFileInfo(qt(policy)).fileName();
        setChoices(*choice, titles, current);
    };
    follow();
    QObject::connect(&workspace.document(), &Document::changed, choice, follow);
    QObject::connect(&workspace.workbench(), &Workbench::resultsChanged, choice, follow);
    QObject::connect(choice, &QComboBox::activated, choice, [&workspace, follow](int index) {
        if (index < static_cast<int>(builtinPolicies.size()))
            workspace.document().edit("policy", [&](Scenario& s) {
                s.gate.policy = builtinPolicies[static_cast<size_t>(index)].name;
            });
        follow();
    });
    return choice;
}

QLayout* makeGateSettings(Workspace& workspace) {
    QComboBox* policy = makePolicyChoice(workspace);
    QPushButton* load = makeButton("ONNX file…", "Use a network of your own as the policy");
    QObject::connect(load, &QPushButton::clicked, load, [&workspace, load] {
        if (const QString path =
                chooseFileToRead(load, "Choose a policy", "ONNX networks (*.onnx);;All files (*)");
            !path.isEmpty())
            usePolicyFile(workspace, path);
    });
    ScenarioField* sigma = keyField(workspace, "gate.sigma", 8);
    ScenarioField* limit = keyField(workspace, "gate.limit", 7);
    ScenarioField* step = keyField(workspace, "gate.step", 7);

    const auto onlyFor = [&](const char* name, QWidget* field) {
        QLabel* label = labelOf(field);
        auto* box = new QWidget;
        box->setLayout(makeRow({label, field}));
        const auto follow = [&workspace, name, label, field] {
            label->setVisible(workspace.scenario().gate.policy == name);
            field->setVisible(workspace.scenario().gate.policy == name);
        };
        follow();
        QObject::connect(&workspace.document(), &Document::changed, box, follow);
        return box;
    };
    return makeRow({labelFor(policy, "Policy", "The untrusted controller"), policy, load, labelOf(sigma),
                    sigma, labelOf(limit), limit, labelOf(step), step,
                    onlyFor("builtin:constant", keyField(workspace, "gate.constant", 7)),
                    onlyFor("builtin:noise", keyField(workspace, "gate.seed", 4)), nullptr});
}

Table gateTable(const Results& results) {
    Table table = gateReport(*results.gate.model->loop, results.gate.model->scenario, *results.gate,
                             results.gate->policy)
                      .table;
    for (size_t i = 0; i < results.gate->runs.size(); ++i)
        table.rows[static_cast<qsizetype>(i)][0] = gateModeTitle(results.gate->runs[i].mode);
    return table;
}

/// The table gives way to the plots when they are enlarged or the page is low; their lanes tell the same.
class GatePage : public QWidget {
public:
    GatePage(Card* card, QWidget* table) : table_(table) {
        connect(card, &Card::enlargeToggled, this, [this, card] {
            card->setEnlarged(enlarged_ = !enlarged_);
            placeTable();
        });
        connect(&Theme::instance(), &Theme::changed, this, &GatePage::placeTable);
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { placeTable(); }

private:
    void placeTable() { table_->setVisible(!enlarged_ && height() > 38 * Theme::instance().look().em); }

    QWidget* table_;
    bool enlarged_ = false;
};

} // namespace

void usePolicyFile(Workspace& workspace, const QString& path) {
    const std::string policy = QFileInfo(path).absoluteFilePath().toStdString();
    if (policy == workspace.scenario().gate.policy)
        workspace.workbench().refresh(Need::Gate);
    workspace.document().edit("policy", [&](Scenario& scenario) { scenario.gate.policy = policy; });
}

QWidget* makeGatePage(Workspace& workspace) {
    QComboBox* mode = makeChoice("The mode whose inputs are shown");
    for (const GateMode each : {GateMode::Off, GateMode::Paper, GateMode::Lookahead})
        mode->addItem("Input: " + gateModeTitle(each).toLower());
    const auto follow = [&workspace, mode] {
        mode->setCurrentIndex(static_cast<int>(workspace.options().gateMode));
    };
    follow();
    QObject::connect(&workspace, &Workspace::viewChanged, mode, follow);
    QObject::connect(mode, &QComboBox::activated, mode, [&workspace](int index) {
        workspace.changeOptions([&](View& view) { view.gateMode = static_cast<GateMode>(index); });
    });

    auto* card = new FigureCard(workspace, "gate");
    card->addOption(makePairChooser(workspace));
    card->addOption(mode);
    auto* table = new ReportTable(workspace, "Gate", Need::Gate, gateTable);

    auto* page = new GatePage(card, table);
    QVBoxLayout* column = makeColumn(page);
    column->addLayout(makeGateSettings(workspace));
    column->addWidget(new FaultNote(workspace, {"gate"}, Need::Gate));
    column->addWidget(table);
    column->addWidget(card, 1);
    return page;
}

} // namespace halfspace
