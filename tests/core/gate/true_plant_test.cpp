#include "core/files/policy_loader.h"
#include "core/files/scenario_reader.h"
#include "core/model/dynamics.h"
#include "core/reports/judgement.h"
#include "core/sim/simulate.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <cmath>

using namespace halfspace;
using namespace halfspace::test;

/// The safety gate on real loops.
class TruePlantTest : public QObject {
    Q_OBJECT

    static GateResult gateOf(const Scenario& scenario) {
        const Loop loop = makeLoop(scenario);
        return runGate(loop, scenario, loadPolicy(loop, scenario.gate).make);
    }

    /// From x₀ = 1 under a constant proposal, with K = 2.
    static Scenario scalarUnder(const std::string& formula, double proposal, double horizon) {
        Scenario scenario = scalarScenario();
        if (!formula.empty())
            scenario.plant.dynamics = {.formulas = {formula}, .givesA = true, .givesB = true};
        scenario.gate = {.policy = "builtin:constant", .step = 0.003, .constant = proposal};
        scenario.run.horizon = horizon;
        refreshLinearisation(scenario);
        return scenario;
    }

    static double finalStateWithoutGate(const Scenario& scenario) {
        return std::sqrt(std::pow(10.0, gateOf(scenario).runs[0].log10FinalV) / makeLoop(scenario).P(0, 0));
    }

private slots:
    void followsTheFormulasNotTheirLinearisation() {
        CHECK_NEAR(finalStateWithoutGate(scalarUnder("u1 - x1^3", 0, 4)), 1.0 / 3, 1e-12); // 1/√(1 + 2t)
    }

    void clipsToThePlantsLimit() {
        Scenario scenario = scalarUnder("", 2, 1);
        scenario.plant.inputLimit = vectorOf({0.5});
        CHECK_NEAR(finalStateWithoutGate(scenario), 1.5 * std::exp(1.0) - 0.5, 1e-11);
        // The safe input is clipped too, and −0.5 cannot hold ẋ = x + u from 1.
        const GateResult gate = gateOf(scenario);
        CHECK_NEAR(gate.runs[2].trace.applied.front(), -0.5, 0);
        const Verdict verdict = gateVerdict(makeLoop(scenario), scenario, gate);
        QVERIFY2(!verdict.good && (verdict.reason + verdict.caveat).contains("input limit"),
                 qPrintable(verdict.reason));
    }

    void linearFormulasGiveTheRunOfTheirMatrices() {
        Scenario scenario = planarScenario();
        scenario.gate.policy = "builtin:constant";
        scenario.run.horizon = 5;
        const GateResult byMatrices = gateOf(scenario);
        scenario.plant.dynamics = formulasOf(scenario.plant);
        const GateResult byFormulas = gateOf(scenario);
        for (size_t mode = 0; mode < 3; ++mode) {
            CHECK_NEAR(byFormulas.runs[mode].log10FinalV, byMatrices.runs[mode].log10FinalV, 1e-7);
            QCOMPARE(byFormulas.runs[mode].events, byMatrices.runs[mode].events);
        }
    }

    void keepsDecayingBelowTheRangeOfADouble() {
        Scenario scenario = scalarUnder("sin(x1) + u1", 20, 1500);
        scenario.gate.step = 0.05;
        const GateRun run = gateOf(scenario).runs[2];
        QCOMPARE(run.status, Status::Ok);
        QVERIFY(std::isfinite(run.log10FinalV) && run.log10FinalV < -700);
    }

    void anEscapeEndsAtItsTime() {
        const GateRun run = gateOf(scalarUnder("x1^2 + u1", 0, 2)).runs[0]; // 1/(1 − t)
        QCOMPARE(run.status, Status::Diverged);
        CHECK_NEAR(run.endTime, 1, 1e-9);
    }

    void anEmptyTankEndsAtItsTime() {
        Scenario scenario = scalarUnder("u1 - sqrt(x1)", -2, 3); // ż = −1 − √z from 4
        scenario.plant.dynamics.xEq = scenario.plant.dynamics.uEq = vectorOf({1});
        scenario.run.x0 = vectorOf({3});
        refreshLinearisation(scenario);
        const GateRun run = gateOf(scenario).runs[0];
        QCOMPARE(run.status, Status::Domain);
        CHECK_NEAR(run.endTime, 4 - 2 * std::log(3.0), 1e-8);
    }

    void dryFrictionEndsTheRunInsteadOfHangingIt() {
        Scenario scenario = scalarUnder("", 0.5, 5);
        scenario.plant.dynamics.formulas = {"u1 - sign(x1)"};
        const GateRun run = gateOf(scenario).runs[0];
        QCOMPARE(run.status, Status::Limit);
        CHECK_NEAR(run.endTime, 2, 1e-3);
    }

    /// ẋ = x + 2 + 0.5 from 1 gives x = 3.5eᵗ − 2.5.
    void meetsTheDisturbances() {
        Scenario scenario = scalarUnder("", 2, 1);
        scenario.run.disturbances = {{.by = vectorOf({0.5})}};
        CHECK_NEAR(finalStateWithoutGate(scenario), 3.5 * std::exp(1.0) - 2.5, 1e-11);
    }

    /// A gate that rejects every proposal leaves the sampled loop, with all that it has.
    void fallsBackOnTheRealLink() {
        struct Refused final : Policy {
            void propose(const Observation& /*seen*/, Vector& input) override {
                input.setConstant(std::nan(""));
            }
        };
        Scenario scenario = planarScenario();
        scenario.rules[0].deadband = 0.05;
        scenario.run.horizon = 4;
        scenario.run.timing = Timing::Sampled;
        scenario.run.network = {.delay = 0.0125, .drop = {2, 5}, .retry = 0.05};
        scenario.run.sensor = {vectorOf({0.01}), 0.007};
        const Loop loop = makeLoop(scenario);
        const Run alone = simulate(loop, scenario.rules[0], scenario.run);
        const GateRun gated = runGate(loop, scenario, [] { return std::make_unique<Refused>(); }).runs[2];
        QVERIFY(alone.lost > 0);
        QCOMPARE(gated.events, alone.events);
        const double log10Square = 2 * alone.logNorm / std::log(10.0);
        QVERIFY(gated.log10FinalV >= log10Square + std::log10(loop.spectrumP[0]) &&
                gated.log10FinalV <= log10Square + std::log10(loop.spectrumP[1]));
    }

    void saysWhatTheCertificateDoesNotCover() {
        Scenario scenario =
            loadScenario("example:pendulum", {{"network.delay=0.01", "gate.step=0.002"}}).scenario;
        scenario.gate.sigma.reset();
        scenario.rules[0] = {.values = {{"sigma", 0.2}}, .deadband = 0.1};
        const Verdict verdict = gateVerdict(makeLoop(scenario), scenario, gateOf(scenario));
        QVERIFY2(verdict.caveat.contains("delay") && (verdict.reason + verdict.caveat).contains("only local"),
                 qPrintable(verdict.caveat));
    }
};

HALFSPACE_TEST(TruePlantTest)
#include "true_plant_test.moc"
