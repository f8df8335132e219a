#include "ui/editors/fields.h"

#include "core/import/matrix/matrix_reader.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"
#include "ui/widgets/widgets.h"

#include <QKeyEvent>
#include <QRegularExpression>
#include <QScopedValueRollback>
#include <QSpinBox>
#include <QStyleOptionFrame>
#include <QStylePainter>

#include <memory>

namespace halfspace {

void followDocument(Workspace& workspace, QObject* context,
                    const std::function<void(const Scenario&)>& follow) {
    QObject::connect(&workspace.document(), &Document::changed, context,
                     [&workspace, follow] { follow(workspace.scenario()); });
    follow(workspace.scenario());
}

void followRows(Workspace& workspace, QBoxLayout& column, const std::function<size_t(const Scenario&)>& count,
                const std::function<QWidget*(size_t)>& makeEntry) {
    const auto rows = std::make_shared<std::vector<QWidget*>>();
    followDocument(workspace, &column, [=, &column](const Scenario& scenario) {
        for (; rows->size() > count(scenario); rows->pop_back()) {
            for (QLineEdit* field : rows->back()->findChildren<QLineEdit*>())
                field->setModified(
                    false); // so that losing the focus writes nothing to an entry that has gone
            rows->back()->hide();
            rows->back()->deleteLater();
        }
        for (size_t row = rows->size(); row < count(scenario); ++row)
            column.insertWidget(static_cast<int>(row), rows->emplace_back(makeEntry(row)));
    });
}

bool isUnfinishedNumber(const QString& text) {
    static const QRegularExpression start(R"(^[\s+\-−.]*$|[\d.][eE][+-]?$|[-+*/^(,]\s*$)");
    return text.contains(start);
}

ScenarioField::ScenarioField(Workspace& workspace, std::string key, Reader read, Writer write)
    : workspace_(workspace), key_(std::move(key)), read_(std::move(read)), write_(std::move(write)) {
    setObjectName(qt(key_));
    setProperty("usesDocumentUndo", true);
    connect(this, &QLineEdit::textEdited, this, [this] { apply(false); });
    connect(this, &QLineEdit::editingFinished, this, [this] {
        if (isModified())
            apply(true);
        gesture_.end();
    });
    connect(&workspace.document(), &Document::changed, this, &ScenarioField::refresh);
    const auto followFault = [this] {
        const Fault* fault = workspace_.workbench().fault(Need::Gate);
        setStyleFlag(*this, "wrong", fault != nullptr && fault->isAt(key_));
    };
    connect(&workspace.workbench(), &Workbench::statusChanged, this, followFault);
    followFault();
    refresh();
}

void ScenarioField::setWidthInDigits(int digits) {
    digits_ = digits;
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    setAlignment(Qt::AlignRight);
}

QSize ScenarioField::sizeHint() const {
    return {fontMetrics().horizontalAdvance('0') * digits_ + 10, QLineEdit::sizeHint().height()};
}

void ScenarioField::refresh() {
    if (const QString wanted = read_(workspace_.scenario()); !applying_ && wanted != text()) {
        setText(wanted);
        setCursorPosition(0);
    }
}

QRect ScenarioField::textArea() const {
    QStyleOptionFrame frame;
    initStyleOption(&frame);
    return style()->subElementRect(QStyle::SE_LineEditContents, &frame, this).adjusted(2, 0, -2, 0);
}

QString ScenarioField::shownText() const {
    const int room = textArea().width();
    const auto fits = [&](const QString& words) { return fontMetrics().horizontalAdvance(words) <= room; };
    if (fits(text()))
        return text();
    bool isNumber = false;
    const double value = text().toDouble(&isNumber);
    for (int digits = 15; isNumber && digits > 0; --digits) {
        QString rounded = QString::number(value, 'g', digits);
        if (fits(rounded.remove('+').replace("e-0", "e-").replace("e0", "e")))
            return rounded;
    }
    return fontMetrics().elidedText(text(), Qt::ElideRight, room);
}

/// Cut off, 3.2284e-06 would read as 3.2284.
void ScenarioField::paintEvent(QPaintEvent* event) {
    const QString seen = hasFocus() ? text() : shownText();
    if (seen == text())
        return QLineEdit::paintEvent(event);
    QStyleOptionFrame frame;
    initStyleOption(&frame);
    QStylePainter painter(this);
    painter.drawPrimitive(QStyle::PE_PanelLineEdit, frame);
    painter.drawItemText(textArea(), static_cast<int>(alignment() | Qt::AlignVCenter), palette(), isEnabled(),
                         seen, QPalette::Text);
}

void ScenarioField::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape)
        return QLineEdit::keyPressEvent(event);
    workspace_.workbench().setDraftFault({});
    workspace_.document().takeBack(gesture_);
    refresh();
    setModified(false);
    clearFocus();
}

