#pragma once

#include "ui/pages/figure_card.h"

namespace halfspace {

/// The loop view with its line of words, as a strip above the page's other views. Folded, only that line is
/// left.
class LoopCard : public FigureCard {
public:
    LoopCard(Workspace& workspace, QWidget& page);

    /// Checked while it is unfolded, which is remembered.
    QAction* unfoldAction() const { return unfold_; }
    /// The height is what the strip needs on that page.
    QSize sizeHint() const override;
    void setEnlarged(bool enlarged) override;

protected:
    void showEvent(QShowEvent* event) override;
    void addToMenu(QMenu& menu) override;

private:
    class Line;

    void arrange();
    void narrate();

    Workspace& workspace_;
    QWidget& page_;
    QAction* unfold_;
    QToolButton* heading_;
    Line* line_;
};

} // namespace halfspace
