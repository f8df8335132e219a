#pragma once

#include "core/lessons/lesson_task.h"

#include <QStringList>

#include <optional>

namespace halfspace {

inline constexpr int lessonFormat = 3;

/// The pages of the window, in order.
enum class Page { Live, Analysis, Compare, Gate, Energy, Explore };
inline const std::vector<std::string> pageNames{"live", "analysis", "compare", "gate", "energy", "explore"};
/// The figure that stands for each.
inline const std::vector<std::string> pageFigures{"live", "intervals", "distributions",
                                                  "gate", "energy",    "map"};

/// What a step can enlarge or switch on; "all" is the ordinary layout.
inline const std::vector<std::string> lessonViews{"all",    "region",    "phase",   "lyapunov",
                                                  "events", "intervals", "signals", "loop"};

struct LessonStep {
    QString title;
    Scenario scenario;
    Page page = Page::Live;
    QString view;
    double time = 0;
    double until = 0; ///< where the time axes end; 0 leaves that to the run
    bool play = false;
    QString text;       ///< Markdown with $formulas$, as are the next two
    QString ask;        ///< what to predict or try
    QString explain;    ///< shown on request, or once the task is done
    int follow = 0;     ///< the rule that is followed, from 1; 0 leaves the choice to the window
    QStringList show{}; ///< the keys whose fields are brought into view
    std::optional<Prediction> predict{};
    std::optional<Goal> goal{};
    /// If given, all is hidden but these, `show` and `highlight`. See core/lessons/lesson_parts.h.
    std::optional<QStringList> only{};
    QStringList highlight{};

    /// All the parts of the window that it names.
    QStringList parts() const { return only.value_or(QStringList{view}) + highlight + show; }
};

struct Lesson {
    QString title;
    QString summary;
    std::vector<LessonStep> steps;
    QString next{};     ///< the path of the lesson that follows, if any
    QString takeaway{}; ///< Markdown, for the closing page
    int format = 1;     ///< as the file gives it
};

/// Reads a lesson file, with the scenarios that its steps name. Throws InputError with the line and key.
Lesson loadLesson(const QString& path);
/// The same for text, whose paths start from that folder.
Lesson parseLesson(const QString& text, const QString& folder);

/// Whether a file holds a lesson, not a scenario.
bool isLessonFile(const QString& path);

/// The paths of the built-in lessons, in order.
QStringList builtinLessons();

} // namespace halfspace
