#include "core/files/policy_loader.h"
#include "core/gate/onnx/onnx_policy.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

class PlanarNetworkTest : public QObject {
    Q_OBJECT

    static double proposalOf(const std::string& policy, const Vector& state) {
        const Loop loop = makeLoop(planarScenario());
        Vector input(1);
        loadPolicy(loop, {.policy = policy}).make()->propose({state, input}, input);
        return input[0];
    }

private slots:
    /// The values are PyTorch's, in single precision, as train_planar.py prints them.
    void matchesPyTorch() {
        CHECK_NEAR(proposalOf("builtin:network", vectorOf({4, 3})), -6.70519114, 1e-5);
        CHECK_NEAR(proposalOf("builtin:network", vectorOf({0.5, -0.25})), 1.50852585, 1e-5);
        CHECK_NEAR(proposalOf("builtin:network", vectorOf({-30, 7.5})), -10.1543217, 1e-5);
    }

    void itsExportAgreesOrIsRefusedWithTheReason() {
        const std::string file = sourcePath("resources/policies/planar.onnx").toStdString();
        const Vector state = vectorOf({-1, 0.3});
        if (readsOnnx()) {
            CHECK_NEAR(proposalOf(file, state), proposalOf("builtin:network", state), 1e-12);
        } else {
            CHECK_SAYS(errorOf([&] { proposalOf(file, state); }), "built without the ONNX library");
        }
    }
};

HALFSPACE_TEST(PlanarNetworkTest)
#include "planar_network_test.moc"
