#pragma once

#include "ui/course/lesson_walk.h"

#include <QFrame>

class QCheckBox;
class QLabel;
class QPlainTextEdit;
class QPushButton;

namespace halfspace {

class GoalBox;
class PredictionBox;
class ProseView;
class TimeMarker;

/// Shows a lesson's present step and its task. It is hidden outside a lesson.
class LessonPanel : public QFrame {
    Q_OBJECT

public:
    explicit LessonPanel(Workspace& workspace);

    LessonWalk& walk() { return walk_; }
    /// Lets the time axes within the widget show and take a guess.
    void markTimeAxesIn(const QWidget& stage);

    /// Whether the student wants to see what the steps hide.
    bool showsEverything() const;

signals:
    void handInRequested();
    void showsEverythingChanged();

private:
    void connectControls();
    void connectWalk();
    void presentStep(const LessonStep& step);
    void refresh(bool hasNews);
    void refreshButtons();

    Workspace& workspace_;
    LessonWalk walk_;
    QLabel* title_;
    QLabel* position_;
    QLabel* stepTitle_;
    ProseView* text_;
    PredictionBox* prediction_;
    GoalBox* goal_;
    QPlainTextEdit* words_;
    QPushButton* help_;
    QCheckBox* everything_;
    QPushButton* back_;
    QPushButton* skip_;
    QPushButton* next_;
    TimeMarker* marker_;
};

} // namespace halfspace
