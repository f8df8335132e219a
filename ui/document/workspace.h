#pragma once

#include "core/import/script/loop_reading.h"
#include "ui/document/clock.h"
#include "ui/document/workbench.h"
#include "ui/results/view.h"

namespace halfspace {

/// A message for the user that needs no answer.
struct Notice {
    QString text;
    bool isProblem = false;
    QString actionText{};
    std::function<void()> action{};
    QString otherActionText{};
    std::function<void()> otherAction{};
};

/// What the panels share: the document, its results, the clock, and the way of looking at them.
class Workspace : public QObject {
    Q_OBJECT

public:
    explicit Workspace(Scenario scenario);

    Document& document() { return document_; }
    Workbench& workbench() { return workbench_; }
    Clock& clock() { return clock_; }
    const Scenario& scenario() const { return document_.scenario(); }
    const Results& results() const { return workbench_.results(); }

    /// The options that all figures share.
    const View& options() const { return options_; }
    void changeOptions(const std::function<void(View&)>& change);
    /// Those options, with the clock's time and window and that figure's zoom.
    View viewOf(const QString& figure) const;

    void setZoom(const QString& figure, size_t plot, std::optional<Ranges> ranges);
    /// Of one figure, or with no name of all.
    void resetZoom(const QString& figure = {});

    /// While a drag lasts, no axis changes. An edit with the pointer's button down starts one by itself, and
    /// the release ends it.
    void setDragging(bool dragging);

    /// Pauses at the focused rule's next or previous event.
    void stepToEvent(int direction);
    void setPinned(bool pinned);
    /// Shows the region of that node. A negative number stands for none, and changes nothing.
    void chooseNode(int node);

    /// The weights or poles of the last imported script, from which designing a gain starts.
    const DesignChoices& designChoices() const { return designChoices_; }
    void setDesignChoices(DesignChoices choices) { designChoices_ = std::move(choices); }

    /// Runs what the user asked for. Whatever it throws becomes a notice.
    void attempt(const std::function<void()>& action);
    void reportFailure(const std::exception_ptr& error);

signals:
    /// The name is empty if every figure is concerned.
    void viewChanged(const QString& figure);
    void noticed(const halfspace::Notice& notice);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void followRun();

    Document document_;
    Workbench workbench_;
    Clock clock_;
    bool awaitsFirstRun_ = true;
    Stage<Playback> followed_; ///< the run that the clock was last set to
    View options_ = openingView();
    DesignChoices designChoices_;
};

} // namespace halfspace
