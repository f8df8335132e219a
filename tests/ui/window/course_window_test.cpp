#include "core/files/atomic_file.h"
#include "core/files/scenario_numbers.h"
#include "core/files/scenario_writer.h"
#include "core/reports/settings_words.h"
#include "tests/ui/window/window_driver.h"
#include "ui/course/hand_in.h"
#include "ui/document/storage.h"
#include "ui/figures/catalog.h"

#include <QAction>
#include <QLineEdit>
#include <QTemporaryDir>
#include <QTextBrowser>

namespace halfspace {

class CourseWindowTest : public QObject {
    Q_OBJECT

    const QString fixture_ = test::sourcePath("tests/data/lesson-format-2.toml");

    static QString prose(WindowDriver& user) {
        return user.find<QTextBrowser>("The lesson's text")->toPlainText();
    }

    void openAt(WindowDriver& user, int step) const {
        user.window().openLesson(fixture_);
        for (int i = 1; i < step; ++i)
            user.window().findChild<QAction*>("Skip the task")->trigger();
        user.settle();
    }

    /// Everything that the figures of the live runs hold.
    static QString drawn(WindowDriver& user) {
        QString text;
        QDebug out(&text);
        for (const FigureKind& kind : figureCatalog()) {
            if (!kind.needs || !kind.canShow(user.workspace().results()))
                continue;
            for (const Plot& plot :
                 kind.make(user.workspace().results(), user.workspace().viewOf(kind.name)).plots) {
                out << plot.x.range.from << plot.x.range.to << plot.y.range.from << plot.y.range.to;
                for (const auto& marks : {plot.still, plot.moving}) {
                    for (const Mark& mark : marks)
                        out << mark.points << mark.label;
                }
            }
        }
        return text;
    }

private slots:
    void init() { QFile::remove(storageFolder() + "/progress.ini"); }

