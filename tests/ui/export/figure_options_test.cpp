#include "core/files/figure_keys.h"
#include "tests/ui/figure_checks.h"
#include "ui/charts/layout/layout.h"
#include "ui/export/picture.h"
#include "ui/figures/kept_view.h"

#include <QScopeGuard>
#include <QTemporaryDir>

namespace halfspace {

class FigureOptionsTest : public QObject {
    Q_OBJECT

    const Results paper_ =
        computeResults(exampleScenario("paper", {"run.horizon=10", "rule.3.visible=false",
                                                 R"(sweep.vary=["run.x0.1=1:2:3", "run.x0.2=1:2:2"])"}),
                       Need::Live | Need::Map);

    Figure made(const QString& name, const FigureSettings& settings) const {
        return planExport(name, settings, paper_).figure();
    }

    static Layout laidOut(const Figure& figure) { return layOut(figure, {680, 500}, Look()); }

private slots:
    void theKeysKnowTheCatalogue() {
        std::vector<std::string> names;
        for (const FigureKind& kind : figureCatalog()) {
            names.push_back(kind.name.toStdString());
            QCOMPARE(bearsOnFigure("time", names.back()), kind.moves());
        }
        QVERIFY(names == figureKindNames());
        for (const DataKind& data : dataCatalog())
            CHECK_SAYS(test::errorOf([&] { checkFigureName(data.name.toStdString(), {.kind = "phase"}); }),
                       "else");
    }

    void nothingIsComputedAgain() {
        Scenario scenario = paper_.model->scenario;
        scenario.figures["map"].whole.title = "Title";
        for (const Need need : allNeeds)
            QVERIFY(givesSame(need, *paper_.model, *makeModel(scenario)));
        const FigureExport plan = planExport("events", {.rule = 3}, paper_);
        QVERIFY(plan.results.live.data == paper_.live.data);
        QCOMPARE(plan.results.live.model->focus(plan.view.focus), 2U);
    }

    void limitsAreValuesAlsoOnLogAxes() {
        const Plot decay =
            made("lyapunov", {.from = 1, .until = 3, .whole = {.y = {.least = 1e-4, .most = 100}}}).plots[0];
        QVERIFY((decay.x.range == Span{1, 3} && decay.y.range == Span{-4, 2}));
        const Figure usual = made("live", {});
        const Figure live = made("live", {.plots = {{2, {.x = {.most = 9}}}}});
        QVERIFY((live.plots[1].x.range == Span{usual.plots[1].x.range.from, 9}));
        QVERIFY(live.plots[1].y == usual.plots[1].y && live.plots[0].x == usual.plots[0].x);
        const Figure maps =
            made("map", {.sideBySide = true, .whole = {.x = {"a", 0, 3}}, .colours = {"N", 10, 20}});
        QCOMPARE(maps.plots.size(), 2U);
        for (const Plot& plot : maps.plots)
            QVERIFY((plot.x.title == "a" && plot.x.range == Span{0, 3}));
        QCOMPARE(maps.colours->title, "N");
    }

    void aRegionKeepsItsLimitsAndItsCircles() {
        const Frame frame =
            laidOut(made("region", {.whole = {.x = {{}, -1, 1}, .y = {{}, 0, 0.5}}})).frames[0];
        QVERIFY((frame.x.range == Span{-1, 1} && frame.y.range == Span{0, 0.5}));
        CHECK_NEAR(frame.area.height(), frame.area.width() / 4, 1.5);
    }

    void ticksAreInTheUnitThatALabelNames() {
        for (const auto& [label, seconds] :
             std::initializer_list<std::pair<const char*, double>>{{"$t$", 1},
                                                                   {"Time (s)", 1},
                                                                   {"t (ms)", 1e-3},
                                                                   {"$t$ [us]", 1e-6},
                                                                   {R"(t / $\mu$s)", 1e-6},
                                                                   {R"($t/\mathrm{min}$)", 60},
                                                                   {"Time in hours", 3600},
                                                                   {"Epoch", 1}}) {
            const Layout layout = laidOut(made("lyapunov", {.until = 0.01, .whole = {.x = {label}}}));
            QVERIFY2(layout.frames[0].x.shownIn.seconds == seconds, label);
        }
        const QTemporaryDir folder; // data stay in seconds, and say so
        exportFigure(planExport("lyapunov", {.whole = {.x = {"t (ms)"}}}, paper_), folder.filePath("a.csv"));
        QVERIFY(contentsOf(folder.filePath("a.csv")).contains(",Time (s),"));
    }

