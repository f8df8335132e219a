#include "core/files/policy_loader.h"
#include "core/sim/simulate.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <limits>

using namespace halfspace;
using namespace halfspace::test;

class SafetyGateTest : public QObject {
    Q_OBJECT

    using Law = std::function<Vector(const Vector&)>;

    class LawPolicy final : public Policy {
    public:
        explicit LawPolicy(Law law) : law_(std::move(law)) {}
        void propose(const Observation& seen, Vector& input) override { input = law_(seen.state); }

    private:
        Law law_;
    };

    static GateResult gateOf(const Scenario& scenario, const Law& law) {
        return runGate(makeLoop(scenario), scenario, [&] { return std::make_unique<LawPolicy>(law); });
    }

    static GateResult gateOf(const Scenario& scenario, int threads = 0) {
        const Loop loop = makeLoop(scenario);
        return runGate(loop, scenario, loadPolicy(loop, scenario.gate).make, threads);
    }

    static Scenario planarUnder(const char* policy, double horizon) {
        Scenario scenario = planarScenario();
        scenario.gate.policy = policy;
        scenario.run.horizon = horizon;
        return scenario;
    }

private slots:
    void prefersItsOwnSigmaToTheRules() {
        Scenario own = planarUnder("builtin:constant", 5);
        own.rules[0] = {.values = {{"sigma", 0.9}}, .weight = Weight::Q};
        QVERIFY(!gateOf(own).certificate.certified);
        own.gate.sigma = 0.1;
        const GateResult gate = gateOf(own);
        CHECK_NEAR(gate.decayRate, 0.552786 - 0.2, 1e-6);
        QCOMPARE(gate.runs[2].log10FinalV, gateOf(planarUnder("builtin:constant", 5)).runs[2].log10FinalV);
    }

    void treatsAConstantProposalInThreeWays() {
        const GateResult gate = gateOf(planarUnder("builtin:constant", 50));
        const auto& [off, paper, lookahead] = gate.runs;
        CHECK_NEAR(gate.decayRate, 0.552786 - 0.2, 1e-6);
        QCOMPARE(gate.proposalAtStart[0], 2.0);
        QCOMPARE(off.status, Status::Diverged);
        QCOMPARE(off.acceptedFraction, 1.0);
        QCOMPARE(paper.status, Status::Ok);
        CHECK_NEAR(paper.log10FinalV, -5, 0.5);
        CHECK_NEAR(paper.worstEnvelopeRatio(), 10, 1);
        QVERIFY(!paper.keptEnvelope());
        QCOMPARE(lookahead.status, Status::Ok);
        CHECK_NEAR(lookahead.log10FinalV, -35, 1);
        QVERIFY(lookahead.keptEnvelope());
    }

    void clipsTheProposalAndHoldsItExactly() {
        // ẋ = x + 3 from 1 gives x = 4eᵗ − 3, and V = x²/2. The last step is a short one.
        Scenario scenario = scalarScenario();
        scenario.run.horizon = 1.05;
        scenario.gate = {.limit = 3, .step = 0.1};
        const GateResult gate = gateOf(scenario, [](const Vector&) { return vectorOf({1e9}); });
        QCOMPARE(gate.proposalAtStart[0], 3.0);
        CHECK_NEAR(gate.runs[0].log10FinalV, std::log10(std::pow(4 * std::exp(1.05) - 3, 2) / 2), 1e-13);
    }

    void acceptsByThePapersInequality() {
        const Scenario scenario = planarUnder("builtin:noise", 2);
        const GateRun run = gateOf(scenario).runs[1];
        const GateTrace& trace = run.trace;
        QCOMPARE(trace.time.size(), 2000U);
        int accepted = 0;
        for (size_t i = 0; i < trace.time.size(); ++i) {
            const double x1 = trace.states[2 * i];
            const double x2 = trace.states[2 * i + 1];
            const bool admitted = (x1 + 2 * x2) * (trace.proposed[i] - trace.safe[i]) <
                                  0.1 * (1.5 * x1 * x1 + x1 * x2 + x2 * x2);
            QCOMPARE(trace.applied[i], admitted ? trace.proposed[i] : trace.safe[i]);
            accepted += admitted ? 1 : 0;
        }
        QVERIFY(accepted > 0 && accepted < 2000);
        QCOMPARE(run.acceptedFraction, accepted / 2000.0);
    }

