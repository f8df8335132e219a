#pragma once

#include "ui/pages/figure_card.h"

namespace halfspace {

class LoopCard;
class Scoreboard;

/// The loop, the scoreboard, the four views of the run, and on demand its signals. On a projector it has the
/// scoreboard and one or two views.
class LivePage : public QWidget {
public:
    explicit LivePage(Workspace& workspace);

    void setSignalsShown(bool shown);
    /// Enlarges the view of that name; any other name shows them all.
    void enlargeView(const QString& figure);
    /// Hides all views but these, and enlarges one that is alone. No names stand for the usual views.
    void keepViews(const QStringList& figures);
    /// Checked while the loop view is unfolded.
    QAction* loopAction() const;
    Scoreboard& scoreboard() { return *scoreboard_; }
    /// Adds an item for each view that the projector can show.
    void offerViewsIn(QMenu& menu);

protected:
    bool event(QEvent* event) override;

private:
    /// The views that stand alone, as the enlarged one, a lesson's or the projector's; none for the whole
    /// page.
    QStringList soloViews() const;
    void showViews();
    void placeViews();
    void lead(const QString& figure);
    void addResponseOptions();
    void addRegionOptions();
    void addPhaseOptions();
    void addEventOptions();

    Workspace& workspace_;
    std::map<QString, FigureCard*> cards_;
    LoopCard* loop_;
    Scoreboard* scoreboard_;
    QString enlarged_;
    QStringList kept_;
    QStringList projected_;      ///< empty until the user chooses
    QString leading_ = "region"; ///< the large view
    bool hasSetpoints_ = false;
    bool showsSignals_ = false;
};

/// Two lists that choose the states of phase portraits. It is hidden for up to two states.
QWidget* makePairChooser(Workspace& workspace);

} // namespace halfspace
