#pragma once

#include "ui/course/progress.h"
#include "ui/document/workspace.h"
#include "ui/figures/figure.h"

#include <QWidget>

namespace halfspace {

/// One step of a hand-in. Only the introduction and the question are Markdown.
struct HandInStep {
    QString title;
    QString introduction{};
    QString question{};
    QStringList answer{};
    QString settings{};
    std::optional<Figure> figure{};
    double figureHeight = 0; ///< as a share of its width
};

/// Checks the work afresh and makes the figures. From the first open prediction on, a step that the student
/// has not worked on gets no introduction and no results.
std::vector<HandInStep> handInSteps(const LessonWork& work, Job* job = nullptr);

/// A4 pages. Call it on the window's thread.
QByteArray handInPdf(const LessonWork& work, const QString& student, const std::vector<HandInStep>& steps);

/// Asks for the student's name and a file, and writes the hand-in.
class HandIn : public QObject {
public:
    HandIn(Workspace& workspace, QWidget* window);

    void ask(const LessonWork& work);
    void write(const LessonWork& work, const QString& student, const QString& path);

private:
    Workspace& workspace_;
    QWidget* window_;
};

} // namespace halfspace
