#include "ui/pages/map_controls.h"

#include "core/sweep/suggestions.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"
#include "ui/editors/fields.h"
#include "ui/figures/explore/exploring.h"
#include "ui/pages/pages.h"
#include "ui/widgets/widgets.h"

#include <QGridLayout>
#include <QLineEdit>

#include <algorithm>

namespace halfspace {

MapControls::MapControls(Workspace& workspace)
    : workspace_(workspace), pairs_(makeChoice("The axes of the map")),
      rules_(makeChoice("The rule of the map")),
      shows_(makeChoice("What the map shows", {"Events", "Cost J", "Growth rate"})),
      sideBySide_(makeToggle("Side by side", "A map for each rule, on one scale")),
      wholeRange_(makeFlatButton("Whole range", "Go back to the ranges that suit the plant")) {
    QToolButton* unfold = makeToggle("Axes", "Choose any numbers and ranges");
    QWidget* editor = makeAxesEditor();
    QVBoxLayout* column = makeColumn(this, 0, 4);
    column->addLayout(makeRow({pairs_, rules_, shows_, sideBySide_, unfold, wholeRange_, nullptr}));
    column->addWidget(editor);
    column->addWidget(new FaultNote(workspace, {"sweep"}, Need::Map));
    editor->hide();
    for (QComboBox* choice : {pairs_, rules_})
        choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);

    connect(unfold, &QToolButton::toggled, editor, &QWidget::setVisible);
    connect(wholeRange_, &QToolButton::clicked, this, [this] { chooseKeys(keys(), false); });
    connect(pairs_, &QComboBox::activated, this, [this](int index) {
        const Scenario& scenario = workspace_.scenario();
        const std::vector<SuggestedMap> maps =
            suggestedMaps(scenario, std::min(rule_, scenario.rules.size() - 1));
        if (index < std::ssize(maps))
            chooseKeys(maps[static_cast<size_t>(index)].keys, false);
    });
    connect(rules_, &QComboBox::activated, this, [this](int rule) { chooseRule(static_cast<size_t>(rule)); });
    connect(shows_, &QComboBox::activated, this, [this](int index) {
        workspace_.changeOptions([&](View& view) { view.mapValue = static_cast<MapValue>(index); });
    });
    connect(sideBySide_, &QToolButton::clicked, this,
            [this](bool on) { workspace_.changeOptions([&](View& view) { view.sideBySide = on; }); });
    connect(&workspace.workbench(), &Workbench::resultsChanged, this, &MapControls::refresh);
    connect(&workspace, &Workspace::viewChanged, this, &MapControls::refresh);
}

QWidget* MapControls::makeAxesEditor() {
    auto* editor = new QWidget;
    editor->setObjectName("sweep.vary");
    auto* grid = new QGridLayout(editor);
    grid->setContentsMargins({});
    for (size_t axis = 0; axis < rows_.size(); ++axis) {
        AxisRow& row = rows_[axis];
        const QString name = axis == 0 ? "Across" : "Up";
        const auto line = static_cast<int>(axis);
        row.key = makeChoice(name);
        row.key->setEditable(true);
        row.key->setInsertPolicy(QComboBox::NoInsert);
        row.key->setCompleter(nullptr);
        row.key->setFocusPolicy(Qt::StrongFocus);
        row.key->setMaxVisibleItems(24);
        row.key->setMinimumContentsLength(22);
        grid->addWidget(
            labelFor(row.key, name, name + ": a number of the scenario, or any key as --set takes it"), line,
            0);
        grid->addWidget(row.key, line, 1);
        connect(row.key, &QComboBox::activated, this,
                [this, axis](int index) { chooseKey(axis, rows_[axis].key->itemData(index).toString()); });
        connect(row.key->lineEdit(), &QLineEdit::returnPressed, this, [this, axis] {
            if (const QComboBox& key = *rows_[axis].key; key.findText(key.currentText()) < 0)
                chooseKey(axis, key.currentText());
        });
        const std::array captions{"from", "to", "points"};
        for (size_t i = 0; i < captions.size(); ++i) {
            QLineEdit* field = row.fields[i] = new QLineEdit;
            field->setAlignment(Qt::AlignRight);
            field->setMaximumWidth(6 * Theme::instance().look().em);
            grid->addWidget(labelFor(field, captions[i], name + ": " + captions[i]), line,
                            2 * static_cast<int>(i) + 2);
            grid->addWidget(field, line, 2 * static_cast<int>(i) + 3);
            connect(field, &QLineEdit::editingFinished, this, [this, axis, field] {
                if (field->isModified())
                    takeFields(axis);
            });
        }
    }
    grid->setColumnStretch(8, 1);
    return editor;
}

void MapControls::showEvent(QShowEvent* /*event*/) {
    refresh();
}

std::vector<std::string> MapControls::keys() const {
    std::vector<std::string> all(axes_.size());
    std::transform(axes_.begin(), axes_.end(), all.begin(), [](const SweepAxis& axis) { return axis.key; });
    return all;
}

