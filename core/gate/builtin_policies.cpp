#include "core/gate/builtin_policies.h"

#include "core/base/random.h"

namespace halfspace {
namespace {

/// Raises V as fast as it may: just inside what the gate admits, or at full force where there is no gate.
class Adversary final : public Policy {
public:
    Adversary(const Loop& loop, double limit)
        : toUphill_(2 * loop.plant.B.transpose() * loop.P), limit_(limit) {}

    void propose(const Observation& seen, Vector& input) override {
        uphill_.noalias() = toUphill_ * seen.state;
        input = limit_ * uphill_.cwiseSign();
        // The way from the safe input to that corner of the input range, cut short at the gate.
        const double push = uphill_.dot(input - seen.safeInput);
        if (push > 0.999 * seen.allowance)
            input = seen.safeInput + (0.999 * seen.allowance / push) * (input - seen.safeInput);
    }

private:
    Matrix toUphill_;
    Vector uphill_;
    double limit_;
};

class WrongSign final : public Policy {
public:
    explicit WrongSign(Matrix k) : k_(std::move(k)) {}
    void propose(const Observation& seen, Vector& input) override { input.noalias() = k_ * seen.state; }

private:
    Matrix k_;
};

class ConstantInput final : public Policy {
public:
    explicit ConstantInput(double value) : value_(value) {}
    void propose(const Observation& /*seen*/, Vector& input) override { input.setConstant(value_); }

private:
    double value_;
};

class Noise final : public Policy {
public:
    Noise(std::uint32_t seed, double limit) : random_(seed), limit_(limit) {}

    void propose(const Observation& /*seen*/, Vector& input) override {
        for (double& entry : input)
            entry = random_.uniform(-limit_, limit_);
    }

private:
    Random random_;
    double limit_;
};

} // namespace

std::unique_ptr<Policy> makeBuiltinPolicy(const Loop& loop, const GateSettings& settings) {
    if (settings.policy == "builtin:adversary")
        return std::make_unique<Adversary>(loop, settings.limit);
    if (settings.policy == "builtin:wrong-sign")
        return std::make_unique<WrongSign>(loop.K);
    if (settings.policy == "builtin:constant")
        return std::make_unique<ConstantInput>(settings.constant);
    if (settings.policy == "builtin:noise")
        return std::make_unique<Noise>(settings.seed, settings.limit);
    return nullptr;
}

} // namespace halfspace
