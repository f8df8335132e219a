#include "ui/pages/live_page.h"

#include "core/scenario/names.h"
#include "core/text/table.h"
#include "core/words/markup.h"
#include "ui/figures/live/region_frame.h"
#include "ui/figures/node_builders.h"
#include "ui/figures/nodes/node_reader.h"
#include "ui/pages/loop_card.h"
#include "ui/pages/scoreboard.h"
#include "ui/widgets/quiet_buttons.h"
#include "ui/widgets/tiling.h"

#include <QEvent>
#include <QMenu>

namespace halfspace {

namespace {

constexpr std::array liveViews{"loop", "response", "region", "phase", "lyapunov", "events", "signals"};

/// 1 for one node.
size_t nodeCountOf(const Scenario& scenario) {
    return std::max(static_cast<size_t>(scenario.agents.size()), scenario.nodes.size());
}

/// Runs now and whenever the scenario or the view's options change.
void followOptions(Workspace& workspace, QObject* context, const std::function<void()>& follow) {
    QObject::connect(&workspace.document(), &Document::changed, context, follow);
    QObject::connect(&workspace, &Workspace::viewChanged, context, follow);
    follow();
}

QToolButton* optionToggle(Workspace& workspace, bool View::*option, const QString& text,
                          const QString& meaning) {
    QToolButton* toggle = makeToggle(text, meaning);
    QObject::connect(toggle, &QToolButton::clicked, toggle, [&workspace, option](bool on) {
        workspace.changeOptions([&](View& view) { view.*option = on; });
    });
    followOptions(workspace, toggle,
                  [&workspace, option, toggle] { toggle->setChecked(workspace.options().*option); });
    return toggle;
}

QComboBox* makeNodeChooser(Workspace& workspace) {
    QComboBox* chooser = makeChoice("The node whose region is shown");
    QObject::connect(chooser, &QComboBox::activated, &workspace, &Workspace::chooseNode);
    return chooser;
}

void showNodesIn(QComboBox& chooser, const Workspace& workspace) {
    const size_t count = nodeCountOf(workspace.scenario());
    QStringList names;
    for (size_t node = 0; node < count; ++node)
        names << nodeName(workspace.scenario(), node);
    const size_t chosen = workspace.options().node;
    setChoices(chooser, names, chosen < count ? static_cast<int>(chosen) : 0);
    chooser.setVisible(count > 1);
}

} // namespace

QWidget* makePairChooser(Workspace& workspace) {
    auto* chooser = new QWidget;
    const std::array choices{makeChoice("The state across"), makeChoice("The state upward")};
    chooser->setLayout(makeRow({choices[0], choices[1]}, 2));
    for (size_t axis = 0; axis < choices.size(); ++axis) {
        choices[axis]->setMaximumWidth(6 * Theme::instance().look().em + 10);
        QObject::connect(choices[axis], &QComboBox::activated, chooser, [&workspace, axis](int state) {
            workspace.resetZoom("phase");
            workspace.changeOptions([&](View& view) {
                view.pair = pairOf(view, choosableStates(workspace.scenario()));
                if (view.pair[1 - axis] == state)
                    view.pair[1 - axis] = view.pair[axis];
                view.pair[axis] = state;
            });
        });
    }
    followOptions(workspace, chooser, [&workspace, choices] {
        QStringList names;
        const Scenario& scenario = workspace.scenario();
        for (Index state = 0; state < choosableStates(scenario); ++state)
            names << qt(plainText(state < scenario.plant.states() ? plantStateLabel(scenario, state)
                                                                  : stateLabel(scenario, state)));
        for (size_t axis = 0; axis < choices.size(); ++axis) {
            setChoices(*choices[axis], names,
                       static_cast<int>(pairOf(workspace.options(), names.size())[axis]));
            const bool isOverTime =
                workspace.scenario().agents.exist() && !movesInPlane(workspace.scenario());
            choices[axis]->setVisible(isOverTime ? axis == 0 && names.size() > 1 : names.size() > 2);
        }
    });
    return chooser;
}

LivePage::LivePage(Workspace& workspace)
    : workspace_(workspace), loop_(new LoopCard(workspace, *this)), scoreboard_(new Scoreboard(workspace)) {
    for (const QString name : liveViews) { // Tab follows this order
        FigureCard* card = cards_[name] = name == "loop" ? loop_ : new FigureCard(workspace, name);
        card->setParent(this);
        card->setMinimumSize(1, 1);
        connect(card, &Card::enlargeToggled, this,
                [this, name] { enlargeView(enlarged_ == name ? "" : name); });
        if (name == "region")
            scoreboard_->setParent(this);
    }
    for (const char* name : {"phase", "lyapunov"})
        cards_.at(name)->leaveRulesUnnamed(); // the scoreboard names them
    connect(&Theme::instance(), &Theme::changed, this, &LivePage::showViews);
    connect(&workspace.document(), &Document::changed, this,
            [this, shown = std::pair<Index, size_t>()]() mutable {
                const std::pair now(workspace_.scenario().agents.size(), workspace_.scenario().nodes.size());
                if (std::exchange(shown, now) != now)
                    showViews();
            });
    addRegionOptions();
    addPhaseOptions();
    addEventOptions();
    addResponseOptions();
    showViews();
}

void LivePage::setSignalsShown(bool shown) {
    showsSignals_ = shown;
    enlargeView(enlarged_ == "signals" ? "" : enlarged_);
}

void LivePage::enlargeView(const QString& figure) {
    enlarged_ = cards_.contains(figure) ? figure : QString();
    showViews();
}

void LivePage::keepViews(const QStringList& figures) {
    kept_ = figures.size() > 1 ? figures : QStringList();
    enlargeView(figures.size() == 1 ? figures.front() : QString());
}

QAction* LivePage::loopAction() const {
    return loop_->unfoldAction();
}

void LivePage::offerViewsIn(QMenu& menu) {
    for (const QString name : liveViews) {
        if (name == "response" && !hasSetpoints_)
            continue;
        QAction* item = menu.addAction(figureKind(name).title, this, [this, name] {
            projected_ = soloViews();
            if (!projected_.contains(name))
                projected_ = {projected_.front(), name};
            else if (projected_.size() > 1)
                projected_.removeOne(name);
            keepViews({});
        });
        item->setCheckable(true);
        item->setChecked(soloViews().contains(name));
    }
}

bool LivePage::event(QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::Resize || type == QEvent::LayoutRequest || type == QEvent::Show)
        placeViews();
    return QWidget::event(event);
}

