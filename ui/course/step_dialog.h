#pragma once

#include "core/lessons/lesson.h"
#include "ui/document/workspace.h"

#include <QDialog>

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace halfspace {

/// Adds a view of the window to a lesson file as a step, with texts and a task.
class StepDialog : public QDialog {
public:
    /// The step has the scenario and the view. `open` opens a lesson.
    StepDialog(Workspace& workspace, LessonStep step, std::function<void(const QString&)> open,
               QWidget* parent);

private:
    void followTask();
    LessonStep written() const;
    void chooseFile();
    /// Tries the step's placeholders and task on its scenario first.
    void add();

    Workspace& workspace_;
    LessonStep step_;
    std::function<void(const QString&)> open_;
    QFormLayout* form_;
    QLineEdit* title_;
    QPlainTextEdit* text_;
    QPlainTextEdit* ask_;
    QPlainTextEdit* explain_;
    QComboBox* task_;
    QLineEdit* formula_;
    QPlainTextEdit* choices_;
    QLineEdit* change_;
    QLineEdit* only_;
    QLineEdit* highlight_;
    QLineEdit* file_;
    QLabel* help_;
    QLabel* message_;
    Computation trial_;
};

} // namespace halfspace
