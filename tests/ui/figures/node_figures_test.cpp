#include "core/scenario/validation.h"
#include "tests/support/typed_scenarios.h"
#include "tests/ui/figure_checks.h"
#include "ui/document/agent_edits.h"
#include "ui/figures/loop/loop_figure.h"
#include "ui/figures/nodes/node_reader.h"
#include "ui/results/split_agents.h"

using namespace halfspace;

class NodeFiguresTest : public QObject {
    Q_OBJECT

    static Results runOf(const QString& name, const QStringList& overrides = {}) {
        return computeResults(exampleScenario(name, overrides), Need::Live);
    }

    static View following(int rule, size_t node = 0) {
        View view;
        view.focus = rule;
        view.node = node;
        return view;
    }

private slots:
    /// Before the first event, x = x₀ − t·Lx₀ with Lx₀ = (−3, 3.5, −4, 3.5).
    void agentsStandWhereTheyAreWithTheirOffsets() {
        const Results results = runOf("consensus", {"agents.offsets=[[0], [0], [10], [0]]"});
        const Plot plot = plotOf("phase", results, 0.1, following(2));
        CHECK_NEAR(pointsOf(plot, "Agent 1 now")[0].y(), -0.7, 1e-12);
        CHECK_NEAR(pointsOf(plot, "Agent 3 now")[0].y(), 10.9, 1e-12);

        Scenario scenario = results.model->scenario;
        plot.handles.at(2).move(scenario, {0, 12});
        QVERIFY(scenario.run.x0 == Eigen::Vector4d(-1, 2, 2, 3));
        plot.handles.back().move(scenario, {0.1, 0.3});
        QVERIFY(scenario.run.kicks.at(0).by == Eigen::Vector4d(1, 0, 0, 0));
    }

    void aNodeSendsExactlyWhereItsMarginEnds() {
        const QString typed = "[[rule]]\nkind = 'custom'\nwhen = 'norm(e) >= 0.25*exp(-0.9*t)'\n"
                              "[[rule]]\nkind = 'dynamic'\nsigma = 0.5\nweight = 'Q'\n";
        for (const Results& results :
             {runOf("consensus"), runOf("formation"),
              runOf("round-robin", {"network.airtime=0", "rule.1.period=0.04"}),
              computeResults(test::scenarioOf(test::fourIntegrators + typed), Need::Live)}) {
            for (size_t rule = 0; rule < results.model->rules.size(); ++rule) {
                NodeReader reader(results.live, rule);
                const Run& run = reader.run();
                QVERIFY(run.events > 10);
                for (size_t i = 0; i < 10; ++i) {
                    const auto node = static_cast<size_t>(run.eventNodes[i]);
                    CHECK_NEAR(reader.marginsAt(run.eventTimes[i], true).margin(node), 0, 1e-6);
                    QVERIFY(reader.marginsAt(0.5 * run.eventTimes[0]).margin(node) > 0);
                }
            }
        }
    }

    /// At t = 0.1, e₃ = 0.4, and the agents stand at (−0.7, 1.65, 0.9, 2.65) about their mean 1.125.
    void theRegionShowsTheChosenNodesError() {
        const Plot plot = plotOf("region", runOf("consensus"), 0.1, following(2, 2));
        const double disagreement = (Eigen::Array4d(-0.7, 1.65, 0.9, 2.65) - 1.125).matrix().norm();
        CHECK_NEAR(pointsOf(plot, "e")[0].x(), 0.4 / disagreement, 1e-12);
    }

    void eachLaneHoldsItsOwnPackets() {
        const Plot plot = plotOf("events", runOf("consensus"), 0, following(2));
        const Mark* third = findMark(plot, "Agent 3");
        QVERIFY(third != nullptr && third->node == 2);
        CHECK_NEAR(third->points[2].x(), 0.8, 1e-12);
        QCOMPARE(third->ids[2], 7); // the third of the second round
    }

    /// Both are due at 25 ms, and each packet takes 50 ms.
    void oneSensorHasTheChannelAndTheOtherWaits() {
        const Results results = runOf("round-robin");
        const auto wordsAt = [&](double time) {
            View view = following(0);
            view.time = time;
            return loopNarration(results, view);
        };
        QCOMPARE(wordsAt(0.03), "Node 1 has the channel, and node 2 waits.");
        QCOMPARE(wordsAt(0.11), "Node 2 has the channel, and node 1 waits.");
    }

    void agentsThatAreCutApartSettleOnTheirOwnMeans() {
        Scenario scenario = exampleScenario("consensus");
        setHearing(scenario, 0, 1, false);
        setHearing(scenario, 1, 0, false);
        QVERIFY_THROWS_EXCEPTION(InputError, makeLoop(scenario));
        Results results;
        results.unstable = std::make_shared<UnstableLoop>(splitAgents(scenario));
        const Plot plot = plotOf("phase", results, 8);
        CHECK_NEAR(pointsOf(plot, "Agent 1 now")[0].y(), -1, 1e-9);
        CHECK_NEAR(pointsOf(plot, "Agent 4 now")[0].y(), 5.5 / 3, 1e-8);
    }

    void editsOfTheGraphKeepEveryPartInStep() {
        const Scenario single = exampleScenario("kicks");
        Scenario scenario = single;
        makeAgents(scenario);
        for (const std::complex<double> pole : makeLoop(scenario).closedPoles)
            QVERIFY((makeLoop(single).closedPoles.array() - pole).abs().minCoeff() < 1e-4);
        addAgent(scenario);
        QCOMPARE(closedGroups(drawnGraph(scenario)).size(), 2U);
        setGraphShape(scenario, "ring");
        removeAgent(scenario, 2);
        validate(scenario);
        QCOMPARE(drawnGraph(scenario).sum(), 8.0);
        makeSinglePlant(scenario);
        QVERIFY(!scenario.agents.exist() && scenario.run == single.run);
    }

    void theExamplesDoWhatTheirNotesSay() {
        const Results consensus = runOf("consensus");
        for (size_t rule = 0; rule < 3; ++rule)
            CHECK_NEAR((consensus.live->replay(rule).at(8).absoluteState().array() - 1.125).abs().maxCoeff(),
                       0, 0.02);
        const Results formation = runOf("formation");
        for (const Run& run : formation.live->runs())
            QCOMPARE(run.nodeEvents.at(2), 0);
        const auto works = [](const Results& results) { return results.live->judgement(0).works(); };
        QVERIFY(works(runOf("round-robin")) && !works(runOf("round-robin", {"network.airtime=0.08"})));
        QVERIFY(works(runOf("try-once-discard")) &&
                !works(runOf("try-once-discard", {"network.access=round-robin"})));
    }
};

HALFSPACE_TEST(NodeFiguresTest)
#include "node_figures_test.moc"
