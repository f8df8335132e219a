#include "core/files/scenario_keys.h"
#include "core/reports/reports.h"
#include "ui/editors/fields.h"
#include "ui/pages/figure_card.h"
#include "ui/pages/pages.h"
#include "ui/pages/report_table.h"

namespace halfspace {

QWidget* makeEnergyPage(Workspace& workspace) {
    // In the order of energyKeys.
    static constexpr std::array<std::pair<const char*, const char*>, energyKeys.size()> captions{
        {{"Transmission (mJ)", "What one transmission costs"},
         {"Base load (mJ)", "Sensing and idling over one mission"},
         {"Check (µJ)", "What one check of the rule costs"},
         {"Checks per second", "How often the rule is checked; the periodic rule makes no checks"},
         {"Battery (kJ)", "The capacity when new"},
         {"Packet loss", "The share of packets that must be sent again, from 0 to below 1"},
         {"Battery fade", "The share of the capacity that is lost, from 0 to below 1"}}};
    constexpr int perRow = 4;
    auto* budget = new QGridLayout;
    for (size_t i = 0; i < energyKeys.size(); ++i) {
        ScenarioField* field =
            numberField(workspace, std::string("energy.") + energyKeys[i].key,
                        [i](Scenario& s) -> double& { return s.energy.*energyKeys[i].member; });
        field->setWidthInDigits(5);
        const auto [row, column] = std::div(static_cast<int>(i), perRow);
        budget->addWidget(labelFor(field, captions[i].first, captions[i].second), row, 2 * column,
                          Qt::AlignRight);
        budget->addWidget(field, row, 2 * column + 1);
    }
    budget->setColumnStretch(2 * perRow, 1);

    auto* cards = new CardGrid;
    cards->add(new FigureCard(workspace, "energy"), {0, 0, 1, 1});
    auto* page = new QWidget;
    QVBoxLayout* column = makeColumn(page);
    column->addLayout(budget);
    column->addWidget(new FaultNote(workspace, {"energy"}));
    QLabel* loss = makeParagraph("muted");
    loss->setObjectName("energy.remark");
    column->addWidget(loss);
    const auto follow = [&workspace, loss] {
        loss->setText(energyRemark(workspace.scenario()));
        loss->setHidden(loss->text().isEmpty());
    };
    QObject::connect(&workspace.document(), &Document::changed, loss, follow);
    follow();
    auto* table = new ReportTable(workspace, "Energy", Need::Study, [](const Results& r) {
        return energyReport(*r.study.model->loop, r.study.model->scenario, *r.study).table;
    });
    table->showPeriodicBaselines();
    column->addWidget(table);
    column->addWidget(cards, 1);
    return page;
}

} // namespace halfspace
