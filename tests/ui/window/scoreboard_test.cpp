#include "tests/ui/window/window_driver.h"
#include "ui/widgets/theme.h"

#include <QMenu>
#include <QSlider>

namespace halfspace {

class ScoreboardTest : public QObject {
    Q_OBJECT

    /// Counts the times that a widget is moved or resized.
    class MoveCounter : public QObject {
    public:
        int moves = 0;

        bool eventFilter(QObject* /*watched*/, QEvent* event) override {
            moves += event->type() == QEvent::Move || event->type() == QEvent::Resize ? 1 : 0;
            return false;
        }
    };

    /// The lengths of a row's bars, in pixels of the rule's full colour to the right of its name.
    static QList<int> barsOf(WindowDriver& user, int rule) {
        const QImage row = user.find(QString("score.%1").arg(rule))->grab().toImage();
        const Style style = user.workspace().results().model->style(static_cast<size_t>(rule) - 1);
        const QColor ink = Theme::instance().look().colour(style.ink);
        QList<int> lengths;
        for (int x = row.width() / 4, y = row.height() / 2; x < row.width(); ++x) {
            if (row.pixelColor(x, y) == ink && row.pixelColor(x - 1, y) != ink)
                lengths << 0;
            if (row.pixelColor(x, y) == ink && !lengths.isEmpty())
                ++lengths.back();
        }
        return lengths;
    }

    static void pick(WindowDriver& user, const QString& item) {
        auto* menu = user.window().findChild<QMenu*>("projector picks");
        emit menu->aboutToShow();
        const QList<QAction*> items = menu->actions();
        const auto found = std::ranges::find(items, item, &QAction::text);
        QVERIFY2(found != items.end(), qPrintable(item));
        (*found)->trigger();
        user.settle();
    }

    static QStringList viewsShown(WindowDriver& user) {
        QStringList names{"loop", "region", "phase", "lyapunov", "events", "signals"};
        names.removeIf(
            [&](const QString& name) { return !user.window().findChild<QWidget*>(name)->isVisible(); });
        return names;
    }

private slots:
    void barsAreAsLongAsTheirNumbers() {
        // Over 50 s, these clocks send 499 and 99 times.
        WindowDriver user(exampleScenario(
            "paper", {"rule=[{kind='periodic', period=0.1}, {kind='periodic', period=0.5}]"}));
        CHECK_SHOWS(user.scores(), "N = 499");
        CHECK_NEAR(barsOf(user, 2).value(0), barsOf(user, 1).value(0) * 99.0 / 499, 2);
    }

    void aLoneBarShrinksWithItsNumber() {
        WindowDriver user(exampleScenario("paper", {"rule=[{kind='periodic', period=0.25}]"}));
        const int before = barsOf(user, 1).value(0);
        user.typeInField("rule.1.period", "0.5");
        QVERIFY(before > 20);
        CHECK_NEAR(barsOf(user, 1).value(0), before * 99.0 / 199, 2);
    }

    void aRunThatFailsHasNoBars() {
        WindowDriver user(exampleScenario("paper", {"rule.1.sigma=5"}));
        QCOMPARE(barsOf(user, 1).size(), 0);
        QCOMPARE(barsOf(user, 2).size(), 2);
    }

    void aRowFollowsItsRuleAndABadgeGivesItsReason() {
        WindowDriver user;
        CHECK_SHOWS(user.text("purpose"), "sends the state only when");
        user.click("score.2");
        QCOMPARE(user.workspace().options().focus, 1);
        user.click("badge.3");
        CHECK_SHOWS(user.text("verdict"), "Not certified: Isotropic, σ = 0.7");
        user.click("badge.3");
        QVERIFY_THROWS_EXCEPTION(std::logic_error, user.find("verdict"));
    }

    void aDragMovesNoView() {
        WindowDriver user;
        MoveCounter counter;
        for (const char* name : {"loop", "region", "scoreboard", "score.1", "phase", "lyapunov", "events"})
            user.find(name)->installEventFilter(&counter);
        QWidget* slider = user.find("rule.1.slider");
        user.drag(slider, slider->rect().center(), {slider->width() - 2, slider->height() / 2});
        CHECK_SHOWS(user.scores().section('|', 0, 0), "not proved");
        user.workspace().document().edit("σ", [](Scenario& s) { s.rules[0].values["sigma"] = 5; });
        user.settle();
        CHECK_SHOWS(user.text("verdict"), "Runs away");
        QCOMPARE(counter.moves, 0);
    }

    void theProjectorShowsWhatIsPicked() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=5"}));
        user.press(Qt::Key_F5);
        QCOMPARE(viewsShown(user), QStringList({"region", "events"}));
        pick(user, "Phase portrait");
        QCOMPARE(viewsShown(user), QStringList({"region", "phase"}));
        pick(user, "Triggering region");
        pick(user, "Phase portrait"); // the last one stays
        QCOMPARE(viewsShown(user), QStringList("phase"));
        CHECK_SHOWS(user.scores(), "Directional");

        pick(user, "Directional σ");
        pick(user, "Envelope α");
        user.find<QSlider>("projector slider")->setValue(0);
        user.settle();
        QCOMPARE(user.scenario().rules[1].values.at("alpha"), 0);
        CHECK_SHOWS(user.textInside("projector sliders"), "Envelope α = 0 ");
        user.press(Qt::Key_F5);
        QCOMPARE(viewsShown(user).size(), 5);
    }
};

HALFSPACE_TEST(ScoreboardTest)

} // namespace halfspace

#include "scoreboard_test.moc"
