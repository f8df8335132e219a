#include "core/sim/growth.h"
#include "core/sim/replay.h"
#include "core/sim/signals.h"
#include "core/sim/simulate.h"
#include "core/study/energy.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

class LinkTest : public QObject {
    Q_OBJECT

    static constexpr double h = 0.1;
    static constexpr int periods = 30;

    /// ẋ = u and K = k under a periodic rule of period h. Every run of its study starts at 1.
    static Scenario sampledIntegrator(double k) {
        Scenario scenario = makeScenario({matrixOf({{0}}), matrixOf({{1}})}, matrixOf({{k}}));
        scenario.rules = {ruleOf("periodic", h)};
        scenario.run.horizon = periods * h;
        scenario.run.x0.setZero();
        scenario.run.kicks = {{0, vectorOf({1})}};
        scenario.study.box.setZero();
        scenario.study.runs = 20'000;
        return scenario;
    }

    static Run runOf(const Scenario& scenario, size_t rule = 0, Detail detail = Detail::EventTimes) {
        return simulate(makeLoop(scenario), scenario.rules[rule], scenario.run, detail);
    }

    static void checkMeanCost(const Scenario& scenario, double expected) {
        const RuleStudy study = runStudy(makeLoop(scenario), scenario).front();
        const double standardError = study.costStd / std::sqrt(static_cast<double>(scenario.study.runs));
        QVERIFY(standardError > 0 && standardError < 0.01 * expected);
        CHECK_NEAR(study.costMean, expected, 4 * standardError);
    }

private slots:
    /// With a the sample at the actuator, x ← x − kh·a, and a period costs h(x² − kh·xa + k²h²a²/3).
    void secondMomentsUnderLoss() {
        const double kh = 0.5;
        const double loss = 0.3;
        double xx = 1, xa = 1, aa = 1, cost = 0;
        for (int period = 0; period < periods; ++period) {
            cost += h * (xx - kh * xa + kh * kh * aa / 3);
            xx += kh * kh * aa - 2 * kh * xa;
            xa = (1 - loss) * xx + loss * (xa - kh * aa);
            aa = (1 - loss) * xx + loss * aa;
        }
        Scenario scenario = sampledIntegrator(kh / h);
        scenario.run.network.loss = loss;
        checkMeanCost(scenario, cost);
    }

    /// With a = x + v and w held for the period, x ← (1 − kh)x − kh·v + h·w.
    void secondMomentsUnderNoise() {
        const double kh = 0.5;
        const double deviation = 0.3;
        const double by = 0.4;
        const double kick = kh * kh * deviation * deviation + by * by * h;
        double xx = 1, cost = 0;
        for (int period = 0; period < periods; ++period) {
            cost += h * (xx * (1 - kh + kh * kh / 3) + kick / 3);
            xx = (1 - kh) * (1 - kh) * xx + kick;
        }
        Scenario scenario = sampledIntegrator(kh / h);
        scenario.run.sensor = {vectorOf({deviation}), h};
        scenario.run.disturbances = {{.kind = Disturbance::Kind::Noise, .by = vectorOf({by}), .step = h}};
        checkMeanCost(scenario, cost);
    }

    /// Zhang, Branicky and Phillips: stable if and only if ½ − 1/(kh) < τ/h < 1/(kh).
    void theBandOfStableDelays() {
        for (const double kh : {1.5, 2.5, 3.0, 3.6}) {
            for (double share = 0.013; share < 1; share += 0.04) {
                Scenario scenario = sampledIntegrator(kh / h);
                scenario.run.horizon = 3000 * h;
                scenario.run.network.delay = share * h;
                const double rate =
                    growthRate(makeLoop(scenario), scenario.rules[0], scenario.run, runOf(scenario));
                QCOMPARE(rate < 0, 0.5 - 1 / kh < share && share < 1 / kh);
            }
        }
    }

    void aSineIsRightInEveryQuarter() {
        Scenario scenario = planarScenario();
        scenario.run.disturbances = {{.kind = Disturbance::Kind::Sine, .by = vectorOf({0, 1}), .period = 2}};
        for (int sixtyFourths = 0; sixtyFourths < 300; ++sixtyFourths) {
            const double time = sixtyFourths / 64.0;
            const Matrix w = disturbanceAt(makeLoop(scenario), scenario.run, {time, time + 0x1p30});
            CHECK_NEAR(w(1, 0), std::sin(std::numbers::pi * time), 3e-15);
            QCOMPARE(w(1, 1), w(1, 0));
        }
    }

