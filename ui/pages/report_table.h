#pragma once

#include "core/text/table.h"
#include "ui/document/workspace.h"

#include <QTableWidget>

namespace halfspace {

/// A table of results, the same as the command line prints. It is as tall as its rows, up to a few.
class ReportTable : public QTableWidget {
public:
    /// `make` is called when the stages are there.
    ReportTable(Workspace& workspace, const QString& name, Needs needs,
                std::function<Table(const Results&)> make);

    /// For a table with a row for each rule of the study: adds the periodic baselines, once they are known.
    void showPeriodicBaselines() { periodicBaselines_ = true; }
    /// Lets the table fill its card and wrap its text.
    void fillSpace();
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {100, fills_ ? 40 : sizeHint().height()}; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void refresh();
    void fitColumns();
    void fitOnOneLine();
    void fitByWrapping();

    Workspace& workspace_;
    Needs needs_;
    std::function<Table(const Results&)> make_;
    Table table_;
    bool fills_ = false;
    bool periodicBaselines_ = false;
};

} // namespace halfspace
