#include "core/files/atomic_file.h"
#include "core/files/scenario_reader.h"
#include "core/lessons/lesson_numbers.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <QTemporaryDir>

using namespace halfspace;
using namespace halfspace::test;

class LessonFilesTest : public QObject {
    Q_OBJECT

    const QString fixture_ = sourcePath("tests/data/lesson-format-1.toml");

    static InputError errorIn(const QByteArray& text) {
        const QTemporaryDir folder;
        writeAtomically(folder.filePath("lesson.toml"), text);
        return errorOf([&] { loadLesson(folder.filePath("lesson.toml")); });
    }

private slots:
    void readsFormat1() {
        const Lesson lesson = loadLesson(fixture_);
        QCOMPARE(lesson.title, "Every key of a lesson");
        QCOMPARE(lesson.summary, "Format 1.");
        QCOMPARE(lesson.steps.size(), 2U);
        const LessonStep& plain = lesson.steps[0];
        QVERIFY(plain.scenario == loadScenario(sourcePath("tests/data/format-1.toml")).scenario);
        QVERIFY(plain.page == Page::Live && plain.view == "all" && plain.time == 0 && !plain.play);
        const LessonStep& full = lesson.steps[1];
        QVERIFY(full.page == Page::Compare && full.view == "intervals" && full.time == 2.5 &&
                full.until == 20 && full.play);
        QVERIFY(full.scenario.run.timing == Timing::Euler && !full.scenario.rules[1].visible);
    }

    void readsFormat3() {
        const Lesson lesson = loadLesson(sourcePath("tests/data/lesson-format-3.toml"));
        QCOMPARE(lesson.takeaway, "A larger $\\sigma$ tolerates **more harm**.");
        const std::vector<LessonStep>& steps = lesson.steps;
        QVERIFY(steps.at(0).only == QStringList({"scoreboard", "phase", "lyapunov"}));
        QVERIFY(steps.at(0).highlight == QStringList{"play"});
        QCOMPARE(steps.at(1).highlight, QStringList{"rule.1.sigma"}); // the goal's field
        QVERIFY(steps.at(2).only == QStringList() && !steps.at(3).only);

        // A step's overrides follow the lesson's, which leave a step's own scenario alone.
        QVERIFY(steps.at(1).scenario ==
                loadScenario("example:paper", {{"run.horizon=12", "rule.1.sigma=0.02"}}).scenario);
        QVERIFY(steps.at(2).scenario == loadScenario("example:double-integrator").scenario);
    }

    void olderFormatsHideAndHighlightNothing() {
        for (const QString& path : {fixture_, sourcePath("tests/data/lesson-format-2.toml")}) {
            for (const LessonStep& step : loadLesson(path).steps)
                QVERIFY(!step.only && step.highlight.isEmpty());
        }
    }

    void fillsInNumbers() {
        const LessonStep step = withNumbers(loadLesson(fixture_).steps.at(1));
        QCOMPARE(step.text, "The bound $\\sigma_{\\max}$ is 0.5528, or 0.55.");
        QCOMPARE(step.ask, "Is the directional rule certified? yes");
        QCOMPARE(step.explain.simplified(), "It sends 82 times and saves 43.6 %.");
    }

    void refusesAPlaceholderThatNamesNoValue() {
        for (const QString path :
             {"analyse.sigma_max", "analyze.sigma", "analyze.P", "simulate.runs.0.events",
              "simulate.runs.2.events", "simulate.runs.first.events", "analyze.sigma_max:x", "sigma_max"}) {
            LessonStep step;
            step.scenario = planarScenario();
            step.ask = "{{" + path + "}}";
            CHECK_SAYS(errorOf([&] { withNumbers(step); }), path);
        }
    }

    void leavesFormulasAlone() {
        LessonStep step;
        step.text = "$\\frac{{a}}{{b + c}}$ and $x^{{1.5}}$";
        QCOMPARE(withNumbers(step).text, step.text);
    }

    void namesFaults() {
        const QByteArray head = "title = 'T'\n[[step]]\ntitle = 'S'\n";
        CHECK_SAYS(errorIn("title = 'T'"), "[[step]]");
        CHECK_SAYS(errorIn("format = 4\n" + head), "newer Halfspace");
        CHECK_SAYS(errorIn(head + "explian = ''"), "line 4, step.1.explian");
        CHECK_SAYS(errorIn(head + "page = 'gates'"), "line 4, step.1.page");
        CHECK_SAYS(errorIn(head + "time = -1"), "line 4, step.1.time");
        CHECK_SAYS(errorIn(head + "scenario = 'absent.toml'"), "line 4, step.1.scenario");
        CHECK_SAYS(errorIn(head + "set = ['run.horizn=1']"), "line 4, step.1.set");
        CHECK_SAYS(errorIn("set = ['run.horizn=1']\n" + head), "line 1, set");
        CHECK_SAYS(errorIn(head + "only = ['regoin']"), "region");
        CHECK_SAYS(errorIn(head + "highlight = ['rule.4.sigma']"), "line 4, step.1.highlight");
        CHECK_SAYS(errorIn(head + "view = 'phase'\nonly = ['events']"), "not both");
    }

    void tellsLessonsFromScenarios() {
        QVERIFY(isLessonFile(fixture_));
        QVERIFY(!isLessonFile(sourcePath("tests/data/format-1.toml")));
        QVERIFY(!isLessonFile(sourcePath("tests/data/absent.toml")));
    }
};

HALFSPACE_TEST(LessonFilesTest)
#include "lesson_files_test.moc"
