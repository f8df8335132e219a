#include "core/lessons/lesson_parts.h"
#include "tests/ui/window/window_driver.h"
#include "ui/course/window_parts.h"
#include "ui/document/storage.h"

#include <QAction>
#include <QTemporaryDir>
#include <QTextBrowser>

namespace halfspace {

/// What a lesson's steps hide and highlight.
class LessonEmphasisTest : public QObject {
    Q_OBJECT

    static void skip(WindowDriver& user) {
        user.window().findChild<QAction*>("Skip the task")->trigger();
        user.settle();
    }

    static void openAt(WindowDriver& user, int step) {
        user.window().openLesson(test::sourcePath("tests/data/lesson-format-3.toml"));
        user.settle();
        for (int i = 1; i < step; ++i)
            skip(user);
    }

    static bool isInView(WindowDriver& user, const QString& name) {
        return std::ranges::any_of(widgetsNamed(user.window(), name), &QWidget::isVisible);
    }

    /// Of a sample of the window's parts.
    static QString partsInView(WindowDriver& user) {
        QStringList names{"loop",       "region",  "phase",        "lyapunov",     "events",
                          "scoreboard", "plant.A", "controller.K", "rule.1.sigma", "run.x0"};
        names.removeIf([&](const QString& name) { return !isInView(user, name); });
        return names.join(' ');
    }

    static QRect placeOf(const QWidget* widget) {
        return {widget->mapTo(widget->window(), QPoint()), widget->size()};
    }

    /// The box around all rings.
    static QRect ringed(WindowDriver& user) {
        const auto* highlight = user.window().findChild<QWidget*>("highlight");
        return highlight->isVisible() ? highlight->mask().boundingRect() : QRect();
    }

private slots:
    void init() { QFile::remove(storageFolder() + "/progress.ini"); }

    void aStepHidesWhatItDoesNotName() {
        WindowDriver user;
        const QString everything = partsInView(user);
        openAt(user, 1);
        QCOMPARE(partsInView(user), "phase lyapunov scoreboard");
        user.click("Show everything");
        QCOMPARE(partsInView(user), everything);
        skip(user);
        QCOMPARE(partsInView(user), everything);
        user.click("Show everything");
        QCOMPARE(partsInView(user), "events controller.K rule.1.sigma");
        skip(user);
        QCOMPARE(partsInView(user), "loop region phase lyapunov events");
        QVERIFY(isInView(user, "network.retry"));
        skip(user);
        QCOMPARE(partsInView(user), "region scoreboard plant.A controller.K rule.1.sigma run.x0");
        skip(user);
        user.click("Leave the lesson");
        QCOMPARE(partsInView(user), everything);
        QVERIFY(ringed(user).isEmpty());
    }

    void aHiddenPanelIsNotRemembered() {
        {
            WindowDriver user;
            openAt(user, 1);
            QVERIFY(user.window().close());
        }
        WindowDriver user;
        QVERIFY(isInView(user, "plant.A"));
    }

    void theRingFollowsItsControl() {
        WindowDriver user;
        openAt(user, 1);
        const auto hugs = [&](const QRect& place) {
            return ringed(user).contains(place) && (place + QMargins(30, 6, 6, 6)).contains(ringed(user));
        };
        QTRY_VERIFY(hugs(placeOf(user.find("play"))));
        user.window().resize(user.window().size() + QSize(40, 30));
        user.settle();
        QTRY_VERIFY(hugs(placeOf(user.find("play"))));
        skip(user); // a goal's field, with its slider
        QTRY_VERIFY(hugs(placeOf(user.find("rule.1.slider")) | placeOf(user.find("rule.1.sigma"))));
        user.click("Rules");
        QTRY_VERIFY(ringed(user).isEmpty());
    }

    void checkHoldsThePictureStill() {
        WindowDriver user;
        openAt(user, 5);
        Clock& clock = user.workspace().clock();
        clock.seek(1.5);
        const Span window = clock.window();
        const QRect place = placeOf(user.view("events"));
        user.typeInField("Your prediction", "20");
        user.click("Check");
        QVERIFY(isInView(user, "scoreboard"));
        QVERIFY(!clock.isPlaying() && clock.time() == 1.5 && clock.window() == window);
        QCOMPARE(placeOf(user.view("events")), place);
    }

    void aLessonEndsWithWhatToTakeAway() {
        WindowDriver user;
        openAt(user, 7);
        QCOMPARE(user.text("lesson step"), "What to take away");
        CHECK_SHOWS(user.find<QTextBrowser>("The lesson's text")->toPlainText(), "tolerates more harm.");
        QVERIFY(ringed(user).isEmpty());
    }

    void everyNameHasItsWidget() {
        WindowDriver user;
        for (int page = 0; page < std::ssize(pageNames); ++page)
            user.window().showPage(static_cast<Page>(page));
        for (const WindowPart& part : windowParts)
            QVERIFY2(!widgetsNamed(user.window(), part.name).isEmpty(), part.name);
    }

    void aNewStepCanHideAndHighlight() {
        const QTemporaryDir folder;
        WindowDriver user;
        user.window().findChild<QAction*>("Add this view to a lesson")->trigger();
        user.typeInField("Title", "Mine");
        user.typeInField("Lesson file", folder.filePath("mine.toml"));
        user.typeInField("Show only", "phase, scorebord");
        user.typeInField("Highlight", "rule.1.sigma");
        user.click("Add the step");
        QTRY_VERIFY(user.text("step message").contains("scoreboard"));
        user.typeInField("Show only", "phase, scoreboard");
        user.click("Add the step");
        QTRY_VERIFY(QFile::exists(folder.filePath("mine.toml")));
        const LessonStep step = loadLesson(folder.filePath("mine.toml")).steps.at(0);
        QVERIFY(step.only == QStringList({"phase", "scoreboard"}) &&
                step.highlight == QStringList{"rule.1.sigma"});
    }
};

HALFSPACE_TEST(LessonEmphasisTest)

} // namespace halfspace

#include "lesson_emphasis_test.moc"
