#pragma once

#include "core/base/job.h"
#include "core/lessons/lesson.h"

namespace halfspace {

struct PredictionCheck {
    bool isRight = false;
    QString headline; ///< as "Too low."
    QString facts;    ///< the guess and the truth, in plain text
    QString reply;    ///< the lesson's words for this guess, in Markdown
};

/// The prediction must have been through withNumbers(). The guess of a choice is its place, from 0.
PredictionCheck checkPrediction(const Prediction& prediction, double guess);

struct GoalCheck {
    struct Part {
        QString text; ///< as "N ≤ 80: now 82"
        bool holds = false;
    };
    std::vector<Part> parts;

    bool isMet() const;
};

/// How an edited scenario stands to the step's goal. To the parts of the goal's formula it adds one that
/// fails for an edit that the goal does not allow, and for a failing run whose numbers the formula reads.
/// Throws InputError for a wrong formula or scenario.
GoalCheck checkGoal(const LessonStep& step, const Scenario& scenario, Job* job = nullptr);

/// Each key that bears on the results and differs, with its new value; that is empty for a key that is gone.
std::vector<std::pair<QString, QString>> changedSettings(const Scenario& before, const Scenario& after);

} // namespace halfspace
