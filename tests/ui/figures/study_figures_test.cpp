#include "tests/ui/figure_checks.h"
#include "ui/export/csv.h"

namespace halfspace {

class StudyFiguresTest : public QObject {
    Q_OBJECT

private slots:
    void theFiguresShowTableOne() {
        const Results results = computeResults(exampleScenario("paper-table"), Need::Study);
        const Figure distributions = figureKind("distributions").make(results, {});
        CHECK_NEAR(pointsOf(distributions.plots[0], "Isotropic mean")[0].x(), 145.3, 0.05);
        CHECK_NEAR(pointsOf(distributions.plots[1], "Envelope mean")[0].x(), 27.79, 0.005);
        QCOMPARE(pointsOf(distributions.plots[1], "Directional runs").size(), 100);
        const Points bars =
            pointsOf(figureKind("pareto").make(results, {}).plots[0], "Directional ± one standard deviation");
        CHECK_NEAR(bars[3].y() - bars[2].y(), 2 * 9.78, 0.01);
        const Plot mission = figureKind("energy").make(results, {}).plots[0];
        CHECK_NEAR(pointsOf(mission, "Directional, up to radio")[0].x(), 140 + 82 * 5, 0.25);
    }

    void theAnalysisShowsTheBoundsAndIntervals() {
        const Results results = computeResults(exampleScenario("paper"), Need::Analysis);
        const Plot margin = figureKind("margin").make(results, {}).plots[0];
        CHECK_NEAR(pointsOf(margin, "Simple bound")[0].x(), 1 - 1 / std::sqrt(5), 1e-12);
        CHECK_NEAR(pointsOf(margin, "Directional")[0].y(), 81.9, 0.05);
        const Plot intervals = figureKind("intervals").make(results, {}).plots[0];
        CHECK_NEAR(std::pow(10, pointsOf(intervals, "observed minimum")[0].y()), 0.192868, 5e-7);
        CHECK_NEAR(std::pow(10, pointsOf(intervals, "largest stable period")[0].y()), 0.594895, 5e-7);
    }

    void tuningTellsCertifiedValuesApart() {
        const Figure tuning = figureKind("tuning").make(quickResults("paper"), {});
        QCOMPARE(tuning.plots.size(), 3U);
        const double bound = 1 - 1 / std::sqrt(5);
        for (const QPointF& point : pointsOf(tuning.plots[0], "Certified"))
            QVERIFY(std::isnan(point.x()) || point.x() < bound);
        QVERIFY(pointsOf(tuning.plots[0], "Not certified").back().x() > bound);
    }

    void onlyTheUngatedRunLeavesTheEnvelope() {
        const Figure gate = figureKind("gate").make(quickResults("paper"), {});
        const double envelope = pointsOf(gate.plots[0], "Decay bound").back().y();
        QVERIFY(pointsOf(gate.plots[0], "Gate off").back().y() > envelope + 3);
        QVERIFY(pointsOf(gate.plots[0], "Look-ahead gate").back().y() < envelope);
    }

    void theAdversaryPushesUpToTheAdmissibleBoundary() {
        View view;
        view.time = 8;
        const Plot inputs = figureKind("gate").make(quickResults("two-inputs"), view).plots[2];
        const Points boundary = pointsOf(inputs, "Admissible: a point of the boundary, then the normal");
        const auto beyond = [&](const QString& input) {
            return QPointF::dotProduct(boundary[1], pointsOf(inputs, input)[0] - boundary[0]);
        };
        QVERIFY(beyond("Proposed") < 0 && beyond("Proposed") > 0.1 * beyond("Safe"));
    }

    void aStudyAfterAnEditIsThatOfAFreshStart() {
        Results results = quickResults("paper");
        for (const QString change : {"rule.2.alpha=0.3", "study.seed=7", "rule=[{sigma = 0.1}]"}) {
            const Results fresh = quickResults("paper", {change});
            results.model = fresh.model;
            results.compute(Need::Study, 0, nullptr);
            QCOMPARE(csvOf("study-runs", results), csvOf("study-runs", fresh));
        }
    }

    void theParetoCurvesStayWhileTheStudyCatchesUp() {
        Results results = quickResults("paper");
        results.model = quickResults("paper", {"rule.1.sigma=0.2"}).model;
        QVERIFY(results.carryOver(Need::Tuning) && !results.carryOver(Need::Study));
        QVERIFY(findMark(figureKind("pareto").make(results, {}).plots[0], "Directional over its parameter") !=
                nullptr);
    }

    void onlyWhatAnEditTouchesIsComputedAgain() {
        const auto before = makeModel(exampleScenario("paper"));
        const auto same = [&](Need need, const QString& change) {
            return givesSame(need, *before, *makeModel(exampleScenario("paper", {change})));
        };
        QVERIFY(same(Need::Study, "run.x0=[1, 1]") && !same(Need::Live, "run.x0=[1, 1]"));
        QVERIFY(same(Need::Tuning, "rule.1.sigma=0.2") && !same(Need::Study, "rule.1.sigma=0.2"));
        QVERIFY(same(Need::Live, "gate.limit=5") && !same(Need::Gate, "gate.limit=5"));
        for (const Need need : allNeeds)
            QVERIFY(same(need, "title=Another") && !same(need, "controller.K=[-1, 5]"));
    }
};

HALFSPACE_TEST(StudyFiguresTest)

} // namespace halfspace

#include "study_figures_test.moc"
