#include "tests/ui/window/window_driver.h"

#include <QClipboard>
#include <QHelpEvent>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QTextEdit>
#include <QToolTip>

#include <algorithm>

namespace halfspace {

/// Odd but harmless uses of the window, such as the monkey makes.
class RobustnessTest : public QObject {
    Q_OBJECT

    template <class Box>
    static void checkEmptyPaste() {
        Box box("kept");
        box.show();
        box.selectAll();
        QApplication::clipboard()->setMimeData(new QMimeData);
        QTest::keySequence(&box, QKeySequence::Paste);
        QCOMPARE(box.toPlainText(), "kept");
        QApplication::clipboard()->setText("pasted");
        QTest::keySequence(&box, QKeySequence::Paste);
        QCOMPARE(box.toPlainText(), "pasted");
    }

private slots:
    void aTooltipIsNotExplained() {
        WindowDriver user;
        const auto hover = [](QWidget& widget) {
            QHelpEvent event(QEvent::ToolTip, {5, 5}, widget.mapToGlobal(QPoint(5, 5)));
            QApplication::sendEvent(&widget, &event);
        };
        QLabel label("The Lyapunov function", &user.window());
        label.show();
        hover(label);
        const QString explanation = QToolTip::text();
        CHECK_SHOWS(explanation, "Lyapunov");
        const QWidgetList windows = QApplication::topLevelWidgets();
        const auto tip = std::ranges::find(windows, Qt::ToolTip, &QWidget::windowType);
        QVERIFY(tip != windows.end());
        hover(**tip);
        QCOMPARE(QToolTip::text(), explanation);
    }

    void aHiddenTableOutlivesAChangeOfTheme() {
        for (const Qt::Key key : {Qt::Key_T, Qt::Key_F5}) {
            WindowDriver user;
            user.window().showPage(Page::Analysis);
            user.click("Formulas");
            const QString cells = user.textInside("Certificates");
            user.click("Formulas");
            user.press(key, key == Qt::Key_T ? Qt::ControlModifier : Qt::NoModifier);
            user.window().resize(1000, 700);
            user.click("Formulas");
            QCOMPARE(user.textInside("Certificates"), cells);
        }
    }

    void anEmptyClipboardPastesNothing() {
        checkEmptyPaste<QPlainTextEdit>();
        checkEmptyPaste<QTextEdit>();
    }
};

HALFSPACE_TEST(RobustnessTest)

} // namespace halfspace

#include "robustness_test.moc"
