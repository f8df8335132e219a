#include "ui/window/gallery.h"

#include "core/files/examples.h"
#include "core/files/scenario_reader.h"
#include "core/scenario/scenes.h"
#include "core/text/table.h"
#include "ui/charts/layout/mark_shapes.h"
#include "ui/figures/builders.h"
#include "ui/figures/loop/plant_picture.h"
#include "ui/widgets/prose_view.h"
#include "ui/widgets/widgets.h"

#include <QListWidget>
#include <QPainter>
#include <QPixmapCache>

namespace halfspace {

namespace {

constexpr QSize thumbnailSize(168, 112);
constexpr int galleryColumns = 5;
constexpr int sourceRole = Qt::UserRole;
constexpr int notesRole = Qt::UserRole + 1;

/// The plant at its start, as the loop view draws it.
Plot plantDrawing(const Results& results, QSizeF size) {
    const Scenario& scenario = results.model->scenario;
    const Reach& reach = LoopReader::of(results, {}).reach();
    const QRectF area({}, size);
    Plot plot{{}, {{}, {0, area.width()}}, {{}, {0, area.height()}}};
    const auto picture = makePlantPicture(scenario, reach);
    picture->addSetting(Sketch(plot.still), area);
    const Vector& start = scenario.run.x0;
    picture->addPose(Sketch(plot.still), area,
                     {start, start.cwiseQuotient(reach.states.head(start.size())), {}, Ink::Blue});
    return plot;
}

/// The plant's drawing, or the phase portrait of a plant that has none. Below it are the rules' events.
QPixmap drawThumbnail(const Scenario& scenario, double pixelRatio) {
    const Results results = computeResults(scenario, Need::Live);
    const Look look{10, 0.7, Theme::instance().isDark()};
    QPixmap picture(thumbnailSize * pixelRatio);
    picture.setDevicePixelRatio(pixelRatio);
    picture.fill(look.colour(Ink::Paper));
    QPainter painter(&picture);
    painter.setPen(look.colour(Ink::Muted, 0.4));
    painter.drawRect(QRect({}, thumbnailSize).adjusted(0, 0, -1, -1));
    const auto paint = [&](const Plot& plot, const QRectF& area) {
        paintShapes(painter, drawMarks(plot.still, {area, plot.x, plot.y, {}, {}}, look).shapes, look);
    };
    const QRectF inside = QRectF({}, thumbnailSize).adjusted(4, 4, -4, -2);
    const QRectF top = inside.adjusted(0, 0, 0, -30);
    Plot plant = sceneNamed(scenario.scene) == Scene::Gauges ? phaseFigure(results, {}).plots.front()
                                                             : plantDrawing(results, top.size());
    std::erase_if(plant.still, [](const Mark& mark) { return mark.kind == Mark::Kind::Field; }); // too fine
    paint(plant, top);
    paint(eventsFigure(results, {}).plots.front(), {top.bottomLeft(), inside.bottomRight()});
    painter.end();
    return picture;
}

/// Each takes a run of its example, so it is kept for the next opening.
QIcon thumbnail(const QString& source, const Scenario& scenario, double pixelRatio) {
    const QString key =
        source + (Theme::instance().isDark() ? " dark " : " light ") + QString::number(pixelRatio);
    QPixmap picture;
    if (!QPixmapCache::find(key, &picture)) {
        picture = drawThumbnail(scenario, pixelRatio);
        QPixmapCache::insert(key, picture);
    }
    QIcon icon(picture);
    icon.addPixmap(picture, QIcon::Selected);
    return icon;
}

/// Tiles in rows, under headings that each take a whole row.
class ExampleList : public QListWidget {
public:
    ExampleList() {
        setAccessibleName("Examples");
        setViewMode(IconMode);
        setMovement(Static);
        setResizeMode(Adjust);
        setVerticalScrollMode(ScrollPerPixel);
        setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        setIconSize(thumbnailSize);
        setWordWrap(true);
        setProperty("card", true);
        for (const ExampleGroup& group : exampleGroups()) {
            addHeading(group.subject);
            for (const QString& name : group.names)
                addExample("example:" + name);
        }
    }

    QSize tileSize() const { return thumbnailSize + QSize(12, 2 * fontMetrics().height() + 8); }

protected:
    void resizeEvent(QResizeEvent* event) override {
        for (QListWidgetItem* heading : headings_)
            heading->setSizeHint({viewport()->width() - 4, fontMetrics().height() + 12});
        QListWidget::resizeEvent(event);
    }

private:
    void addHeading(const QString& subject) {
        auto* heading = new QListWidgetItem(subject, this);
        heading->setFlags(Qt::NoItemFlags);
        heading->setTextAlignment(Qt::AlignLeft | Qt::AlignBottom);
        heading->setFont(Theme::instance().look().font(1.1, true));
        heading->setForeground(Theme::instance().look().colour(Ink::Text));
        headings_ << heading;
    }

    void addExample(const QString& source) {
        const Scenario scenario = loadScenario(source).scenario;
        auto* item =
            new QListWidgetItem(thumbnail(source, scenario, devicePixelRatioF()), qt(scenario.title), this);
        item->setData(sourceRole, source);
        item->setData(notesRole, "**" + qt(scenario.title) + "**\n\n" + qt(scenario.notes));
        item->setSizeHint(tileSize());
    }

    QList<QListWidgetItem*> headings_;
};

} // namespace

Gallery::Gallery(QWidget* parent) : QDialog(parent) {
    setWindowTitle("Examples");
    setAttribute(Qt::WA_DeleteOnClose);
    auto* list = new ExampleList;
    auto* notes = new ProseView;
    notes->setAccessibleName("Notes on the example");
    notes->setFixedWidth(20 * Theme::instance().look().em);
    QPushButton* cancel = makeButton("Cancel", {});
    QPushButton* open = makeButton("Open", "Open the example");
    open->setDefault(true);
    QVBoxLayout* column = makeColumn(this, 10, 8);
    column->addLayout(makeRow({list, notes}, 12), 1);
    column->addLayout(
        makeRow({makeLabel("Under each picture is a row for each rule or node, with a tick for each message.",
                           "muted"),
                 nullptr, cancel, open}));
    resize(
        QSize(galleryColumns * list->tileSize().width() + notes->width() + 60, 5 * list->tileSize().height())
            .boundedTo(parent->size() - QSize(20, 40)));

    connect(list, &QListWidget::currentItemChanged, this, [notes](const QListWidgetItem* item) {
        if (item != nullptr)
            notes->setProse(item->data(notesRole).toString());
    });
    connect(list, &QListWidget::itemDoubleClicked, this, &QDialog::accept);
    connect(open, &QPushButton::clicked, this, &QDialog::accept);
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this,
            [this, list] { emit chosen(list->currentItem()->data(sourceRole).toString()); });
    list->setCurrentRow(1);
}

} // namespace halfspace
