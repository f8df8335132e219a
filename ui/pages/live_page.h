#pragma once

#include "ui/pages/figure_card.h"

namespace halfspace {

/// The four views of the run, and on demand its signals.
class LivePage : public CardGrid {
public:
    explicit LivePage(Workspace& workspace);

    void setSignalsShown(bool shown) { setPresent(cards_.at("signals"), shown); }
    /// Enlarges the view of that name; any other name shows them all.
    void enlargeView(const QString& figure);

private:
    void addRegionOptions();
    void addPhaseOptions();
    void addEventOptions();

    Workspace& workspace_;
    std::map<QString, FigureCard*> cards_;
};

/// Two lists that choose the states of phase portraits. It is hidden for up to two states.
QWidget* makePairChooser(Workspace& workspace);

} // namespace halfspace
