#pragma once

#include "core/lessons/lesson_task.h"

#include <QWidget>

class QButtonGroup;
class QLabel;
class QLineEdit;

namespace halfspace {

/// Takes a student's guess: a number, a time in seconds, or one of some choices.
class PredictionBox : public QWidget {
    Q_OBJECT

public:
    PredictionBox();

    void ask(const Prediction& prediction);
    /// Of a choice, its place from 0.
    std::optional<double> guess() const;
    void setTime(double time);
    void focusInput();

signals:
    void changed();
    void entered();

private:
    QWidget* number_;
    QLineEdit* field_;
    QLabel* unit_;
    QLabel* help_;
    QWidget* choices_;
    QButtonGroup* buttons_;
};

} // namespace halfspace
