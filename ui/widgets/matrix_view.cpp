#include "ui/widgets/matrix_view.h"

#include "core/linalg/linear_algebra.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>
#include <QPainter>
#include <QScrollBar>

namespace halfspace {

namespace {

constexpr int bracketWidth = 4;
constexpr int mostRowsShown = 6;
constexpr int longestDraft = 14;

QString cellText(double value) {
    const double size = std::abs(value);
    return size == 0 || (size >= 1e-3 && size < 1e5) ? shown(value, size < 1e4 ? 4 : 5) : shown(value, 3);
}

} // namespace

MatrixTable::MatrixTable(QString symbol, QObject* parent)
    : QAbstractTableModel(parent), symbol_(std::move(symbol)) {}

void MatrixTable::setMatrix(const Matrix& matrix) {
    if (matrix.rows() != matrix_.rows() || matrix.cols() != matrix_.cols()) {
        beginResetModel();
        matrix_ = matrix;
        endResetModel();
    } else if (matrix.size() > 0) {
        matrix_ = matrix;
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
    }
}

void MatrixTable::mark(int row, int column, const QString& text) {
    if (marked_ == QPoint(column, row) && text == markedText_)
        return;
    marked_ = {column, row};
    markedText_ = text;
    setMatrix(Matrix(matrix_));
}

int MatrixTable::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(matrix_.rows());
}

int MatrixTable::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(matrix_.cols());
}

QVariant MatrixTable::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const double value = matrix_(index.row(), index.column());
    const bool marked = marked_ == QPoint(index.column(), index.row());
    const bool drafted = marked && !markedText_.isEmpty();
    switch (role) {
    case Qt::DisplayRole:
        return (marked ? "⚠ " : "") + (drafted ? shortened(markedText_, longestDraft) : cellText(value));
    case Qt::EditRole:
        return drafted ? markedText_ : exactNumber(value);
    case Qt::ToolTipRole:
    case Qt::AccessibleTextRole:
        return QString("%1(%2, %3) = %4")
            .arg(symbol_)
            .arg(index.row() + 1)
            .arg(index.column() + 1)
            .arg(data(index, Qt::EditRole).toString());
    case Qt::TextAlignmentRole:
        return static_cast<int>(Qt::AlignCenter);
    case Qt::ForegroundRole:
        return marked ? Theme::instance().bad() : QVariant();
    default:
        return {};
    }
}

Qt::ItemFlags MatrixTable::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, editable_ && index.isValid());
}

MatrixView::MatrixView(const QString& symbol) : table_(new MatrixTable(symbol, this)) {
    setObjectName(symbol);
    setAccessibleName(symbol);
    setModel(table_);
    for (QHeaderView* header : {horizontalHeader(), verticalHeader()}) {
        header->hide();
        header->setMinimumSectionSize(1);
    }
    setShowGrid(false);
    setWordWrap(false);
    setFrameShape(QFrame::NoFrame);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);

    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    const auto refit = [this] {
        if (state() != EditingState)
            fitCells();
    };
    connect(table_, &MatrixTable::dataChanged, this, refit);
    connect(table_, &MatrixTable::modelReset, this, refit);
}

void MatrixView::setMatrix(const Matrix& matrix) {
    if (!identical(matrix, table_->matrix()))
        table_->setMatrix(matrix);
}

void MatrixView::fitCells() {
    const QFontMetrics metrics = fontMetrics();
    for (int column = 0; column < table_->columnCount(); ++column) {
        int width = 3 * metrics.horizontalAdvance('0');
        for (int row = 0; row < table_->rowCount(); ++row)
            width = std::max(width, metrics.horizontalAdvance(table_->index(row, column).data().toString()));
        setColumnWidth(column, width + 13);
    }
    verticalHeader()->setDefaultSectionSize(metrics.height() + 6);
    updateGeometry();
}

QSize MatrixView::sizeHint() const {
    const int bar = verticalScrollBar()->sizeHint().width();
    const bool tall = table_->rowCount() > mostRowsShown;
    return {horizontalHeader()->length() + (tall ? bar : 0),
            std::min(table_->rowCount(), mostRowsShown) * verticalHeader()->defaultSectionSize() +
                (horizontalScrollBar()->maximum() > 0 ? bar : 0)};
}

QSize MatrixView::minimumSizeHint() const {
    return sizeHint().boundedTo({90, QWIDGETSIZE_MAX});
}

void MatrixView::setWrong(bool wrong) {
    if (std::exchange(wrong_, wrong) != wrong)
        viewport()->update();
}

bool MatrixView::event(QEvent* event) {
    const bool handled = QTableView::event(event);
    if (event->type() == QEvent::FontChange || event->type() == QEvent::StyleChange ||
        event->type() == QEvent::Polish) {
        fitCells();
    } else if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) {
        updateGeometry(); // a scroll bar may have come or gone
        if (table_->marked().isValid())
            scrollTo(table_->marked());
    }
    return handled;
}

void MatrixView::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    const QRect box = viewport()->rect();
    QPainter painter(viewport());
    // Part of a number would read as another number.
    if (const int last = columnAt(box.right());
        last >= 0 && columnViewportPosition(last) + columnWidth(last) > box.width() + 4) {
        const QRect cut(QPoint(columnViewportPosition(last), 0), box.bottomRight());
        painter.fillRect(cut, palette().base());
        painter.drawText(cut, Qt::AlignCenter, "…");
    }
    painter.setPen(QPen(wrong_ ? Theme::instance().bad() : palette().text().color(), wrong_ ? 3 : 1));
    for (const auto& [edge, tip] : {std::pair{0, bracketWidth}, {box.right(), box.right() - bracketWidth}})
        painter.drawPolyline(QPolygon({{tip, 0}, {edge, 0}, {edge, box.bottom()}, {tip, box.bottom()}}));
}

void MatrixView::scrollContentsBy(int dx, int dy) {
    QTableView::scrollContentsBy(dx, dy);
    viewport()->update(); // the brackets stay where they are
}

void MatrixView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        QApplication::clipboard()->setText(writeMatrix(copied(), MatrixSyntax::Matlab));
    else
        QTableView::keyPressEvent(event);
}

void MatrixView::fillMenu(QMenu& menu) {
    using enum MatrixSyntax;
    for (const auto& [name, syntax] :
         {std::pair{"MATLAB", Matlab}, {"NumPy", NumPy}, {"LaTeX", Latex}, {"cells", Cells}})
        menu.addAction(QString("Copy as ") + name, this, [this, chosen = syntax] {
            QApplication::clipboard()->setText(writeMatrix(copied(), chosen));
        });
}

void MatrixView::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    fillMenu(*menu);
    menu->popup(event->globalPos());
}

void MatrixView::focusOutEvent(QFocusEvent* event) {
    QTableView::focusOutEvent(event);
    if (state() != EditingState && event->reason() != Qt::PopupFocusReason)
        clearSelection();
}

} // namespace halfspace
