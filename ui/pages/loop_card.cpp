#include "ui/pages/loop_card.h"

#include "core/scenario/scenes.h"
#include "core/text/table.h"
#include "ui/document/storage.h"
#include "ui/figures/loop/loop_figure.h"

#include <QMenu>
#include <QPainter>

namespace halfspace {

/// Takes new text every frame without making the window lay itself out again. Text that is too long shrinks.
class LoopCard::Line : public QWidget {
public:
    Line() {
        setObjectName("narration");
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        setFocusPolicy(Qt::TabFocus);
        setAccessibleName("What is happening now");
    }

    void setText(const QString& text) {
        if (text == property("text").toString())
            return;
        setProperty("text", text);
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Look& look = Theme::instance().look();
        QPainter painter(this);
        Caption caption = measured({.text = property("text").toString()}, look, width() - 4);
        caption.box.moveCenter(QRectF(rect()).center());
        caption.box.moveLeft(2);
        paintCaptions(painter, {caption}, look);
        painter.setPen(QPen(look.colour(Ink::Text), 1, Qt::DashLine));
        if (hasFocus())
            painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }
};

LoopCard::LoopCard(Workspace& workspace, QWidget& page)
    : FigureCard(workspace, "loop"), workspace_(workspace), page_(page),
      unfold_(new QAction("The &loop view", this)),
      heading_(makeToggle("Loop", "Fold or unfold the picture of the loop (L)")), line_(new Line) {
    heading_->setProperty("heading", true);
    heading_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    auto* header = new QWidget;
    QHBoxLayout* row = makeRow({heading_, line_, nullptr}, 8);
    row->setStretch(1, 1);
    header->setLayout(row);
    setHeading(header);
    view().setMinimumSize(1, 1);
    view().setAccessibleDescription("The plant, its sensor, the link and the controller. Enter enlarges.");

    unfold_->setShortcut(Qt::Key_L);
    unfold_->setCheckable(true);
    unfold_->setChecked(Settings().value("loop", true).toBool());
    connect(heading_, &QToolButton::clicked, unfold_, &QAction::setChecked);
    connect(unfold_, &QAction::toggled, this, [this](bool on) {
        Settings().setValue("loop", on);
        if (isEnlarged() && !on)
            emit enlargeToggled();
        arrange();
    });
    connect(&Theme::instance(), &Theme::changed, this, &LoopCard::arrange);
    connect(&workspace.clock(), &Clock::timeChanged, this, &LoopCard::narrate);
    connect(&workspace.clock(), &Clock::stateChanged, this, &LoopCard::narrate);
    connect(&workspace.clock(), &Clock::windowChanged, this, &LoopCard::narrate);
    connect(&workspace, &Workspace::viewChanged, this, &LoopCard::narrate);
    connect(&workspace.workbench(), &Workbench::resultsChanged, this, &LoopCard::narrate);
    connect(&workspace.workbench(), &Workbench::statusChanged, this, &LoopCard::narrate);

    // Until the user has chosen, it gives way to the lanes of many rules.
    const auto giveWay = [this] {
        const bool hasRoom = workspace_.scenario().rules.size() <= 6;
        if (hasRoom == unfold_->isChecked() || isEnlarged() || Settings().contains("loop"))
            return;
        unfold_->setChecked(hasRoom);
        Settings().remove("loop");
    };
    connect(&workspace.document(), &Document::changed, this, giveWay);
    giveWay();
    arrange();
}

QSize LoopCard::sizeHint() const {
    // The picture's type is about the plots' own, as far as the width and an eighth of the window allow. The
    // page's height would change with every notice.
    const QSizeF strip = loopPlan(LoopShape::Strip).size;
    const double unit = std::min({1.25 * Theme::instance().look().em, (page_.width() - 8) / strip.width(),
                                  0.125 * window()->height() / strip.height()});
    const int header = layout()->itemAt(0)->sizeHint().height() + 8;
    return {page_.width(), header + (unfold_->isChecked() ? qRound(unit * strip.height()) : 0)};
}

void LoopCard::setEnlarged(bool enlarged) {
    FigureCard::setEnlarged(enlarged);
    arrange();
}

void LoopCard::showEvent(QShowEvent* event) {
    FigureCard::showEvent(event);
    arrange();
}

void LoopCard::arrange() {
    const bool open = isEnlarged() || unfold_->isChecked();
    heading_->setChecked(open);
    heading_->setIcon(glyphIcon(open ? Glyph::Unfolded : Glyph::Folded));
    view().setVisible(open);
    setKind(loopKind(isEnlarged() ? LoopShape::Page : LoopShape::Strip));
    narrate();
    updateGeometry();
}

void LoopCard::narrate() {
    if (!isVisible())
        return;
    const Results& results = workspace_.results();
    const bool runs =
        !results.unstable && results.live && workspace_.workbench().fault(Need::Live) == nullptr;
    // The enlarged figure has the words in it.
    line_->setText(isEnlarged() ? QString()
                   : runs ? loopNarration(results, workspace_.viewOf("loop"), workspace_.clock().isPlaying())
                          : "No rule is running.");
}

void LoopCard::addToMenu(QMenu& menu) {
    if (workspace_.scenario().agents.exist() || workspace_.scenario().nodes.size() > 1)
        return; // their picture has no scene
    QMenu* scenes = menu.addMenu("Draw the plant as");
    const Scenario& scenario = workspace_.scenario();
    for (const std::string& name : sceneNames()) {
        const Scene scene = sceneNamed(name);
        const std::string need = unmetNeed(scene, scenario.plant);
        QAction* action = scenes->addAction(
            need.empty() ? qt(name) : QString("%1 (needs %2)").arg(qt(name), qt(need)), this, [this, scene] {
                workspace_.document().edit("the scene",
                                           [&](Scenario& edited) { edited.scene = sceneValue(scene); });
            });
        action->setCheckable(true);
        action->setChecked(scene == sceneNamed(scenario.scene));
        action->setEnabled(need.empty());
    }
}

} // namespace halfspace
