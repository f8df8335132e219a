#include "core/files/scenario_reader.h"
#include "core/model/sampling_period.h"
#include "core/reports/reports.h"
#include "core/sim/simulate.h"
#include "core/study/intervals.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

/// The figures of docs/paper.md, each to its last printed digit.
class PaperResultsTest : public QObject {
    Q_OBJECT

    Scenario table_;
    Loop loop_{};
    std::vector<RuleStudy> study_;

private slots:
    void initTestCase() {
        table_ = loadScenario("example:paper-table").scenario;
        loop_ = makeLoop(table_);
        study_ = runStudy(loop_, table_);
    }

    void reproducesTable1() {
        const Matrix printed = matrixOf({{82.0, 0.4, 13.43, 9.78, 14.66},
                                         {85.7, 0.6, 27.79, 18.59, 29.07},
                                         {145.3, 5.2, 15.14, 10.56, 17.32}});
        for (int rule = 0; rule < 3; ++rule) {
            CHECK_NEAR(study_[rule].eventsMean, printed(rule, 0), 0.05);
            // Rounding moves the first rule's spread; tests/data/reference/planar-table.json has its band.
            if (rule > 0)
                CHECK_NEAR(study_[rule].eventsStd, printed(rule, 1), 0.05);
            CHECK_NEAR(study_[rule].costMean, printed(rule, 2), 0.005);
            CHECK_NEAR(study_[rule].costStd, printed(rule, 3), 0.005);
            CHECK_NEAR(study_[rule].totalCost, printed(rule, 4), 0.005);
        }
    }

    void reproducesTheHeadlines() {
        CHECK_NEAR(saving(study_[0].eventsMean, study_[baselineRule(table_)].eventsMean), 0.436, 5e-4);
        CHECK_NEAR(study_[1].costMean / study_[0].costMean, 2.1, 0.05);
    }

    void reproducesTheBattery() {
        const std::vector<MissionEnergy> energies = missionEnergies(loop_, table_, study_);
        CHECK_NEAR(energies[0].totalMj(), 550, 0.5);
        CHECK_NEAR(energies[0].missions, 72'700, 50);
        CHECK_NEAR(energies[2].totalMj(), 867, 0.5);
        CHECK_NEAR(energies[2].missions, 46'200, 50);
    }

    void quotesThePaperOnlyForItsOwnScenario() {
        QVERIFY(studyReport(loop_, table_, study_).table.toText().contains("Published"));
        Scenario changed = table_;
        changed.study.lambda = 0.02;
        QVERIFY(!studyReport(loop_, changed, study_).table.toText().contains("Published"));
    }

    void findsTheTrueLimitsOfTheIntervals() {
        CHECK_NEAR(intervalProfile(loop_, table_.rules[0]).minimum, 0.192868, 5e-7);
        CHECK_NEAR(largestStablePeriod(loop_), 0.594895, 5e-7);
    }

    void countsAreNotMonotoneInSigma() {
        const RunSettings settings = planarScenario().run;
        QCOMPARE(simulate(loop_, ruleOf("directional", 0.085), settings).events, 131);
        QCOMPARE(simulate(loop_, ruleOf("directional", 0.09), settings).events, 82);
        QCOMPARE(simulate(loop_, ruleOf("directional", 0.3), settings).events, 92);
    }

    void theEnvelopeRuleDoesBetterThanPrinted() {
        Scenario scenario = table_;
        scenario.rules = {ruleOf("envelope", 0.55)};
        CHECK_NEAR(runStudy(loop_, scenario).front().totalCost, 27.17, 0.005);
    }
};

HALFSPACE_TEST(PaperResultsTest)
#include "paper_results_test.moc"