    void theLegendIsWhereItIsWanted() {
        using enum LegendPlace;
        for (const LegendPlace place :
             {Above, Below, Right, TopLeft, TopRight, BottomLeft, BottomRight, None}) {
            const Layout layout = laidOut(made("lyapunov", {.whole = {"Decay"}, .legend = place}));
            const QRectF area = layout.frames[0].area;
            Drawing words = layout.furniture;
            words.append(layout.inset);
            QRectF entry;
            for (const Caption& caption : words.captions) {
                QVERIFY(QRectF(0, 0, 680, 500).contains(caption.box));
                entry = caption.text.startsWith("Directional") ? caption.box : entry;
                QVERIFY(caption.text != "Decay" || caption.box.bottom() < area.top());
            }
            QCOMPARE(entry.isNull(), place == None);
            QCOMPARE(place != None && entry.bottom() <= area.top(), place == Above);
            QCOMPARE(entry.top() >= area.bottom(), place == Below);
            QCOMPARE(entry.left() >= area.right(), place == Right);
            QCOMPARE(area.contains(entry), isInsidePlot(place));
            if (isInsidePlot(place)) {
                QCOMPARE(entry.left() < area.center().x(), place == TopLeft || place == BottomLeft);
                QCOMPARE(entry.top() < area.center().y(), place == TopLeft || place == TopRight);
            }
        }
    }

    void whatCannotBeDoneIsRefusedByName() {
        const std::vector<std::tuple<QString, FigureSettings, QString>> cases{
            {"lyapunov", {.whole = {.y = {.least = 0}}}, "y_min: The axis is logarithmic"},
            {"lyapunov", {.whole = {.y = {{}, 10, 1}}}, "y_min: The axis would run from 10 to 1"},
            {"lyapunov", {.whole = {.y = {.least = 1e30}}}, "other limit"},
            {"lyapunov", {.whole = {.x = {.most = 1}}}, "x_max: This is a time axis"},
            {"lyapunov", {.from = 2, .until = 1}, "until: "},
            {"lyapunov", {.until = 11}, "horizon"},
            {"lyapunov", {.time = 1, .from = 2}, "time: "},
            {"lyapunov", {.rule = 4}, "no rule 4"},
            {"lyapunov", {.size = "big"}, "size: "},
            {"lyapunov", {.colours = {"N"}}, "colour_label: "},
            {"phase", {.states = {1, 3}}, "states: "},
            {"phase", {.whole = {.x = {{}, 1, 1 + 1e-14}}}, "too close"},
            {"phase", {.time = 1, .follow = true, .whole = {.x = {.most = 9}}}, "follow"},
            {"events", {.whole = {.y = {"Rules"}}}, "y_label: The plot has no such axis"},
            {"live", {.whole = {.y = {.most = 1}}}, "plot2.y_max"},
            {"live", {.plots = {{5, {"a"}}}}, "plot5.title: The figure has 4 plots"},
            {"live", {.legend = LegendPlace::TopLeft, .legendPlot = 5}, "legend_plot: "},
            {"signals", {.plots = {{1, {.x = {"t"}}}}}, "share"}};
        for (const auto& row : cases) {
            const InputError error = test::errorOf([&] { made(std::get<0>(row), std::get<1>(row)); });
            CHECK_SAYS(error, std::get<2>(row));
            CHECK_SAYS(error, "figure." + std::get<0>(row) + ".");
        }
        const FigureExport plan = planExport("loop", {.legend = LegendPlace::Right}, paper_);
        QCOMPARE(plan.remarksOn(plan.figure()), QStringList{"figure.loop.legend: The figure has no legend."});
    }

    void aKeptViewGivesTheSameFigure() {
        View view;
        view.time = 1.25;
        view.window = Span{1, 2};
        view.focus = 1;
        view.pair = {1, 0};
        view.gaps = true;
        view.zoom[1] = {{-1, 2}, {-3, 4}};
        FigureSettings settings;
        keepView(settings, figureKind("live"), paper_, view);
        const FigureExport plan = planExport("live", settings, paper_);
        QCOMPARE(toImage(plan.figure(), plan.page),
                 toImage(figureKind("live").make(paper_, view), plan.page));

        settings = {};
        view = {};
        view.window = paper_.live->opening();
        keepView(settings, figureKind("live"), paper_, view);
        QVERIFY(settings == FigureSettings());
    }

    void everyFrameTakesTheOptions() {
        const FigureSettings settings{
            .size = "200x150px", .time = 1, .until = 1, .whole = {"A", {{}, -9, 9}}};
        const auto restore = qScopeGuard([path = qgetenv("PATH")] { qputenv("PATH", path); });
        const QTemporaryDir folder;
        qputenv("PATH", folder.path().toUtf8()); // without ffmpeg, the frames stay
        FigureSettings film = settings;
        film.from = 0;
        const QString frames = exportAnimation(planExport("phase", film, paper_, {}, true), {{0, 1}, 0.1},
                                               folder.filePath("a.gif"), {})
                                   .path;
        const FigureExport still = planExport("phase", settings, paper_);
        QCOMPARE(QImage(frames + "/frame-00002.png").convertToFormat(QImage::Format_RGB32),
                 toImage(still.figure(), still.page));
    }
};

HALFSPACE_TEST(FigureOptionsTest)

} // namespace halfspace

#include "figure_options_test.moc"
