#include "ui/editors/formula_field.h"

#include "core/formula/series/source.h"
#include "core/text/table.h"
#include "ui/widgets/widgets.h"

#include <QAbstractTextDocumentLayout>
#include <QKeyEvent>
#include <QMimeData>
#include <QScopedValueRollback>

#include <cmath>

namespace halfspace {

FormulaField::FormulaField(Workspace& workspace, Access access)
    : workspace_(workspace), access_(std::move(access)) {
    setObjectName(qt(access_.place.key) +
                  (access_.place.row < 0 ? "" : "." + QString::number(access_.place.row + 1)));
    setProperty("usesDocumentUndo", true);
    setProperty("formula", true);
    setAcceptRichText(false);
    setUndoRedoEnabled(false);
    setTabChangesFocus(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    document()->setDocumentMargin(2);
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            [this] { updateGeometry(); });
    connect(this, &QTextEdit::textChanged, this, &FormulaField::apply);
    connect(&workspace.document(), &Document::changed, this, &FormulaField::followDocument);
    connect(&workspace.workbench(), &Workbench::statusChanged, this, &FormulaField::followFault);
    connect(&Theme::instance(), &Theme::changed, this, [this] {
        markedFor_.clear();
        followFault();
    });
    followDocument();
    followFault();
}

QTextCursor FormulaField::mistake() const {
    return extraSelections().value(0).cursor;
}

QSize FormulaField::sizeHint() const {
    const int line = fontMetrics().lineSpacing();
    const auto text = static_cast<int>(std::ceil(document()->size().height()));
    return {160, std::clamp(text, line + 4, 8 * line + 4) + 2 * frameWidth()};
}

void FormulaField::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        workspace_.document().takeBack(gesture_);
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Escape || (isEnter && !isFaulty())) // the keys that mend it are no shortcuts
        clearFocus();
    else if (!isEnter)
        QTextEdit::keyPressEvent(event);
}

/// The mark may come later than the key.
bool FormulaField::isFaulty() const {
    try {
        access_.check(workspace_.scenario());
    } catch (const InputError&) {
        return true;
    }
    return property("wrong").toBool();
}

void FormulaField::focusOutEvent(QFocusEvent* event) {
    gesture_.end();
    QTextEdit::focusOutEvent(event);
}

void FormulaField::insertFromMimeData(const QMimeData* source) {
    // Enough to pass the limit, so that a text which is cut is refused too.
    insertPlainText(source->text().simplified().left(2 * static_cast<qsizetype>(formula::Source::mostBytes)));
}

void FormulaField::apply() {
    if (following_)
        return;
    workspace_.document().edit(
        accessibleName(),
        [this](Scenario& scenario) {
            if (std::string* text = access_.find(scenario))
                *text = toPlainText().toStdString();
        },
        gesture_);
}

void FormulaField::followDocument() {
    // One accessor serves both ways; reading through it changes nothing.
    const std::string* text = access_.find(const_cast<Scenario&>(workspace_.scenario()));
    if (text == nullptr || qt(*text) == toPlainText())
        return;
    const QScopedValueRollback following(following_, true);
    setPlainText(qt(*text));
    moveCursor(hasFocus() ? QTextCursor::End : QTextCursor::Start);
}

void FormulaField::followFault() {
    const Fault* fault = workspace_.workbench().fault();
    const bool here = fault != nullptr && fault->place.key == access_.place.key &&
                      fault->place.row == access_.place.row &&
                      access_.find(const_cast<Scenario&>(workspace_.scenario())) != nullptr;
    setStyleFlag(*this, "wrong", here);
    const QString reason = here ? fault->message + toPlainText() : QString();
    if (std::exchange(markedFor_, reason) == reason)
        return;
    setExtraSelections({});
    try {
        if (here)
            access_.check(workspace_.scenario());
    } catch (const formula::FormulaError& error) {
        if (error.place().row == access_.place.row)
            mark(error.span.offset, error.span.end());
    } catch (const InputError&) { // it is about the formula as a whole
        return;
    }
}

/// Between those bytes, or else the last letter before them.
void FormulaField::mark(size_t from, size_t to) {
    const std::string bytes = toPlainText().toStdString();
    const auto letters = [&](size_t offset) { return static_cast<int>(qt(bytes.substr(0, offset)).size()); };
    const auto lastBefore = static_cast<int>(toPlainText().left(letters(from)).trimmed().size()) - 1;
    ExtraSelection selection{QTextCursor(document()), {}};
    selection.cursor.setPosition(to > from ? letters(from) : std::max(0, lastBefore));
    selection.cursor.setPosition(letters(to), QTextCursor::KeepAnchor);
    QColor colour = Theme::instance().bad();
    selection.format.setForeground(colour);
    selection.format.setUnderlineColor(colour);
    selection.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    colour.setAlpha(45);
    selection.format.setBackground(colour);
    setExtraSelections({selection});
}

} // namespace halfspace
