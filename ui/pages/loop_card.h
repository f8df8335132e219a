#pragma once

#include "ui/pages/figure_card.h"

namespace halfspace {

/// The loop view with its line of words: above the page's other views or, in a low window, beside them.
/// Folded, only that line is left.
class LoopCard : public FigureCard {
public:
    LoopCard(Workspace& workspace, CardGrid& page);

    /// Checked while it is unfolded, which is remembered.
    QAction* unfoldAction() const { return unfold_; }
    /// Takes the place and size that suit the page, whose other views stand in so many columns.
    void fitToPage(int columns);
    void setEnlarged(bool enlarged) override;

protected:
    void showEvent(QShowEvent* event) override;
    void addToMenu(QMenu& menu) override;

private:
    class Line;

    void arrange();
    void narrate();

    Workspace& workspace_;
    CardGrid& page_;
    QAction* unfold_;
    QToolButton* heading_;
    Line* line_;
    Line* lineBelow_; ///< takes its place in the column
    int columns_ = 2;
};

} // namespace halfspace
