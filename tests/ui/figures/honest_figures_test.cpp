#include "tests/ui/figure_checks.h"
#include "ui/charts/layout/mark_shapes.h"
#include "ui/export/csv.h"
#include "ui/figures/builders.h"

namespace halfspace {

/// Pictures that must not be misread.
class HonestFiguresTest : public QObject {
    Q_OBJECT

    static QString labelsOf(const Plot& plot) {
        QStringList labels;
        for (const auto* marks : {&plot.still, &plot.moving}) {
            for (const Mark& mark : *marks)
                labels << mark.label;
        }
        return labels.join('|');
    }

    /// The paper's loop, so many times faster.
    static Results hastened(double factor) {
        Scenario scenario = exampleScenario("paper", {"rule=[{kind = \"directional\"}]"});
        scenario.plant.A *= factor;
        scenario.plant.B *= factor;
        scenario.run.horizon /= factor;
        return computeResults(scenario, Need::Live);
    }

private slots:
    void theMarginPlotShowsNoBoundOfAnAbsentRule() {
        const auto marginOf = [](const QString& rule) {
            return marginFigure(computeResults(exampleScenario("paper", {"rule=[" + rule + "]"}), {}), {});
        };
        for (const char* rule :
             {"{kind='isotropic'}", "{kind='periodic'}", "{kind='directional', weight='Q'}"}) {
            const Figure figure = marginOf(rule);
            QCOMPARE(figure.legend.size(), 1U);
            QVERIFY(findMark(figure.plots[0], "Simple bound") == nullptr);
        }
        CHECK_NEAR(pointsOf(marginOf("{kind='envelope'}").plots[0], "Envelope bound")[0].x(),
                   1 - 1 / std::sqrt(5), 1e-12);
        QVERIFY(marginOf("{kind='custom', when='norm(e) >= 1'}").legend.empty());
    }

    void theFirstPictureShowsARunaway() {
        const Results results = computeResults(exampleScenario("paper", {"rule.1.sigma=5"}), Need::Live);
        const Plot decay = figureKind("lyapunov").make(results, {}).plots[0];
        const Points v = pointsOf(decay, "Directional");
        QVERIFY(v.back().y() > v.front().y() + 2 && decay.y.range.contains(v.back().y()));
        QVERIFY(decay.x.range.contains(pointsOf(decay, "Directional runs away")[0].x()));
        QVERIFY(labelsOf(figureKind("events").make(results, {}).plots[0]).contains("runs away from"));
    }

    void aRunawayEarnsNoMissionsAndFlattensNoOtherRule() {
        const Results results =
            computeResults(exampleScenario("paper", {"rule.1.sigma=5", "study.runs=8"}), Need::Study);
        const Plot battery = figureKind("energy").make(results, {}).plots[1];
        QVERIFY(findMark(battery, "Directional") == nullptr && findMark(battery, "Envelope") != nullptr);
        QVERIFY(labelsOf(battery).contains("Directional: runs away"));
        QVERIFY(figureKind("distributions").make(results, {}).plots[1].x.range.to < 200);
        const Plot pareto = figureKind("pareto").make(results, {}).plots[0];
        QVERIFY(pareto.y.range.to < 200 && labelsOf(pareto).contains("Directional runs away"));
    }

    void onlyARuleIsCalledEnvelope() {
        const Results results = quickResults("paper", {"rule=[{sigma = 0.1}]"});
        for (const FigureKind& kind : figureCatalog()) {
            const Figure figure = kind.make(results, {});
            QString text = figureCsv(figure);
            for (const LegendEntry& entry : figure.legend)
                text += entry.text;
            QVERIFY2(!text.contains("envelope", Qt::CaseInsensitive), qPrintable(kind.name));
        }
    }

    void polesAreNeitherNoiseNorZeros() {
        const Poles nearlyReal{{{-5, 1e-3}, {-5, -1e-3}, {-5.002, 0}}};
        const Figure map = poleMap(Poles::Zero(3), nearlyReal);
        QVERIFY(map.plots[0].y.range.to > 1);
        for (const Mark& mark : map.plots[0].still)
            QVERIFY(mark.name.isEmpty() ||
                    (mark.style.marker != Marker::Ring && mark.style.marker != Marker::Circle));
        QVERIFY(labelsOf(map.plots[0]).contains("3 poles"));
    }

    void aSlowPoleBesideAFastOneIsNamed() {
        const Poles closed{{{-6, 10}, {-6, -10}, {-1e4, 0}}};
        QVERIFY(
            labelsOf(poleMap(Poles{{0.0, -12.0, -1e4}}, closed).plots[0]).contains("rightmost: −6 ± 10i"));
    }

