#include "ui/pages/report_table.h"

#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollBar>
#include <array>
#include <numeric>

namespace halfspace {

namespace {

QList<int> textWidths(const QTableWidget& table, const QFontMetrics& metrics) {
    QList<int> widths;
    for (int column = 0; column < table.columnCount(); ++column) {
        widths << metrics.horizontalAdvance(table.model()->headerData(column, Qt::Horizontal).toString());
        for (int row = 0; row < table.rowCount(); ++row)
            widths.back() =
                std::max(widths.back(),
                         metrics.horizontalAdvance(table.model()->index(row, column).data().toString()));
    }
    return widths;
}

} // namespace

ReportTable::ReportTable(Workspace& workspace, const QString& name, Needs needs,
                         std::function<Table(const Results&)> make)
    : workspace_(workspace), needs_(needs), make_(std::move(make)) {
    setObjectName(name);
    setAccessibleName(name);
    setProperty("card", true);
    setShowGrid(false);
    setWordWrap(false);
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setFocusPolicy(Qt::TabFocus);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    setVerticalScrollMode(ScrollPerPixel);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);

    horizontalHeader()->setSectionsClickable(false);
    setStyleSheet("QTableView::item { padding-left: 4px; } QHeaderView::section { padding: 3px 0 3px 4px; }");
    connect(horizontalScrollBar(), &QScrollBar::rangeChanged, this, &QWidget::updateGeometry);
    connect(&workspace.workbench(), &Workbench::resultsChanged, this, &ReportTable::refresh);
    connect(&workspace.workbench(), &Workbench::statusChanged, this, [this] {
        const Workbench& workbench = workspace_.workbench();
        setEnabled(workbench.fault(needs_) == nullptr && !workbench.isStopped(needs_) &&
                   !workbench.slowProgress(needs_));
    });
    connect(&Theme::instance(), &Theme::changed, this, [this] {
        table_ = {};
        refresh();
    });
}

void ReportTable::fillSpace() {
    fills_ = true;
    setProperty("card", false);
    setFrameShape(NoFrame);
    setWordWrap(true);
    setTextElideMode(Qt::ElideNone);
    setAlternatingRowColors(true);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

QSize ReportTable::sizeHint() const {
    const int bar = horizontalScrollBar()->maximum() > 0 ? horizontalScrollBar()->sizeHint().height() : 0;
    return {400, horizontalHeader()->sizeHint().height() +
                     std::min(rowCount(), 5) * verticalHeader()->defaultSectionSize() + 2 * frameWidth() +
                     bar + 2};
}

void ReportTable::showEvent(QShowEvent* event) {
    QTableWidget::showEvent(event);
    refresh();
}

void ReportTable::resizeEvent(QResizeEvent* event) {
    QTableWidget::resizeEvent(event);
    fitColumns();
}

void ReportTable::fitColumns() {
    if (fills_)
        fitByWrapping();
    else
        fitOnOneLine();
}

/// In a narrow window, tighter columns and then slightly smaller type are better than a scroll bar.
void ReportTable::fitOnOneLine() {
    constexpr int leastGap = 11; // what the style's margins take
    constexpr int roomyGap = 22;
    QFont type = QApplication::font();
    const int smallest = qRound(0.85 * type.pixelSize());
    QList<int> widths;
    int gap = 0;
    for (;; type.setPixelSize(type.pixelSize() - 1)) {
        widths = textWidths(*this, QFontMetrics(type));
        gap = (viewport()->width() - std::accumulate(widths.begin(), widths.end(), 0)) /
              std::max(1, columnCount());
        if (gap >= leastGap || type.pixelSize() <= smallest)
            break;
    }
    for (QWidget* part : std::array<QWidget*, 3>{this, horizontalHeader(), horizontalHeader()->viewport()})
        part->setFont(type);
    for (int column = 0; column < columnCount(); ++column)
        setColumnWidth(column, widths[column] + std::clamp(gap, leastGap, roomyGap));
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 3);
    updateGeometry();
}

void ReportTable::fitByWrapping() {
    resizeColumnsToContents();
    if (columnCount() < 2)
        return;
    // The names keep their width, and the other columns share the rest and wrap.
    setColumnWidth(0, std::min(columnWidth(0), viewport()->width() / columnCount()));
    for (int column = 1; column < columnCount(); ++column)
        setColumnWidth(column, (viewport()->width() - columnWidth(0)) / (columnCount() - 1));
    resizeRowsToContents();
}

void ReportTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        QApplication::clipboard()->setText(table_.toText());
    else
        QTableWidget::keyPressEvent(event);
}

void ReportTable::refresh() {
    const Results& results = workspace_.results();
    if (!isVisible() || !results.model || (results.present() & needs_) != needs_)
        return;
    const Table table = make_(results);
    if (table.header == table_.header && table.rows == table_.rows)
        return;
    table_ = table;
    setColumnCount(static_cast<int>(table.header.size()));
    setRowCount(static_cast<int>(table.rows.size()));
    setHorizontalHeaderLabels(table.header);
    for (int row = 0; row < rowCount(); ++row) {
        for (int column = 0; column < columnCount(); ++column)
            setItem(row, column,
                    new QTableWidgetItem(shortened(table.rows[row].value(column), fills_ ? 200 : 60)));
    }
    fitColumns();
}

} // namespace halfspace
