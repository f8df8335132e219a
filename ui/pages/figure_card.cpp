#include "ui/pages/figure_card.h"

#include "core/text/table.h"
#include "ui/charts/layout/schematic.h"
#include "ui/export/csv.h"
#include "ui/figures/marks.h"
#include "ui/pages/export_dialog.h"

#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QMenu>

namespace halfspace {

namespace {

QString whyNoPicture(const FigureKind& kind, const Scenario& scenario) {
    if (scenario.agents.exist())
        return "No rule is run: the rules need agents that agree under continuous feedback.";
    if (kind.name == "region" || kind.name == "margin")
        return "A − BK is not stable, so no positive definite P solves the Lyapunov equation. Without V = "
               "xᵀPx "
               "there is no region and no certificate.";
    return "No rule is run: the rules need a controller that stabilises the loop, and the V that comes with "
           "it.";
}

} // namespace

FigureCard::FigureCard(Workspace& workspace, const QString& figure)
    : Card(figureKind(figure).title), workspace_(workspace), kind_(&figureKind(figure)),
      view_(new FigureView), input_(new FigureInput(workspace, figure, *view_)) {
    setObjectName(figure);
    view_->setAccessibleName(kind_->title);
    view_->setAccessibleDescription(
        "Plus and minus zoom, Shift with an arrow pans, 0 resets, Enter enlarges, and the menu key exports. "
        "Tab goes on to whatever can be dragged, which the arrows then move.");
    view_->setFocusPolicy(Qt::StrongFocus);
    followTheme();
    setContent(view_);

    connect(input_, &FigureInput::enlargeToggled, this, &Card::enlargeToggled);
    connect(input_, &FigureInput::keyboardFocusChanged, this,
            [this](bool on) { setStyleFlag(*this, "active", on); });
    connect(&Theme::instance(), &Theme::changed, this, &FigureCard::followTheme);
    connect(&workspace.workbench(), &Workbench::resultsChanged, this, &FigureCard::followResults);
    connect(&workspace.workbench(), &Workbench::statusChanged, this, &FigureCard::followStatus);
    connect(&workspace.clock(), &Clock::timeChanged, this, &FigureCard::followTime);
    connect(&workspace.clock(), &Clock::windowChanged, this, [this] {
        if (kind_->needs.testFlag(Need::Live))
            rebuild();
    });
    connect(&workspace, &Workspace::viewChanged, this, [this](const QString& name) {
        if (name.isEmpty() || name == kind_->name)
            rebuild();
    });
}

void FigureCard::showEvent(QShowEvent* /*event*/) {
    workspace_.workbench().require(this, needs());
    rebuild();
    followStatus();
}

void FigureCard::hideEvent(QHideEvent* event) {
    if (event->spontaneous())
        return;
    workspace_.workbench().require(this, {});
    shown_ = {};
    shownView_ = {};
}

void FigureCard::resizeEvent(QResizeEvent* /*event*/) {
    followTheme();
}

/// In a low card, smaller type leaves more of it to the plot.
void FigureCard::followTheme() {
    Look look = Theme::instance().look();
    const int linesOfType = kind_->name == "gate" ? 34 : 19; // it has two rows of plots
    look.em = std::clamp(height() / linesOfType, qRound(0.82 * look.em), look.em);
    view_->setLook(look);
}

void FigureCard::setEnlarged(bool enlarged) {
    Card::setEnlarged(enlarged);
    if (std::exchange(isEnlarged_, enlarged) != enlarged && !namesRules_)
        rebuild();
}

void FigureCard::setKind(const FigureKind& kind) {
    if (std::exchange(kind_, &kind) == &kind)
        return;
    shown_ = {}; // the old figure cannot be moved by the new kind
    view_->setFigure({});
    rebuild();
}

void FigureCard::followResults() {
    const Results& results = workspace_.results();
    const bool changed =
        !kind_->needs ? results.model != shown_.model : !results.sameStages(shown_, kind_->needs);
    if (changed || !results.sameData(shown_, kind_->extras))
        rebuild();
}

void FigureCard::rebuild() {
    const Results& results = workspace_.results();
    // No picture of a stable loop stands for an unstable one, or the other way round.
    if (!isVisible() || (results.model && !kind_->canShow(results) && results.unstable == shown_.unstable))
        return;
    shown_ = results;
    const View before = std::exchange(shownView_, workspace_.viewOf(kind_->name));
    if (shownView_.isDragged) { // the axes stay as the drag found them
        const std::vector<Plot>& plots = view_->figure().plots;
        if (before.isDragged)
            shownView_.zoom.insert(before.zoom.begin(), before.zoom.end());
        for (size_t i = 0; i < plots.size(); ++i) {
            shownView_.zoom.try_emplace(i, Ranges{plots[i].x.range, plots[i].y.range, plots[i].x.knee});
            if (plots[i].x.scale == Axis::Scale::Time) // which playing still turns
                shownView_.zoom[i].x = workspace_.clock().window();
        }
    }
    Figure figure = kind_->canShow(shown_) ? kind_->make(shown_, shownView_) : Figure();
    if (!namesRules_ && !isEnlarged_ && !shown_.unstable && shown_.live) {
        for (const LegendEntry& rule : ruleLegend(*shown_.live.model, true, true))
            std::erase(figure.legend, rule);
        std::erase_if(figure.legend,
                      [](const LegendEntry& entry) { return entry.text.startsWith("Decay bound"); });
    }
    view_->setFigure(std::move(figure));
    const bool hasAgents = workspace_.scenario().agents.exist();
    if (kind_->name == "phase")
        setTitle(hasAgents ? "The agents" : kind_->title);
    if (kind_->name == "lyapunov")
        setTitle(hasAgents ? "Disagreement" : shown_.unstable ? "‖x‖ in place of V" : kind_->title);
    followStatus();
}

void FigureCard::followTime() {
    if (!kind_->moves() || !kind_->canShow(shown_))
        return;
    shownView_.time = workspace_.clock().time();
    if (view_->figure().fleeting)
        view_->setFigure(kind_->make(shown_, shownView_));
    else
        view_->changeMoving([this](Figure& figure) { kind_->move(figure, shown_, shownView_); });
}

void FigureCard::followStatus() {
    const Workbench& workbench = workspace_.workbench();
    const Fault* fault = workbench.fault(kind_->needs);
    if (isVisible() && workspace_.results().unstable != shown_.unstable)
        return rebuild();
    if (fault != nullptr && fault->diagnosis && shown_.unstable)
        view_->setDimmed(!kind_->canShow(shown_), whyNoPicture(*kind_, shown_.unstable->scenario));
    else if (fault != nullptr || workspace_.results().drafted().testAnyFlags(kind_->needs))
        view_->setDimmed(fault != nullptr);
    else if (workbench.isStopped(kind_->needs))
        view_->setDimmed(true, "Not computed for this scenario");
    else if (const std::optional<double> progress = workbench.slowProgress(kind_->needs))
        view_->setDimmed(true, *progress > 0
                                   ? QString("Computing: %1 %").arg(static_cast<int>(100 * *progress))
                                   : "Computing…");
    else
        view_->setDimmed(false);
}

void FigureCard::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction("Export…", this, [this] { ExportDialog::open(workspace_, kind_->name, window()); });
    menu->addAction("Copy the picture", this, [this] {
        if (kind_->canShow(shown_))
            workspace_.attempt([this] {
                copyFigure(kind_->make(shown_, shownView_), pageOfView(view_->size()), kind_->title);
            });
    });
    menu->addAction("Copy the data", this, [this] {
        if (kind_->canShow(shown_))
            QApplication::clipboard()->setText(figureCsv(figureKind(kind_->name).make(shown_, shownView_)));
    });
    menu->addSeparator();
    addToMenu(*menu);
    if (!isSchematic(view_->figure()))
        menu->addAction("Reset the zoom", input_, &FigureInput::reset);
    menu->addAction("Enlarge or restore", this, &Card::enlargeToggled);
    menu->popup(event->globalPos());
}

} // namespace halfspace
