#include "ui/course/progress.h"

#include "core/base/input_error.h"
#include "core/files/scenario_reader.h"
#include "core/files/scenario_writer.h"
#include "ui/document/storage.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace halfspace {

namespace {

QString progressKey(const QStringList& parts) {
    return QCryptographicHash::hash(parts.join('\n').toUtf8(), QCryptographicHash::Sha256).toHex().left(20);
}

QString keyOfStep(const LessonStep& step) {
    QStringList parts{step.title, step.goal ? step.goal->when : QString()};
    if (step.predict) {
        parts << step.predict->answer;
        for (const Prediction::Choice& choice : step.predict->choices)
            parts << choice.text;
    }
    return progressKey(parts);
}

QString progressFile() {
    return storageFolder() + "/progress.ini";
}

StepRecord recordFrom(const QJsonObject& fields) {
    StepRecord record{.isMet = fields["met"].toBool(),
                      .sawSolution = fields["saw_solution"].toBool(),
                      .words = fields["words"].toString()};
    if (fields["guess"].isDouble())
        record.guess = fields["guess"].toDouble();
    if (const QJsonArray at = fields["instant"].toArray();
        at.size() == 3 && at[1].toDouble() < at[2].toDouble())
        record.instant = {at[0].toDouble(), {at[1].toDouble(), at[2].toDouble()}};
    try {
        if (fields["scenario"].isString())
            record.scenario =
                parseScenario(fields["scenario"].toString(), {.checks = Checks::Shapes}).scenario;
    } catch (const InputError&) {
        record.isMet = false; // there is nothing left to show for it
    }
    return record;
}

QJsonObject jsonOfRecord(const StepRecord& record) {
    const auto& at = record.instant;
    return {{"instant", at ? QJsonArray{at->time, at->window.from, at->window.to} : QJsonArray()},
            {"guess", record.guess ? QJsonValue(*record.guess) : QJsonValue()},
            {"met", record.isMet},
            {"saw_solution", record.sawSolution},
            {"words", record.words},
            {"scenario", record.scenario ? QJsonValue(writeScenario(*record.scenario)) : QJsonValue()}};
}

} // namespace

Progress::Progress(const QString& path, const Lesson& lesson)
    : key_(progressKey({QFileInfo(path).absoluteFilePath()})) {
    const QSettings file(progressFile(), QSettings::IniFormat);
    const QJsonObject saved = QJsonDocument::fromJson(file.value(key_).toString().toUtf8()).object();
    records_.reserve(lesson.steps.size());
    for (const LessonStep& step : lesson.steps) {
        QString key = keyOfStep(step);
        while (stepKeys_.contains(key))
            key += '+';
        stepKeys_ << key;
        records_.push_back(recordFrom(saved[key].toObject()));
        tasks_ += step.predict || step.goal ? 1 : 0;
    }
    place_ = static_cast<size_t>(std::max<qsizetype>(0, stepKeys_.indexOf(saved["place"].toString())));
}

int Progress::tasksDone() const {
    return static_cast<int>(std::ranges::count_if(records_, &StepRecord::isDone));
}

bool Progress::save() const {
    QJsonObject saved{{"place", stepKeys_.value(static_cast<qsizetype>(place_))}};
    for (size_t step = 0; step < records_.size(); ++step)
        saved[stepKeys_[static_cast<qsizetype>(step)]] = jsonOfRecord(records_[step]);
    QSettings file(progressFile(), QSettings::IniFormat);
    file.setValue(key_, QString::fromUtf8(QJsonDocument(saved).toJson(QJsonDocument::Compact)));
    file.sync();
    return file.status() != QSettings::AccessError;
}

void Progress::clear() {
    records_.assign(records_.size(), {});
    place_ = 0;
}

} // namespace halfspace
