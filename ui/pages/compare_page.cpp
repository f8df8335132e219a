#include "core/reports/findings.h"
#include "core/reports/reports.h"
#include "ui/editors/key_fields.h"
#include "ui/pages/figure_card.h"
#include "ui/pages/pages.h"
#include "ui/pages/report_table.h"

#include <QTabWidget>

namespace halfspace {

namespace {

constexpr int energyTab = 2;

QStringList ruleNames(const Scenario& scenario) {
    QStringList names;
    for (size_t rule = 0; rule < scenario.rules.size(); ++rule)
        names << qt(ruleName(scenario, rule));
    return names;
}

QLayout* makeStudySettings(Workspace& workspace) {
    ScenarioField* runs = keyField(workspace, "study.runs", 7);
    ScenarioField* box = keyField(workspace, "study.box", 8);
    ScenarioField* seed = keyField(workspace, "study.seed", 4);
    ScenarioField* lambda = keyField(workspace, "study.lambda", 7);
    QComboBox* baseline = makeChoice("Baseline");
    QLabel* kicks = makeLabel({}, "muted");
    kicks->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    const auto follow = [&workspace, baseline, kicks] {
        const Scenario& scenario = workspace.scenario();
        const QString nonIdealities = nonIdealitiesText(scenario.plant, scenario.run);
        kicks->setText(QString(scenario.run.kicks.empty() ? "" : "Every run is kicked. ") +
                       (nonIdealities.isEmpty() ? "" : "With " + nonIdealities + "."));
        kicks->setToolTip(kicks->text());
        setChoices(*baseline, ruleNames(workspace.scenario()),
                   static_cast<int>(baselineRule(workspace.scenario())));
    };
    follow();
    QObject::connect(&workspace.document(), &Document::changed, baseline, follow);
    QObject::connect(baseline, &QComboBox::activated, baseline, [&workspace](int index) {
        workspace.document().edit("baseline", [&](Scenario& s) { s.study.baseline = index + 1; });
    });
    QHBoxLayout* row =
        makeRow({labelOf(runs), runs, labelOf(box), box, labelOf(seed), seed, labelOf(lambda), lambda,
                 labelFor(baseline, "Baseline", "The rule that savings refer to"), baseline});
    row->addWidget(kicks, 1);
    return row;
}

/// The grid of the chosen rule, and a button that applies its best point.
class TuningControls : public QWidget {
public:
    explicit TuningControls(Workspace& workspace)
        : workspace_(workspace), rule_(makeChoice("Rule")),
          apply_(makeButton("Apply the best", "Set the rule's parameter to the best point of its grid")) {
        grid_ = new ScenarioField(
            workspace, "grid", [this](const Scenario& s) { return gridText(s); },
            [this](Scenario& s, const QString& text) {
                const Vector values = readList(text);
                s.rules.at(rule()).grid.assign(values.begin(), values.end());
            });
        grid_->setPlaceholderText("first last points");
        grid_->setWidthInDigits(15);
        setLayout(makeRow(
            {labelFor(rule_, "Rule", "The rule to work on"), rule_,
             labelFor(
                 grid_, "Grid",
                 "The first value, the last and the number of points; empty for a grid that suits the plant"),
             grid_, apply_, nullptr}));
        connect(rule_, &QComboBox::activated, this, &TuningControls::refresh);
        connect(&workspace.document(), &Document::changed, this, &TuningControls::refresh);
        connect(&workspace.workbench(), &Workbench::statusChanged, this, &TuningControls::followTuning);
        connect(apply_, &QPushButton::clicked, this, [this] {
            if (const std::optional<double> value = best())
                workspace_.document().edit("tuning", [&](Scenario& s) {
                    s.rules[rule()].values[kindOf(s.rules[rule()]).mainParameter().key] = *value;
                });
        });
        refresh();
    }

private:
    size_t rule() const {
        return std::min<size_t>(std::max(0, rule_->currentIndex()), workspace_.scenario().rules.size() - 1);
    }

    QString gridText(const Scenario& scenario) const {
        const std::vector<double>& grid = scenario.rules[rule()].grid;
        return listText(Vector::Map(grid.data(), static_cast<Index>(grid.size())));
    }

    std::optional<double> best() const {
        if (!workspace_.workbench().isCurrent(Need::Tuning))
            return std::nullopt;
        const Tuning& tuning = (*workspace_.results().tuning)[rule()];
        const bool works =
            tuning.best && judge(tuning.grid[*tuning.best], workspace_.scenario().study.runs).works();
        return works ? std::optional(tuning.grid[*tuning.best].value) : std::nullopt;
    }

