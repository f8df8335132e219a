// Written against the headers of release 1.0, and never changed. It checks each of them on the loop ẋ = u,
// u = −2x(t_k), Q = 1, for which P = 1/4 and everything is known in closed form.
#include "../claims.h"

#include <core/gate/builtin_policies.h>
#include <core/gate/gate.h>
#include <core/gate/policy.h>
#include <core/model/diagnosis.h>
#include <core/model/input_error.h>
#include <core/model/limits.h>
#include <core/model/loop.h>
#include <core/model/lqr.h>
#include <core/model/lyapunov.h>
#include <core/model/matrix.h>
#include <core/model/plant.h>
#include <core/model/pole_placement.h>
#include <core/model/sampling_period.h>
#include <core/scenario/scenario.h>
#include <core/sim/job.h>
#include <core/sim/loop_state.h>
#include <core/sim/replay.h>
#include <core/sim/run.h>
#include <core/sim/run_settings.h>
#include <core/sim/simulate.h>
#include <core/study/energy.h>
#include <core/study/monte_carlo.h>
#include <core/study/tuning.h>
#include <core/trigger/rule.h>
#include <core/trigger/trigger.h>

#include <cmath>

using namespace halfspace;

namespace {

class SafePolicy : public Policy {
    void propose(const Observation& seen, Vector& input) override { input = seen.safeInput; }
};

/// A kind of rule of the program's own.
class Clock : public RuleKind {
public:
    Clock() : RuleKind({"clock", "Clock", "t − t_k ≥ h", {{"h", "h", "The period", false}}, false}) {}
    double defaultValue(const Loop&, const Rule&, const std::string&) const override { return 0.25; }
    double bound(const Loop& loop, const Rule&) const override { return largestStablePeriod(loop); }
    double reach(const Loop&, double bound) const override { return bound; }
    Certificate certify(const Loop&, const Rule&) const override { return {true, "h < 1", {}, 0.25}; }
    Trigger trigger(const Loop& loop, const Rule&) const override {
        Trigger byClock(loop.states());
        byClock.period = 0.25;
        return byClock;
    }
};

void checkModel(const Plant& plant, const Loop& loop) {
    CHECK(plant.states() == 1 && loop.inputs() == 1 && limits::states >= 100 && limits::rules >= 16);
    CHECK(close(loop.P(0, 0), 0.25) && close(loop.PBK(0, 0), 0.5) && close(loop.closedPoles[0].real(), -2));
    CHECK(close(loop.bounds.sigmaMax, 4) && close(loop.bounds.sigmaMaxTight, 4));
    CHECK(close(loop.bounds.sigmaMaxGate, 2) && close(loop.bounds.sigmaMaxIsotropic, 1));
    CHECK(close(loop.timeToErrorRatio(1), 0.25));
    CHECK(close(solveLyapunov(scalar(-1), scalar(4))(0, 0), 2));
    const LqrDesign lqr = designLqr(plant, scalar(9), scalar(1));
    CHECK(close(lqr.K(0, 0), 3) && close(lqr.S(0, 0), 3) && close(lqr.matchingQ(0, 0), 18));
    CHECK(close(placePoles(plant, Poles::Constant(1, -5))(0, 0), 5));
    CHECK(close(samplingRadius(loop, 0.25), 0.5) && !isStablePeriod(loop, 1.5) &&
          close(largestStablePeriod(loop), 1));
    const std::optional<Diagnosis> flipped = diagnose(plant, scalar(-2));
    CHECK(!diagnose(plant, loop.K) && flipped && flipped->cause == Diagnosis::Cause::OtherSign);
    try {
        makeLoop(plant, scalar(-2), scalar(1));
        CHECK(!"an unstable loop is refused");
    } catch (const InputError& error) {
        CHECK(error.place().key == "controller.K");
    }
}

void checkRules(const Loop& loop) {
    const Rule rule{"directional", {{"sigma", 1}}, Weight::P, "Mine", true, {}};
    const Certificate certificate = certify(loop, rule);
    CHECK(certificate.certified && close(certificate.decayRate.value_or(0), 3));
    CHECK(close(mainValue(withDefaults(loop, Rule{})), 0.8));
    CHECK(ruleKinds().size() >= 5 && kindOf(rule).mainParameter().key == "sigma");
    const Trigger trigger = makeTrigger(loop, rule);
    CHECK(close(trigger.state(0, 0), 0.25) && trigger.memory == Trigger::Memory::None && !trigger.period);
    CHECK(Clock().trigger(loop, rule).period == 0.25);

    LoopState state = LoopState::startingAt(scalar(8));
    state.transmit();
    CHECK(state.margin(trigger) > 0 && !state.isAtRest());
    state.add(scalar(1));
    state.normalise();
    CHECK(close(state.trueState()[0], 9) && close(timesPowerOfTwo(state.held[0], state.exponent), 8));
}

/// Each period halves x.
void checkRuns(const Loop& loop, const Rule& clock) {
    const RunSettings settings{scalar(8), 0.9, Timing::Continuous, 0.001, {Kick{0.8, scalar(1)}}};
    Job job;
    const Run run = simulate(loop, clock, settings, Detail::Replay, &job);
    CHECK(run.status == Status::Ok && std::string(nameOf(run.status)) == "ok" && run.endTime == 0.9);
    CHECK(run.events == 3 && close(run.eventTimes[1], 0.5) && run.eventsUpTo(0.6) == 2);
    CHECK(run.knots.kind(0) == Knots::Kind::Start && run.knots.countUpTo(0.3) >= 2);
    Replay replay(loop, makeTrigger(loop, clock), settings, run);
    CHECK(close(replay.at(0.5).trueState()[0], 2) && close(replay.before(0.8).trueState()[0], 0.9));
    const Outcome first = simulateAll(loop, {clock}, {scalar(1), 0.25}, Detail::Totals, 2)[0];
    CHECK(close(first.cost, 7.0 / 48));
    job.cancel();
    try {
        throwIfCancelled(&job);
        CHECK(!"a cancelled job throws");
    } catch (const Cancelled&) {
        CHECK(Job(&job).isCancelled());
    }
}

void checkStudies(const Loop& loop, const Scenario& scenario) {
    CHECK(baselineRule(scenario) == 0 && ruleName(scenario, 0) == "Periodic" &&
          stateName(scenario, 0) == "x₁");
    CHECK(resized(scenario, 3, 2).K.size() == 6 && !(resized(scenario, 3, 2) == scenario));
    CHECK(close(studyInitialState(scenario, 0)[0], -1.254598811526375)); // NumPy's, from the seed 42
    size_t visits = 0;
    forEachInitialState(scenario, [&](size_t, const Vector&) { ++visits; });
    const std::vector<RuleStudy> study = runStudy(loop, scenario);
    CHECK(visits == 4 && study[0].runs.size() == 4 && study[0].unfinished == 0);
    CHECK(close(study[0].eventsMean, 3) && close(study[0].totalCost, study[0].costMean + 0.045));
    CHECK(close(saving(3, 4), 0.25));
    const MissionEnergy energy = missionEnergies(loop, scenario, study)[0];
    CHECK(close(energy.totalMj(), 155) && close(energy.missions, 40e6 / 155));
    const Tuning tuning = tune(loop, scenario)[0];
    CHECK(tuningGrid(loop, scenario.rules[0]).size() == 2 && close(tuning.grid[1].value, 0.5));
    CHECK(tuning.best == size_t{1} && close(tuning.bound, 1));
}

void checkGate(const Loop& loop, Scenario scenario) {
    scenario.run.horizon = 0.4; // before x lands on zero
    const GateResult gate = runGate(loop, scenario, [] { return std::make_unique<SafePolicy>(); });
    CHECK(gate.certificate.certified && close(gate.proposalAtStart[0], -2));
    const GateRun& gated = gate.runs[1];
    CHECK(gated.mode == GateMode::Paper && std::string(nameOf(gated.mode)) == "paper");
    CHECK(gated.keptEnvelope() && close(gated.acceptedFraction, 1) && !gated.trace.time.empty());
    Vector input(1);
    makeBuiltinPolicy(loop, GateSettings{"builtin:constant", 20, 0.001, 7, 1})
        ->propose({scenario.run.x0, scenario.run.x0}, input);
    CHECK(input[0] == 7);
}

} // namespace

int main() {
    const Plant plant{scalar(0), scalar(1)};
    Scenario scenario = makeScenario(plant, scalar(2));
    scenario.rules = {{"periodic", {{"period", 0.25}}, Weight::P, "", true, {0.25, 0.5, 2}}};
    scenario.run.horizon = 0.9;
    scenario.study = StudySettings{4, scalar(5), 42, 0.015, 0};
    scenario.energy = EnergyBudget{5, 140, 10, 0, 40, 0, 0};
    const Loop loop = makeLoop(scenario);
    checkModel(plant, loop);
    checkRules(loop);
    checkRuns(loop, scenario.rules[0]);
    checkStudies(loop, scenario);
    checkGate(loop, scenario);
    return failures == 0 ? 0 : 1;
}
