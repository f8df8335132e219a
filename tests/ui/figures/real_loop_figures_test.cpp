#include "tests/ui/figure_checks.h"
#include "ui/export/csv.h"

#include <numbers>

using namespace halfspace;

class RealLoopFiguresTest : public QObject {
    Q_OBJECT

    static Results liveOf(const QString& name, const QStringList& overrides = {}) {
        return computeResults(exampleScenario(name, overrides), Need::Live);
    }

    static Figure figureOf(const QString& name, const Results& results, std::optional<double> time = {}) {
        View view;
        view.time = time;
        return figureKind(name).make(results, view);
    }

private slots:
    void packetsLeaveAndLandOrAreLost() {
        const Plot plot = figureOf("events", liveOf("delay", {"network.drop=[2]"})).plots[0];
        const Points sent = pointsOf(plot, "Periodic");
        const Points landed = pointsOf(plot, "Periodic: arrives");
        CHECK_NEAR(sent[1].x(), 0.9, 1e-12);
        CHECK_NEAR(landed[0].x(), 0.45 + 0.03, 1e-12);
        CHECK_NEAR(landed[1].x(), 1.35 + 0.03, 1e-12);
        QCOMPARE(findMark(plot, "Periodic: lost")->ids, std::vector{2});
    }

    void theActuatorsErrorGoesOnUntilThePacketLands() {
        const Results results = liveOf("delay", {"rule.1.min_interval=0.1"});
        const double sent = results.live->runs()[0].eventTimes[0];
        const Plot flying = figureOf("region", results, sent + 0.02).plots[0];
        const Points boundary = pointsOf(flying, "Boundary: a point, then the normal");
        QVERIFY(beyondBoundary(flying) < 0);
        QVERIFY(QPointF::dotProduct(boundary[1], pointsOf(flying, "The actuator's error")[0] - boundary[0]) >
                0);
        const Plot landed = figureOf("region", results, sent + 0.031).plots[0];
        QCOMPARE(pointsOf(landed, "The actuator's error"), pointsOf(landed, "e"));
    }

    void noBoundIsDrawnOutsideItsAssumptions() {
        const Results results = liveOf("delay");
        QVERIFY(findMark(figureOf("lyapunov", results).plots[0], "Decay bound") == nullptr);
        View gaps;
        gaps.gaps = true;
        QVERIFY(findMark(figureKind("events").make(results, gaps).plots[0],
                         "Directional guaranteed minimum") == nullptr);
    }

    void aRuleFiresOnTheBoundaryOrOnItsBall() {
        const Results results = liveOf("disturbed");
        int onBall = 0;
        for (const double time : results.live->runs()[0].eventTimes) {
            const Plot plot = figureOf("region", results, time).plots[0];
            const QPointF e = pointsOf(plot, "e")[0];
            const double outside = std::hypot(e.x(), e.y()) - pointsOf(plot, "Deadband")[0].x();
            CHECK_NEAR(std::min(outside, beyondBoundary(plot)), 0, 1e-7);
            onBall += outside < 1e-7 ? 1 : 0;
        }
        QVERIFY(onBall > 0);
    }

    void signalsAreThoseAtThePlant() {
        const Figure figure =
            figureOf("signals", liveOf("disturbed", {"plant.input_limit=7.9", "network.delay=0.02"}));
        QCOMPARE(pointsOf(figure.plots[2], "u before the limit")[0].y(), -8);
        for (const QPointF& point : pointsOf(figure.plots[2], "u"))
            QVERIFY(std::abs(point.y()) <= 7.9);
        for (const QPointF& point : pointsOf(figure.plots[3], "w₂"))
            CHECK_NEAR(point.y(), 0.5 * std::sin(std::numbers::pi * point.x()), 1e-12);

        const Results late = liveOf("delay");
        const Points input = pointsOf(figureOf("signals", late).plots[2], "u");
        const auto changed =
            std::ranges::find_if(input, [](QPointF point) { return std::abs(point.y() + 8) > 1e-9; });
        CHECK_NEAR(changed->x(), late.live->runs()[0].eventTimes[0] + 0.03, 1e-12);
    }

    /// ẋ = x − 2·1 until the first packet lands, and so ẋ = x − 2 along that stretch of the portrait.
    void aScalarPortraitFollowsTheActuator() {
        const Results results = liveOf("scalar", {"rule.1.max_interval=0.1", "network.delay=0.3"});
        const double landing = 2 - std::exp(0.4);
        for (const QPointF& point :
             pointsOf(figureOf("phase", results).plots[0], results.model->rules[0].name)) {
            if (point.x() < landing + 1e-6)
                break;
            CHECK_NEAR(point.y(), point.x() - 2, 1e-12);
        }
    }

    void tablesHoldThePacketsAndTheDisturbance() {
        const Results results = liveOf("disturbed", {"network.delay=0.02", "network.drop=[1]",
                                                     "network.retry=0.01", "plant.input_limit=7.9"});
        const QByteArrayList events = csvOf("run-events", results).split('\n');
        QVERIFY(events[0].endsWith("fate,arrival,retry") && events[1].endsWith("lost,,0") &&
                events[2].endsWith(",1"));
        const QByteArrayList samples = csvOf("run-samples", results).split('\n');
        QVERIFY(samples[0].endsWith("log10_V,w1,w2"));
        QCOMPARE(samples[1].split(',')[4], "-7.9");
        const QByteArrayList later = samples[50].split(',');
        CHECK_NEAR(later.last().toDouble(), 0.5 * std::sin(std::numbers::pi * later[1].toDouble()), 1e-12);
    }
};

HALFSPACE_TEST(RealLoopFiguresTest)

#include "real_loop_figures_test.moc"
