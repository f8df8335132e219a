#include "ui/window/gallery.h"

#include "core/files/examples.h"
#include "core/files/scenario_reader.h"
#include "core/text/table.h"
#include "ui/charts/layout/mark_shapes.h"
#include "ui/figures/builders.h"
#include "ui/widgets/prose_view.h"
#include "ui/widgets/widgets.h"

#include <QListWidget>
#include <QPainter>

namespace halfspace {

namespace {

constexpr QSize thumbnailSize(168, 104);

/// The phase portrait, without axes or text.
QIcon thumbnail(const Scenario& scenario, double pixelRatio) {
    const Plot plot = phaseFigure(computeResults(scenario, Need::Live), {}).plots.front();
    const Look look{10, 0.7, Theme::instance().isDark()};
    QPixmap picture(thumbnailSize * pixelRatio);
    picture.setDevicePixelRatio(pixelRatio);
    picture.fill(look.colour(Ink::Paper));
    QPainter painter(&picture);
    painter.setPen(look.colour(Ink::Muted, 0.4));
    painter.drawRect(QRect({}, thumbnailSize).adjusted(0, 0, -1, -1));
    paintShapes(painter,
                drawMarks(plot.still,
                          {QRectF({}, thumbnailSize).adjusted(1, 1, -1, -1), plot.x, plot.y, {}, {}}, look)
                    .shapes,
                look);
    painter.end();
    QIcon icon(picture);
    icon.addPixmap(picture, QIcon::Selected);
    return icon;
}

} // namespace

Gallery::Gallery(QWidget* parent) : QDialog(parent) {
    setWindowTitle("Examples");
    setAttribute(Qt::WA_DeleteOnClose);
    auto* list = new QListWidget;
    list->setAccessibleName("Examples");
    list->setViewMode(QListView::IconMode);
    list->setMovement(QListView::Static);
    list->setResizeMode(QListView::Adjust);
    list->setIconSize(thumbnailSize);
    list->setGridSize(thumbnailSize + QSize(14, 2 * fontMetrics().height() + 12));
    list->setWordWrap(true);
    list->setProperty("card", true);
    for (const QString& name : exampleNames()) {
        const Scenario scenario = loadScenario("example:" + name).scenario;
        auto* item = new QListWidgetItem(thumbnail(scenario, devicePixelRatioF()), qt(scenario.title), list);
        item->setData(Qt::UserRole, "example:" + name);
        item->setData(Qt::UserRole + 1, "**" + qt(scenario.title) + "**\n\n" + qt(scenario.notes));
        item->setSizeHint(list->gridSize() - QSize(4, 4));
    }
    auto* notes = new ProseView;
    notes->setAccessibleName("Notes on the example");
    notes->setFixedWidth(20 * Theme::instance().look().em);
    QPushButton* cancel = makeButton("Cancel", {});
    QPushButton* open = makeButton("Open", "Open the example");
    open->setDefault(true);
    QVBoxLayout* column = makeColumn(this, 10, 8);
    column->addLayout(makeRow({list, notes}, 12), 1);
    column->addLayout(makeRow({nullptr, cancel, open}));
    resize(QSize(4 * list->gridSize().width() + notes->width() + 60, 4 * list->gridSize().height() + 70)
               .boundedTo(parent->size() - QSize(20, 40)));

    connect(list, &QListWidget::currentItemChanged, this, [notes](const QListWidgetItem* item) {
        if (item != nullptr)
            notes->setProse(item->data(Qt::UserRole + 1).toString());
    });
    connect(list, &QListWidget::itemDoubleClicked, this, &QDialog::accept);
    connect(open, &QPushButton::clicked, this, &QDialog::accept);
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this,
            [this, list] { emit chosen(list->currentItem()->data(Qt::UserRole).toString()); });
    list->setCurrentRow(0);
}

} // namespace halfspace
