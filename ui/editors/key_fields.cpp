#include "ui/editors/key_fields.h"

#include "core/base/overloaded.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/scenario/scenario_keys.h"
#include "core/scenario/validation.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"
#include "ui/widgets/widgets.h"

#include <QCheckBox>
#include <QFormLayout>

#include <cmath>

namespace halfspace {
namespace {

std::optional<Key> shownKey(const Scenario& scenario, const KeyPath& path) {
    return findKey(const_cast<Scenario&>(scenario), path.now());
}

Key editedKey(Scenario& scenario, const KeyPath& path) {
    const std::optional<Key> key = findKey(scenario, path.now());
    if (!key)
        throw InputError("This scenario has no key " + path.now() + ".");
    return *key;
}

QString fieldText(const Key& key) {
    const auto list = [](const auto& values) {
        QStringList words;
        for (const auto value : values) {
            if constexpr (std::is_integral_v<decltype(value)>)
                words << QString::number(value);
            else
                words << exactNumber(value);
        }
        return words.join(' ');
    };
    const auto rows = [&](Matrix* matrix) {
        QStringList lines;
        for (const auto& row : matrix->rowwise())
            lines << list(row);
        return lines.join("; ");
    };
    return std::visit(
        Overloaded{[&](double* v) { return *key.words.blank != 0 && !key.isSet() ? "" : exactNumber(*v); },
                   [](std::optional<double>* v) { return *v ? exactNumber(**v) : ""; },
                   [](const Key::Whole& whole) { return QString::number(whole.get()); },
                   [](std::string* text) { return qt(*text); },
                   [&](Key::OneOrEach field) { return list(*field.values); },
                   [&](Vector* values) { return list(*values); },
                   [&](std::vector<double>* values) { return list(*values); },
                   [&](std::vector<std::int64_t>* values) { return list(*values); }, rows,
                   [](const auto&) { return QString(); }},
        key.field);
}

void readFieldText(Scenario& scenario, const Key& key, const QString& text) {
    const bool isBlank = text.trimmed().isEmpty();
    const auto misfit = [&](const char* usual) {
        return InputError(*key.words.misfit != 0 ? key.words.misfit : usual);
    };
    const auto setSized = [&](auto& field, const auto& value) {
        field = value;
        try {
            validateShapes(scenario);
        } catch (const InputError& error) {
            throw misfit(error.what());
        }
    };
    const auto whole = [&](const Key::Whole& field) {
        if (isBlank && *key.words.blank != 0)
            return field.set(static_cast<std::int64_t>(key.usual));
        const double value = readNumber(text);
        if (value != std::floor(value) || value < static_cast<double>(field.least) ||
            value > static_cast<double>(field.most))
            throw InputError("A whole number from " + std::to_string(field.least) + " to " +
                             std::to_string(field.most) + " is expected.");
        field.set(static_cast<std::int64_t>(value));
    };
    const auto wholes = [&](std::vector<std::int64_t>* values) {
        values->clear();
        for (const double number : readEntries(text)) {
            if (number != std::floor(number) || !(std::abs(number) < 1e15))
                throw misfit("Whole numbers are expected.");
            values->push_back(static_cast<std::int64_t>(number));
        }
    };
    std::visit(
        Overloaded{
            [&](double* v) { *v = isBlank && *key.words.blank != 0 ? key.usual : readNumber(text); },
            [&](std::optional<double>* v) { *v = isBlank ? std::nullopt : std::optional(readNumber(text)); },
            [&](std::string* value) { *value = text.toStdString(); },
            [&](Key::OneOrEach field) { setSized(*field.values, readList(text)); },
            [&](Vector* values) { setSized(*values, readList(text)); },
            [&](Matrix* matrix) { setSized(*matrix, isBlank ? Matrix() : readMatrix(text).value); },
            [&](std::vector<double>* values) { *values = readEntries(text); }, whole, wholes,
            [](const auto&) { throw InputError("This key cannot be edited as a line of text."); }},
        key.field);
}

void describeControl(QWidget& control, const KeyPath& path, const Key& row) {
    control.setObjectName(qt(path.name));
    control.setAccessibleName(qt(row.caption()));
    control.setToolTip(row.words.meaning);
}

/// Runs now and after every change of the document.
void followKey(Workspace& workspace, QObject* context, const KeyPath& path,
               const std::function<void(const std::optional<Key>&)>& follow) {
    const auto run = [&workspace, path, follow] { follow(shownKey(workspace.scenario(), path)); };
    QObject::connect(&workspace.document(), &Document::changed, context, run);
    run();
}

QWidget* keyChoice(Workspace& workspace, const KeyPath& path, const Key::Choice& row) {
    QStringList titles = QString(row.titles).split('\n', Qt::SkipEmptyParts);
    for (auto i = static_cast<size_t>(titles.size()); i < row.names.size(); ++i)
        titles << qt(row.names[i]).left(1).toUpper() + qt(row.names[i]).mid(1);
    QComboBox* choice = makeChoice({}, titles);
    followKey(workspace, choice, path, [choice](const std::optional<Key>& key) {
        if (key)
            choice->setCurrentIndex(static_cast<int>(std::get<Key::Choice>(key->field).get()));
    });
    QObject::connect(choice, &QComboBox::activated, choice, [&workspace, choice, path](int index) {
        workspace.document().edit(choice->accessibleName(), [&](Scenario& s) {
            std::get<Key::Choice>(editedKey(s, path).field).set(static_cast<size_t>(index));
        });
    });
    return choice;
}

QWidget* keySwitch(Workspace& workspace, const KeyPath& path) {
    auto* box = new QCheckBox;
    box->setFocusPolicy(Qt::TabFocus);
    followKey(workspace, box, path,
              [box](const std::optional<Key>& key) { box->setChecked(key && *std::get<bool*>(key->field)); });
    QObject::connect(box, &QCheckBox::clicked, box, [&workspace, box, path](bool on) {
        workspace.document().edit(box->accessibleName(),
                                  [&](Scenario& s) { *std::get<bool*>(editedKey(s, path).field) = on; });
    });
    return box;
}

} // namespace

std::string KeyPath::now() const {
    if (!entry)
        return name;
    return std::string(name).insert(std::min(name.find('.'), name.size()), '.' + std::to_string(entry() + 1));
}

ScenarioField* keyField(Workspace& workspace, const KeyPath& path, int digits) {
    auto* field = new ScenarioField(
        workspace, path.name,
        [path](const Scenario& s) {
            const std::optional<Key> key = shownKey(s, path);
            return key ? fieldText(*key) : QString();
        },
        [path](Scenario& s, const QString& text) { readFieldText(s, editedKey(s, path), text); });
    const Key row = rowOf(workspace.scenario(), path.now()).value();
    describeControl(*field, path, row);
    field->setPlaceholderText(row.words.blank);
    if (digits > 0)
        field->setWidthInDigits(digits);
    return field;
}

QWidget* keyControl(Workspace& workspace, const KeyPath& path) {
    const Key row = rowOf(workspace.scenario(), path.now()).value();
    const auto* choice = std::get_if<Key::Choice>(&row.field);
    if (choice == nullptr && !std::holds_alternative<bool*>(row.field))
        return keyField(workspace, path);
    QWidget* control = choice != nullptr ? keyChoice(workspace, path, *choice) : keySwitch(workspace, path);
    describeControl(*control, path, row);
    return control;
}

QLabel* labelOf(QWidget* control) {
    return labelFor(control, control->accessibleName(), control->toolTip());
}

FieldForm::FieldForm(Workspace& workspace) : workspace_(workspace), form_(new QFormLayout(this)) {
    form_->setContentsMargins(0, 4, 0, 4);
    form_->setVerticalSpacing(3);
}

void FieldForm::add(QWidget* control, QLabel* label) {
    if (qobject_cast<QComboBox*>(control) != nullptr) // a long entry must not widen the panel
        control->setMinimumWidth(4 * fontMetrics().height());
    form_->addRow(label, control);
}

void FieldForm::addKey(const KeyPath& path) {
    QWidget* control = keyControl(workspace_, path);
    add(control, labelOf(control));
    const auto follow = [this, control, path] {
        const bool applies = shownKey(workspace_.scenario(), path).has_value();
        if (form_->isRowVisible(control) != applies)
            form_->setRowVisible(control, applies);
    };
    followers_.emplace_back(follow);
    connect(&workspace_.document(), &Document::changed, control, follow);
    follow();
}

void FieldForm::addTable(const KeyPath& table, const std::vector<std::string>& except) {
    for (const Key& row : rowsOf(workspace_.scenario(), table.now())) {
        if (*row.words.label != 0 && std::ranges::find(except, row.name) == except.end())
            addKey({table.name + '.' + row.name, table.entry});
    }
}

void FieldForm::refresh() {
    for (const auto& follow : followers_)
        follow();
    for (QLineEdit* field : findChildren<QLineEdit*>(Qt::FindDirectChildrenOnly))
        static_cast<ScenarioField*>(field)->refresh();
}

} // namespace halfspace
