#include "ui/editors/matrix_editor.h"

#include "core/import/matrix/matrix_reader.h"
#include "core/words/round_numbers.h"
#include "ui/editors/fields.h"
#include "ui/editors/file_chooser.h"
#include "ui/widgets/widgets.h"

#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QMenu>
#include <QMimeData>
#include <QPainter>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>

#include <cmath>

namespace halfspace {

namespace {

bool holdsMatrix(const QString& text) {
    try {
        const std::vector<MatrixReading> readings = readMatrices(text);
        return readings.size() > 1 || readings[0].value.size() > 1 || !readings[0].name.isEmpty();
    } catch (const InputError&) {
        return text.trimmed().contains('\n') || text.count('=') > 1;
    }
}

} // namespace

/// Edits a cell in a line of text, and passes on every keystroke.
class MatrixEditor::CellDelegate : public QStyledItemDelegate {
public:
    explicit CellDelegate(MatrixEditor& grid) : QStyledItemDelegate(&grid), grid_(grid) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& cell) const override {
        auto* line = new QLineEdit(cell.data(Qt::EditRole).toString(), parent);
        line->setAccessibleName(cell.data(Qt::AccessibleTextRole).toString());
        line->setProperty("usesDocumentUndo", true);
        line->setContextMenuPolicy(Qt::NoContextMenu);
        grid_.valueBeforeTyping_ = grid_.matrix()(cell.row(), cell.column());
        connect(line, &QLineEdit::textEdited, this,
                [this, cell](const QString& text) { grid_.type(cell, text, false); });
        return line;
    }

    /// Wider than the cell, where there is room.
    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& /*cell*/) const override {
        const int room = editor->parentWidget()->width();
        const int width = std::min(room, std::max(option.rect.width(), 70));
        editor->setGeometry(std::clamp(option.rect.left(), 0, room - width), option.rect.top(), width,
                            option.rect.height());
    }

    void setEditorData(QWidget* /*editor*/, const QModelIndex& /*cell*/) const override {}

    void setModelData(QWidget* editor, QAbstractItemModel* /*model*/,
                      const QModelIndex& cell) const override {
        if (const auto* line = static_cast<QLineEdit*>(editor); line->isModified())
            grid_.type(cell, line->text(), true);
    }

    /// The cell under the pointer is underlined, as a number that can be dragged.
    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& cell) const override {
        QStyledItemDelegate::paint(painter, option, cell);
        if (option.state.testFlag(QStyle::State_MouseOver))
            painter->fillRect(option.rect.adjusted(5, option.rect.height() - 3, -5, -1),
                              Theme::instance().look().colour(Ink::Muted));
    }

protected:
    bool eventFilter(QObject* editor, QEvent* event) override {
        if (event->type() == QEvent::KeyPress &&
            static_cast<QKeyEvent*>(event)->matches(QKeySequence::Paste) &&
            holdsMatrix(QApplication::clipboard()->text())) {
            emit closeEditor(static_cast<QWidget*>(editor));
            pasteText(grid_.workspace_, QApplication::clipboard()->text(), grid_.target());
            return true;
        }
        return QStyledItemDelegate::eventFilter(editor, event);
    }

private:
    MatrixEditor& grid_;
};

MatrixEditor::MatrixEditor(Workspace& workspace, MatrixSlot slot)
    : MatrixView(describe(slot).symbol), workspace_(workspace), slot_(slot) {
    setAccessibleDescription(describe(slot).meaning);
    table().setEditable(true);
    setItemDelegate(new CellDelegate(*this));
    // Not SelectedClicked: while it waits for a second click, Qt drops what is typed.
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setAcceptDrops(true);
    viewport()->setCursor(Qt::SizeHorCursor);
    viewport()->setAttribute(Qt::WA_Hover);
    connect(&workspace.document(), &Document::changed, this, &MatrixEditor::followDocument);
    connect(&workspace.workbench(), &Workbench::statusChanged, this, &MatrixEditor::followFault);
    followDocument();
}

