#include "core/base/input_error.h"
#include "core/files/examples.h"
#include "core/files/scenario_writer.h"
#include "core/import/import.h"
#include "core/scenario/scenes.h"
#include "tests/ui/figure_checks.h"
#include "ui/charts/layout/mark_shapes.h"
#include "ui/figures/loop/contest.h"
#include "ui/figures/loop/loop_figure.h"
#include "ui/figures/loop/narration.h"

#include <cmath>

namespace halfspace {

class LoopViewTest : public QObject {
    Q_OBJECT

    static Results liveOf(const QString& name, const QStringList& changes = {}) {
        return computeResults(exampleScenario(name, changes), Need::Live);
    }

    /// ẋ = u = −x(tₖ) from 1, so that x = 1 − t and e = −t until the first arrival. P = ½.
    static Results integrator(const QString& rule, const QStringList& changes = {}) {
        return liveOf("scalar", QStringList{"plant.A=0", "controller.K=1", "run.x0=1", "run.horizon=3",
                                            "rule=[{" + rule + "}]"} +
                                    changes);
    }

    static View viewAt(double time) {
        View view;
        view.time = time;
        view.window = {0, 1};
        return view;
    }

    static Moment momentOf(const Results& results, double time) {
        return LoopReader::of(results, {}).at(viewAt(time));
    }

private slots:
    void theContestIsTheDerivativeOfV() {
        const Results results = liveOf("paper", {"rule.1.sigma=1.5"});
        const auto valueOfV = [&](double time) {
            const Vector x = results.live->replay(0).at(time).trueState();
            return 1.5 * x[0] * x[0] + x[0] * x[1] + x[1] * x[1];
        };
        QSet<QString> outcomes;
        for (int step = 1; step < 100; ++step) {
            const double time = 0.02 * step;
            const Contest contest = contestOf(momentOf(results, time).margin, results.model->rules[0], true);
            const double decay = results.live->replay(0).at(time).trueState().squaredNorm();
            const double rate = (valueOfV(time + 1e-6) - valueOfV(time - 1e-6)) / 2e-6;
            CHECK_NEAR(contest.lower / contest.upper - 1, rate / decay, 1e-6);
            CHECK_NEAR(contest.line / contest.upper, 1.5 * valueOfV(time) / decay, 1e-9);
            QCOMPARE(contest.outcome, rate < 0 ? "V falls" : "V rises");
            outcomes << contest.outcome;
        }
        QCOMPARE(outcomes.size(), 2);
    }

    void theBarsAndWordsMatchTheClosedForm_data() {
        QTest::addColumn<QString>("rule");
        QTest::addColumn<double>("share"); // at t = 0.2
        QTest::addColumn<QString>("why");
        QTest::newRow("isotropic") << "kind='isotropic', sigma=1" << 1 - 0.2 / 0.8
                                   << "(‖e‖ = 0.5 ≥ σ‖x‖ = 0.5)";
        QTest::newRow("clock") << "kind='periodic', period=0.5" << 0.6 << "the period is over (0.5 s)";
        QTest::newRow("deadband") << "kind='isotropic', sigma=0, deadband=0.25" << 0.2
                                  << "left the deadband (‖e‖ = 0.25 ≥ deadband = 0.25)";
        QTest::newRow("wait") << "kind='isotropic', sigma=0.01, min_interval=0.4" << 0.5
                              << "minimum inter-event time is over (0.4 s)";
        // 2vᵀe = −xt against σx²/2 leaves more than the timer does.
        QTest::newRow("deadline") << "sigma=1, max_interval=0.8" << 0.75
                                  << "maximum inter-event time is over (0.8 s)";
        QTest::newRow("typed") << "kind='custom', when='abs(e) >= 0.4'" << 0.5 << "(abs(e) = 0.4 ≥ 0.4)";
        QTest::newRow("typed, turned")
            << "kind='custom', when='x/4 < abs(e)/4'" << 0.75 << "(x/4 = 0.125 ≤ abs(e)/4 = 0.125)";
    }

    void theBarsAndWordsMatchTheClosedForm() {
        QFETCH(QString, rule);
        QFETCH(double, share);
        QFETCH(QString, why);
        const Results results = integrator(rule);
        CHECK_NEAR(momentOf(results, 0.2).margin.share, share, 1e-9);
        const Contest contest = contestOf(momentOf(results, 0.2).margin, results.model->rules[0], true);
        CHECK_NEAR(1 - contest.lower / contest.line, share, 1e-9);
        QVERIFY(contest.outcome.isEmpty());
        QVERIFY(loopNarration(results, viewAt(0.2)).startsWith("Nothing is sent"));
        const QString words = loopNarration(results, viewAt(results.live->runs()[0].eventTimes[0]));
        QVERIFY2(words.startsWith("Event 1 sent") && words.contains(why), qPrintable(words));
    }