void ScenarioField::apply(bool finished) {
    try {
        const QScopedValueRollback applying(applying_, true);
        workspace_.document().edit(
            accessibleName(), [this](Scenario& scenario) { write_(scenario, text()); }, gesture_);
        workspace_.workbench().setDraftFault({});
    } catch (const InputError& error) {
        const bool waits = !finished && isUnfinishedNumber(text());
        workspace_.workbench().setDraftFault(
            waits ? std::nullopt : std::optional(Fault{accessibleName() + ": " + error.what(), {key_}}));
        return;
    }
    if (finished)
        refresh();
}

QSpinBox* sizeBox(Workspace& workspace, const QString& symbol, int most,
                  const std::function<Index(const Scenario&)>& read,
                  const std::function<void(Scenario&, Index)>& resize, int least) {
    auto* box = new QSpinBox;
    box->setObjectName(symbol);
    box->setRange(least, most);
    box->setKeyboardTracking(false); // typing 12 must not crop the plant to one state on the way
    box->setProperty("usesDocumentUndo", true);
    ignoreStrayWheel(box);
    const auto follow = [&workspace, box, read] {
        const QSignalBlocker silence(box);
        if (const auto size = static_cast<int>(read(workspace.scenario()));
            box->text() != QString::number(size))
            box->setValue(size); // which repaints, changed or not
    };
    follow();
    QObject::connect(&workspace.document(), &Document::changed, box, follow);
    QObject::connect(box, &QSpinBox::valueChanged, box, [&workspace, resize](int size) {
        workspace.document().edit("resizing", [&](Scenario& s) { resize(s, size); });
    });
    return box;
}

QString listText(const Vector& values) {
    QStringList words;
    for (const double value : values)
        words << exactNumber(value);
    return words.join(' ');
}

Vector readList(const QString& text) {
    return text.trimmed().isEmpty() ? Vector() : Vector(readMatrix(text).value.reshaped());
}

FaultNote::FaultNote(Workspace& workspace, std::vector<std::string> keys, Needs needs)
    : workspace_(workspace), keys_(std::move(keys)), needs_(needs), message_(makeParagraph("wrong")),
      remedy_(makeButton("Remedy", "Change K so that the loop is stable")) {
    setObjectName("fault at " + qt(keys_.front()));
    QVBoxLayout* column = makeColumn(this, 0, 3);
    column->addWidget(message_);
    column->addWidget(remedy_, 0, Qt::AlignLeft);
    connect(&workspace.workbench(), &Workbench::statusChanged, this, &FaultNote::refresh);
    connect(remedy_, &QPushButton::clicked, this, [this] {
        const Fault* fault = workspace_.workbench().fault();
        if (fault == nullptr || !fault->diagnosis || !fault->diagnosis->remedy)
            return;
        workspace_.document().edit("K", [gain = *fault->diagnosis->remedy](Scenario& scenario) {
            if (gain.rows() == scenario.K.rows() && gain.cols() == scenario.K.cols())
                scenario.K = gain;
        });
    });
    hide();
    QMetaObject::invokeMethod(this, &FaultNote::refresh, Qt::QueuedConnection); // once it has a parent
}

void FaultNote::refresh() {
    const Fault* fault = workspace_.workbench().fault(needs_);
    if (fault == nullptr ||
        std::none_of(keys_.begin(), keys_.end(), [&](const std::string& key) { return fault->isAt(key); }))
        return hide();
    message_->setText("⚠ " + fault->message);
    const bool curable = fault->diagnosis && fault->diagnosis->remedy;
    remedy_->setVisible(curable);
    if (curable) {
        remedy_->setText(fault->diagnosis->cause == Diagnosis::Cause::OtherSign ? "Flip the sign of K"
                                                                                : "Use a stabilising gain");
        remedy_->setAccessibleName(remedy_->text());
    }
    setHidden(parentWidget() == nullptr);
}

} // namespace halfspace