void MatrixEditor::followDocument() {
    if (QWidget* editor = indexWidget(currentIndex()); editor != nullptr && !typing_)
        closeEditor(editor, QAbstractItemDelegate::NoHint);
    draft_.clear();
    setMatrix(matrixIn(workspace_.scenario(), slot_));
}

void MatrixEditor::followFault() {
    const Fault* fault = workspace_.workbench().fault();
    const bool here = fault != nullptr && fault->isAt(describe(slot_).key);
    setWrong(here);
    table().mark(here ? fault->place.row : -1, here ? fault->place.column : -1, draft_);
    if (QWidget* editor = indexWidget(currentIndex()))
        editor->setStyleSheet(
            here && !draft_.isEmpty() ? "border: 2px solid " + Theme::instance().bad().name() : "");
}

void MatrixEditor::type(const QModelIndex& cell, const QString& text, bool finished) {
    const auto put = [&](double value) {
        const QScopedValueRollback typing(typing_, true);
        workspace_.document().edit(
            describe(slot_).symbol,
            [&](Scenario& scenario) { putCell(scenario, slot_, cell.row(), cell.column(), value); },
            gesture_);
        draft_.clear();
        workspace_.workbench().setDraftFault({});
    };
    try {
        put(readNumber(text));
    } catch (const InputError& error) {
        if (!finished && (isUnfinishedNumber(text) || text.startsWith('[')))
            return;
        put(valueBeforeTyping_); // not the number that the text happened to begin with
        if (finished &&
            text.contains('[')) { // a whole matrix, typed; the editor must close before it is put in
            QTimer::singleShot(0, this, [this, text, to = target()] { pasteText(workspace_, text, to); });
        } else if (!text.trimmed().isEmpty()) {
            draft_ = text;
            const QString where = QString("%1, row %2, column %3: ")
                                      .arg(describe(slot_).symbol)
                                      .arg(cell.row() + 1)
                                      .arg(cell.column() + 1);
            workspace_.workbench().setDraftFault(
                Fault{where + error.what(), {describe(slot_).key, cell.row(), cell.column()}});
        }
    }
}

void MatrixEditor::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    if (hint == QAbstractItemDelegate::RevertModelCache)
        type(currentIndex(), QString::number(valueBeforeTyping_, 'g', 17), true);
    gesture_.end();
    MatrixView::closeEditor(editor, hint);
    QEvent refit(QEvent::FontChange);
    event(&refit);
}

PasteTarget MatrixEditor::target() const {
    return {slot_, std::max(0, currentIndex().row()), std::max(0, currentIndex().column())};
}

Matrix MatrixEditor::copied() const {
    return slot_ == MatrixSlot::X0 ? Matrix(matrix().transpose()) : matrix();
}

void MatrixEditor::fillMenu(QMenu& menu) {
    menu.addAction("Paste", this,
                   [this] { pasteText(workspace_, QApplication::clipboard()->text(), target()); });
    menu.addAction("Load from a file…", this, [this] {
        const QString path =
            chooseFileToRead(this, QString("Load ") + describe(slot_).symbol,
                             "Matrices (*.csv *.tsv *.txt *.m *.py *.mat *.npz);;All files (*)");
        if (!path.isEmpty())
            pasteFile(workspace_, path, target());
    });
    menu.addSeparator();
    MatrixView::fillMenu(menu);
}

/// A step is one in the second digit of the cell, or for a zero of the largest entry.
void MatrixEditor::startScrub(const QModelIndex& cell) {
    const double start = matrix()(cell.row(), cell.column());
    const double size = start != 0 ? std::abs(start) : matrix().cwiseAbs().maxCoeff();
    gesture_.end();
    scrub_ = {cell, start, std::isnormal(size) ? std::pow(10.0, std::floor(std::log10(size)) - 1) : 0.1};
}