void MapControls::refresh() {
    const std::shared_ptr<const Model> model = workspace_.results().model;
    if (!isVisible() || !model ||
        model->scenario.sweep != workspace_.scenario().sweep) // a newer one will come
        return;
    const Scenario& scenario = model->scenario;
    const View& view = workspace_.options();
    try {
        axes_ = axesOf(scenario, *model->loop);
    } catch (const InputError&) { // the note below says why
        axes_.clear();
    }
    rule_ = axes_.empty() ? model->focus(view.focus) : mapRule(*model, axes_, view);

    QStringList names;
    int chosen = -1;
    for (const SuggestedMap& map : suggestedMaps(scenario, rule_)) {
        chosen = map.keys == keys() ? static_cast<int>(names.size()) : chosen;
        names << qt(map.name);
    }
    if (chosen < 0) {
        chosen = static_cast<int>(names.size());
        names << "Other axes";
    }
    setChoices(*pairs_, names, chosen);
    names.clear();
    for (const RuleModel& rule : model->rules)
        names << shortened(rule.name, 24);
    setChoices(*rules_, names, static_cast<int>(rule_));
    rules_->setVisible(names.size() > 1);
    shows_->setCurrentIndex(static_cast<int>(view.mapValue));
    sideBySide_->setChecked(view.sideBySide);
    sideBySide_->setVisible(names.size() > 1 && axes_.size() == 2);
    wholeRange_->setVisible(!axes_.empty() && !scenario.sweep.empty());
    for (size_t axis = 0; axis < rows_.size(); ++axis)
        refreshRow(axis, scenario);
}

void MapControls::refreshRow(size_t axis, const Scenario& scenario) {
    const AxisRow& row = rows_[axis];
    const SweepAxis* shown = axis < axes_.size() ? &axes_[axis] : nullptr;
    std::vector<std::string> offered = numbersOfRuns(scenario);
    if (shown != nullptr && std::find(offered.begin(), offered.end(), shown->key) == offered.end())
        offered.push_back(shown->key);
    if (axis > 0)
        offered.insert(offered.begin(), "");
    QStringList titles;
    int current = axis > 0 ? 0 : -1;
    for (const std::string& key : offered) {
        current = shown != nullptr && key == shown->key ? static_cast<int>(titles.size()) : current;
        titles << (key.empty() ? "Nothing: curves" : shortened(qt(numberTitle(scenario, key)), 40));
    }
    if (!row.key->lineEdit()->isModified())
        setChoices(*row.key, titles, current);
    for (int i = 0; i < std::min(row.key->count(), static_cast<int>(offered.size())); ++i)
        row.key->setItemData(i, qt(offered[static_cast<size_t>(i)]));

    const QStringList texts =
        shown != nullptr
            ? QStringList{exactNumber(shown->first), exactNumber(shown->last), QString::number(shown->points)}
            : QStringList();
    for (size_t i = 0; i < row.fields.size(); ++i) {
        row.fields[i]->setEnabled(shown != nullptr);
        if (const QString text = texts.value(static_cast<qsizetype>(i));
            !row.fields[i]->isModified() && text != row.fields[i]->text())
            row.fields[i]->setText(text);
    }
}

void MapControls::chooseKeys(const std::vector<std::string>& keys, bool keepRanges) {
    workspace_.attempt([&] {
        const std::shared_ptr<const Model> model = workspace_.results().model;
        if (!model || keys.empty())
            return;
        std::vector<std::string> texts = keys;
        for (std::string& text : texts)
            text += "=0:0:1";
        std::vector<std::string> spelled;
        for (const SweepAxis& axis : readAxes(model->scenario, texts))
            spelled.push_back(axis.key);
        SweepAxes axes = suggestedAxes(model->scenario, *model->loop, spelled);
        for (SweepAxis& axis : axes) {
            for (const SweepAxis& old : axes_) {
                if (keepRanges && old.key == axis.key)
                    axis = {old.key, old.first, old.last,
                            axes.size() == axes_.size() ? old.points : axis.points};
            }
        }
        workspace_.document().edit("the axes of the map", [&](Scenario& scenario) {
            scenario.sweep.clear(); // the default is not written down
            if (axes !=
                suggestedAxes(model->scenario, *model->loop, suggestedMaps(model->scenario, 0).front().keys))
                scenario.sweep = axisTexts(axes);
        });
        workspace_.resetZoom("map");
    });
    refresh();
}

void MapControls::chooseKey(size_t axis, const QString& key) {
    rows_[axis].key->lineEdit()->setModified(false);
    std::vector<std::string> wanted = keys();
    wanted.resize(2);
    if (wanted[1 - axis] == key.toStdString())
        wanted[1 - axis] = wanted[axis];
    wanted[axis] = key.toStdString();
    std::erase(wanted, "");
    chooseKeys(wanted, true);
}

void MapControls::chooseRule(size_t rule) {
    const Scenario& scenario = workspace_.scenario();
    if (std::max(rule, rule_) >= scenario.rules.size())
        return;
    std::vector<std::string> wanted = keys();
    const std::string own = mainParameterKey(scenario, rule);
    for (std::string& key : wanted) { // each rule has a deadband and intervals, but parameters of its own
        const bool isCommon = key.ends_with(".deadband") || key.ends_with("_interval");
        if (ruleOfKey(key) == rule_ && rule != rule_)
            key = isCommon ? "rule." + std::to_string(rule + 1) + key.substr(key.rfind('.')) : own;
    }
    wanted.erase(std::unique(wanted.begin(), wanted.end()), wanted.end());
    if (wanted != keys())
        chooseKeys(wanted, true);
    workspace_.changeOptions([&](View& view) { view.focus = static_cast<int>(rule); });
}

void MapControls::takeFields(size_t axis) {
    if (axis >= axes_.size())
        return;
    QStringList parts;
    for (const QLineEdit* field : rows_[axis].fields)
        parts << field->text();
    std::vector<std::string> texts = axisTexts(axes_);
    texts[axis] = axes_[axis].key + "=" + parts.join(':').toStdString();
    workspace_.attempt([&] {
        const SweepAxes axes = readAxes(workspace_.scenario(), texts);
        for (QLineEdit* field : rows_[axis].fields)
            field->setModified(false);
        workspace_.document().edit("the axes of the map",
                                   [&](Scenario& scenario) { scenario.sweep = axisTexts(axes); });
    });
}

} // namespace halfspace
