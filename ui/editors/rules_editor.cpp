#include "ui/editors/rules_editor.h"

#include "core/base/limits.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/study/fit.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"
#include "core/words/round_numbers.h"
#include "ui/editors/key_fields.h"
#include "ui/editors/parameter_slider.h"
#include "ui/editors/rule_conditions.h"
#include "ui/editors/wait.h"
#include "ui/widgets/quiet_buttons.h"

#include <QCheckBox>
#include <QMenu>

#include <tuple>
#include <utility>

#include <span>

namespace halfspace {

namespace {

constexpr size_t mostRulesUnfolded = 6;

void removeRule(Scenario& scenario, size_t rule) {
    scenario.rules.erase(scenario.rules.begin() + static_cast<Index>(rule));
    const int number = static_cast<int>(rule) + 1;
    int& baseline = scenario.study.baseline;
    baseline = baseline == number ? 0 : baseline > number ? baseline - 1 : baseline;
}

/// A row outlives its rule for a moment, so whatever reads the rule first looks whether it is there.
class RuleRow : public QWidget {
public:
    RuleRow(Workspace& workspace, size_t rule)
        : workspace_(workspace), rule_(rule), key_("rule." + std::to_string(rule + 1)),
          about_(kindOf(workspace.scenario().rules[rule]).about()), shown_(new QCheckBox),
          value_(makeLabel({}, "muted")), remove_(makeIconButton(Glyph::Close, "Remove the rule")),
          more_(makeIconButton(Glyph::More, "More settings of the rule")), tuner_(new QWidget) {
        shown_->setObjectName(qt(key_ + ".visible"));
        shown_->setFocusPolicy(Qt::TabFocus);
        shown_->setIconSize({24, 16});
        shown_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        shown_->setToolTip(("Fires when " + qt(about_.condition) + ". Clear the box to hide it.")
                               .toHtmlEscaped()
                               .prepend("<p>"));
        more_->setCheckable(true);
        more_->setObjectName(qt(key_ + ".more"));
        value_->setObjectName(qt(key_ + ".value"));
        setObjectName(qt(key_ + ".row"));
        drawNearPointer(*more_, *this);
        drawNearPointer(*remove_, *this);
        auto* slider = new ParameterSlider(workspace, rule);
        slider->setObjectName(qt(key_ + ".slider"));
        const Parameter& main = about_.parameters.front();
        ScenarioField* value = parameterField(main);

        QVBoxLayout* column = makeColumn(this, 0, 0);
        QHBoxLayout* heading = makeRow({shown_, value_, more_, remove_}, 1);
        heading->setStretch(0, 1);
        column->addLayout(heading);
        if (about_.isTyped)
            column->addWidget(makeConditionField(workspace, rule));
        tuner_->setLayout(makeRow({labelFor(value, qt(main.symbol), qt(main.meaning)), slider, value}, 4));
        column->addWidget(tuner_);
        if (about_.isTyped)
            column->addWidget(makeOwnVariables(workspace, rule, *more_));
        const std::array<QString, 2> ends = slider->ends();
        ends_->setObjectName(qt(key_ + ".ends"));
        ends_->setLayout(makeRow({makeLabel(ends[0], "note"), nullptr, makeLabel(ends[1], "note")}));
        ends_->layout()->setContentsMargins(14, 0, 0, 3);
        ends_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        column->addWidget(ends_);
        guards_->setObjectName(qt(key_ + ".guards"));
        column->addWidget(guards_);
        need_->setObjectName(qt(key_ + ".need"));
        need_->setText("Needs more than the sensor measures");
        need_->setToolTip("This rule reads the joint state (x, xc), and the sensor has only y.");
        column->addWidget(need_);
        QWidget* details = makeDetails();
        column->addWidget(details);
        column->addWidget(new FaultNote(workspace, {key_}));
        details->hide();

        connect(more_, &QToolButton::toggled, details, &QWidget::setVisible);
        connect(more_, &QToolButton::toggled, this, &RuleRow::refresh);
        connect(&workspace, &Workspace::viewChanged, this, &RuleRow::refresh);
        connect(&Theme::instance(), &Theme::changed, this, &RuleRow::refresh, Qt::QueuedConnection);
        connect(shown_, &QCheckBox::clicked, this, [this](bool on) {
            workspace_.document().edit("showing a rule", [&](Scenario& s) { s.rules[rule_].visible = on; });
        });
        connect(remove_, &QToolButton::clicked, this, [this] {
            workspace_.document().edit("removing a rule", [&](Scenario& s) { removeRule(s, rule_); });
        });
        connect(&workspace.document(), &Document::changed, this, &RuleRow::refresh);
        connect(&workspace.workbench(), &Workbench::statusChanged, this, &RuleRow::refresh);
        refresh();
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { refresh(); }

private:
    ScenarioField* parameterField(const Parameter& parameter) {
        const auto read = [this, key = parameter.key](const Scenario& scenario) {
            const std::optional<double> value = parameterValue(workspace_, rule_, key);
            const bool given = rule_ < scenario.rules.size() && scenario.rules[rule_].values.contains(key);
            return !value ? QString() : exactNumber(given ? *value : roundedToDigits(*value, 4));
        };
        auto* field = new ScenarioField(workspace_, key_ + "." + parameter.key, read,
                                        [this, key = parameter.key](Scenario& s, const QString& text) {
                                            s.rules[rule_].values[key] = readNumber(text);
                                        });
        field->setWidthInDigits(7);
        connect(&workspace_.workbench(), &Workbench::resultsChanged, field, [field] {
            if (!field->isModified()) // a default follows the loop
                field->refresh();
        });
        return field;
    }

    QWidget* makeDetails() {
        auto* form = new FieldForm(workspace_);
        std::vector<std::string> placed{"name", about_.parameters.front().key};
        for (const Parameter& parameter : std::span(about_.parameters).subspan(1)) {
            ScenarioField* field = parameterField(parameter);
            form->add(field, labelFor(field, qt(parameter.symbol), qt(parameter.meaning)));
            placed.push_back(parameter.key);
        }
        form->addTable(key_, placed);
        form->addKey(key_ + ".name");
        return form;
    }

    /// Those that are set, so that they show while they are folded away.
    static QString guardsText(const Rule& rule) {
        QStringList parts;
        if (rule.deadband > 0)
            parts << "deadband " + shown(rule.deadband);
        if (rule.minInterval > 0)
            parts << "interval ≥ " + shownTime(rule.minInterval);
        if (rule.maxInterval)
            parts << "interval ≤ " + shownTime(*rule.maxInterval);
        if (rule.check)
            parts << "checked every " + shownTime(*rule.check);
        if (rule.isSelfTriggered)
            parts << "self-triggered";
        return parts.join(", ");
    }

    void refresh() {
        const Scenario& scenario = workspace_.scenario();
        if (rule_ >= scenario.rules.size())
            return;
        shown_->setAccessibleName("Show " + qt(ruleName(scenario, rule_)));
        shown_->setChecked(scenario.rules[rule_].visible);
        if (const Style style = ruleStyle(scenario.rules, rule_); std::exchange(style_, style) != style)
            shown_->setIcon(swatchIcon(style));
        remove_->setEnabled(scenario.rules.size() > 1);
        // Of many rules, only the followed one keeps its slider.
        const auto& model = workspace_.results().model;
        const bool isFollowed = rule_ == (model ? model->focus(workspace_.options().focus) : 0);
        const bool folded = scenario.rules.size() > mostRulesUnfolded && !more_->isChecked() && !isFollowed;
        tuner_->setHidden(folded);
        ends_->setVisible(isFollowed && !about_.isTyped);
        const bool readsState = !about_.isTyped && !about_.hasWatched && about_.name != "periodic";
        need_->setVisible(readsState && scenario.controller.isDynamic() &&
                          (scenario.plant.C.size() > 0 || layoutOf(scenario).controller > 0));
        guards_->setText(guardsText(scenario.rules[rule_]));
        guards_->setHidden(folded || more_->isChecked() || guards_->text().isEmpty());
        const Parameter& main = about_.parameters.front();
        const std::optional<double> value =
            folded ? parameterValue(workspace_, rule_, main.key) : std::nullopt;
        fitHeading(qt(ruleName(scenario, rule_)), value ? qt(main.symbol) + " = " + shown(*value, 3) : "");
    }

    void fitHeading(const QString& name, const QString& value) {
        // Each step of a drag comes here three times, and to measure text is slow.
        const auto asked = std::tuple(name, value, width(), font());
        if (std::exchange(fitted_, asked) == asked)
            return;
        const QFontMetrics metrics = fontMetrics();
        const int aroundName =
            shown_->sizeHint().width() - metrics.size(Qt::TextShowMnemonic, shown_->text()).width();
        const int room = width() - aroundName - more_->sizeHint().width() - remove_->sizeHint().width() - 6;
        value_->setText(value);
        shown_->setText(withoutMnemonic(
            metrics.elidedText(name, Qt::ElideMiddle, room - metrics.horizontalAdvance(value))));
    }

    Workspace& workspace_;
    size_t rule_;
    std::string key_;
    const RuleKind::Description& about_;
    QCheckBox* shown_;
    QLabel* value_; ///< stands in for a folded slider
    QToolButton* remove_;
    QToolButton* more_;
    QWidget* tuner_; ///< the main parameter's slider and field
    QWidget* ends_ = new QWidget;
    QLabel* guards_ = makeParagraph("muted");
    QLabel* need_ = makeParagraph("muted");
    Style style_;
    std::tuple<QString, QString, int, QFont> fitted_;
};

void addRule(Workspace& workspace, const std::string& kind) {
    Fit fit{workspace.scenario(), {}};
    Wait("Trying the rule…").run([&](Job& job) { fit = withNewRule(fit.scenario, kind, &job); });
    workspace.document().edit("adding a rule", [&](Scenario& scenario) { scenario = fit.scenario; });
    if (!fit.notes.empty())
        emit workspace.noticed({qt(fit.notes.front())});
}

} // namespace

RulesEditor::RulesEditor(Workspace& workspace)
    : Section("Rules", true), workspace_(workspace), add_(makeFlatButton("+ Add", "Add a triggering rule")) {
    setObjectName("rules section");
    add_->setPopupMode(QToolButton::InstantPopup);
    auto* menu = new QMenu(add_);
    menu->setObjectName("add rule");
    for (const RuleKind* kind : ruleKinds()) {
        if (kind->about().isTyped)
            continue;
        menu->addAction(qt(kind->about().title), this, [this, kind] {
            workspace_.attempt([&] { addRule(workspace_, kind->about().name); });
        });
    }
    addStartingConditions(*menu, workspace);
    add_->setMenu(menu);
    header().addWidget(add_);
    connect(&workspace.document(), &Document::changed, this, &RulesEditor::followDocument);
    followDocument();
}

void RulesEditor::followDocument() {
    std::vector<std::string> kinds;
    for (const Rule& rule : workspace_.scenario().rules)
        kinds.push_back(rule.kind);
    add_->setEnabled(kinds.size() < limits::rules);
    const auto kept = static_cast<size_t>(
        std::mismatch(kinds.begin(), kinds.end(), kinds_.begin(), kinds_.end()).first - kinds.begin());
    kinds_ = kinds;
    for (; rows_.size() > kept; rows_.pop_back()) {
        for (QLineEdit* field : rows_.back()->findChildren<QLineEdit*>())
            field->setModified(false); // so that losing the focus writes nothing to a rule that has gone
        rows_.back()->hide();
        rows_.back()->deleteLater();
    }
    while (rows_.size() < kinds.size())
        body().addWidget(rows_.emplace_back(new RuleRow(workspace_, rows_.size())));
}

} // namespace halfspace