    void refresh() {
        setChoices(*rule_, ruleNames(workspace_.scenario()), static_cast<int>(rule()));
        if (!grid_->hasFocus())
            grid_->refresh();
        followTuning();
    }

    void followTuning() {
        const std::optional<double> value = best();
        apply_->setEnabled(value.has_value());
        apply_->setText(value ? "Apply the best: " +
                                    parameterValueText(workspace_.scenario().rules[rule()], *value)
                              : "Apply the best");
    }

    Workspace& workspace_;
    QComboBox* rule_;
    QPushButton* apply_;
    ScenarioField* grid_;
};

QWidget* stacked(std::initializer_list<QWidget*> above, QWidget* cards) {
    auto* widget = new QWidget;
    QVBoxLayout* column = makeColumn(widget);
    column->setContentsMargins(0, 6, 0, 0);
    for (QWidget* part : above)
        column->addWidget(part);
    column->addWidget(cards, 1);
    return widget;
}

void openRun(Workspace& workspace, int run) {
    const Scenario& studied = workspace.results().study.model->scenario;
    if (layoutOf(studied).plants() != layoutOf(workspace.scenario()).plants())
        return;
    const bool draws = isRandom(studied.run);
    workspace.document().edit(
        "opening a run",
        [x0 = studyInitialState(studied, run), seed = studyRunSeed(studied, run), draws](Scenario& scenario) {
            scenario.run.x0 = x0;
            if (draws)
                scenario.run.seed = seed;
        });
    workspace.clock().seek(0);
    workspace.clock().setPlaying(true);
    emit workspace.noticed({QString(draws ? "x₀ and the run's seed are now those of run %1. Undo brings the "
                                            "old ones back, and with them the study's draws."
                                          : "x₀ is now that of run %1. Undo brings the old one back.")
                                .arg(run + 1)});
}

} // namespace

void showEnergyPart(QWidget& comparePage, bool shown) {
    if (shown != showsEnergyPart(comparePage))
        comparePage.findChild<QTabWidget*>("compare")->setCurrentIndex(shown ? energyTab : 0);
}

bool showsEnergyPart(const QWidget& page) {
    const auto* tabs = page.findChild<QTabWidget*>("compare");
    return tabs != nullptr && tabs->currentIndex() == energyTab;
}

QWidget* makeComparePage(Workspace& workspace, const std::function<void()>& showLive) {
    const auto gridOf = [&](std::initializer_list<std::pair<const char*, QRect>> figures) {
        auto* grid = new CardGrid;
        for (const auto& [figure, cell] : figures) {
            auto* card = new FigureCard(workspace, figure);
            grid->add(card, cell);
            QObject::connect(&card->input(), &FigureInput::runClicked, card, [&workspace, showLive](int run) {
                openRun(workspace, run);
                showLive();
            });
        }
        return grid;
    };
    auto* study = new ReportTable(workspace, "Study", Need::Study, [](const Results& r) {
        return studyReport(*r.study.model->loop, r.study.model->scenario, *r.study).table;
    });
    study->showPeriodicBaselines();
    auto* tuning = new ReportTable(workspace, "Tuning", Need::Tuning, [](const Results& r) {
        return tuningReport(*r.tuning.model->loop, r.tuning.model->scenario, *r.tuning).table;
    });

    auto* tabs = new QTabWidget;
    tabs->setObjectName("compare");
    tabs->setFocusProxy(nullptr); // or Tab would come round to the tabs for ever
    tabs->setFocusPolicy(Qt::NoFocus);
    tabs->tabBar()->setAccessibleName("Parts of the comparison");
    tabs->addTab(stacked({study}, gridOf({{"distributions", {0, 0, 3, 1}}, {"pareto", {3, 0, 2, 1}}})),
                 "Study");
    tabs->addTab(stacked({tuning, new TuningControls(workspace)}, gridOf({{"tuning", {0, 0, 1, 1}}})),
                 "Tuning");
    tabs->insertTab(energyTab, stacked({}, makeEnergyPage(workspace)), "Energy");
    tabs->addTab(stacked({}, gridOf({{"summary", {0, 0, 1, 1}}})), "Summary");

    auto* page = new QWidget;
    QVBoxLayout* column = makeColumn(page, 0, 2);
    column->addLayout(makeStudySettings(workspace));
    column->addWidget(new FaultNote(workspace, {"study"}));
    column->addWidget(tabs, 1);
    return page;
}

} // namespace halfspace
