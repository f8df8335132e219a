#include "tests/ui/figure_checks.h"

#include "ui/figures/contours.h"

#include <cmath>
#include <numbers>

namespace halfspace {

/// Typed rules, nonlinear plants and observers in the figures.
class PlantFiguresTest : public QObject {
    Q_OBJECT

    static Results live(const QString& name, const QStringList& overrides) {
        return computeResults(exampleScenario(name, overrides + QStringList{"run.horizon=4"}), Need::Live);
    }

    /// The boundary's points that are in view.
    static Points boundaryAt(const Results& results, int focus, double time) {
        View view;
        view.time = time;
        view.focus = focus;
        const Figure figure = figureKind("region").make(results, view);
        const Plot& plot = figure.plots[0];
        Points points = pointsOf(plot, "Boundary of the allowed errors");
        points.removeIf([&](QPointF p) { return !(std::hypot(p.x(), p.y()) < 2 * plot.x.range.to); });
        return points;
    }

    static double signedArea(const Points& polygon) {
        double area = 0;
        for (qsizetype i = 1; i < polygon.size(); ++i)
            area += (polygon[i - 1].x() * polygon[i].y() - polygon[i].x() * polygon[i - 1].y()) / 2;
        return area;
    }

private slots:
    void contoursSpareHolesAndFindThinStrips() {
        const auto ring = [](QPointF p) { return 0.2 - std::abs(std::hypot(p.x(), p.y()) - 0.6); };
        CHECK_NEAR(signedArea(filling(outlinesWherePositive(ring, 1, 30))), std::numbers::pi * 0.48, 0.01);
        const auto strip = [](QPointF p) { return 1e-3 - std::abs(0.6 * p.x() + 0.8 * p.y()); };
        QCOMPARE(outlinesWherePositive(strip, 1, 30).size(), 1U);
        QVERIFY(outlinesWherePositive([](QPointF) { return std::nan(""); }, 1, 30).empty());
    }

    void aBoxIsDrawnAsABox() {
        const Points box =
            boundaryAt(live("paper", {"rule.1.kind=custom", "rule.1.when=\"max(abs(e)) >= sigma*norm(x)\"",
                                      "rule.1.sigma=0.3"}),
                       0, 1);
        for (const QPointF& point : box)
            CHECK_NEAR(std::max(std::abs(point.x()), std::abs(point.y())), 0.3, 1e-3);
        CHECK_NEAR(signedArea(box), 0.36, 0.002);
    }

    void aThresholdFollowsTheTimeAndTheDeadband() {
        const Results results =
            live("paper", {"rule.1.kind=custom", "rule.1.when=\"norm(e) >= sigma*exp(-t)\"", "rule.1.sigma=1",
                           "rule.1.deadband=0.2"});
        for (const auto& [time, radius] : {std::pair{0.5, std::exp(-0.5)}, {3.0, 0.2}}) {
            const double size = results.live->replay(0).at(time).trueState().norm();
            const Points circle = boundaryAt(results, 0, time);
            QVERIFY(circle.size() > 8);
            for (const QPointF& point : circle)
                CHECK_NEAR(std::hypot(point.x(), point.y()) * size / radius, 1, 2e-3);
        }
    }

    void watchingTheInputAllowsAStrip() {
        const Results results =
            live("paper", {"rule.3.on=input", "rule.3.sigma=0.2", "rule.3.min_interval=0.05"});
        const Vector x = results.live->replay(2).at(0.2).x.normalized();
        const Points strip = boundaryAt(results, 2, 0.2);
        QVERIFY(strip.size() > 8);
        for (const QPointF& e : strip)
            CHECK_NEAR(std::abs(4 * e.y() - e.x()), 0.2 * std::abs(4 * x[1] - x[0]), 2e-3);
    }

    void theFieldIsThatOfTheFormulas() {
        const Figure figure = figureKind("phase").make(live("pendulum", {"plant.input_limit=12"}), {});
        const Points& field = figure.plots[0].still.front().points;
        QCOMPARE(field.size(), 2 * 15 * 9);
        for (qsizetype i = 0; i < field.size(); i += 2) {
            const QPointF x = field[i];
            const double u = std::clamp(-19.67 * x.x() - 4.5 * x.y(), -12.0, 12.0);
            CHECK_NEAR(field[i + 1].y(), 19.62 * std::sin(x.x()) - 0.1 * x.y() + 2 * std::cos(x.x()) * u,
                       1e-11);
        }
    }

    void theEstimateStandsBesideTheState() {
        const Results results = live("observer", {});
        QCOMPARE(pointsOf(figureKind("phase").make(results, {}).plots[0], "Estimate x̂").front(),
                 QPointF(4, 0));
        const Plot states = figureKind("signals").make(results, {}).plots[0];
        const Points truth = pointsOf(states, "x₂");
        const Points estimate = pointsOf(states, "Estimate of x₂");
        for (qsizetype i = 0; i < truth.size(); ++i) { // the error flows with A − LC from (0, 3)
            const double t = truth[i].x();
            CHECK_NEAR(truth[i].y() - estimate[i].y(), 21 * std::exp(-3 * t) - 18 * std::exp(-4 * t), 1e-9);
        }
    }
};

HALFSPACE_TEST(PlantFiguresTest)

} // namespace halfspace

#include "plant_figures_test.moc"
