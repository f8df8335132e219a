#include "core/files/atomic_file.h"
#include "core/files/examples.h"
#include "core/files/scenario_numbers.h"
#include "core/files/scenario_reader.h"
#include "core/lessons/lesson_checks.h"
#include "core/lessons/lesson_numbers.h"
#include "core/lessons/lesson_values.h"
#include "core/lessons/lesson_writer.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <QFile>
#include <QTemporaryDir>

using namespace halfspace;
using namespace halfspace::test;

/// In the fixture, ẋ = −x(tₖ). The periodic rule halves x every 0.5 s, and the disc fires every σ/(1 + σ) =
/// 0.2 s.
class LessonTasksTest : public QObject {
    Q_OBJECT

    static Lesson fixture() { return loadLesson(sourcePath("tests/data/lesson-format-2.toml")); }

    static QString partsOf(const GoalCheck& check) {
        QStringList parts;
        for (const GoalCheck::Part& part : check.parts)
            parts << (part.holds ? "+" : "-") + part.text;
        return parts.join('|');
    }

    static QByteArray bytesOf(const QString& path) {
        QFile file(path);
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

private slots:
    void readsFormat2() {
        const Lesson lesson = fixture();
        QCOMPARE(lesson.steps.size(), 6U);
        QCOMPARE(loadLesson(lesson.next).title, "Every key of a lesson");
        QCOMPARE(lesson.steps[1].follow, 2);
        QCOMPARE(lesson.steps[3].show, QStringList({"rule.1.period", "title"}));
        QCOMPARE(lesson.steps[3].goal->hint, "Slow down.");
        QCOMPARE(lesson.steps[4].goal->when, "N < 50");
        QCOMPARE(lesson.steps[4].show, QStringList{"rule"});
        QCOMPARE(lesson.steps[5].predict->answer, "J");
    }

    void formulasReadTheResults() {
        LessonValues values(fixture().steps[0].scenario);
        QCOMPARE(values.value("N"), 4);
        QCOMPARE(values.value("N(2) - simulate.runs(1).events"), 6);
        CHECK_NEAR(values.value("event(N(2), 2)"), 2, 1e-12);
        CHECK_NEAR(values.value("shortest(2)"), 0.2, 1e-12);
        // Each period adds 7/24 of x(tₖ)², and the last 0.1 s adds (1 − 0.9³)/3 of it.
        CHECK_NEAR(values.value("J"), 7.0 / 24 * 85 / 64 + 0.271 / 3 / 256, 1e-12);
        CHECK_NEAR(values.value("analyze.max_stable_period"), 2, 1e-6);
        QCOMPARE(values.value("works && lost == 0 && stop == run.horizon && rule(2).sigma == 1/4"), 1);
        for (const char* absent : {"event(5)", "event(0)", "N(3)", "N(1.5)", "runaway", "~(event(5) > 0)"})
            QVERIFY2(std::isnan(values.value(absent)), absent);
        CHECK_SAYS(errorOf([&] { values.value("M < 3"); }), "M");
        CHECK_SAYS(errorOf([&] { values.value("event"); }), "event(k)");
        CHECK_SAYS(errorOf([&] { values.value("[N, J]"); }), "one number");
        CHECK_SAYS(errorOf([&] { values.value("analyze.sigma"); }), "analyze.sigma");
        CHECK_SAYS(errorOf([&] { values.value("network.dely"); }), "dely");
    }

    void theReplyAnswersTheGuess() {
        const Lesson lesson = fixture();
        const auto told = [&](size_t step, double guess) {
            const PredictionCheck check = checkPrediction(*withNumbers(lesson.steps[step]).predict, guess);
            return QString(check.isRight ? "+" : "-") + check.headline + ' ' + check.facts + ' ' +
                   check.reply;
        };
        QCOMPARE(told(0, 4), "+Right. You said 4 ticks, and it is 4 ticks. ");
        QCOMPARE(told(0, 5), "+Close enough. You said 5 ticks, and it is 4 ticks. ");
        QCOMPARE(told(0, 2), "-Too low. You said 2 ticks, and it is 4 ticks. More.");
        QCOMPARE(told(0, 9), "-Too high. You said 9 ticks, and it is 4 ticks. Only 4.");
        QCOMPARE(told(1, 0.5), "-Too early. You said 0.5 s, and it is 0.6 s. ");
        QVERIFY(told(1, 0.65).startsWith("+Close"));
        QVERIFY(told(2, 0).startsWith("-Not so. The answer is “The disc”. You chose “"));
        QVERIFY(told(2, 0).endsWith("”. It ticks slowly."));
        QCOMPARE(told(2, 1), "+Right. You chose “The disc”. ");
    }

    void aGoalIsCheckedPartByPart() {
        const LessonStep step = fixture().steps[3];
        QCOMPARE(partsOf(checkGoal(step, step.scenario)), "+certified|-N ≤ 2: now 4|+h < 1: now 0.5");
        QVERIFY(checkGoal(step, *step.goal->solution).isMet());
    }

    void aGoalIsNotMetByChangingTheProblem() {
        const LessonStep step = fixture().steps[3];
        Scenario shorter = step.scenario;
        shorter.run.horizon = 1.2;
        QVERIFY(partsOf(checkGoal(step, shorter))
                    .contains("+N ≤ 2: now 2|+h < 1: now 0.5|-This task does not "
                              "allow a change of horizon (Run)"));
        Scenario renamed = *step.goal->solution;
        renamed.rules[1].visible = false;
        renamed.title = "Mine";
        QVERIFY(checkGoal(step, renamed).isMet());
    }

    void aGoalIsNotMetByARunThatFails() {
        LessonStep step = fixture().steps[4];
        for (const double sigma : {0.0, 5.0}) { // Zeno behaviour, and a runaway
            Scenario scenario = step.scenario;
            setNumber(scenario, "rule.1.sigma", sigma);
            const GoalCheck check = checkGoal(step, scenario);
            QVERIFY(check.parts.front().holds && !check.isMet());
        }
        step.goal->when = "~works";
        setNumber(step.scenario, "rule.1.sigma", 5);
        QVERIFY(checkGoal(step, step.scenario).isMet());
    }

    void namesFaultsOfTasks() {
        const auto errorIn = [](const QString& lines) {
            return errorOf([&] {
                withNumbers(parseLesson("title = 'T'\n[[step]]\ntitle = 'S'\n" + lines, {}).steps[0]);
            });
        };
        CHECK_SAYS(errorIn("goal = 'N <'"), "line 4, step.1.goal");
        CHECK_SAYS(errorIn("goal = 3"), "line 4, step.1.goal");
        CHECK_SAYS(errorIn("goal = {when = 'N < 3', solution = ['rule.1.sgma=1']}"), "step.1.goal.solution");
        CHECK_SAYS(errorIn("goal = 'N < 3'\npredict = 'N'"), "one task");
        CHECK_SAYS(errorIn("predict = {kind = 'time'}"), "step.1.predict.answer");
        CHECK_SAYS(errorIn("predict = {choices = [{text = 'a'}]}"), "2 to 8");
        CHECK_SAYS(errorIn("predict = {choices = [{text = 'a'}, {text = 'b'}]}"), "None of");
        CHECK_SAYS(errorIn("predict = 'event(9999)'"), "no value");
        CHECK_SAYS(errorIn("follow = 4"), "step.1.follow");
        CHECK_SAYS(errorIn("scenario = {plant = {A = 1}}"), "line 4, step.1.scenario: plant.B");
    }

    void anAddedStepKeepsTheFilesText() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("mine.toml");
        const QByteArray rest = "  # mine\r\ntitle = 'Mine'\r\n\r\n[[step]] # first\r\ntitle = 'One'";
        writeAtomically(path, "format = 1" + rest);
        LessonStep step = fixture().steps[2];
        step.text = "'''\"\"\"\n[plant]\n$\\sigma$ ☃";
        step.time = 1.0 / 3;
        QCOMPARE(appendStep(path, step), 2U);
        QVERIFY(bytesOf(path).startsWith("format = 2" + rest + "\r\n"));
        const LessonStep read = loadLesson(path).steps[1];
        QVERIFY(read.text == step.text && read.time == step.time && read.page == Page::Compare);
        QCOMPARE(read.predict->choices[0].text, step.predict->choices[0].text);
    }

