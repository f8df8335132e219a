#include "tests/ui/figure_checks.h"

#include <cmath>

namespace halfspace {

class HandleMovesTest : public QObject {
    Q_OBJECT

    static Scenario moved(const Results& results, const Handle& handle, QPointF to) {
        Scenario scenario = results.model->scenario;
        handle.move(scenario, to);
        return scenario;
    }

    static std::vector<Handle> poleHandlesOf(const Results& results) {
        return figureKind("poles").make(results, {}).plots[0].handles;
    }

private slots:
    void theBoundaryThroughAPointHasTheSigmaOfTheFormula() {
        const Results results = computeResults(exampleScenario("paper"), Need::Live);
        // At x = (4, 3), V = 45 and v = (−5, 20). The point is e = 5·(0.1, 0.1), so σ = 2vᵀe/V = 1/3.
        const std::vector<Handle> handles = plotOf("region", results, 0).handles;
        QCOMPARE(moved(results, handles[0], {0.1, 0.1}).rules[0].values.at("sigma"), 0.333);
        QCOMPARE(moved(results, handles[0], {0.1, -0.1}).rules[0].values.at("sigma"), 0);
        QCOMPARE(moved(results, handles[1], {-0.3, 0.4}).rules[2].values.at("sigma"), 0.5);
        const Plot turning = plotOf("region", results, 1.3, openingView());
        const QPointF to(std::asinh(0.25 / turning.x.knee), 1);
        QCOMPARE(moved(results, turning.handles[0], to).rules[0].values.at("sigma"), 0.25);
    }

    void polesSetTheGain() {
        // A − BK has the polynomial s² + (k₂ − 3)s + k₁ + 2.
        const auto check = [](const QString& gain, QPointF to, double first, double second) {
            const Results results = computeResults(exampleScenario("paper", {"controller.K=" + gain}), {});
            const Matrix k = moved(results, poleHandlesOf(results)[0], to).K;
            CHECK_NEAR(k(0, 0), first, 1e-7);
            CHECK_NEAR(k(0, 1), second, 1e-7);
        };
        check("[[-1, 4]]", {-2, 1}, 3, 7);    // the pair goes to −2 ± i
        check("[[-1, 4]]", {-2, 1e-3}, 2, 7); // or meets on the axis
        check("[[0, 6]]", {-3, 0}, 4, 8);     // of −1 and −2, the first slides
        check("[[0, 6]]", {-1, 1}, 0, 5);     // or takes the other along
    }

    void withTwoInputsASmallMoveChangesTheGainALittle() {
        const Results results = computeResults(exampleScenario("batch-reactor"), {});
        const Matrix& before = results.model->scenario.K;
        for (const Handle& pole : poleHandlesOf(results)) {
            const QPointF to = pole.at - QPointF(1e-3, 0);
            const Scenario scenario = moved(results, pole, to);
            QVERIFY((scenario.K - before).norm() < 0.01 * before.norm());
            const Poles closed = makeLoop(scenario).closedPoles;
            CHECK_NEAR((closed.array() - std::complex(to.x(), to.y())).abs().minCoeff(), 0, 1e-6);
        }
    }

    void aModeThatNoGainMovesHasNoHandle() {
        const Scenario scenario =
            parseScenario("plant = {A = [[1, 0], [0, -5]], B = [[1], [0]]}\ncontroller.K = [[3, 0]]")
                .scenario;
        const std::vector<Handle> handles = poleHandlesOf(computeResults(scenario, {}));
        QCOMPARE(handles.size(), 1U);
        CHECK_NEAR(handles[0].at.x(), -2, 1e-12);
    }

    void aKickBringsTheBobOrTheCartToThePointer() {
        for (const char* example : {"pendulum", "cart-pendulum", "mass-spring-damper", "dc-motor"}) {
            const Results results = computeResults(exampleScenario(example), Need::Live);
            View view;
            view.isDragged = true;
            const double time = results.live->opening().to / 2;
            for (size_t i = 0; i < plotOf("loop", results, time).handles.size(); ++i) {
                const Handle handle = plotOf("loop", results, time).handles[i];
                const QPointF to = handle.at + QPointF(0.1, 0);
                const Results kicked = computeResults(moved(results, handle, to), Need::Live);
                QCOMPARE(kicked.model->scenario.run.kicks.back().by.cast<bool>().count(), 1);
                CHECK_NEAR(plotOf("loop", kicked, time, view).handles[i].at.x(), to.x(), 0.01);
            }
            QVERIFY(!plotOf("loop", results, time).handles.empty());
        }
    }
};

HALFSPACE_TEST(HandleMovesTest)

} // namespace halfspace

#include "handle_moves_test.moc"
