// Written against the headers of release 1.1, and never changed. It checks what they added to those of 1.0,
// on the loop ẋ = u, u = −2x(t_k), Q = 1, from x₀ = 1 and with a clock of 0.25 s, which halves x each period.
#include "../claims.h"

#include <core/model/limits.h>
#include <core/scenario/figure_settings.h>
#include <core/scenario/scenario.h>
#include <core/sim/replay.h>
#include <core/sim/simulate.h>
#include <core/study/energy.h>
#include <core/study/monte_carlo.h>
#include <core/study/tuning.h>

using namespace halfspace;

namespace {

Run runOf(const Scenario& scenario) {
    return simulate(makeLoop(scenario), scenario.rules[0], scenario.run, Detail::Replay);
}

bool endsAt(const Scenario& scenario, double x) {
    return close(runOf(scenario).logNorm, std::log(x));
}

void checkPlant(Scenario scenario) {
    CHECK(scenario.plant.outputs() == 1 && scenario.plant.outputMatrix()(0, 0) == 1);
    scenario.plant = Plant{scalar(0), scalar(1), scalar(1), scalar(1), Dynamics{}};
    CHECK(!isIdeal(scenario) && endsAt(scenario, 0.75 - 0.15)); // u = −1 throughout
    scenario.plant.dynamics = Dynamics{{"a*sin(x1) + u1"}, {{"a", 0.5}}, scalar(0), scalar(0), true, true};
    refreshLinearisation(scenario);
    CHECK(scenario.plant.hasFormulas() && close(scenario.plant.A(0, 0), 0.5));
    CHECK(scenario.plant == Plant(scenario.plant) && !(scenario.plant.dynamics == Dynamics{}));
    CHECK(std::string(nameOf(Status::Domain)) == "domain");
}

void checkLink(Scenario scenario) {
    CHECK(scenario.run.network.isPerfect() && runOf(scenario).packets.empty());
    scenario.run.network = Network{0.1, 0, 0, {}, std::nullopt};
    const Run late = runOf(scenario);
    CHECK(close(late.packets.at(0).arrival, 0.35) && late.packets[0].fate == Packet::Fate::Arrives);
    CHECK(late.packets[0].fate != Packet::Fate::Overtaken && late.cause.empty());
    CHECK(endsAt(scenario, 1 - 2 * 0.35 - 0.05) && late.growth < 0);
    bool hasArrival = false;
    for (size_t knot = 0; knot < late.knots.size(); ++knot)
        hasArrival = hasArrival || late.knots.kind(knot) == Knots::Kind::Arrival;
    CHECK(hasArrival);
    scenario.run.network = {.delay = 0, .jitter = 0, .loss = 0, .drop = {1}, .retry = 0.1};
    const Run lossy = runOf(scenario);
    CHECK(lossy.lost == 1 && lossy.packets.at(0).fate == Packet::Fate::Lost && lossy.packets.at(1).isRetry);
    scenario.energy.packetLoss = 0.5;
    scenario.run.network.loss = 0.1;
    CHECK(chargedLoss(scenario) == 0 && !(scenario.run.network == Network{}));
}

void checkInputs(Scenario scenario) {
    scenario.run.disturbances = {{Disturbance::Kind::Step, scalar(1), 0.3, 0.4, std::nullopt, std::nullopt}};
    CHECK(endsAt(scenario, 0.35 + 0.1) && scenario.run == RunSettings(scenario.run));
    CHECK(!(Disturbance{Disturbance::Kind::Sine} == Disturbance{Disturbance::Kind::Noise}));
    CHECK(Kick{1, scalar(1)} == Kick{1, scalar(1)});
    scenario.run.disturbances.clear();
    scenario.run.observer = Observer{scalar(3), scalar(1)}; // it starts without an error
    CHECK(scenario.run.observer.exists() && endsAt(scenario, 0.35));
    scenario.run.sensor = Sensor{scalar(0.01), 0.01};
    const double first = runOf(scenario).cost;
    scenario.run.seed = 2;
    CHECK(scenario.run.sensor.isNoisy() && runOf(scenario).cost != first);

    LoopState state;
    state.x = state.held = scalar(1);
    state.sensed = scalar(2);
    state.arrived = scalar(3);
    CHECK(state.atSensor()[0] == 2 && state.atActuator()[0] == 3);
}

void checkRules(Scenario scenario, const Loop& loop) {
    Rule& rule = scenario.rules[0];
    rule = {"custom", {{"sigma", 0.5}}, Weight::P,     "", true, {}, 0.1, 0.2,
            0.3,      Watched::State,   "tau >= sigma"};
    CHECK(kindOf(rule).about().isTyped && !isIdeal(scenario, 0) &&
          close(runOf(scenario).eventTimes.at(0), 0.3));
    const Trigger typed = makeTrigger(loop, rule);
    CHECK(typed.deadband == 0.1 && typed.minInterval == 0.2 && typed.maxInterval == 0.3);
    CHECK(typed.when == rule.when && typed.sigma == 0.5);
    rule = {.kind = "isotropic", .values = {{"sigma", 0.5}}, .on = Watched::Input};
    CHECK(kindOf(rule).about().hasWatched && makeTrigger(loop, rule).watched(0, 0) == 2);
    CHECK(rule.on != Watched::Output && reachOf(loop, rule) > 0);
}

void checkStudies(Scenario scenario, const Loop& loop) {
    CHECK(explainedSize(loop, scenario.run) >= 1 && tune(loop, scenario)[0].grid[0].runaways == 0);
    CHECK(runStudyUpToCost(1e9, loop, scenario).size() == 1);
    CHECK(studyRunSeed(scenario, 0) != studyRunSeed(scenario, 1));
    CHECK(limits::disturbances >= 16 && limits::noiseDraws >= 10'000'000);
    CHECK(limits::packetsUnderWay >= 100'000 && limits::droppedPackets >= 10'000);

    const Scenario before = scenario;
    const AxisSettings axis{"t", 0, 1};
    scenario.figures["mine"] = FigureSettings{"phase",
                                              "column",
                                              300,
                                              true,
                                              true,
                                              0.1,
                                              0,
                                              0.4,
                                              1,
                                              {1, 2},
                                              false,
                                              false,
                                              false,
                                              false,
                                              "cost",
                                              "off",
                                              PlotSettings{"Title", axis, axis},
                                              {{1, PlotSettings{}}},
                                              axis,
                                              LegendPlace::TopRight,
                                              1};
    CHECK(scenario.figures["mine"].whole.x.most == 1 && !(scenario == before));
    scenario.scene = "gauges";
    scenario.stateUnits = {"m"};
    scenario.sweep = {"network.delay=0:0.1:2"};
    scenario.gate.sigma = 0.5;
    CHECK(isIdeal(scenario) && endsAt(scenario, 0.35));
}

} // namespace

int main() {
    Scenario scenario = makeScenario({scalar(0), scalar(1)}, scalar(2));
    scenario.rules = {{"periodic", {{"period", 0.25}}, Weight::P, "", true, {0.2, 0.25, 2}}};
    scenario.run.horizon = 0.4;
    scenario.study.runs = 2;
    const Loop loop = makeLoop(scenario);
    checkPlant(scenario);
    checkLink(scenario);
    checkInputs(scenario);
    checkRules(scenario, loop);
    checkStudies(scenario, loop);
    return failures == 0 ? 0 : 1;
}
