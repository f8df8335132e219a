#include "tests/ui/figure_checks.h"
#include "ui/charts/layout/ticks.h"

#include <QPolygonF>

#include <cmath>

namespace halfspace {

class SendSetTest : public QObject {
    Q_OBJECT

    /// The planar plant's rules by hand, with P = [3/2 1/2; 1/2 1] and PBK = (1/2, 1)ᵀ(−1, 4).
    static double valueOfV(QPointF x) { return 1.5 * x.x() * x.x() + x.x() * x.y() + x.y() * x.y(); }
    static double harm(QPointF x, QPointF e) { return 2 * (x.x() / 2 + x.y()) * (4 * e.y() - e.x()); }
    static bool sends(const QString& kind, QPointF x, QPointF e, double sinceSent) {
        if (kind == "isotropic")
            return lengthOf(e) >= 0.5 * lengthOf(x);
        if (kind == "envelope")
            return valueOfV(x) >= valueOfV(x - e) * std::exp(-0.5 * sinceSent);
        if (kind == "box")
            return std::max(std::abs(e.x()), std::abs(e.y())) >= 0.4 * lengthOf(x);
        return harm(x, e) >= 0.3 * valueOfV(x) && (kind != "deadband" || lengthOf(e) >= 2);
    }

    /// At the points of a grid that are not within a hundredth of the plot from the boundary.
    static void checkShading(const Plot& plot, const std::function<bool(QPointF)>& shouldSend) {
        const QPolygonF shaded = pointsOf(plot, "Send");
        std::array counts{0, 0};
        for (int column = 0; column < 24; ++column) {
            for (int row = 0; row < 24; ++row) {
                const auto near = [&](QPointF shift) {
                    return QPointF(plot.x.range.at((column + 0.5) / 24 + shift.x()),
                                   plot.y.range.at((row + 0.5) / 24 + shift.y()));
                };
                const bool expected = shouldSend(near({}));
                if (std::ranges::any_of(Points{{0.01, 0.01}, {-0.01, 0.01}, {0.01, -0.01}, {-0.01, -0.01}},
                                        [&](QPointF shift) { return shouldSend(near(shift)) != expected; }))
                    continue;
                QCOMPARE(shaded.containsPoint(near({}), Qt::WindingFill), expected);
                QCOMPARE(shaded.containsPoint(near({}), Qt::OddEvenFill), expected);
                ++counts[expected ? 1 : 0];
            }
        }
        QVERIFY(counts[0] > 0 && counts[1] > 0);
        for (const Mark& mark : plot.moving) {
            if (mark.label == "send" || mark.label == "silent")
                QCOMPARE(shouldSend(mark.points[0] + QPointF(0, plot.y.range.length() / 25)),
                         mark.label == "send");
        }
    }

private slots:
    void theShadedSetIsWhereTheRuleFires_data() {
        QTest::addColumn<QString>("rule");
        QTest::newRow("directional") << "sigma=0.3";
        QTest::newRow("deadband") << "sigma=0.3, deadband=2";
        QTest::newRow("isotropic") << "kind='isotropic', sigma=0.5";
        QTest::newRow("envelope") << "kind='envelope', alpha=0.5";
        QTest::newRow("box") << "kind='custom', when='max(abs(e)) >= 0.4*norm(x)'";
    }

    void theShadedSetIsWhereTheRuleFires() {
        QFETCH(QString, rule);
        const QString kind = QTest::currentDataTag();
        const Results results =
            computeResults(exampleScenario("paper", {"rule=[{" + rule + "}]", "run.horizon=5"}), Need::Live);
        const std::vector<double>& events = results.live->runs()[0].eventTimes;
        for (const Span interval : {Span{0, events[0]}, Span{events[0], events[1]}}) {
            const double time = interval.at(0.5);
            const LoopState state = results.live->replay(0).at(time);
            const Vector sample = state.unscaled(state.held);
            const QPointF held(sample[0], sample[1]);
            const QPointF x(state.trueState()[0], state.trueState()[1]);
            checkShading(plotOf("phase", results, time), [&](QPointF other) {
                return sends(kind, other, other - held, time - interval.from);
            });
            if (kind != "envelope")
                checkShading(plotOf("region", results, time),
                             [&](QPointF e) { return sends(kind, x, lengthOf(x) * e, 0); });
        }
    }

    void inTheTurningFrameTheBoundaryStandsAtSigma() {
        for (const char* example : {"paper", "two-inputs", "dc-motor", "cart-pendulum", "batch-reactor"}) {
            const Results results = computeResults(exampleScenario(example), Need::Live);
            const size_t rule = results.model->focus(-1);
            const double sigma = mainValue(results.model->rules[rule].rule);
            const std::vector<double>& events = results.live->runs()[rule].eventTimes;
            for (size_t i = 0; i < std::min<size_t>(events.size(), 3); ++i) {
                const Plot firing = plotOf("region", results, events[i], openingView());
                CHECK_NEAR(expanded(pointsOf(firing, "e")[0].x(), firing.x.knee) / sigma, 1, 1e-6);
                const Plot before = plotOf("region", results, 0.99 * events[i], openingView());
                const double line = pointsOf(before, "Boundary: a point, then the normal")[0].x();
                CHECK_RELATIVE(expanded(line, before.x.knee), sigma, 1e-9);
                QVERIFY(beyondBoundary(before) < 0);
                QVERIFY(line > 0.05 * before.x.range.length()); // well apart from e = 0
                checkShading(before, [&](QPointF point) { return point.x() >= line; });
            }
        }
    }

    void anEventThatAKickFiresLiesOnTheShadedSide() {
        const Results results =
            computeResults(exampleScenario("paper", {"run.kicks=[{time = 5, by = [0, 40]}]"}), Need::Live);
        const Plot plot = plotOf("region", results, 5, openingView());
        // e ≈ x ≈ (0, 40), so 2vᵀe/V ≈ 8.
        CHECK_NEAR(expanded(pointsOf(plot, "Event")[0].x(), plot.x.knee), 8, 0.1);
    }

    void aPeriodShadesNothing() {
        const Results results =
            computeResults(exampleScenario("paper", {"rule=[{kind='periodic'}]"}), Need::Live);
        for (const char* figure : {"region", "phase"})
            QVERIFY(findMark(plotOf(figure, results, 1, openingView()), "Send") == nullptr);
    }

    void ticksBeyondAKneeSayTheirValues() {
        for (const Span range : {Span{-5, 3}, Span{0.5, 1.5}}) {
            const Ticks ticks = makeTicks({.title = "Harm", .range = range, .knee = 0.1}, 9);
            QVERIFY(ticks.marks.size() > 1);
            for (Tick tick : ticks.marks)
                CHECK_NEAR(tick.label.replace("−", "-").toDouble(), 0.1 * std::sinh(tick.value), 1e-12);
        }
    }
};

HALFSPACE_TEST(SendSetTest)

} // namespace halfspace

#include "send_set_test.moc"
