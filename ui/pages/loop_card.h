#pragma once

#include "ui/pages/figure_card.h"

namespace halfspace {

/// The loop view under its line of words. Folded, only that line is left.
class LoopCard : public FigureCard {
public:
    explicit LoopCard(Workspace& workspace);

    /// Checked while it is unfolded, which is remembered.
    QAction* unfoldAction() const { return unfold_; }
    /// Takes the height that suits a page of that size.
    void fitTo(QSize page);
    void setEnlarged(bool enlarged) override;

protected:
    void showEvent(QShowEvent* event) override;
    void addToMenu(QMenu& menu) override;

private:
    class Line;

    void arrange();
    void narrate();

    Workspace& workspace_;
    QAction* unfold_;
    QToolButton* heading_;
    Line* line_;
    QSize page_{1000, 600};
    bool enlarged_ = false;
};

} // namespace halfspace
