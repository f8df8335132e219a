#include "tests/ui/window/window_driver.h"
#include "ui/document/storage.h"
#include "ui/widgets/explaining.h"

#include <QAbstractSlider>
#include <QAbstractSpinBox>
#include <QComboBox>
#include <QEnterEvent>
#include <QMenuBar>
#include <QRegularExpression>
#include <QTabBar>
#include <QTableView>
#include <QTextBrowser>
#include <QToolButton>

namespace halfspace {

/// The first screen is calmer than that of release 1.0, which shows 65 controls and 114 words at either
/// size. A menu, a tab and a matrix count as one control each, and a word has two letters at least.
class FirstScreenTest : public QObject {
    Q_OBJECT

    static bool leavesInk(const QWidget& widget, const QImage& screen) {
        if (!widget.isVisible() || widget.size().isEmpty())
            return false;
        const QImage part = screen.copy(QRect(widget.mapTo(widget.window(), QPoint()), widget.size()));
        QImage blank = part;
        blank.fill(part.pixel(0, 0));
        return part != blank;
    }

    static int controlsIn(const QWidget& widget) {
        if (const auto* menus = qobject_cast<const QMenuBar*>(&widget))
            return static_cast<int>(menus->actions().size());
        if (const auto* tabs = qobject_cast<const QTabBar*>(&widget))
            return tabs->count();
        if (const auto* button = qobject_cast<const QToolButton*>(&widget))
            return button->popupMode() == QToolButton::MenuButtonPopup ? 2 : 1;
        const auto kinds = {"QAbstractButton", "QAbstractSlider", "QComboBox", "QLineEdit", "QTableView"};
        return std::ranges::any_of(kinds, [&](const char* kind) { return widget.inherits(kind); }) ? 1 : 0;
    }

    static QString textOf(QWidget& widget) {
        QString text = textShownBy(widget);
        if (const auto* menus = qobject_cast<QMenuBar*>(&widget)) {
            for (const QAction* menu : menus->actions())
                text += ' ' + menu->iconText();
        } else if (const auto* tabs = qobject_cast<QTabBar*>(&widget)) {
            for (int i = 0; i < tabs->count(); ++i)
                text += ' ' + tabs->tabText(i);
        } else if (const auto* prose = qobject_cast<QTextBrowser*>(&widget)) {
            text += prose->toPlainText();
        }
        return text;
    }

private slots:
    void init() { Settings().clear(); }

    void itIsCalmerThanTheFirstRelease_data() {
        QTest::addColumn<QSize>("size");
        QTest::newRow("laptop") << QSize(1280, 700);
        QTest::newRow("desk") << QSize(1600, 1000);
    }

    void itIsCalmerThanTheFirstRelease() {
        QFETCH(const QSize, size);
        QCursor::setPos(3000, 3000);
        WindowDriver user(exampleScenario("paper"), size);
        user.press(Qt::Key_Right); // at an event the loop's line is longest
        const QImage screen = user.window().grab().toImage();
        int controls = 0;
        QString text;
        for (QWidget* widget : user.window().findChildren<QWidget*>()) {
            if (leavesInk(*widget, screen)) {
                controls += controlsIn(*widget);
                text += ' ' + textOf(*widget);
            }
        }
        static const QRegularExpression word(R"([A-Za-z]{2}[A-Za-z'-]*)");
        QStringList words;
        for (const QRegularExpressionMatch& match : word.globalMatch(text))
            words << match.captured();
        QVERIFY(words.contains("Sensor") && words.contains("Explore") && words.contains("proved"));
        QVERIFY2(controls > 40 && controls <= 52, qPrintable(QString::number(controls)));
        QVERIFY2(words.size() <= 112, qPrintable(QString::number(words.size()) + ": " + words.join(' ')));
        qInfo() << controls << "controls and" << words.size() << "words";
    }

    void theRegionIsTheLargestViewAndTheLoopIsInSight() {
        WindowDriver user(exampleScenario("paper"), {1366, 768});
        const auto plotSize = [&](const char* name) {
            return user.view(name)->figureLayout().frames[0].area.size();
        };
        const QSizeF region = plotSize("region");
        QVERIFY2(region.width() >= 510 && region.height() >= 410, qPrintable(QDebug::toString(region)));
        for (const char* name : {"phase", "lyapunov", "events"}) {
            const QSizeF other = plotSize(name);
            QVERIFY2(other.height() > 110 &&
                         3 * other.width() * other.height() < region.width() * region.height(),
                     name);
        }
        for (const char* name : {"A", "B", "K", "Q", "rule.1.slider", "rule.1.ends", "loop", "scoreboard"})
            QVERIFY2(user.window().rect().contains(
                         user.find(name)->mapTo(&user.window(), user.find(name)->rect().bottomRight())),
                     name);
    }

    void quietButtonsShowOnceTheyAreOfUse() {
        QCursor::setPos(3000, 3000);
        WindowDriver user;
        const auto shows = [&](const QString& name) {
            return leavesInk(*user.find<QAbstractButton>(name), user.window().grab().toImage());
        };
        QVERIFY(!shows("Follow") && !shows("Intervals") && !shows("Undo"));
        const QPoint inPlot = user.view("phase")->mapTo(&user.window(), QPoint(9, 9));
        QEnterEvent enter(inPlot, inPlot, user.window().mapToGlobal(inPlot));
        QApplication::sendEvent(user.window().windowHandle(), &enter);
        QVERIFY(shows("Follow"));
        user.find("Intervals")->setFocus();
        QVERIFY(shows("Intervals"));
        user.typeInField("rule.1.sigma", "0.2");
        QVERIFY(shows("Undo"));
    }

    void theProjectorLeavesUndoAndRedoAsTheyWere() {
        WindowDriver user;
        const auto usable = [&](const char* name) {
            for (const QToolButton* button : user.window().findChildren<QToolButton*>()) {
                if (button->defaultAction() != nullptr && button->defaultAction()->objectName() == name)
                    return button->isVisible() && button->isEnabled();
            }
            throw std::logic_error("There is no such button.");
        };
        for (const bool edited : {false, true}) {
            if (edited)
                user.typeInField("run.horizon", "3");
            user.press(Qt::Key_F5);
            user.press(Qt::Key_F5);
            QCOMPARE(usable("Undo"), edited);
            QVERIFY(!usable("Redo"));
        }
    }

    void aPageThatIsMadeLateIsUpToDate() {
        WindowDriver user(exampleScenario("paper"));
        user.window().showPage(Page::Analysis);
        user.click("Formulas");
        CHECK_SHOWS(user.text("spectra"), "Open-loop poles: 2, 1");
        user.workspace().document().edit("", [](Scenario& s) { s.energy.packetLoss = 2; });
        user.settle();
        user.window().showPage(Page::Energy);
        user.settle();
        QVERIFY(user.find("fault at energy") != nullptr);
        QVERIFY(user.find("energy.packet_loss")->property("wrong").toBool());
    }
};

HALFSPACE_TEST(FirstScreenTest)

} // namespace halfspace

#include "first_screen_test.moc"
