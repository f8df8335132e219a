#include "ui/course/hand_in.h"

#include "core/files/atomic_file.h"
#include "core/files/scenario_writer.h"
#include "core/lessons/lesson_checks.h"
#include "core/lessons/lesson_numbers.h"
#include "core/reports/settings_words.h"
#include "ui/course/lesson_prose.h"
#include "ui/course/window_parts.h"
#include "ui/document/storage.h"
#include "ui/editors/file_chooser.h"
#include "ui/editors/wait.h"
#include "ui/figures/catalog.h"

#include <QDir>
#include <QInputDialog>
#include <QRegularExpression>

namespace halfspace {

namespace {

QString settingsOfStep(const LessonStep& step, const Scenario& scenario) {
    auto settings = settingsOf(scenario);
    std::erase_if(settings, [&](const auto& setting) {
        const QString table = setting.first.section('.', 0, 0);
        if (table == "study")
            return step.page != Page::Compare && step.page != Page::Energy;
        if (table == "gate" || table == "energy")
            return table.toStdString() != pageNames[static_cast<size_t>(step.page)];
        if (table == "sweep")
            return step.page != Page::Explore;
        return isCosmeticKey(setting.first);
    });
    return settingsInWords(scenario, settings);
}

QStringList answerOfStep(const LessonStep& step, const StepRecord& record, const Scenario& scenario,
                         Job* job) {
    QStringList lines;
    if (step.predict && record.guess) {
        const PredictionCheck check = checkPrediction(*step.predict, *record.guess);
        lines << check.headline + " " + check.facts;
    } else if (step.goal) {
        const GoalCheck check = checkGoal(step, scenario, job);
        lines << QString(check.isMet() ? "Goal met" : "Goal not met") +
                     (record.sawSolution ? ", after the solution was shown." : ".");
        for (const GoalCheck::Part& part : check.parts)
            lines << (part.holds ? "✓ " : "✗ ") + part.text;
    } else if (!step.ask.isEmpty() || step.predict) {
        lines << (record.words.trimmed().isEmpty() ? "Not answered." : record.words);
    }
    if (const auto changes = changedSettings(step.scenario, scenario); !changes.empty())
        lines << "Changed. " + settingsInWords(scenario, changes);
    return lines;
}

QString figureOfStep(const LessonStep& step) {
    if (step.page != Page::Live)
        return QString::fromStdString(pageFigures[static_cast<size_t>(step.page)]);
    return figuresOfStep(step).value(0, "live");
}

void addFigure(HandInStep& entry, const LessonStep& step, const StepRecord& record, const Scenario& scenario,
               Job* job) {
    const FigureKind& kind = figureKind(figureOfStep(step));
    View view;
    setOptionsOfStep(view, step);
    if (step.until > 0)
        view.window = Span{0, std::min(step.until, scenario.run.horizon)};
    if (record.instant && record.instant->window.to <= scenario.run.horizon) {
        view.time = record.instant->time;
        view.window = record.instant->window;
    } else if (kind.name == "region" || kind.name == "loop") { // these show one instant
        view.time = std::min(step.time, scenario.run.horizon);
    }
    entry.figure = kind.make(computeResults(scenario, kind.needs | Need::Live, 0, job), view);
    entry.figureHeight = std::min(0.56, 0.8 * kind.twoColumnHeight / 18.2);
}

} // namespace

std::vector<HandInStep> handInSteps(const LessonWork& work, Job* job) {
    std::vector<HandInStep> entries;
    entries.reserve(work.lesson.steps.size());
    bool isAhead = false; // of a prediction that is still open
    for (const LessonStep& raw : work.lesson.steps) {
        const StepRecord& record = work.progress.records()[entries.size()];
        const Scenario& scenario = record.scenario ? *record.scenario : raw.scenario;
        HandInStep& entry = entries.emplace_back(HandInStep{raw.title, {}, withoutNumbers(raw.ask)});
        entry.settings = settingsOfStep(raw, scenario);
        isAhead = isAhead || (raw.predict && !record.guess);
        const bool isWithheld = isAhead && !record.isDone() && !record.scenario && record.words.isEmpty();
        entry.introduction = isWithheld ? QString() : withoutNumbers(raw.text); // it may give an answer away
        try {
            const LessonStep step = withNumbers(raw, job);
            entry.introduction = isWithheld ? QString() : step.text;
            entry.question = step.ask;
            entry.answer =
                isWithheld ? QStringList{"Not answered."} : answerOfStep(step, record, scenario, job);
            if (!isWithheld)
                addFigure(entry, step, record, scenario, job);
        } catch (const InputError& error) {
            if (entry.answer.isEmpty() && !record.words.isEmpty())
                entry.answer << record.words;
            entry.answer << QString("There are no results. ") + error.what();
        }
    }
    return entries;
}

HandIn::HandIn(Workspace& workspace, QWidget* window)
    : QObject(window), workspace_(workspace), window_(window) {}

void HandIn::ask(const LessonWork& work) {
    bool accepted = false;
    const QString student =
        QInputDialog::getText(window_, "Hand in", "Your name, for the first page:", QLineEdit::Normal,
                              Settings().value("student").toString(), &accepted);
    if (!accepted)
        return;
    Settings().setValue("student", student);
    static const QRegularExpression unfit(R"([^\p{L}\p{N}]+)");
    const QString name = QString(student + " " + work.lesson.title).replace(unfit, " ").simplified().left(80);
    const QString path =
        chooseFileToWrite(window_, "Hand in", QString(name).replace(' ', '-') + ".pdf", "PDF", {"pdf"});
    if (!path.isEmpty())
        write(work, student, path);
}

void HandIn::write(const LessonWork& work, const QString& student, const QString& path) {
    workspace_.attempt([&] {
        std::vector<HandInStep> steps;
        Wait("Making the hand-in…").run([&steps, work](Job& job) { steps = handInSteps(work, &job); });
        writeAtomically(path, handInPdf(work, student, steps));
        emit workspace_.noticed({"Your hand-in is " + QDir::toNativeSeparators(path) + "."});
    });
}

} // namespace halfspace
