#pragma once

#include "core/lessons/lesson.h"
#include "ui/document/workspace.h"

#include <QLabel>

class QPushButton;

namespace halfspace {

/// The line above each page. It says what the page is about, until there is a warning, a measurement in the
/// place of a proof, or a click on a badge: then it gives the verdict on the followed rule.
class VerdictBar : public QWidget {
public:
    explicit VerdictBar(Workspace& workspace);

    void setPage(Page page);
    /// Gives the verdict even where all is well, or stops doing so.
    void setAsked(bool asked);
    bool isAsked() const { return isAsked_; }

private:
    void refresh();
    /// Whether there is one to give.
    bool judgePage();
    void setVerdict(const Verdict& verdict, const QString& afterword = {});
    /// For the followed rule if it chatters, else for the first that does.
    void offerRemedy(size_t focus);
    bool judgeRun();
    QString savingSentence(size_t rule) const;
    QString periodicBaselineSentence(size_t rule) const;

    Workspace& workspace_;
    Page page_ = Page::Live;
    bool isAsked_ = false;
    bool needsBaselines_ = false;
    QLabel* purpose_;
    QLabel* verdict_;
    QPushButton* remedy_;
    std::function<void()> mend_;
};

} // namespace halfspace