QStringList LivePage::soloViews() const {
    const QStringList usual{workspace_.scenario().agents.exist() ? "phase" : leading_, "events"};
    return !enlarged_.isEmpty()              ? QStringList(enlarged_)
           : !kept_.isEmpty()                ? kept_
           : Theme::instance().isProjector() ? (projected_.isEmpty() ? usual : projected_)
                                             : QStringList();
}

void LivePage::showViews() {
    const QStringList solo = soloViews();
    for (const auto& [name, card] : cards_) {
        card->setEnlarged(solo.contains(name) && (solo.size() == 1 || (solo.size() == 2 && card == loop_)));
        const bool isUsual =
            name == "signals" ? showsSignals_ : name == leading_ || (name != "region" && name != "response");
        card->setVisible(solo.isEmpty() ? isUsual : solo.contains(name));
    }
    placeViews();
}

void LivePage::placeViews() {
    const auto view = [this](const QString& name, double share = 1) {
        return Tiling{cards_.at(name), share};
    };
    const Tiling scores{scoreboard_, 0};
    const QStringList solo = soloViews();
    if (solo.size() == 1)
        return Tiling::column(1, {scores, view(solo[0])}).place(rect());
    if (solo.size() == 2)
        return Tiling::row(1, {view(solo[0]), Tiling::column(1, {scores, view(solo[1])})}).place(rect());

    // The region trades places with the agents, or with the lanes of the sensors.
    const Scenario& scenario = workspace_.scenario();
    const bool hasAgents = scenario.agents.exist();
    const QString large = hasAgents                                           ? "phase"
                          : scenario.nodes.size() > 1 && leading_ == "region" ? "events"
                                                                              : "region";
    const QString phase = large == "phase" ? "region" : "phase";
    const Tiling events =
        view(large == "events" ? "region" : "events", scenario.agents.size() > 12 ? 1.4 : 1);
    // Many lanes need the whole height.
    const bool hasManyLanes =
        hasAgents ? scenario.agents.size() > 3 : large == "region" && scenario.rules.size() > 4;
    const Tiling smallViews =
        hasManyLanes ? Tiling::row(1, {Tiling::column(1, {view(phase, 1.25), view("lyapunov")}), events})
                     : Tiling::column(1, {view(phase), Tiling::row(1, {view("lyapunov"), events})});
    // The region gives way as far as the scoreboard needs.
    const double beside = std::clamp(1.0 * scoreboard_->sizeHint().width() / width(),
                                     scenario.agents.size() > 12 ? 0.52 : 0.42, 0.55);
    const Tiling left = Tiling::row(1 - beside, {view("response", 1.2), view(large, 1.2), view("signals")});
    Tiling::column(1, {view("loop", 0), Tiling::row(1, {left, Tiling::column(beside, {scores, smallViews})})})
        .place(rect());
}

