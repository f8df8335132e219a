#include "tests/ui/window/window_driver.h"
#include "ui/charts/layout/layout.h"
#include "ui/charts/layout/mark_shapes.h"
#include "ui/widgets/prose_view.h"

#include <QCheckBox>
#include <QLineEdit>
#include <QTableView>
#include <QToolButton>

namespace halfspace {

/// Keys do what is expected, and text has the room that it needs.
class ComfortTest : public QObject {
    Q_OBJECT

private slots:
    void spacePlaysAfterEnter() {
        WindowDriver user;
        user.typeInField("run.horizon", "20");
        user.press(Qt::Key_Return);
        user.press(Qt::Key_Space);
        QVERIFY(user.workspace().clock().isPlaying());
        QCOMPARE(user.find<QLineEdit>("run.horizon")->text(), "20");
        user.typeInField("run.horizon", "2");
        user.press(Qt::Key_Space);
        QCOMPARE(user.find<QLineEdit>("run.horizon")->text(), "2 ");
    }

    void aWrongCellShowsWhatWasTyped() {
        WindowDriver user;
        user.typeInCell("A", 1, 1, "9.81/len");
        user.press(Qt::Key_Return);
        const auto* grid = user.find<QTableView>("A");
        const QRect cell = grid->visualRect(grid->model()->index(1, 1));
        QVERIFY(cell.width() > grid->fontMetrics().horizontalAdvance("⚠ 9.81/len"));
        QVERIFY(grid->viewport()->rect().contains(cell));
    }

    void aButtonLetsGoOfThePointer() {
        WindowDriver user;
        auto* add = user.find<QToolButton>("+ Add");
        QCursor::setPos(add->mapToGlobal(QPoint(500, 100)));
        add->setAttribute(Qt::WA_UnderMouse); // as its menu leaves it
        add->repaint();
        QVERIFY(!add->underMouse());
    }

    void codeIsNotTypeset() {
        ProseView view;
        view.setProse(
            "`$a$`, `$b` or `c$`, ``$d$ ` `` and $\\sigma$\n\n```\n$$e$$\n```\n\nA lone ` and $\\rho$");
        const QString text = view.toPlainText();
        for (const char* words : {"$a$, $b or c$, $d$ `", "σ", "$$e$$", "ρ"})
            CHECK_SHOWS(text, words);
    }

    void longNamesFitTheirRows() {
        WindowDriver user(exampleScenario("paper", {"rule.2.name=A rule with a very long name indeed"}));
        user.press(Qt::Key_F5);
        user.press(Qt::Key_F9);
        for (const char* name : {"rule.1.visible", "rule.2.visible", "rule.3.visible"}) {
            const auto* box = user.find<QCheckBox>(name);
            QVERIFY2(box->sizeHint().width() <= box->width(), name);
        }
        QCOMPARE(user.find<QCheckBox>("rule.1.visible")->text(), "Directional");
        user.press(Qt::Key_F5);
    }

    void aRulesFieldsStayWithinThePanel() {
        WindowDriver user(exampleScenario("paper"));
        for (const char* more : {"rule.1.more", "rule.3.more"})
            user.click(more);
        QTest::qWait(20);
        const QWidget* field = user.find("rule.1.deadband");
        QCOMPARE(field->visibleRegion().boundingRect().width(), field->width());
    }

    void sixteenRulesLeaveRoomForThePlots() {
        Scenario scenario = exampleScenario("paper");
        scenario.rules.resize(16);
        scenario.rules.back().values["sigma"] = 5;
        WindowDriver user(scenario);
        QCOMPARE(user.scores().count("N = "), 16);
        QCOMPARE(user.scores().count("runs away"), 1);
        QVERIFY(user.find("scoreboard")->height() < user.window().height() / 5);
        QVERIFY(user.view("region")->figureLayout().frames[0].area.height() > 350);
        QVERIFY(user.view("phase")->figureLayout().frames[0].area.height() > 140);
        const Layout& timeline = user.view("events")->figureLayout();
        const Drawing lanes = drawPlot(user.plot("events"), timeline.frames[0], timeline.look);
        QCOMPARE(lanes.captions.size(), 16U);
        double above = 0;
        for (const Caption& name : lanes.captions) {
            QVERIFY(name.box.left() >= 0 && name.box.right() <= user.view("events")->width());
            QVERIFY(name.box.top() >= std::exchange(above, name.box.bottom()));
        }
        QVERIFY(user.find("rule.1.slider") != nullptr);
        QVERIFY_THROWS_EXCEPTION(std::logic_error, user.find("rule.2.slider"));
        CHECK_SHOWS(user.text("rule.2.value"), "α = 0.5");
    }
};

HALFSPACE_TEST(ComfortTest)

} // namespace halfspace

#include "comfort_test.moc"
