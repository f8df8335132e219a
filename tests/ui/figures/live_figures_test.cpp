#include "tests/ui/figure_checks.h"

#include <numbers>

namespace halfspace {

class LiveFiguresTest : public QObject {
    Q_OBJECT

private slots:
    void theErrorMeetsTheBoundaryAtEachEvent_data() {
        QTest::addColumn<QString>("example");
        QTest::addColumn<bool>("slice");
        for (const char* example : {"paper", "two-inputs", "dc-motor", "cart-pendulum", "batch-reactor"}) {
            QTest::addRow("%s", example) << example << false;
            QTest::addRow("%s, sliced", example) << example << true;
        }
    }

    void theErrorMeetsTheBoundaryAtEachEvent() {
        QFETCH(QString, example);
        QFETCH(bool, slice);
        const Results results = computeResults(exampleScenario(example), Need::Live);
        const std::vector<double>& events = results.live->runs()[0].eventTimes;
        View view;
        view.slice = slice;
        QVERIFY(events.size() > 3);
        for (size_t i = 1; i < std::min<size_t>(events.size(), 12); ++i) {
            CHECK_NEAR(beyondBoundary(plotOf("region", results, events[i], view)), 0, 1e-7);
            QVERIFY(beyondBoundary(plotOf("region", results, (events[i - 1] + events[i]) / 2, view)) < 0);
        }
    }

    void theBoundaryAtTheStartFollowsFromP() {
        // P = [3/2 1/2; 1/2 1] and x = (4, 3): V = 45, BᵀPx = 5, v = 5Kᵀ, and the distance is σV/(2‖v‖‖x‖).
        View view;
        view.gradient = true;
        const Plot region = plotOf("region", computeResults(exampleScenario("paper"), Need::Live), 0, view);
        const Points boundary = pointsOf(region, "Boundary: a point, then the normal");
        CHECK_NEAR(boundary[1].x(), -1 / std::sqrt(17), 1e-12);
        CHECK_NEAR(boundary[1].y(), 4 / std::sqrt(17), 1e-12);
        CHECK_NEAR(QPointF::dotProduct(boundary[0], boundary[1]), 4.5 / (2 * 5 * std::sqrt(17) * 5), 1e-12);
        const QPointF gradient = pointsOf(region, "∇V")[1];
        CHECK_NEAR(gradient.y() / gradient.x(), 5 / 7.5, 1e-12);
        CHECK_NEAR(pointsOf(region, "Isotropic disc")[0].x(), 0.7, 1e-12);
        QVERIFY(region.equalAxes);
    }

    void oneStateHasARegionToo() {
        const Scenario scenario =
            parseScenario("plant = {A = 1, B = 1}\ncontroller.K = 2\nrule = [{sigma = 0.5}]").scenario;
        const Results results = computeResults(scenario, Need::Live);
        // P = 1/2, so the rule fires at e/x = σ/(2BK) = 1/8; with x falling, that happens only after x
        // changes sign.
        const Points boundary = pointsOf(plotOf("region", results, 0), "Boundary: a point, then the normal");
        CHECK_NEAR(boundary[0].x(), 0.125, 1e-12);
    }

    void theEnvelopeRestartsAtAKick() {
        const Results results =
            computeResults(exampleScenario("paper", {"run.kicks=[{time = 5, by = [40, 0]}]"}), Need::Live);
        const Plot plot = plotOf("lyapunov", results, 0);
        const Points envelope = pointsOf(plot, "Decay bound");
        const double slope = (0.1 - (1 - 1 / std::sqrt(5))) / std::numbers::ln10;
        QCOMPARE(envelope.size(), 4);
        CHECK_NEAR(envelope[0].y(), std::log10(45), 1e-12);
        CHECK_NEAR(envelope[1].y() - envelope[0].y(), 5 * slope, 1e-12);
        CHECK_NEAR(envelope[2].y(), std::log10(1.5 * 40 * 40), 0.05);
        for (const QPointF& point : pointsOf(plot, "Directional")) {
            const QPointF start = envelope[point.x() < 5 ? 0 : 2];
            QVERIFY(point.y() <= start.y() + slope * (point.x() - start.x()) + 1e-9);
        }
    }

    void theHeldInputIsAStaircase() {
        const Results results = computeResults(exampleScenario("paper"), Need::Live);
        const Figure figure = figureKind("signals").make(results, {});
        const Points input = pointsOf(figure.plots[2], "u");
        CHECK_NEAR(input[0].y(), -8, 1e-12); // −K x₀
        size_t jumps = 0;
        for (qsizetype i = 1; i < input.size(); ++i) {
            if (input[i].y() != input[i - 1].y()) {
                QCOMPARE(input[i].x(), input[i - 1].x());
                QCOMPARE(input[i].x(), results.live->runs()[0].eventTimes.at(jumps++));
            }
        }
        QCOMPARE(jumps, results.live->runs()[0].eventsUpTo(10));
        for (const QPointF& margin : pointsOf(figure.plots[3], "Relative trigger margin"))
            QVERIFY(margin.y() > -1e-9);
    }

    void viewsStayReadableBelowTheSmallestDouble() {
        const Results results = computeResults(exampleScenario("paper", {"run.horizon=5000"}), Need::Live);
        const double last = results.live->runs()[0].eventTimes.back();
        View view;
        view.follow = true;
        view.window = Span{4990, 5000};
        CHECK_NEAR(beyondBoundary(plotOf("region", results, last, view)), 0, 1e-7);
        const Plot decay = plotOf("lyapunov", results, last, view);
        const double envelope =
            std::log10(45) + 4990 * (0.1 - (1 - 1 / std::sqrt(5))) / std::numbers::ln10; // −980
        CHECK_NEAR(pointsOf(decay, "Decay bound")[0].y(), envelope, 1e-9);
        for (const QPointF& point : pointsOf(decay, "Directional"))
            QVERIFY(point.y() < envelope && decay.y.range.contains(point.y()));
        const Plot phase = plotOf("phase", results, last, view);
        const QPointF now = pointsOf(phase, "Directional now")[0];
        QVERIFY(phase.x.range.contains(now.x()) && phase.y.range.contains(now.y()));
        QVERIFY(std::hypot(now.x(), now.y()) > 0.1 * phase.x.range.length());
    }

    void denseEventsAreThinned() {
        const Scenario scenario =
            exampleScenario("paper", {"rule=[{kind = \"periodic\", period = 1e-4}]", "run.horizon=10"});
        const Results results = computeResults(scenario, Need::Live);
        QCOMPARE(results.live->runs()[0].events, 99'999);
        for (const Plot& plot : figureKind("live").make(results, {}).plots) {
            for (const Mark& mark : plot.still)
                QVERIFY(mark.points.size() < 4000);
        }
    }
};

HALFSPACE_TEST(LiveFiguresTest)

} // namespace halfspace

#include "live_figures_test.moc"