    void twoFuturesLookAlikeAfterTheRevealTime() {
        const QTemporaryDir folder;
        const QByteArray step =
            "[[step]]\ntitle = 'S'\ntime = 1\npredict = 'N'\nset = ['network.drop=[%]']\n";
        writeAtomically(folder.filePath("l.toml"), "title = 'T'\n" + QByteArray(step).replace("%", "5") +
                                                       QByteArray(step).replace("%", "6, 7, 8"));
        WindowDriver user;
        user.window().openLesson(folder.filePath("l.toml"));
        user.settle();
        const QString first = drawn(user);
        QVERIFY(first.size() > 10'000);
        user.click("Skip");
        QVERIFY(drawn(user) == first);
        user.typeInField("Your prediction", "50");
        user.click("Check");
        QVERIFY(drawn(user) != first);
    }

    void theFutureWaitsForThePrediction() {
        WindowDriver user;
        user.window().showPage(Page::Compare);
        user.settle();
        openAt(user, 1);
        Clock& clock = user.workspace().clock();
        QVERIFY(!user.window().findChild<QLabel*>("verdict")->isVisible());
        QVERIFY2(!user.scores().contains(QRegularExpression("N = |proved|⚠")), qPrintable(user.scores()));
        QCOMPARE(user.workspace().results().live->runs()[0].events, 1);
        QVERIFY(drawn(user).contains(" so far") && !drawn(user).contains(" of 1"));
        clock.seek(2);
        user.workspace().stepToEvent(1);
        QCOMPARE(clock.time(), 0.7);
        QVERIFY(clock.window().to > 2);
        user.press(Qt::Key_PageDown);
        QVERIFY(!prose(user).contains("There are"));
        user.window().showPage(Page::Compare);
        user.settle();
        QVERIFY(user.find("withheld page") != nullptr);
        QVERIFY(user.workspace().results().present() == Need::Live);
        CHECK_SHOWS(user.workspace().workbench().fault(Need::Study)->message, "prediction");
        user.window().showPage(Page::Live);

        user.typeInField("run.horizon", "9"); // the guess is about the step as it was asked
        user.typeInField("Your prediction", "many");
        QVERIFY(!user.find<QAbstractButton>("Check")->isEnabled());
        user.typeInField("Your prediction", "9");
        user.click("Check");
        QTRY_VERIFY(prose(user).contains("Too high. You said 9 ticks, and it is 4 ticks. Only 4."));
        CHECK_SHOWS(user.scores(), "N = 4,");
    }

    void spacePlaysAfterAnAnswerInWords() {
        const QTemporaryDir folder;
        writeAtomically(folder.filePath("l.toml"), "title = 'T'\n[[step]]\ntitle = 'One'\n[[step]]\ntitle = "
                                                   "'Two'\nask = 'Why?'\n[[step]]\ntitle = 'Three'\n");
        WindowDriver user;
        user.window().openLesson(folder.filePath("l.toml"));
        user.settle();
        user.click("Next");
        user.find("Your answer in words")->setFocus();
        user.click("Next");
        const bool played = user.workspace().clock().isPlaying();
        user.press(Qt::Key_Space);
        QCOMPARE(user.text("lesson step"), "Three");
        QCOMPARE(user.workspace().clock().isPlaying(), !played);
    }

    void aClickOnTheTimeAxisIsAGuess() {
        WindowDriver user;
        openAt(user, 2);
        QTest::mouseClick(user.view("events"), Qt::LeftButton, {}, user.placeIn("events", {1.5, -0.5}));
        QVERIFY(std::abs(user.find<QLineEdit>("Your prediction")->text().toDouble() - 1.5) < 0.02);
        user.click("Check");
        QTRY_VERIFY(prose(user).contains("Too late."));
    }

    void aPinKeepsTheDecayBound() {
        WindowDriver user;
        const auto curve = [&](const QString& name) {
            const std::vector<Mark>& marks = user.plot("lyapunov").still;
            const auto found = std::ranges::find(marks, name, &Mark::name);
            return found == marks.end() ? Points() : found->points;
        };
        const Points before = curve("Decay bound");
        user.press(Qt::Key_P);
        user.typeInField("rule.1.sigma", "0.5");
        QVERIFY(!before.isEmpty() && curve("Pinned decay bound") == before && curve("Decay bound") != before);
    }

    void leavingRevealsTheFuture() {
        WindowDriver user;
        openAt(user, 1);
        user.click("Leave the lesson");
        CHECK_SHOWS(user.scores(), "N = 82,");
        user.workspace().clock().seek(20);
        QCOMPARE(user.workspace().clock().time(), 20);
    }

    /// The goal asks for at most two events and a stable period below 1 s.
    void passingThroughAGoalDoesNotMeetIt() {
        WindowDriver user;
        openAt(user, 4);
        const auto isDone = [&] { return user.find<QAbstractButton>("Next")->isEnabled(); };
        const auto setPeriod = [&](double period, Gesture gesture, const char* headline) {
            user.workspace().document().edit(
                "h", [&](Scenario& s) { s.rules[0].values["period"] = period; }, gesture);
            QTRY_VERIFY(user.text("goal").contains(headline));
        };
        QWindow* handle = user.window().windowHandle();
        const QPoint place = user.find("lesson step")->mapTo(&user.window(), QPoint(2, 2));
        const Gesture drag;
        QTest::mousePress(handle, Qt::LeftButton, {}, place);
        setPeriod(0.9, drag, "Goal met");
        QVERIFY(!isDone());
        setPeriod(1.5, drag, "Goal not met");
        QTest::mouseRelease(handle, Qt::LeftButton, {}, place);
        QVERIFY(!isDone() && !prose(user).contains("Well done."));

        user.typeInField("rule.1.period", "0.9");
        QTRY_VERIFY(isDone());
        QTest::keyClicks(user.find("rule.1.period"), "*2");
        QTRY_VERIFY(!isDone());
        QTest::keyClick(user.find("rule.1.period"), Qt::Key_Return);

        QTest::mousePress(handle, Qt::LeftButton, {}, place);
        setPeriod(0.85, {}, "Goal met");
        QTest::mouseRelease(handle, Qt::LeftButton, {}, place);
        QTRY_VERIFY(isDone());
        setPeriod(1.5, {}, "Goal not met"); // a later experiment takes nothing away
        QVERIFY(isDone());
        user.click("Leave the lesson");
        QCOMPARE(numberAt(*Progress(fixture_, loadLesson(fixture_)).records()[3].scenario, "rule.1.period"),
                 0.85);
    }

    void aGoalIsCheckedAndRemembered() {
        {
            WindowDriver user;
            openAt(user, 4);
            QVERIFY(user.find("title") != nullptr); // its section has been unfolded
            QTRY_VERIFY(user.text("goal").contains("N ≤ 2: now 4"));
            QVERIFY(!user.find<QAbstractButton>("Next")->isEnabled());
            user.click("Hint");
            CHECK_SHOWS(prose(user), "Slow down.");
            user.typeInField("rule.1.period", "0.9");
            QTRY_VERIFY(user.text("goal").contains("Goal met"));
            CHECK_SHOWS(prose(user), "Well done.");
        }
        WindowDriver user;
        user.window().openLesson(fixture_);
        QCOMPARE(user.text("lesson step"), "A goal");
        QCOMPARE(numberAt(user.scenario(), "rule.1.period"), 0.9);
        for (int i = 0; i < 3; ++i)
            user.window().findChild<QAction*>("Skip the task")->trigger();
        CHECK_SHOWS(prose(user), "Tasks done: 1 of 6.");
        user.click("Next lesson");
        QCOMPARE(user.text("lesson step"), "Defaults");
    }

    void theHandInHasTheAnswersAndNoFuture() {
        const Lesson lesson = loadLesson(fixture_);
        LessonWork work{lesson, Progress(fixture_, lesson)};
        work.progress[2].guess = 0;
        work.progress[3] = {.isMet = true, .sawSolution = true, .scenario = lesson.steps[3].goal->solution};
        QVERIFY(!handInSteps(work)[4].figure); // it could show the run of an open prediction
        work.progress[4].isMet = true;         // a claim that its settings do not bear out
        const std::vector<HandInStep> steps = handInSteps(work);
        QVERIFY(!steps[0].figure && steps[0].answer == QStringList{"Not answered."});
        QVERIFY(steps[2].figure);
        CHECK_SHOWS(steps[2].answer.join(' '), "The clock <b>&amp; *only* it");
        CHECK_SHOWS(steps[3].answer.join(' '), "Goal met, after the solution was shown.");
        CHECK_SHOWS(steps[3].settings.simplified(), "Periodic rule: h = 0.8 s");
        QVERIFY(steps[0].introduction.isEmpty() && steps[2].introduction == lesson.steps[2].text);
        CHECK_SHOWS(steps[4].answer.join(' '), "Goal not met.");
        const QByteArray pdf = handInPdf(work, "<i>A. Student", steps);
        QVERIFY(pdf.startsWith("%PDF") && pdf.count("/Type /Page\n") >= 2);
    }

    void aLongNoticeEndsWithASentenceAndLeavesWithItsScenario() {
        WindowDriver user;
        emit user.workspace().noticed({QString("One more sentence. ").repeated(50)});
        QVERIFY(user.text("notice").endsWith("sentence. …"));
        openAt(user, 1);
        QVERIFY(!user.window().findChild<QLabel*>("notice")->isVisible());
    }

    void settingsAreInWords() {
        const Scenario scenario =
            exampleScenario("paper", {"network.delay=0.05", "rule.1.min_interval=1e-9"});
        const QString words = settingsInWords(scenario, settingsOf(scenario)).simplified();
        for (const char* part :
             {"Plant: A = [0, 1; −2, 3], B = [0; 1]", "Link: delay = 0.05 s.", "Directional rule: σ = 0.1",
              "minimum inter-event time = 1e-9 s", "Envelope rule: α = 0.5.", "Run: x₀ = [4, 3]"})
            CHECK_SHOWS(words, part);
        QCOMPARE(settingsInWords(scenario, {{"rule.7.deadband", ""}}), "Rule 7: no deadband.");
    }

    void aStepStopsAtItsEvidenceAndHandsInTheStudentsInstant() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("l.toml");
        writeAtomically(path,
                        "title = 'T'\n[[step]]\ntitle = 'S'\nview = 'events'\nuntil = 0.6\nplay = true\n");
        double stepped = 0;
        {
            WindowDriver user;
            user.window().openLesson(path);
            const Clock& clock = user.workspace().clock();
            QTRY_VERIFY_WITH_TIMEOUT(clock.time() > 0 && !clock.isPlaying(), 60'000);
            QVERIFY(clock.time() == 0.6 && (clock.window() == Span{0, 0.6}));
            user.press(Qt::Key_Left);
            stepped = clock.time();
            QVERIFY(stepped > 0 && stepped < 0.6);
        }
        const Lesson lesson = loadLesson(path);
        const std::vector<HandInStep> steps = handInSteps({lesson, Progress(path, lesson)});
        QCOMPARE(steps[0].figure->plots[0].playhead, stepped);
    }

    void aViewBecomesAStep() {
        const QTemporaryDir folder;
        WindowDriver user(exampleScenario("kicks"));
        user.workspace().clock().seek(2.5);
        user.view("lyapunov")->setFocus();
        user.press(Qt::Key_Return);
        user.window().findChild<QAction*>("Add this view to a lesson")->trigger();
        user.typeInField("Title", "Mine");
        user.typeInField("Lesson file", folder.filePath("mine"));
        user.choose("Task", "Reach a goal");
        user.typeInField("Formula", "N < 500");
        user.click("Add the step");
        QTRY_VERIFY(user.text("step message").contains("met already"));
        user.typeInField("Formula", "N < 30");
        user.click("Add the step");
        QTRY_VERIFY(QFile::exists(folder.filePath("mine.toml")));
        const LessonStep step = loadLesson(folder.filePath("mine.toml")).steps.at(0);
        QVERIFY(step.view == "lyapunov" && step.time == 2.5 && step.goal->when == "N < 30");
        QVERIFY(step.scenario.run == user.scenario().run);
    }
};

HALFSPACE_TEST(CourseWindowTest)

} // namespace halfspace

#include "course_window_test.moc"