    void aPeriodicRuleEndsExactlyAtTheHorizon() {
        Scenario scenario = sampledIntegrator(1);
        scenario.run.network.delay = 0.01;
        scenario.run.horizon = 10'000;
        const Run run = runOf(scenario);
        QCOMPARE(run.events, 99'999);
        CHECK_NEAR(run.eventTimes.back(), 9999.9, 1e-11);
    }

    void drawsDependOnTheSeedAndThePacketAlone() {
        Scenario scenario = planarScenario();
        scenario.rules = {ruleOf("periodic", 0.01), ruleOf("periodic", 0.02)};
        scenario.run.horizon = 40;
        scenario.run.network = {.delay = 0.01, .jitter = 0.03, .loss = 0.25};
        const Run quick = runOf(scenario, 0);
        const Run slow = runOf(scenario, 1);
        CHECK_NEAR(quick.lost, 0.25 * quick.events, 4 * std::sqrt(0.25 * 0.75 * quick.events));
        for (size_t j = 0; j < slow.packets.size(); ++j) {
            const double delay = slow.packets[j].arrival - slow.eventTimes[j];
            QVERIFY(delay >= 0.01 - 1e-12 && delay <= 0.04 + 1e-12);
            CHECK_NEAR(quick.packets[j].arrival - quick.eventTimes[j], delay, 1e-12);
            QCOMPARE(quick.packets[j].fate == Packet::Fate::Lost, slow.packets[j].fate == Packet::Fate::Lost);
        }

        scenario.run.horizon = 2;
        scenario.study.runs = 20;
        const Loop loop = makeLoop(scenario);
        const RuleStudy alone = runStudy(loop, scenario, 1).front();
        QCOMPARE(runStudy(loop, scenario, 3).front().costMean, alone.costMean);
        RunSettings seventh = scenario.run;
        seventh.x0 = studyInitialState(scenario, 7);
        seventh.seed = studyRunSeed(scenario, 7);
        QCOMPARE(simulate(loop, scenario.rules[0], seventh).cost, alone.runs[7].cost);
        ++scenario.run.seed;
        QVERIFY(runStudy(loop, scenario, 1).front().costMean != alone.costMean);
    }

    void theActuatorHasTheNewestPacketThatHasArrived() {
        Scenario scenario = planarScenario();
        scenario.rules = {ruleOf("periodic", 0.01)};
        scenario.run.horizon = 2;
        scenario.run.network = {.jitter = 0.05, .loss = 0.1};
        const Loop loop = makeLoop(scenario);
        const Run run = runOf(scenario, 0, Detail::Replay);
        QVERIFY(std::any_of(run.packets.begin(), run.packets.end(),
                            [](const Packet& packet) { return packet.fate == Packet::Fate::Overtaken; }));
        Replay replay(loop, makeTrigger(loop, scenario.rules[0]), scenario.run, run);
        for (double time = 0.0037; time < 2; time += 0.01) {
            double sent = 0;
            for (size_t j = 0; j < run.packets.size(); ++j) {
                if (run.packets[j].fate != Packet::Fate::Lost && run.packets[j].arrival <= time)
                    sent = run.eventTimes[j];
            }
            const Vector sample = replay.at(sent).x;
            QCOMPARE(replay.at(time).atActuator(), sample);
        }
    }

    void eulerDeliversAtTheNextStep() {
        Scenario scenario = sampledIntegrator(2);
        scenario.run.timing = Timing::Euler;
        scenario.run.step = h;
        scenario.run.horizon = 3 * h;
        scenario.run.network.delay = 0.3 * h;
        // 1, 0.8, 0.6 under the first sample; then 0.8 has arrived.
        CHECK_NEAR(std::exp(runOf(scenario).logNorm), 0.6 - 0.2 * 0.8, 1e-14);
    }

    void theEnvelopeRuleIsZenoUnderAnyDelay() {
        Scenario scenario = planarScenario();
        scenario.rules = {ruleOf("envelope", 0.3)};
        const double first = runOf(scenario).eventTimes.front();
        scenario.run.network.delay = 1e-6;
        const Run run = runOf(scenario);
        QCOMPARE(run.status, Status::Zeno);
        CHECK_NEAR(run.endTime, first, 1e-12);
    }

    /// ẋ = w from rest: with the isotropic σ = 0, a sample goes out each time x has moved by the deadband.
    void sendOnDeltaAndAStartAtRest() {
        Scenario scenario = makeScenario({matrixOf({{-1e-9}}), matrixOf({{0}})}, matrixOf({{0}}));
        scenario.run.x0.setZero();
        scenario.run.horizon = 5;
        scenario.run.disturbances = {{.by = vectorOf({2}), .from = 1, .until = 3.1}};
        scenario.rules = {ruleOf("isotropic", 0)};
        QCOMPARE(runOf(scenario).status, Status::Zeno);
        scenario.rules[0].deadband = 0.5;
        const Run run = runOf(scenario);
        QCOMPARE(run.status, Status::Ok);
        QCOMPARE(run.events, 8);
        CHECK_NEAR(run.eventTimes.back(), 3, 1e-8);
        QCOMPARE(disturbanceAt(makeLoop(scenario), scenario.run, {0.5, 1, 3.1}), matrixOf({{0, 2, 0}}));
    }

    void memoryFollowsTheEventsAndNotTheNoise() {
        Scenario scenario = sampledIntegrator(1);
        scenario.run.sensor = {vectorOf({0.1}), 1e-5};
        QVERIFY(runOf(scenario, 0, Detail::Replay).knots.size() < 6000);
    }

    void limitsNameTheirKey() {
        const auto keyOf = [](const std::function<void(Scenario&)>& change) {
            Scenario scenario = planarScenario();
            change(scenario);
            return errorOf([&] { makeLoop(scenario); }).place().key;
        };
        QCOMPARE(keyOf([](Scenario& s) { s.run.network.delay = -1; }), "network.delay");
        QCOMPARE(keyOf([](Scenario& s) { s.run.network.loss = 1.5; }), "network.loss");
        QCOMPARE(keyOf([](Scenario& s) { s.run.network.drop = {0}; }), "network.drop");
        QCOMPARE(keyOf([](Scenario& s) { s.run.network.retry = 0; }), "network.retry");
        QCOMPARE(keyOf([](Scenario& s) { s.run.sensor = {vectorOf({1}), 1e-9}; }), "sensor.step");
        QCOMPARE(keyOf([](Scenario& s) { s.run.sensor.noise = vectorOf({1, 2, 3}); }), "sensor.noise");
        QCOMPARE(keyOf([](Scenario& s) { s.plant.inputLimit = vectorOf({0}); }), "plant.input_limit");
        QCOMPARE(keyOf([](Scenario& s) {
                     s.run.disturbances = {{Disturbance::Kind::Sine, vectorOf({0, 1})}};
                 }),
                 "disturbance.1.period");
        QCOMPARE(keyOf([](Scenario& s) {
                     s.rules[0].minInterval = 2;
                     s.rules[0].maxInterval = 1;
                 }),
                 "rule.1.max_interval");

        Scenario flooded = sampledIntegrator(1e-3);
        flooded.rules = {ruleOf("periodic", 1e-5)};
        flooded.run.network.delay = 2;
        const Run run = runOf(flooded);
        QCOMPARE(run.status, Status::Limit);
        QVERIFY(run.cause.find("under way") != std::string::npos);
    }

    void retriesAreChargedOnce() {
        Scenario scenario = sampledIntegrator(1);
        scenario.study.runs = 10;
        scenario.run.network = {.loss = 0.2, .retry = 0.01};
        scenario.energy.packetLoss = 0.2;
        const Loop loop = makeLoop(scenario);
        const std::vector<RuleStudy> study = runStudy(loop, scenario);
        QVERIFY(study[0].eventsMean > periods);
        QCOMPARE(missionEnergies(loop, scenario, study)[0].radioMj,
                 study[0].eventsMean * scenario.energy.transmitMj);
    }
};

HALFSPACE_TEST(LinkTest)
#include "link_test.moc"
