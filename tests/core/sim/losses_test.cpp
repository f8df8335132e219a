#include "core/study/monte_carlo.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/test_registry.h"
#include "tests/support/typed_scenarios.h"

using namespace halfspace;
using namespace halfspace::test;

class LossesTest : public QObject {
    Q_OBJECT

    /// ẋ = u with K = 1, sampled every 0.5 s: a fresh sample halves x.
    static constexpr auto integrator =
        "plant = {A = 0, B = 1}\ncontroller.K = 1\nrule = [{kind = 'periodic', period = 0.5}]\n";

    /// Of 40 000 packets: the share that is lost, the mean length of a burst, and the longest.
    static std::tuple<double, double, int> burstsUnder(const QStringList& network) {
        const Run run =
            firstRunOf(scenarioOf(integrator, network + QStringList{"run.horizon=20000.1", "run.x0=0"}));
        int bursts = 0;
        int length = 0;
        int longest = 0;
        for (const Packet& packet : run.packets) {
            length = packet.fate == Packet::Fate::Lost ? length + 1 : 0;
            bursts += length == 1 ? 1 : 0;
            longest = std::max(longest, length);
        }
        return {run.lost / 40000.0, static_cast<double>(run.lost) / bursts, longest};
    }

private slots:
    void aPatternTakesTurnsFromTheFirstPacket() {
        const Run run = firstRunOf(scenarioOf(integrator, {"network.loss=[0 1 1 0]", "run.horizon=5"}));
        QCOMPARE(run.packets.size(), 9U);
        for (size_t i = 0; i < 9; ++i)
            QCOMPARE(run.packets[i].fate == Packet::Fate::Lost, i % 4 == 1 || i % 4 == 2);
    }

    /// With p into the bad state and q out of it, the share is p/(p + q), and a burst lasts 1/q on average.
    void gilbertsChainLosesInBursts() {
        const auto [share, mean, longest] =
            burstsUnder({"network.loss=[0 1]", "network.chain=[0.9 0.1; 0.25 0.75]"});
        CHECK_NEAR(share, 0.1 / 0.35, 0.02); // four standard deviations
        CHECK_NEAR(mean, 4, 0.26);
        QVERIFY(longest > 15);
    }

    /// Each arrival is followed by p + p² losses on average.
    void aBoundEndsEveryBurst() {
        const auto [share, mean, longest] = burstsUnder({"network.loss=0.8", "network.max_losses=2"});
        CHECK_NEAR(share, 1.44 / 2.44, 0.005);
        CHECK_NEAR(mean, 1.8, 0.015);
        QCOMPARE(longest, 2);
    }

    /// Under zeroing, a period leaves x alone with the chance p, and adds h·x² to J. Else it halves x, and
    /// adds 7/12 of that. So E[x²] shrinks by p + (1 − p)/4 in each period.
    void zeroingFollowsItsSecondMoments() {
        const Scenario scenario =
            scenarioOf(integrator, {"network.loss=0.4", "network.on_loss=zero", "run.horizon=20",
                                    "study.runs=3000", "study.box=1"});
        const RuleStudy study = runStudy(makeLoop(scenario), scenario)[0];
        const double perPeriod = 0.5 * (0.4 + 0.6 * 7 / 12);
        const double expected = (0.5 * 7 / 12 + 0.25 * perPeriod / (1 - 0.55)) / 3;
        CHECK_NEAR(study.costMean, expected, 4 * study.costStd / std::sqrt(3000.0));
    }

    /// The sample of t = 0 acts until 0.5 + 0.1 s, and the next input comes only at 1.1 s.
    void theInputIsZeroedWhenThePacketWasDue() {
        const Run run = firstRunOf(scenarioOf(
            integrator, {"network.drop=1", "network.on_loss=zero", "network.delay=0.1", "run.horizon=1.2"}));
        CHECK_NEAR(std::exp(run.logNorm), 0.4 - 0.1 * 0.4, 1e-13);
    }
};

HALFSPACE_TEST(LossesTest)
#include "losses_test.moc"
