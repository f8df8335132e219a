#include "core/sweep/sweep.h"
#include "tests/ui/window/window_driver.h"
#include "ui/export/csv.h"

#include <QTemporaryDir>

namespace halfspace {

class ExploreTest : public QObject {
    Q_OBJECT

    static Scenario smallMap() {
        return exampleScenario("paper",
                               {"rule=[{sigma = 0.1}]", "run.horizon=10",
                                R"(sweep.vary=["rule.1.sigma=0.05:0.65:13", "controller.K.1.2=2:5:13"])"});
    }

    static void open(WindowDriver& user) {
        user.window().showPage(Page::Explore);
        user.settle();
    }

private slots:
    void aClickMovesTheLoopAndKeepsTheMap() {
        WindowDriver user(smallMap());
        open(user);
        const std::shared_ptr<const Sweep> before = user.workspace().results().map.data;
        QTest::mouseClick(user.view("map"), Qt::LeftButton, {}, user.placeIn("map", {0.31, 4.47}));
        user.settle();
        QCOMPARE(user.scenario().rules[0].values.at("sigma"), 0.3);
        QCOMPARE(user.scenario().K(0, 1), 4.5);
        QVERIFY(user.workspace().results().map.data == before);
        QCOMPARE(pointsOf(user.plot("map"), "Now"), (Points{{0.3, 4.5}}));
        QCOMPARE(user.workspace().results().live->runs()[0].events, before->run(5 * 13 + 10, 0)->events);

        QTest::mouseClick(user.view("map"), Qt::LeftButton, {},
                          user.placeIn("map", {0.3, 2.5})); // not Hurwitz
        user.settle();
        QCOMPARE(user.scenario().K(0, 1), 4.5);
    }

    void thePointOnTheMapCanBeDragged() {
        WindowDriver user(smallMap());
        open(user);
        user.drag(user.view("map"), user.placeIn("map", {0.1, 4}), user.placeIn("map", {0.4, 4.5}));
        QCOMPARE(pointsOf(user.plot("map"), "Now"), (Points{{0.4, 4.5}}));
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scenario() == smallMap());
    }

    void aDragZoomsAndAnEditStartsFromADraft() {
        WindowDriver user(smallMap());
        open(user);
        const Results& results = user.workspace().results();
        user.drag(user.view("map"), user.placeIn("map", {0.2, 3.5}), user.placeIn("map", {0.4, 4.5}));
        QTRY_VERIFY(results.map->axes[0].first > 0.15);
        user.settle();
        CHECK_NEAR(results.map->axes[0].last, 0.4, 0.02);
        CHECK_NEAR(results.map->axes[1].first, 3.5, 0.1);
        QVERIFY(user.workspace().viewOf("map").zoom.empty());

        std::vector<size_t> strides;
        const QObject listener;
        connect(&user.workspace().workbench(), &Workbench::resultsChanged, &listener, [&] {
            if (results.map.model == results.model &&
                (strides.empty() || strides.back() != results.map->stride))
                strides.push_back(results.map->stride);
        });
        user.workspace().document().edit("T", [](Scenario& scenario) { scenario.run.horizon = 8; });
        user.settle();
        QCOMPARE(strides, (std::vector<size_t>{2, 1}));
    }

    void axesThatNoLongerFitCanBeReplaced() {
        WindowDriver user(exampleScenario("scalar", {"sweep.vary=run.x0.2=0:1:5"}));
        open(user);
        CHECK_SHOWS(user.textInside("fault at sweep"), "run.x0.2");
        QVERIFY(user.workspace().workbench().isCurrent(Need::Live));
        user.choose("The axes of the map", "Delay alone");
        QCOMPARE(user.plot("map").x.title, "Delay (s)");
    }

    void theFiguresShowWhatTheMathematicsSays() {
        const Results results = computeResults(smallMap(), Need::Map | Need::Live | Need::AngleMaps);
        const Figure map = figureKind("map").make(results, {});
        // A − BK has the trace 3 − K₁₂.
        const Points unstable = pointsOf(map.plots[0], "A − BK not stable");
        QCOMPARE(unstable.size(), 5 * 13);
        QVERIFY(std::all_of(unstable.begin(), unstable.end(), [](QPointF cell) { return cell.y() <= 3; }));
        const QString row = QString(",0.1,K₁₂,4,Events,%1\n").arg(results.live->runs()[0].events);
        QVERIFY(QString(figureCsv(map)).contains(row));

        const Plot angles = figureKind("angle-map").make(results, {}).plots[0];
        const Points web = pointsOf(angles, "Cobweb");
        const Points curve = pointsOf(angles, "Directional");
        CHECK_NEAR(web[0].x(), 36.86989764584402, 1e-9); // x₀ = (4, 3)
        for (qsizetype i = 1; i < web.size(); i += 2)
            QVERIFY(std::any_of(curve.begin(), curve.end(),
                                [&](QPointF point) { return (point - web[i]).manhattanLength() < 3; }));
    }

    void aNoisyMapCompilesInTex() {
        NEED_PROGRAM("pdflatex");
        const Results results = computeResults(
            exampleScenario("scalar", {R"(rule=[{kind = "isotropic", sigma = 0.3}])", "network.loss=0.3",
                                       "run.horizon=1",
                                       R"(sweep.vary=["run.seed=1:100:100", "network.loss=0:0.5:100"])"}),
            Need::Map);
        const QTemporaryDir folder;
        const FigureKind& kind = figureKind("map");
        View view;
        view.mapValue = MapValue::Cost;
        exportFigure({kind, results, view, makePageSetup("", kind)}, folder.filePath("map.tex"));
        QVERIFY(contentsOf(folder.filePath("map.tex")).size() < 500'000);
        outputOf("pdflatex", {"-interaction=nonstopmode", "-halt-on-error", "map.tex"}, folder.path());
    }
};

HALFSPACE_TEST(ExploreTest)

} // namespace halfspace

#include "explore_test.moc"
