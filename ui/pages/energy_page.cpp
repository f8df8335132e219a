#include "core/reports/reports.h"
#include "core/scenario/scenario_keys.h"
#include "ui/editors/key_fields.h"
#include "ui/pages/figure_card.h"
#include "ui/pages/pages.h"
#include "ui/pages/report_table.h"

namespace halfspace {

QWidget* makeEnergyPage(Workspace& workspace) {
    constexpr int perRow = 4;
    auto* budget = new QGridLayout;
    for (const Key& key : rowsOf(workspace.scenario(), "energy")) {
        ScenarioField* field = keyField(workspace, "energy." + key.name, 5);
        const auto [row, column] = std::div(budget->count() / 2, perRow);
        budget->addWidget(labelOf(field), row, 2 * column, Qt::AlignRight);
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
