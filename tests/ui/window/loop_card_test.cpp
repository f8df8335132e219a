#include "tests/ui/window/window_driver.h"
#include "ui/document/storage.h"
#include "ui/widgets/explaining.h"
#include "ui/widgets/glossary.h"

#include <QHelpEvent>
#include <QTextBrowser>
#include <QToolTip>

namespace halfspace {

class LoopCardTest : public QObject {
    Q_OBJECT

    static QString termsOf(const QString& text) {
        QStringList terms;
        for (const GlossaryEntry* entry : termsIn(text))
            terms << entry->term;
        return terms.join("|");
    }

private slots:
    void itFollowsTheClockAndStaysFolded() {
        {
            WindowDriver user;
            QVERIFY(user.view("loop")->isVisible());
            user.press(Qt::Key_Right);
            CHECK_SHOWS(user.find("narration")->property("text").toString(), "Event 1 sent the state x");
            user.press(Qt::Key_L);
            user.press(Qt::Key_Right);
            CHECK_SHOWS(user.find("narration")->property("text").toString(), "Event 2 sent");
        }
        WindowDriver user;
        QVERIFY(!user.view("loop")->isVisible());
        user.click("Loop");
        QVERIFY(user.view("loop")->isVisible());
    }

    void termsAreToldApart() {
        QCOMPARE(termsOf("Not certified: σ = 0.9"), "Not certified|σ");
        QCOMPARE(termsOf("Certified (81.9 % margin). Periodic sampling needs N = 104."),
                 "Certified|Margin of a bound|Periodic sampling|N");
        QCOMPARE(termsOf("e₁ / ‖x‖"), "e|‖ ‖|x");
        QCOMPARE(termsOf("Just an example, Nothing else"), "");
        for (const GlossaryEntry& entry : glossary())
            QVERIFY2(entry.spelling.isValid(), qPrintable(entry.term));
    }

    void symbolsExplainThemselvesToPointerAndKeyboard() {
        WindowDriver user;
        QWidget* heading = user.find("scoreboard")->findChild<QLabel*>();
        QHelpEvent hover(QEvent::ToolTip, {5, 5}, heading->mapToGlobal(QPoint(5, 5)));
        QApplication::sendEvent(heading, &hover);
        CHECK_SHOWS(QToolTip::text(), "The number of samples sent");
        QToolTip::hideText();
        FigureView& decay = *user.view("lyapunov");
        for (const Caption& caption : decay.figureLayout().furniture.captions) {
            const QString explanation = explanationAt(decay, caption.box.center().toPoint());
            QCOMPARE(explanation.contains("The Lyapunov function"), caption.text == "V(x)");
        }

        user.view("region")->setFocus();
        user.press(Qt::Key_F1, Qt::ShiftModifier);
        CHECK_SHOWS(user.find<QTextBrowser>("Words and symbols")->toPlainText().section("In view", 0, 0),
                    "The error x − x(tₖ)");
    }

    void theFirstStartPointsToTheFirstLesson() {
        Settings().remove("hasSeenLesson");
        const QString invitation = "Start lesson 1";
        {
            WindowDriver user;
            user.click(invitation);
            QVERIFY(user.workspace().document().isBorrowed());
            QVERIFY_THROWS_EXCEPTION(std::logic_error, user.find(invitation));
        }
        WindowDriver user;
        QVERIFY_THROWS_EXCEPTION(std::logic_error, user.find(invitation));
    }
};

HALFSPACE_TEST(LoopCardTest)

} // namespace halfspace

#include "loop_card_test.moc"