    void theGatesFigureClaimsNoBoundUnderDelay() {
        const Results results =
            computeResults(exampleScenario("delay", {"run.horizon=1"}), figureKind("gate").needs);
        const Figure figure = figureKind("gate").make(results, {});
        QVERIFY(std::ranges::any_of(
            figure.legend, [](const auto& entry) { return entry.text == "Decay bound, ideal loop only"; }));
    }

    void everyPoleIsInView() {
        for (const double scale : {1e-6, 1.0, 1e6}) {
            for (int step = 0; step <= 300; ++step) {
                const std::complex<double> pole = scale * std::complex(-0.5, 0.01 * step);
                const Plot plot = poleMap(Poles{{scale, 2 * scale}}, Poles{{pole, std::conj(pole)}}).plots[0];
                QVERIFY(plot.x.range.from < pole.real() && plot.x.range.to > 2 * scale);
                QVERIFY(plot.y.range.from < -pole.imag() && plot.y.range.to > pole.imag());
            }
        }
    }

    void theTimelineCountsWhatItShows() {
        const Results results = computeResults(exampleScenario("paper"), Need::Live);
        View view;
        view.window = Span{10, 20};
        const Plot timeline = figureKind("events").make(results, view).plots[0];
        const qsizetype ticks = pointsOf(timeline, "Directional").size() / 2;
        QVERIFY(labelsOf(timeline).contains(QString("Directional: %1 of 82 shown").arg(ticks)));
        QVERIFY(labelsOf(figureKind("region").make(results, view).plots[0]).contains("t = "));
    }

    void aChatteringInputIsALineOverItsRange() {
        const Figure gate = figureKind("gate").make(quickResults("paper", {"gate.policy=builtin:noise"}), {});
        const Plot& inputs = gate.plots[2];
        QCOMPARE(inputs.still.back().name, "Applied");
        QVERIFY(findMark(inputs, "Range of the applied") != nullptr);
        QVERIFY(std::ranges::any_of(gate.legend,
                                    [](const LegendEntry& entry) { return entry.text.startsWith("Range"); }));
    }

    void timeAxesSuitThePlant_data() {
        QTest::addColumn<double>("factor");
        QTest::addColumn<QString>("unit");
        QTest::addColumn<double>("seconds");
        QTest::newRow("fastest") << 1e5 << "µs" << 1e-6;
        QTest::newRow("fast") << 1e3 << "ms" << 1e-3;
        QTest::newRow("usual") << 1.0 << "s" << 1.0;
        QTest::newRow("slow") << 1e-2 << "min" << 60.0;
        QTest::newRow("slowest") << 1e-4 << "h" << 3600.0;
    }

    void timeAxesSuitThePlant() {
        QFETCH(double, factor);
        QFETCH(QString, unit);
        QFETCH(double, seconds);
        const Figure figure = figureKind("lyapunov").make(hastened(factor), {});
        const Ticks ticks = makeTicks(figure.plots[0].x, 6);
        QCOMPARE(ticks.title, "Time (" + unit + ")");
        CHECK_RELATIVE(ticks.marks.back().value, ticks.marks.back().label.toDouble() * seconds, 1e-12);
        QVERIFY(figureCsv(figure).contains("Time (s)"));

        const Ticks durations = makeTicks({"Gap (s)",
                                           {std::log10(seconds) - 1, std::log10(seconds) + 2},
                                           Axis::Scale::Log,
                                           0,
                                           figure.plots[0].x.shownIn},
                                          4);
        CHECK_RELATIVE(std::pow(10, durations.marks[1].value), durations.marks[1].label.toDouble() * seconds,
                       1e-12);
    }

    void anErrorOutOfViewIsPointedAt() {
        View view;
        view.time = 0.2;
        view.zoom[0] = {{50, 51}, {50, 51}};
        const Figure figure =
            figureKind("region").make(computeResults(exampleScenario("paper"), Need::Live), view);
        const Layout layout = layOut(figure, {500, 400}, {});
        const Drawing drawing = drawPlot(figure.plots[0], layout.frames[0], layout.look);
        QVERIFY(std::ranges::any_of(
            drawing.captions, [](const Caption& caption) { return caption.text.startsWith("error e at "); }));
    }

    void noRuleSwampsThePortrait() {
        // The slow clock's swings grow to several times those of the followed rule.
        const QString slow = "{kind = \"periodic\", period = 0.6}";
        const auto rangeWith = [](const QString& rules) {
            const Results results =
                computeResults(exampleScenario("paper", {"rule=[" + rules + "]"}), Need::Live);
            return figureKind("phase").make(results, {}).plots[0].y.range.length();
        };
        QVERIFY(rangeWith(slow) > 3.1 * rangeWith("{sigma = 0.1}"));
        QVERIFY(rangeWith("{sigma = 0.1}, " + slow) < 3.001 * rangeWith("{sigma = 0.1}"));
    }
};

HALFSPACE_TEST(HonestFiguresTest)

} // namespace halfspace

#include "honest_figures_test.moc"
