#include "ui/course/lesson_prose.h"

#include "core/lessons/lesson_checks.h"

#include <QRegularExpression>

namespace halfspace {

namespace {

QString asMarkdown(const QString& plain) {
    static const QRegularExpression markup(R"([\\`*_\[\]<>&$#!~])");
    return plain.simplified().replace(markup, R"(\\0)");
}

} // namespace

QString withoutNumbers(QString text) {
    static const QRegularExpression placeholder(R"(\{\{[^{}]*\}\})");
    return text.replace(placeholder, "…");
}

QString stepProse(const LessonStep& step, const StepRecord& record, ProseParts parts) {
    QStringList paragraphs{step.text};
    if (!step.ask.isEmpty())
        paragraphs << (step.predict ? "**Predict.** "
                       : step.goal  ? "**Goal.** "
                                    : "**Your turn.** ") +
                          step.ask.trimmed();
    if (parts.hint && !step.goal->hint.isEmpty())
        paragraphs << "**Hint.** " + step.goal->hint.trimmed();
    if (step.predict && record.guess && parts.hasNumbers) {
        const PredictionCheck check = checkPrediction(*step.predict, *record.guess);
        paragraphs << "**" + check.headline + "** " + asMarkdown(check.facts) + " " + check.reply.trimmed();
    }
    if (parts.explanation && !step.explain.isEmpty())
        paragraphs << (step.predict || step.goal ? "**Why.** " : "**Answer.** ") + step.explain.trimmed();
    const QString prose = paragraphs.join("\n\n");
    return parts.hasNumbers ? prose : withoutNumbers(prose);
}

QString closingProse(const LessonWork& work, const QString& nextTitle) {
    QStringList paragraphs;
    if (!work.lesson.takeaway.isEmpty())
        paragraphs << work.lesson.takeaway.trimmed() << "---";
    if (work.progress.tasks() > 0)
        paragraphs
            << QString("Tasks done: %1 of %2.").arg(work.progress.tasksDone()).arg(work.progress.tasks());
    QStringList open;
    for (size_t i = 0; i < work.lesson.steps.size(); ++i) {
        const LessonStep& step = work.lesson.steps[i];
        if ((step.predict || step.goal) && !work.progress.records()[i].isDone())
            open << QString("step %1, “%2”").arg(i + 1).arg(asMarkdown(step.title));
    }
    if (!open.isEmpty())
        paragraphs << "Still open: " + open.join("; ") + ".";
    paragraphs << "**Hand in…** writes one PDF with your answers, settings and figures.";
    if (!nextTitle.isEmpty())
        paragraphs << "The next lesson is “" + asMarkdown(nextTitle) + "”.";
    return paragraphs.join("\n\n");
}

} // namespace halfspace