    void theGaugeIsEmptyAtEventsAndOnlyThen() {
        const QStringList rules{"sigma=0.1",
                                "kind='isotropic', sigma=0.3",
                                "kind='isotropic', sigma=0.2, on='input'",
                                "kind='envelope', alpha=0.3",
                                "kind='dynamic'",
                                "kind='dynamic', theta=0",
                                "kind='periodic', period=0.205",
                                "kind='custom', when='norm(e) > 0.01 + exp(-t)'"};
        const QList<QStringList> settings{{},
                                          {"run.timing=sampled", "run.step=0.01"},
                                          {"run.timing=euler", "run.step=0.01"},
                                          {"run.kicks=[{time=1, by=[3, 3]}]"},
                                          {"network.delay=0.01", "network.drop=[2, 5]", "network.retry=0.03"},
                                          {"sensor.noise=0.01", "sensor.step=0.05"},
                                          {"plant.C=[1 0]", "observer.L=[10; 40]"}};
        for (const QString& rule : rules) {
            for (const QString guard : {"", ", deadband=0.3", ", min_interval=0.25, max_interval=0.5"}) {
                for (const QStringList& setting : settings) {
                    const Results results = liveOf(
                        "paper", setting + QStringList{"run.horizon=3", "rule=[{" + rule + guard + "}]"});
                    const bool onGrid = results.model->scenario.run.timing != Timing::Continuous;
                    const std::vector<double>& events = results.live->runs()[0].eventTimes;
                    for (size_t k = 0; k < std::min<size_t>(events.size(), 8); ++k) {
                        const QString where =
                            rule + guard + setting.join(' ') + QString(", event %1").arg(k + 1);
                        const double last = k > 0 ? events[k - 1] : 0;
                        QVERIFY2(momentOf(results, events[k]).margin.share < 1e-6, qPrintable(where));
                        const double earlier = onGrid ? events[k] - 0.01 : last + 0.9 * (events[k] - last);
                        QVERIFY2(earlier < last + 1e-4 || momentOf(results, earlier).margin.share > 0,
                                 qPrintable(where));
                    }
                }
            }
        }
    }

    void packetsFlyArriveAndAreLost() {
        const Results results =
            integrator("kind='periodic', period=0.5", {"network.delay=0.2", "network.drop=[2]"});
        const Moment flying = momentOf(results, 0.55);
        CHECK_NEAR(flying.flights.at(0).place, 0.25, 1e-9);
        CHECK_NEAR(flying.state.unscaled(flying.atController)[0], 1, 1e-12);
        CHECK_NEAR(flying.sampleAge, 0.55, 1e-12);
        const Moment arrived = momentOf(results, 0.75);
        CHECK_NEAR(arrived.state.unscaled(arrived.input)[0], -0.5, 1e-12);
        CHECK_NEAR(arrived.sampleAge, 0.25, 1e-12);

        QCOMPARE(momentOf(results, 1.05).lost, 0U); // its fate is not told early
        QVERIFY(loopNarration(results, viewAt(1.05)).endsWith("Packet 2 is on its way."));
        QCOMPARE(momentOf(results, 1.3).lost, 1U);
        CHECK_NEAR(momentOf(results, 1.3).sampleAge, 0.8, 1e-12);
        QVERIFY(loopNarration(results, viewAt(1.3)).endsWith("Packet 2 was lost."));
    }

    void onAnIdealLinkNothingIsEverUnderWay() {
        const Moment sending = momentOf(integrator("kind='periodic', period=0.5"), 0.5);
        QCOMPARE(sending.flights.at(0).stage, Flight::Stage::Arrived);
        CHECK_NEAR(sending.state.unscaled(sending.atController)[0], 0.5, 1e-12);
    }

    void numbersOutliveTheRangeOfADouble() { QCOMPARE(shownScaled(-1, -2000), "−8.71×10⁻⁶⁰³"); }

    void everyExampleFitsItsSceneAndKeepsItsTextsApart() {
        for (const QString& name : exampleNames()) {
            const Results results = liveOf(name);
            const Scenario& scenario = results.model->scenario;
            QCOMPARE(unmetNeed(sceneNamed(scenario.scene), scenario.plant), "");
            for (const FigureKind* kind : {&figureKind("loop"), &loopKind(LoopShape::Strip)}) {
                const Figure figure = kind->make(results, viewAt(results.live->opening().at(0.7)));
                const Layout layout = layOut(figure, {950, 400}, {});
                const auto captions = drawPlot(figure.plots[0], layout.frames[0], layout.look).captions;
                for (size_t i = 0; i < captions.size(); ++i) {
                    QVERIFY2(!captions[i].text.contains("…"), qPrintable(name + captions[i].text));
                    for (size_t j = 0; j < i; ++j)
                        QVERIFY2(!captions[i].box.adjusted(1, 1, -1, -1).intersects(captions[j].box),
                                 qPrintable(name + captions[i].text + captions[j].text));
                }
            }
        }
    }

    void aSceneIsKeptRefusedOrDropped() {
        const Scenario motor = exampleScenario("paper", {"plant.scene=motor"});
        const QString written = writeScenario(motor, {});
        QVERIFY(written.contains("format = 2") && written.contains("scene = \"motor\""));
        QVERIFY(writeScenario(exampleScenario("paper", {"plant.scene=gauges"}), {}).contains("format = 1"));
        QVERIFY_THROWS_EXCEPTION(InputError, exampleScenario("paper", {"plant.scene=rocket"}));
        QVERIFY(loadScenario("example:scalar", {{"plant.scene=cart"}})
                    .notes.join(' ')
                    .contains("needs 2 or 4 states"));

        LoopReading other;
        other.plant = exampleScenario("kicks").plant;
        other.K = motor.K;
        QCOMPARE(withLoop(motor, other).scene, "");
    }
};

HALFSPACE_TEST(LoopViewTest)

} // namespace halfspace

#include "loop_view_test.moc"