    void rejectsProposalsThatAreNotFinite() {
        Scenario scenario = planarUnder("", 5);
        scenario.run.timing = Timing::Sampled;
        const Run alone = simulate(makeLoop(scenario), scenario.rules[0], scenario.run);
        const double infinity = std::numeric_limits<double>::infinity();
        for (const double bad : {std::nan(""), infinity, -infinity}) {
            const GateResult gate = gateOf(scenario, [bad](const Vector&) { return vectorOf({bad}); });
            for (const GateRun& run : {gate.runs[1], gate.runs[2]}) {
                QCOMPARE(run.acceptedFraction, 0.0);
                QCOMPARE(run.events, alone.events);
                QVERIFY(run.keptEnvelope());
            }
            QCOMPARE(gate.runs[0].status, std::isnan(bad) ? Status::Diverged : Status::Ok);
        }
    }

    void keepsTheEnvelopeUnderRandomNetworks() {
        int wrecked = 0;
        double accepted = 0;
        for (std::uint32_t seed = 0; seed < 36; ++seed) {
            Scenario scenario = randomScenario(seed);
            const Loop loop = makeLoop(scenario);
            scenario.rules = {ruleOf("directional", 0.8 * loop.bounds.sigmaMaxGate)};
            scenario.gate.step = 0.002 / (loop.normClosedLoop + loop.normBK);
            scenario.run.horizon = 10'000 * scenario.gate.step;
            Random random(1000 + seed);
            const Matrix first = random.normal(8, loop.states());
            const Vector bias = random.normal(8, 1);
            const Matrix second = random.normal(loop.inputs(), 8);
            const GateResult gate = gateOf(scenario, [&](const Vector& x) -> Vector {
                return second * Vector((first * x + bias).array().tanh());
            });
            QVERIFY(gate.certificate.certified);
            QCOMPARE(gate.runs[2].status, Status::Ok);
            CHECK_NEAR(gate.runs[2].worstEnvelopeRatio(), 1, 1e-3); // the tolerance of docs/theory.md
            wrecked += gate.runs[0].worstEnvelopeRatio() > 2 ? 1 : 0;
            accepted += gate.runs[2].acceptedFraction / 36;
        }
        QVERIFY(wrecked > 18 && accepted > 0.05); // the gate was needed, and did not just refuse everything
    }

    void tamesEveryBuiltinPolicy() {
        for (const BuiltinPolicy& policy : builtinPolicies) {
            const Scenario scenario = planarUnder(policy.name, 40);
            const GateResult gate = gateOf(scenario, 3);
            QVERIFY2(gate.runs[0].status == Status::Diverged, policy.name);
            QVERIFY2(gate.runs[2].status == Status::Ok && gate.runs[2].keptEnvelope(), policy.name);
            QVERIFY(gateOf(scenario, 1).runs[1].log10FinalV == gate.runs[1].log10FinalV);
        }
    }

    void restartsTheEnvelopeAtAKick() {
        Scenario scenario = planarUnder("builtin:adversary", 6);
        scenario.run.kicks = {{3, vectorOf({100, 0})}};
        const GateRun run = gateOf(scenario).runs[2];
        QVERIFY(run.keptEnvelope());
        QVERIFY(run.trace.log10V[3000] > run.trace.log10V[0]);
        CHECK_NEAR(run.trace.log10Envelope[3000], run.trace.log10V[3000], 1e-12);
    }

    void certifiesHalfTheRange() {
        Scenario scenario = planarUnder("builtin:adversary", 0.01);
        scenario.rules = {ruleOf("periodic", 0.1), ruleOf("directional", 0.276)};
        QVERIFY(gateOf(scenario).certificate.certified);
        scenario.rules[1] = ruleOf("directional", 0.277);
        QVERIFY(!gateOf(scenario).certificate.certified);
    }

    void choosesOrRefusesPolicies() {
        const Loop scalar = makeLoop(scalarScenario());
        const LoadedPolicy fallback = loadPolicy(scalar, {});
        QCOMPARE(fallback.name, "builtin:adversary");
        QVERIFY(!fallback.note.isEmpty());
        CHECK_SAYS(errorOf([&] { loadPolicy(scalar, {"builtin:nose"}); }), "builtin:noise");
        CHECK_SAYS(errorOf([&] { loadPolicy(scalar, {"missing.onnx"}); }), "no such file");
        CHECK_SAYS(errorOf([] { gateOf(planarUnder("builtin:noise", 1e6)); }), "1e8 steps");
    }
};

HALFSPACE_TEST(SafetyGateTest)
#include "safety_gate_test.moc"
