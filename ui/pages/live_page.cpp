#include "ui/pages/live_page.h"

#include "core/text/table.h"
#include "ui/pages/loop_card.h"

namespace halfspace {

namespace {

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
                view.pair = pairOf(view, workspace.scenario().plant.states());
                if (view.pair[1 - axis] == state)
                    view.pair[1 - axis] = view.pair[axis];
                view.pair[axis] = state;
            });
        });
    }
    followOptions(workspace, chooser, [&workspace, choices] {
        QStringList names;
        for (Index state = 0; state < workspace.scenario().plant.states(); ++state)
            names << qt(stateName(workspace.scenario(), state));
        for (size_t axis = 0; axis < choices.size(); ++axis) {
            setChoices(*choices[axis], names,
                       static_cast<int>(pairOf(workspace.options(), names.size())[axis]));
            choices[axis]->setVisible(names.size() > 2);
        }
    });
    return chooser;
}

LivePage::LivePage(Workspace& workspace) : workspace_(workspace), loop_(new LoopCard(workspace, *this)) {
    const std::array<std::pair<QString, QRect>, 5> cells{{{"region", {0, 0, 1, 1}},
                                                          {"phase", {1, 0, 1, 1}},
                                                          {"lyapunov", {0, 1, 1, 1}},
                                                          {"events", {1, 1, 1, 1}},
                                                          {"signals", {2, 0, 1, 2}}}};
    for (const auto& [figure, cell] : cells)
        add(cards_[figure] = new FigureCard(workspace, figure), cell);
    addBanner(cards_["loop"] = loop_);
    cards_.at("lyapunov")->leaveRulesUnnamed(); // the portrait does
    setSignalsShown(false);
    addRegionOptions();
    addPhaseOptions();
    addEventOptions();
}

void LivePage::setSignalsShown(bool shown) {
    columns_ = shown ? 3 : 2;
    setPresent(cards_.at("signals"), shown);
    loop_->fitToPage(columns_);
}

void LivePage::enlargeView(const QString& figure) {
    enlarge(cards_.contains(figure) ? cards_.at(figure) : nullptr);
}

QAction* LivePage::loopAction() const {
    return loop_->unfoldAction();
}

void LivePage::resizeEvent(QResizeEvent* /*event*/) {
    loop_->fitToPage(columns_);
}

void LivePage::addRegionOptions() {
    QToolButton* slice = optionToggle(
        workspace_, &View::slice, "Slice",
        "Cut the region through the phase portrait's two coordinates, not in the plane of v and e");
    QComboBox* focus = makeChoice("The rule that is followed");
    focus->setToolTip("The rule whose error, decay bound, signals and events are followed");
    focus->setMaximumWidth(11 * Theme::instance().look().em);
    QToolButton* gradient =
        optionToggle(workspace_, &View::gradient, "∇V", "Show the gradient of V beside v");
    QToolButton* turning = optionToggle(
        workspace_, &View::turning, "Turn with v",
        "Turn the frame with v, so that the boundary stands still. The fixed frame also has the disc.");
    cards_.at("region")->addOption(gradient);
    cards_.at("region")->addOption(slice);
    cards_.at("region")->addOption(turning);
    cards_.at("region")->addOption(focus);
    connect(focus, &QComboBox::activated, this, [this](int index) {
        const std::vector<size_t> rules = workspace_.results().model->visibleRules();
        workspace_.changeOptions(
            [&](View& view) { view.focus = static_cast<int>(rules.at(static_cast<size_t>(index))); });
    });
    const auto follow = [=, this] {
        slice->setVisible(workspace_.scenario().plant.states() > 2);
        const auto& model = workspace_.results().model;
        const bool canTurn = model && hasHalfSpace(model->rules[model->focus(workspace_.options().focus)]);
        turning->setVisible(canTurn);
        gradient->setVisible(!canTurn || !workspace_.options().turning);
        QStringList names;
        int current = 0;
        for (const size_t rule : model ? model->visibleRules() : std::vector<size_t>()) {
            current =
                rule == model->focus(workspace_.options().focus) ? static_cast<int>(names.size()) : current;
            names << model->rules[rule].name;
        }
        setChoices(*focus, names, current);
        focus->setVisible(names.size() > 1);
    };
    followOptions(workspace_, this, follow);
    connect(&workspace_.workbench(), &Workbench::resultsChanged, this, follow);
}

void LivePage::addPhaseOptions() {
    FigureCard& card = *cards_.at("phase");
    card.addOption(makePairChooser(workspace_));
    card.addOption(optionToggle(workspace_, &View::follow, "Follow", "Zoom in as the state shrinks"));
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
