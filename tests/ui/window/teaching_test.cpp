#include "core/files/examples.h"
#include "core/text/table.h"
#include "tests/ui/window/window_driver.h"
#include "ui/course/window_parts.h"
#include "ui/document/storage.h"
#include "ui/widgets/formula.h"
#include "ui/widgets/theme.h"

#include <QHeaderView>
#include <QListWidget>
#include <QTableView>
#include <QTextBrowser>
#include <QTextDocument>

namespace halfspace {

class TeachingTest : public QObject {
    Q_OBJECT

    static void checkVisibleFigures(WindowDriver& user) {
        int drawn = 0;
        for (const FigureView* view : user.window().findChildren<FigureView*>()) {
            if (view->isVisible()) {
                QVERIFY2(!view->figure().plots.empty() && !view->isDimmed(),
                         qPrintable(view->accessibleName()));
                ++drawn;
            }
        }
        QVERIFY(drawn > 0);
    }

    static void doTask(WindowDriver& user, const LessonStep& step) {
        if (step.goal) {
            user.click("Hint");
            return user.click("Show a solution");
        }
        if (step.predict && step.predict->choices.empty())
            user.typeInField("Your prediction", "1");
        else if (step.predict)
            user.click(step.predict->choices.front().text);
        user.press(Qt::Key_PageDown);
    }

private slots:
    void init() { QFile::remove(storageFolder() + "/progress.ini"); }

    void everyExampleOpensFromTheGallery() {
        WindowDriver user;
        QVERIFY(exampleNames().size() >= 10);
        for (const QString& name : exampleNames()) {
            user.window().findChild<QAction*>("Examples")->trigger();
            auto* list = user.find<QListWidget>("Examples");
            list->setCurrentItem(list->findItems(qt(exampleScenario(name).title), Qt::MatchExactly).at(0));
            user.click("Open");
            QVERIFY(user.scenario() == exampleScenario(name));
            checkVisibleFigures(user);
        }
    }

    void eachSubjectOfTheGalleryHasItsOwnRows() {
        WindowDriver user;
        user.window().findChild<QAction*>("Examples")->trigger();
        auto* list = user.find<QListWidget>("Examples");
        const auto placeOf = [list](int row) { return list->visualItemRect(list->item(row)); };
        int row = 0;
        for (const ExampleGroup& group : exampleGroups()) {
            QCOMPARE(list->item(row)->text(), group.subject);
            QTRY_VERIFY(placeOf(row + 1).top() > placeOf(row).bottom());
            QVERIFY(row == 0 || placeOf(row).top() > placeOf(row - 1).bottom());
            row += 1 + static_cast<int>(group.names.size());
        }
        QCOMPARE(list->count(), row);
        QTest::keyClick(list, Qt::Key_Down); // past the second heading
        user.click("Open");
        QVERIFY(user.scenario() == exampleScenario(exampleGroups()[1].names[0]));
    }

    void everyLessonStepShowsAndLeavesTheWorkAlone_data() {
        QTest::addColumn<QString>("path");
        for (const QString& path : builtinLessons())
            QTest::newRow(qPrintable(QFileInfo(path).baseName())) << path;
    }

