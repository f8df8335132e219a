#include "core/reports/lesson_numbers.h"

#include "core/model/input_error.h"
#include "core/reports/commands.h"
#include "core/text/spelling.h"

#include <QJsonArray>
#include <QRegularExpression>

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

} // namespace

LessonStep withNumbers(LessonStep step, Job* job) {
    std::map<QString, QJsonObject> answers;
    const auto lookUp = [&](const QString& path) {
        QStringList keys = path.split('.');
        const QString name = keys.takeFirst();
        if (const Command* command = findCommand(name); command != nullptr && !answers.contains(name))
            answers[name] = command->answer(step.scenario, 0, job).json;
        QJsonValue value = answers[name];
        for (const QString& key : keys) {
            const bool isUnearned = (key == "saving" || key == "gain") && value["comparable"] == false;
            value = isUnearned        ? QJsonValue("nothing (a run fails)")
                    : value.isArray() ? value[key.toInt() - 1]
                                      : value[key];
        }
        if (value.isUndefined() || value.isObject() || value.isArray())
            throw InputError("The lesson asks for " + quotedForMessage(path.toStdString()) +
                             ", which is no value of a command's JSON.");
        return value;
    };
    // A misspelt placeholder matches too, and is refused; a formula's {{x}} or {{a + b}} does not.
    static const QRegularExpression placeholder(R"(\{\{ *([A-Za-z]{4}[^{}\s]*?)(?::(%|n|\d{1,2}))? *\}\})");
    for (QString* text : {&step.text, &step.ask, &step.explain}) {
        QString filled;
        qsizetype copied = 0;
        for (const QRegularExpressionMatch& match : placeholder.globalMatch(*text)) {
            filled += text->mid(copied, match.capturedStart() - copied) +
                      formatted(lookUp(match.captured(1)), match.captured(2));
            copied = match.capturedEnd();
        }
        *text = filled + text->mid(copied);
    }
    return step;
}

} // namespace halfspace
