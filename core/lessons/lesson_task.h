#pragma once

#include "core/scenario/scenario.h"

#include <QStringList>

#include <optional>

/// What a lesson's step can ask and the app can check. Formulas are those of core/lessons/lesson_values.h.
namespace halfspace {

struct Prediction {
    enum class Kind : std::uint8_t { Number, Time, Choice };
    struct Choice {
        QString text;    ///< plain
        QString right{}; ///< the condition under which it is right; empty for never
        QString reply{};
        bool isRight = false; ///< see withNumbers()
    };

    Kind kind = Kind::Number;
    QString answer{};               ///< the formula of a number or a time
    std::optional<double> within{}; ///< by default a tenth of the answer
    QString unit{};
    QString low{}; ///< replies to a guess that is too low, or too high
    QString high{};
    std::vector<Choice> choices{};
    double value = 0; ///< of `answer`; see withNumbers()
};
inline const std::vector<std::string> predictionKinds{"number", "time", "choice"};

struct Goal {
    QString when;
    QStringList labels{};       ///< none, or one for each part that && joins
    QStringList change{"rule"}; ///< the keys and tables that the student may edit
    QString hint{};
    std::optional<Scenario> solution{};
};

} // namespace halfspace