    void everyLessonStepShowsAndLeavesTheWorkAlone() {
        QFETCH(QString, path);
        WindowDriver user;
        user.typeInField("run.horizon", "7");
        user.window().openLesson(path);
        CHECK_SHOWS(user.window().windowTitle(), "Lesson");
        const auto prose = [&] { return user.find<QTextBrowser>("The lesson's text")->toPlainText(); };
        for (const LessonStep& step : loadLesson(path).steps) {
            user.settle();
            QCOMPARE(user.text("lesson step"), step.title);
            QVERIFY(user.scenario() == step.scenario);
            QVERIFY(step.play || user.workspace().clock().time() == step.time);
            const QString explanation = step.predict || step.goal ? "Why." : "Answer.";
            QVERIFY(!prose().contains(explanation));
            doTask(user, step);
            QTRY_VERIFY_WITH_TIMEOUT(prose().contains(explanation), 120'000);
            user.workspace().clock().setPlaying(false);
            for (const QString& part : step.parts())
                QVERIFY2(std::ranges::any_of(widgetsNamed(user.window(), part), &QWidget::isVisible),
                         qPrintable(part));
            checkVisibleFigures(user);
            QTRY_VERIFY_WITH_TIMEOUT(!prose().contains("…"), 120'000); // its numbers have come
            QVERIFY2(!prose().contains(QRegularExpression(R"([$\\]|\{\{)")), qPrintable(prose()));
            user.press(Qt::Key_PageDown);
        }
        CHECK_SHOWS(prose(), QRegularExpression(R"(Tasks done: (\d+) of \1\.)"));
        user.click("Leave the lesson");
        QCOMPARE(user.scenario().run.horizon, 7);
        QVERIFY(user.window().isWindowModified());
        QVERIFY(!user.window().windowTitle().contains("Lesson"));
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(user.scenario().run.horizon, 50);
    }

    void tablesFitBetweenBothPanels() {
        WindowDriver user(exampleScenario("paper"), {1280, 720});
        for (const auto& [lesson, table] : {std::pair{"radio", "Energy"}, {"safety-gate", "Gate"}}) {
            user.window().openLesson(builtinLessons().filter(lesson).front());
            if (table == QString("Energy"))
                user.click("Skip");
            user.settle();
            const auto* shown = user.find<QTableView>(table);
            QTRY_VERIFY(shown->horizontalHeader()->length() <= shown->viewport()->width());
        }
    }

    void formulasAreSet() {
        QCOMPARE(inlineFormula(R"(x_1^\top)"), "<i>x</i><sub>1</sub><sup>T</sup>");
        QCOMPARE(inlineFormula(R"(\hat x\dot{x}\bar V)"), "<i>x\u0302</i><i>\u1e8b</i><i>V\u0304</i>");
        QCOMPARE(inlineFormula(R"(\unknown x)"),
                 R"(<span style='background-color:#50ff0000'>\unknown&nbsp;</span><i>x</i>)");
        QTextDocument shown;
        shown.setHtml(displayFormula(R"(\frac ab\begin{bmatrix}1&2\\3&4\end{bmatrix})", "black"));
        QCOMPARE(shown.toPlainText().simplified(), "a 1 3 2 4 b"); // by columns, and the denominator below
        QCOMPARE(inlineFormula(R"(\text{<b>})"), "&lt;b&gt;");
        CHECK_SHOWS(inlineFormula(R"(\sigma \le \unknown)"), QRegularExpression(R"(σ.*≤.*\\unknown)"));
    }

    void theProjectorKeepsSigmaAtHand() {
        WindowDriver user;
        const int em = Theme::instance().look().em;
        user.press(Qt::Key_F5);
        QVERIFY(user.window().isFullScreen() && Theme::instance().look().em > em);
        QVERIFY(!user.window().findChild<QWidget*>("A")->isVisible());
        QWidget* slider = user.find("projector slider");
        user.drag(slider, slider->rect().center() - QPoint(10, 0), slider->rect().center());
        QVERIFY(user.scenario().rules[0].values.at("sigma") > 0.2);
        user.press(Qt::Key_Escape);
        QVERIFY(!user.window().isFullScreen() && Theme::instance().look().em == em);
    }

    void theLayoutIsRememberedUntilItIsReset() {
        {
            WindowDriver user;
            user.press(Qt::Key_T, Qt::ControlModifier);
            user.press(Qt::Key_S);
            QVERIFY(user.window().close());
        }
        WindowDriver user;
        QVERIFY(Theme::instance().isDark());
        QCOMPARE(user.view("signals")->figure().plots.size(), 4U);
        user.window().findChild<QAction*>("Reset the layout and theme")->trigger();
        QVERIFY(!Theme::instance().isDark() && !user.window().findChild<QWidget*>("signals")->isVisible());
    }

    void tabReachesNamedControlsInReadingOrder() {
        WindowDriver user;
        user.click("Run");
        for (const Page page : {Page::Live, Page::Analysis, Page::Compare, Page::Gate, Page::Energy}) {
            user.window().showPage(page);
            user.settle();
            user.find("A")->setFocus();
            QStringList names;
            do {
                const QWidget* control = QApplication::focusWidget();
                QVERIFY2(!control->accessibleName().isEmpty(), control->metaObject()->className());
                names << control->accessibleName();
                QTest::keyClick(user.window().windowHandle(), Qt::Key_Tab);
            } while (QApplication::focusWidget() != user.find("A") && names.size() < 200);
            QVERIFY2(names.size() < 200, qPrintable(names.join(", ")));
            QCOMPARE(names.filter(QRegularExpression("^([ABKQ]|x₀|Directional σ)$")),
                     QStringList({"A", "B", "K", "Q", "Directional σ", "x₀"}));
        }
    }
};

HALFSPACE_TEST(TeachingTest)

} // namespace halfspace

#include "teaching_test.moc"
