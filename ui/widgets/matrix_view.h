#pragma once

#include "core/base/matrix.h"

#include <QAbstractTableModel>
#include <QTableView>

class QMenu;

namespace halfspace {

/// A matrix as a table. A cell shows four or five digits; its tooltip and its editor have them all.
class MatrixTable : public QAbstractTableModel {
public:
    MatrixTable(QString symbol, QObject* parent);

    const Matrix& matrix() const { return matrix_; }
    void setMatrix(const Matrix& matrix);
    void setEditable(bool editable) { editable_ = editable; }
    /// Marks a cell as wrong, showing the text if there is one. A row of −1 clears the mark.
    void mark(int row, int column, const QString& text = {});
    QModelIndex marked() const { return index(marked_.y(), marked_.x()); }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;

private:
    QString symbol_;
    Matrix matrix_;
    bool editable_ = false;
    QPoint marked_{-1, -1};
    QString markedText_;
};

/// A matrix between square brackets, which can be copied. It scrolls if it is large.
class MatrixView : public QTableView {
public:
    explicit MatrixView(const QString& symbol);

    const Matrix& matrix() const { return table_->matrix(); }
    void setMatrix(const Matrix& matrix);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    MatrixTable& table() { return *table_; }
    void setWrong(bool wrong);
    virtual void fillMenu(QMenu& menu);
    /// The matrix as it should be copied.
    virtual Matrix copied() const { return matrix(); }

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void fitCells();

    MatrixTable* table_;
    bool wrong_ = false;
};

} // namespace halfspace