    void aLessonKeepsTheOldestFormatThatHoldsIt() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("mine.toml");
        const LessonStep plain = fixture().steps[4];
        LessonStep hiding = plain;
        hiding.only = QStringList();
        for (const auto& [step, format] : {std::pair{plain, 2}, {plain, 2}, {hiding, 3}, {plain, 3}}) {
            appendStep(path, step);
            QVERIFY(bytesOf(path).startsWith("format = " + QByteArray::number(format)));
            QVERIFY(loadLesson(path).steps.back().only == step.only);
        }
    }

    void everyExampleBecomesAStep() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("new.toml");
        QStringList sources{sourcePath("tests/data/format-1.toml"), sourcePath("tests/data/format-2.toml")};
        for (const QString& name : exampleNames())
            sources << "example:" + name;
        LessonStep step = fixture().steps[4];
        for (const QString& source : sources) {
            step.scenario = loadScenario(source).scenario;
            step.scenario.notes.clear();
            appendStep(path, step);
            QVERIFY2(loadLesson(path).steps.back().scenario == step.scenario, qPrintable(source));
        }
        QCOMPARE(std::ssize(loadLesson(path).steps), sources.size());
    }

    void aStepKeepsFigureOptions() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("new.toml");
        LessonStep step = fixture().steps[4];
        step.scenario.notes.clear();
        step.scenario.figures["live"].serif = true;
        step.scenario.figures["live"].plots[2].title = "States";
        step.scenario.figures["slide-2"].kind = "phase";
        appendStep(path, step);
        QVERIFY(loadLesson(path).steps.back().scenario == step.scenario);
    }

    void aFileThatCannotTakeAStepIsLeftAlone() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("other.toml");
        for (const auto& [text, cause] : {std::pair{"[plant]\nA = 1\n", "not a lesson"},
                                          {"title = 'T'\nstep = [{title = 'S'}]\n", "[[step]] headings"},
                                          {"format = 4\ntitle = 'T'\n[[step]]\ntitle = 'S'\n", "newer"}}) {
            writeAtomically(path, text);
            CHECK_SAYS(errorOf([&] { appendStep(path, fixture().steps[0]); }), cause);
            QCOMPARE(bytesOf(path), text);
        }
    }
};

HALFSPACE_TEST(LessonTasksTest)
#include "lesson_tasks_test.moc"
