#pragma once

#include "core/lessons/lesson.h"
#include "ui/document/workspace.h"

#include <QLabel>

class QPushButton;

namespace halfspace {

/// Says whether the loop is certified and why, and on the live page what each rule's run came to.
class VerdictBar : public QWidget {
public:
    explicit VerdictBar(Workspace& workspace);

    void setPage(Page page);

private:
    void refresh();
    void setVerdict(const Verdict& verdict, const QString& afterword = {});
    /// For the followed rule if it chatters, else for the first that does.
    void offerRemedy(size_t focus);
    void showRuns();
    /// A part for each rule. Of more rules than that, only the followed one and the baseline have their own.
    QStringList tally(size_t most) const;
    QString periodicBaselineSentence(size_t rule) const;

    Workspace& workspace_;
    Page page_ = Page::Live;
    QLabel* verdict_;
    QLabel* tally_;
    QPushButton* remedy_;
    std::function<void()> mend_;
};

} // namespace halfspace
