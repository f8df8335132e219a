#pragma once

#include "ui/pages/figure_card.h"

namespace halfspace {

class LoopCard;

/// The loop, the four views of its run, and on demand its signals.
class LivePage : public CardGrid {
public:
    explicit LivePage(Workspace& workspace);

    void setSignalsShown(bool shown);
    /// Enlarges the view of that name; any other name shows them all.
    void enlargeView(const QString& figure);
    /// Checked while the loop view is unfolded.
    QAction* loopAction() const;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void addRegionOptions();
    void addPhaseOptions();
    void addEventOptions();

    Workspace& workspace_;
    std::map<QString, FigureCard*> cards_;
    LoopCard* loop_;
    int columns_ = 2; ///< of views
};

/// Two lists that choose the states of phase portraits. It is hidden for up to two states.
QWidget* makePairChooser(Workspace& workspace);

} // namespace halfspace
