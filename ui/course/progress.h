#pragma once

#include "core/lessons/lesson.h"
#include "ui/results/span.h"

namespace halfspace {

/// What a student has done in one step.
struct StepRecord {
    struct Instant {
        double time;
        Span window; ///< of the time axes
    };

    std::optional<double> guess{};
    bool isMet = false;
    bool sawSolution = false;
    QString words{};
    /// As it met the goal, or else as it was left; nothing while it is the step's own.
    std::optional<Scenario> scenario{};
    std::optional<Instant> instant{}; ///< where the student last paused or stepped to

    bool isDone() const { return guess || isMet; }
};

/// A student's work on one lesson, kept in the storage folder. A record goes with its step's title and task,
/// so it survives when steps are added, and lapses when the task changes.
class Progress {
public:
    Progress(const QString& path, const Lesson& lesson);

    StepRecord& operator[](size_t step) { return records_[step]; }
    const std::vector<StepRecord>& records() const { return records_; }
    size_t place() const { return place_; }
    void setPlace(size_t step) { place_ = step; }

    int tasks() const { return tasks_; }
    int tasksDone() const;

    /// Says whether it could be written.
    bool save() const;
    void clear();

private:
    QString key_;
    QStringList stepKeys_;
    std::vector<StepRecord> records_;
    size_t place_ = 0;
    int tasks_ = 0;
};

struct LessonWork {
    Lesson lesson;
    Progress progress;
};

} // namespace halfspace
