#include "ui/pages/report_table.h"

#include "core/reports/reports.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollBar>
#include <array>
#include <numeric>
#include <utility>

namespace halfspace {

namespace {

constexpr int leastCellGap = 11; // what the style's margins take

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
    connect(&Theme::instance(), &Theme::changed, this, &ReportTable::fitColumns);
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
    if (periodicBaselines_)
        workspace_.workbench().require(this, Need::StudyPeriodicBaselines);
    refresh();
}

void ReportTable::hideEvent(QHideEvent* event) {
    QTableWidget::hideEvent(event);
    if (periodicBaselines_ && !event->spontaneous())
        workspace_.workbench().require(this, {});
}

void ReportTable::resizeEvent(QResizeEvent* event) {
    QTableWidget::resizeEvent(event);
    fitColumns();
}

/// Qt may resize the table while it is hidden or half filled, so fitting takes no cell or row for granted.
void ReportTable::fitColumns() {
    if (fills_)
        fitByWrapping();
    else
        fitOnOneLine();
}

/// In a narrow window, tighter columns, then slightly smaller type, and then the loss of columns that the
/// panel or the figures repeat are better than a scroll bar.
void ReportTable::fitOnOneLine() {
    constexpr int roomyGap = 22;
    QFont type = QApplication::font();
    const int smallest = qRound(0.85 * type.pixelSize());
    QList<int> widths;
    int gap = 0;
    for (;; type.setPixelSize(type.pixelSize() - 1)) {
        widths = textWidths(*this, QFontMetrics(type));
        gap = (viewport()->width() - std::accumulate(widths.begin(), widths.end(), 0)) /
              std::max(1, columnCount());
        if (gap >= leastCellGap || type.pixelSize() <= smallest)
            break;
    }
    static const QStringList dispensable{"Parameter",   "Grid",     "Radio (mJ)",
                                         "Checks (mJ)", "Accepted", "Transmissions"};
    int excess =
        std::accumulate(widths.begin(), widths.end(), leastCellGap * columnCount()) - viewport()->width();
    for (int column = 0; column < columnCount(); ++column)
        setColumnHidden(column, false);
    for (const QString& header : dispensable) {
        if (const auto column = static_cast<int>(table_.header.indexOf(header)); column >= 0 && excess > 0) {
            setColumnHidden(column, true);
            excess -= widths[column] + leastCellGap;
        }
    }
    for (QWidget* part : std::array<QWidget*, 3>{this, horizontalHeader(), horizontalHeader()->viewport()})
        part->setFont(type);
    for (int column = 0; column < columnCount(); ++column)
        setColumnWidth(column, widths[column] + std::clamp(gap, leastCellGap, roomyGap));
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 3);
    updateGeometry();
}

/// The columns share the width and wrap. Where even that is cramped, those between the first and the last
/// give way, and a row's tooltip holds them.
void ReportTable::fitByWrapping() {
    if (columnCount() < 2)
        return;
    const int width = viewport()->width();
    const int last = columnCount() - 1;
    const bool cramped = width < 14 * fontMetrics().height() * last;
    setColumnWidth(0, std::min(textWidths(*this, fontMetrics())[0] + 16,
                               cramped ? width * 9 / 20 : width / columnCount()));
    for (int column = 1; column <= last; ++column) {
        setColumnHidden(column, cramped && column < last);
        setColumnWidth(column, (width - columnWidth(0)) / (cramped ? 1 : last));
    }
    resizeRowsToContents();
    for (int row = 0; row < rowCount(); ++row) {
        setRowHeight(row, rowHeight(row) + 4);
        const QString tip = cramped ? "<p>" + table_.rows.value(row).join("; ").toHtmlEscaped() : "";
        for (int column = 0; column <= last; ++column)
            model()->setData(model()->index(row, column), tip, Qt::ToolTipRole);
    }
}

void ReportTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        QApplication::clipboard()->setText(table_.toText());
    else
        QTableWidget::keyPressEvent(event);
}

void ReportTable::refresh() {
    const Results& results = workspace_.results();
    if (!results.model) {
        table_ = {};
        setRowCount(0);
    }
    if (!isVisible() || !results.model || (results.present() & needs_) != needs_)
        return;
    Table table = make_(results);
    if (periodicBaselines_)
        addPeriodicBaselineColumn(table, results.periodicBaselinesOfStudy());
    if (table.header == table_.header && table.rows == table_.rows)
        return;
    const Table old = std::exchange(table_, table);
    const bool isAlike = table.header == old.header && table.rows.size() == old.rows.size();
    if (!isAlike) {
        setColumnCount(static_cast<int>(table.header.size()));
        setRowCount(static_cast<int>(table.rows.size()));
        setHorizontalHeaderLabels(table.header);
        if (QTableWidgetItem* header =
                horizontalHeaderItem(static_cast<int>(table.header.indexOf(periodicBaselineHeader))))
            header->setToolTip(
                QString(
                    "The transmissions of the slowest periodic sampling whose mean J is no greater, over "
                    "the first %1 runs at most. If there is none: those of the nearest, and how much higher "
                    "its J is.")
                    .arg(mostPeriodicBaselineRuns));
    }
    // While the new numbers fit, the columns rest, and only their cells are painted.
    bool fits = isAlike && !fills_;
    for (int row = 0; row < rowCount(); ++row) {
        for (int column = 0; column < columnCount(); ++column) {
            const QString text = shortened(table.rows[row].value(column), fills_ ? 200 : 60);
            if (isAlike && item(row, column)->text() == text)
                continue;
            // Where text has grown much shorter, a column that was dropped may have room again.
            const bool isFarShorter = isAlike && text.size() + 4 < item(row, column)->text().size();
            setItem(row, column, new QTableWidgetItem(text));
            fits = fits && !isFarShorter &&
                   (isColumnHidden(column) ||
                    fontMetrics().horizontalAdvance(text) + leastCellGap <= columnWidth(column));
        }
    }
    if (!fits)
        fitColumns();
}

} // namespace halfspace
