#include "core/lessons/lesson_numbers.h"

#include "core/base/input_error.h"
#include "core/lessons/lesson_values.h"
#include "core/text/spelling.h"
#include "core/text/table.h"

#include <QRegularExpression>

#include <cmath>

namespace halfspace {
namespace {

QString formatted(const QJsonValue& value, const QString& format) {
    if (value.isString())
        return value.toString();
    if (value.isBool())
        return value.toBool() ? "yes" : "no";
    const double number = value.toDouble(std::numeric_limits<double>::quiet_NaN());
    if (format == "%")
        return shownPercent(number);
    if (format == "n")
        return shownCount(number);
    return shown(number, format.isEmpty() ? 4 : std::clamp(format.toInt(), 1, 15));
}

void fillPlaceholders(QString& text, LessonValues& values) {
    // A misspelt placeholder matches too, and is refused; a formula's {{x}} or {{a + b}} does not.
    static const QRegularExpression placeholder(R"(\{\{ *([A-Za-z]{4}[^{}\s]*?)(?::(%|n|\d{1,2}))? *\}\})");
    QString filled;
    qsizetype copied = 0;
    for (const QRegularExpressionMatch& match : placeholder.globalMatch(text)) {
        filled += text.mid(copied, match.capturedStart() - copied) +
                  formatted(values.at(match.captured(1)), match.captured(2));
        copied = match.capturedEnd();
    }
    text = filled + text.mid(copied);
}

void findRightAnswer(Prediction& prediction, LessonValues& values) {
    fillPlaceholders(prediction.low, values);
    fillPlaceholders(prediction.high, values);
    for (Prediction::Choice& choice : prediction.choices) {
        fillPlaceholders(choice.reply, values);
        choice.isRight = !choice.right.isEmpty() && std::abs(values.value(choice.right)) > 0;
    }
    if (prediction.kind == Prediction::Kind::Choice) {
        if (std::ranges::none_of(prediction.choices, &Prediction::Choice::isRight))
            throw InputError("None of the prediction's choices is right for this scenario.");
        return;
    }
    prediction.value = values.value(prediction.answer);
    if (!std::isfinite(prediction.value))
        throw InputError("The prediction's answer, " + quotedForMessage(prediction.answer.toStdString()) +
                         ", has no value for this scenario.");
}

} // namespace

LessonStep withNumbers(LessonStep step, Job* job) {
    LessonValues values(step.scenario, job);
    for (QString* text : {&step.text, &step.ask, &step.explain})
        fillPlaceholders(*text, values);
    if (step.predict)
        findRightAnswer(*step.predict, values);
    if (step.goal)
        fillPlaceholders(step.goal->hint, values);
    return step;
}

} // namespace halfspace
