#pragma once

#include "core/scenario/scenario.h"

#include <QStringList>

#include <optional>

namespace halfspace {

inline constexpr int lessonFormat = 1;

/// The pages of the window, in order.
enum class Page { Live, Analysis, Compare, Gate, Energy, Explore };
inline const std::vector<std::string> pageNames{"live", "analysis", "compare", "gate", "energy", "explore"};

/// What a step can enlarge or switch on; "all" is the ordinary layout.
inline const std::vector<std::string> lessonViews{"all",    "region",    "phase",  "lyapunov",
                                                  "events", "intervals", "signals"};

struct LessonStep {
    QString title;
    Scenario scenario;
    Page page = Page::Live;
    QString view;
    double time = 0;
    double until = 0; ///< where the time axes end; 0 leaves that to the run
    bool play = false;
    QString text;    ///< Markdown with $formulas$, as are the next two
    QString ask;     ///< what to predict or try
    QString explain; ///< shown on request
};

struct Lesson {
    QString title;
    QString summary;
    std::vector<LessonStep> steps;
};

/// Reads a lesson file, with the scenarios that its steps name. Throws InputError with the line and key.
Lesson loadLesson(const QString& path);

/// Whether a file holds a lesson, not a scenario.
bool isLessonFile(const QString& path);

/// The paths of the built-in lessons, in order.
QStringList builtinLessons();

} // namespace halfspace