void LivePage::lead(const QString& figure) {
    const QString before = std::exchange(leading_, figure);
    if (!projected_.contains(figure))
        projected_.replaceInStrings(before, figure);
    if (enlarged_ == before)
        enlarged_ = figure;
    showViews();
}

/// Under a setpoint the step response takes the region's place, and a button on each brings the other.
void LivePage::addResponseOptions() {
    QToolButton* region = makeFlatButton("Region", "Show the triggering region in this place");
    QToolButton* response = makeFlatButton("Response", "Show the step response in this place");
    connect(region, &QToolButton::clicked, this, [this] { lead("region"); });
    connect(response, &QToolButton::clicked, this, [this] { lead("response"); });
    cards_.at("response")->addOption(region);
    cards_.at("region")->addOption(response);
    followOptions(workspace_, this, [this, response] {
        const bool has = !workspace_.scenario().run.setpoints.empty();
        response->setVisible(has);
        if (std::exchange(hasSetpoints_, has) != has)
            lead(has ? "response" : "region");
    });
}

void LivePage::addRegionOptions() {
    QToolButton* slice = optionToggle(
        workspace_, &View::slice, "Slice",
        "Cut the region through the phase portrait's two coordinates, not in the plane of v and e");
    QToolButton* gradient =
        optionToggle(workspace_, &View::gradient, "∇V", "Show the gradient of V beside v");
    QToolButton* turning = optionToggle(
        workspace_, &View::turning, "Turn with v",
        "Turn the frame with v, so that the boundary stands still. The fixed frame also has the disc.");
    QComboBox* nodes = makeNodeChooser(workspace_);
    cards_.at("region")->addOption(nodes);
    cards_.at("region")->addOption(gradient);
    cards_.at("region")->addOption(slice);
    cards_.at("region")->addOption(turning);
    drawOnlyWhen(*turning, [turning] { // it is on from the start, and the axes say so
        return turning->parentWidget()->underMouse() || turning->hasFocus();
    });
    const auto follow = [=, this] {
        showNodesIn(*nodes, workspace_);
        const bool hasOneNode = nodes->count() == 1;
        cards_.at("region")->setTitle(hasOneNode ? figureKind("region").title : "Region of");
        cards_.at("region")->setSubtitle(hasOneNode ? "e = state − copy" : "");
        slice->setVisible(hasOneNode && choosableStates(workspace_.scenario()) > 2);
        const auto& model = workspace_.results().model;
        const bool mayTurn =
            hasOneNode && model && canTurn(model->rules[model->focus(workspace_.options().focus)]);
        turning->setVisible(mayTurn);
        gradient->setVisible(hasOneNode && (!mayTurn || !workspace_.options().turning));
    };
    followOptions(workspace_, this, follow);
    connect(&workspace_.workbench(), &Workbench::resultsChanged, this, follow);
}

void LivePage::addPhaseOptions() {
    FigureCard& card = *cards_.at("phase");
    card.addOption(makePairChooser(workspace_));
    QToolButton* follow = optionToggle(workspace_, &View::follow, "Follow", "Zoom in as the state shrinks");
    card.addOption(follow);
    followOptions(workspace_, this,
                  [this, follow] { follow->setVisible(!workspace_.scenario().agents.exist()); });
}

void LivePage::addEventOptions() {
    FigureCard* card = cards_.at("events");
    card->addOption(optionToggle(workspace_, &View::gaps, "Intervals",
                                 "Show the time between events, against its guaranteed minimum"));
    followOptions(workspace_, this, [this, card] {
        card->setTitle(workspace_.options().gaps ? "Inter-event times" : "Event timeline");
    });
}

} // namespace halfspace
