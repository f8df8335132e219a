#pragma once

#include "ui/charts/figure_view.h"
#include "ui/document/workspace.h"
#include "ui/figures/catalog.h"
#include "ui/pages/figure_input.h"
#include "ui/widgets/card.h"

class QMenu;

namespace halfspace {

/// A card that shows one figure of the catalog, and keeps it up to date while it is visible.
class FigureCard : public Card {
    Q_OBJECT

public:
    FigureCard(Workspace& workspace, const QString& figure);

    FigureView& view() { return *view_; }
    FigureInput& input() { return *input_; }
    /// For a card whose neighbour names the rules: it then names them and their bound only while it is
    /// enlarged.
    void leaveRulesUnnamed() { namesRules_ = false; }
    void setEnlarged(bool enlarged) override;

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    virtual void addToMenu(QMenu& /*menu*/) {}
    bool isEnlarged() const { return isEnlarged_; }
    /// Shows another arrangement of the same figure.
    void setKind(const FigureKind& kind);

private:
    Needs needs() const { return kind_->needs | kind_->extras; }
    void followTheme();
    void followResults();
    void rebuild();
    void followTime();
    void followStatus();

    Workspace& workspace_;
    const FigureKind* kind_;
    FigureView* view_;
    FigureInput* input_;
    Results shown_; ///< what the figure was built from, and so what moves it
    View shownView_;
    bool namesRules_ = true;
    bool isEnlarged_ = false;
};

} // namespace halfspace