void MatrixEditor::scrubBy(int steps) {
    if (!scrub_ || !scrub_->cell.isValid() || steps == 0)
        return;
    scrub_->steps += steps;
    const double rounded =
        roundedToDigits((std::round(scrub_->start / scrub_->step) + scrub_->steps) * scrub_->step, 12);
    const double value = scrub_->steps == 0 ? scrub_->start : rounded;
    const QModelIndex cell = scrub_->cell;
    workspace_.document().edit(
        describe(slot_).symbol,
        [&](Scenario& scenario) { putCell(scenario, slot_, cell.row(), cell.column(), value); }, gesture_);
}

void MatrixEditor::endScrub() {
    if (!std::exchange(scrub_, std::nullopt))
        return;
    gesture_.end();
    workspace_.setDragging(false);
}

void MatrixEditor::mousePressEvent(QMouseEvent* event) {
    MatrixView::mousePressEvent(event);
    endScrub();
    if (const QModelIndex cell = indexAt(event->position().toPoint());
        cell.isValid() && event->button() == Qt::LeftButton) {
        startScrub(cell);
        scrub_->pressX = event->globalPosition().x();
    }
}

void MatrixEditor::mouseMoveEvent(QMouseEvent* event) {
    constexpr double pixelsInStep = 6;
    if (scrub_ && event->buttons().testFlag(Qt::LeftButton))
        scrubBy(static_cast<int>((event->globalPosition().x() - scrub_->pressX) / pixelsInStep) -
                scrub_->steps);
    else
        MatrixView::mouseMoveEvent(event);
}

void MatrixEditor::mouseReleaseEvent(QMouseEvent* event) {
    endScrub();
    MatrixView::mouseReleaseEvent(event);
}

void MatrixEditor::keyReleaseEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Control)
        endScrub();
    MatrixView::keyReleaseEvent(event);
}

void MatrixEditor::focusOutEvent(QFocusEvent* event) {
    endScrub();
    MatrixView::focusOutEvent(event);
}

void MatrixEditor::keyPressEvent(QKeyEvent* event) {
    const int steps = event->key() == Qt::Key_Up ? 1 : event->key() == Qt::Key_Down ? -1 : 0;
    if (steps != 0 && event->modifiers().testFlag(Qt::ControlModifier) && currentIndex().isValid()) {
        if (!scrub_ || scrub_->cell != currentIndex() || !(workspace_.document().lastGesture() == gesture_))
            startScrub(currentIndex());
        workspace_.setDragging(true);
        scrubBy(steps);
    } else if (event->matches(QKeySequence::Paste)) {
        pasteText(workspace_, QApplication::clipboard()->text(), target());
    } else if (event->matches(QKeySequence::Delete) && currentIndex().isValid()) {
        type(currentIndex(), "0", true);
        gesture_.end();
    } else if (event->key() == Qt::Key_Escape) {
        draft_.clear();
        workspace_.workbench().setDraftFault({});
    } else {
        MatrixView::keyPressEvent(event);
    }
}

void MatrixEditor::dragEnterEvent(QDragEnterEvent* event) {
    const QUrl url = event->mimeData()->urls().value(0);
    event->setAccepted(url.isLocalFile() ? !url.fileName().endsWith(".toml") : event->mimeData()->hasText());
}

void MatrixEditor::dragMoveEvent(QDragMoveEvent* event) {
    event->accept();
}

void MatrixEditor::dropEvent(QDropEvent* event) {
    if (const QUrl url = event->mimeData()->urls().value(0); url.isLocalFile()) {
        rememberFolderOf(url.toLocalFile());
        pasteFile(workspace_, url.toLocalFile(), target());
    } else {
        pasteText(workspace_, event->mimeData()->text(), target());
    }
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

QWidget* labelledMatrix(Workspace& workspace, MatrixSlot slot) {
    auto* box = new QWidget;
    QLabel* label = makeLabel(describe(slot).symbol, "heading");
    label->setToolTip(QString(describe(slot).meaning) +
                      ". Type in a cell, drag it sideways, or paste a whole matrix.");
    label->setMinimumWidth(16);
    box->setLayout(makeRow({label, new MatrixEditor(workspace, slot)}, 3));
    box->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    return box;
}

} // namespace halfspace
