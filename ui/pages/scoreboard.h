#pragma once

#include "ui/document/workspace.h"

#include <QFrame>

class QLabel;
class QScrollArea;

namespace halfspace {

/// A row for each visible rule, with bars for its messages and its cost, and its badge. It is the legend of
/// the live views too, and a click on a row follows that rule. During a prediction it only names the rules.
class Scoreboard : public QFrame {
    Q_OBJECT

public:
    explicit Scoreboard(Workspace& workspace);

    /// The height depends on the number of rules alone. Beyond a few, the rows scroll.
    QSize sizeHint() const override;

signals:
    /// The badge's rule is the followed one by now.
    void badgeClicked(bool wasFollowed);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    class Row;

    void refresh();
    void addRow();
    void arrange();
    int rowHeight() const;

    Workspace& workspace_;
    std::array<QLabel*, 3> headings_{};
    QScrollArea* scroller_;
    std::vector<Row*> rows_; ///< by rule
    int rowsShown_ = 0;
    std::array<double, 2> scales_{}; ///< the messages and the cost that fill a bar
};

} // namespace halfspace
