#include "core/files/scenario_reader.h"
#include "core/model/lqr.h"
#include "core/reports/commands.h"
#include "core/sim/simulate.h"
#include "core/study/monte_carlo.h"
#include "core/sweep/sweep.h"
#include "tests/bench/baselines.h"
#include "tests/bench/measure.h"
#include "tests/bench/rows.h"
#include "tests/support/sample_loops.h"

#include <QProcess>

namespace halfspace::bench {

namespace {

/// A random plant whose eigenvalues fill a disc of that radius, under an LQR gain.
Scenario randomLoop(Index states, Index inputs, double radius = 1) {
    Random random(1);
    Plant plant = test::randomPlant(random, states, inputs);
    plant.A *= radius;
    return makeScenario(
        plant, designLqr(plant, Matrix::Identity(states, states), Matrix::Identity(inputs, inputs)).K);
}

/// The paper's plant behind an actuator with that rate.
Scenario laggingLoop(double rate) {
    Scenario scenario = makeScenario(
        {Matrix{{0, 1, 0}, {-2, 3, 1}, {0, 0, -rate}}, rate * Vector::Unit(3, 2)}, Matrix{{-1, 4, 0}});
    scenario.rules = {test::ruleOf("isotropic", 0.2)};
    return scenario;
}

/// The run of the first rule, with its tables and without the Lyapunov equation.
Work firstRun(const Scenario& scenario) {
    return [scenario, loop = makeLoop(scenario)] { simulate(loop, scenario.rules[0], scenario.run); };
}

Work studyOf(const Scenario& scenario, int threads) {
    return [scenario, threads, loop = makeLoop(scenario)] { runStudy(loop, scenario, threads); };
}

using Baseline = std::function<BaselineRun(const Loop&, const Scenario&, double tolerance)>;

BaselineRun idealByOdeint(const Loop& loop, const Scenario& scenario, double tolerance) {
    return runByOdeint(loop, mainValue(withDefaults(loop, scenario.rules[0])), scenario.run, tolerance);
}

/// The loosest at which the baseline gets our answer.
double toleranceFor(const QString& name, const Scenario& scenario, const Baseline& baseline) {
    const Loop loop = makeLoop(scenario);
    const Run run = simulate(loop, scenario.rules[0], scenario.run);
    for (int halfDecades = 12; halfDecades <= 30; ++halfDecades) {
        const double tolerance = std::pow(10.0, -halfDecades / 2.0);
        const BaselineRun other = baseline(loop, scenario, tolerance);
        if (other.events == run.events && std::abs(other.lastEvent - run.eventTimes.back()) <= 1e-9 &&
            std::abs(other.cost / run.cost - 1) <= 1e-6)
            return tolerance;
    }
    throw std::runtime_error(name.toStdString() + ": at no tolerance does Odeint find the same events.");
}

QString odeintAt(double tolerance) {
    return QString("Odeint at %1").arg(tolerance, 0, 'g', 1);
}

void compareWithOdeint(const QString& name, const Scenario& scenario,
                       const Baseline& baseline = idealByOdeint) {
    const Loop loop = makeLoop(scenario);
    const double tolerance = toleranceFor(name, scenario, baseline);
    const auto times = medianMilliseconds({firstRun(scenario), [&] { baseline(loop, scenario, tolerance); }});
    printComparison(QString("%1, %2 events").arg(name).arg(baseline(loop, scenario, tolerance).events),
                    times[0], odeintAt(tolerance), times[1]);
}

void compareStudyWithOdeint(const QString& name, Scenario scenario) {
    scenario.rules.resize(1);
    const Loop loop = makeLoop(scenario);
    const double tolerance = toleranceFor(name, scenario, idealByOdeint);
    const Work oneByOne = [&] {
        Scenario one = scenario;
        forEachInitialState(scenario, [&](size_t /*run*/, const Vector& x0) {
            one.run.x0 = x0;
            idealByOdeint(loop, one, tolerance);
        });
    };
    const auto times = medianMilliseconds({studyOf(scenario, 1), oneByOne});
    const auto runs = static_cast<double>(scenario.study.runs);
    printComparison(name + ", one thread", times[0] / runs, odeintAt(tolerance), times[1] / runs);
}

Scenario delayedAndDisturbed() {
    Scenario scenario = test::planarScenario();
    scenario.run.horizon = 10;
    scenario.run.network.delay = 0.01;
    scenario.run.disturbances = {
        {.kind = Disturbance::Kind::Sine, .by = test::vectorOf({0, 0.5}), .period = 2}};
    scenario.rules[0].deadband = 0.05;
    return scenario;
}

Scenario invertedPendulum() {
    return parseScenario(R"(plant.dynamics = ["x2", "g/l*sin(x1) - c*x2 + cos(x1)*u1/l"]
                            plant.parameters = { g = 9.81, l = 0.5, c = 0.1 }
                            controller.K = [19.6708, 4.4968]
                            rule = [{ kind = "directional", sigma = 0.5, weight = "Q" }]
                            run = { x0 = [0.8, 0], horizon = 4 })")
        .scenario;
}

Scenario ringOf(int agents) {
    Scenario scenario = makeScenario({Matrix::Zero(1, 1), Matrix::Ones(1, 1)}, Matrix::Ones(1, 1));
    scenario.agents = {.shape = "ring", .count = agents};
    scenario.rules = {test::ruleOf("isotropic", 0.2)};
    scenario.rules[0].deadband = 0.001;
    // From seed 1, Odeint misses an event of the large ring at every tolerance.
    scenario.run.x0 = Random(2).normal(agents, 1);
    scenario.run.horizon = 4;
    return scenario;
}

} // namespace

void againstOdeint() {
    const Scenario reactor = loadScenario("example:batch-reactor").scenario;
    compareWithOdeint("The paper's run", test::planarScenario());
    compareStudyWithOdeint("A run of the paper's study", test::planarScenario());
    compareWithOdeint("The batch reactor", reactor);
    compareStudyWithOdeint("A run of the batch reactor's study", reactor);
    compareWithOdeint("20 random states", randomLoop(20, 5));
    Scenario large = randomLoop(20, 5, 0.2);
    compareWithOdeint("20 slow random states", large);
    large.run.horizon = 10;
    compareWithOdeint("The same for 10 s", large);
    compareWithOdeint("Delay and a sine", delayedAndDisturbed(), runDisturbedByOdeint);
    compareWithOdeint("The nonlinear pendulum", invertedPendulum(), runPendulumByOdeint);
    compareWithOdeint("A ring of 5 agents", ringOf(5), runRingByOdeint);
    compareWithOdeint("A ring of 50 agents", ringOf(50), runRingByOdeint);
}

void againstScipy() {
    const Scenario scenario = test::planarScenario();
    const double last = simulate(makeLoop(scenario), scenario.rules[0], scenario.run).eventTimes.back();
    QProcess python;
    python.start(HALFSPACE_PYTHON, {HALFSPACE_SCIPY_BASELINE, QString::number(last, 'g', 17)});
    python.waitForFinished(-1);
    const QByteArrayList answer = python.readAllStandardOutput().trimmed().split(' ');
    if (answer.size() != 2)
        throw std::runtime_error("SciPy failed: " + python.readAllStandardError().toStdString());
    printComparison("The paper's run", medianMilliseconds({firstRun(scenario)})[0],
                    QString("SciPy at %1").arg(answer[0].toDouble(), 0, 'g', 1), answer[1].toDouble());
}

void studyOnThreads() {
    const Scenario scenario = loadScenario("example:paper").scenario;
    const auto times = medianMilliseconds({studyOf(scenario, 2), studyOf(scenario, 1)});
    printComparison("The paper's study on two threads", times[0], "one thread", times[1]);
}

void tableUnderEuler() {
    const Scenario scenario = loadScenario("example:paper-table").scenario;
    const Loop loop = makeLoop(scenario);
    std::vector<RuleStudy> ours;
    std::vector<double> plain;
    const auto times = medianMilliseconds(
        {[&] { ours = runStudy(loop, scenario, 1); }, [&] { plain = studyByPlainEuler(loop, scenario); }});
    for (size_t rule = 0; rule < plain.size(); ++rule) {
        if (std::abs(ours[rule].eventsMean / plain[rule] - 1) > 0.01)
            throw std::runtime_error("The plain loop counts other events.");
    }
    printComparison("Table 1 under Euler, one thread", times[0], "a plain loop", times[1]);
}

void mapAgainstItsRuns() {
    const Scenario scenario = test::planarScenario();
    const SweepAxes axes = readAxes(scenario, {"rule.1.sigma=0.02:0.5:100", "controller.K.1.2=3.5:6:100"});
    std::vector<Loop> loops;
    loops.reserve(100);
    for (int i = 0; i < 100; ++i)
        loops.push_back(makeLoop(scenario.plant, Matrix{{-1, std::lerp(3.5, 6.0, i / 99.0)}}, scenario.Q));
    const Work runsAlone = [&] {
        for (int i = 0; i < 100; ++i) {
            const Rule rule = test::ruleOf("directional", std::lerp(0.02, 0.5, i / 99.0));
            for (const Loop& loop : loops)
                simulate(loop, rule, scenario.run, Detail::Totals);
        }
    };
    const auto times = medianMilliseconds({runsAlone, [&] { runSweep(scenario, axes, 1); }});
    printGrowth("10 000 runs alone, then as a map", times[0], times[1]);
}

void growthOfCost() {
    const auto compare = [](const QString& name, const Work& small, const Work& large) {
        const auto times = medianMilliseconds({small, large});
        printGrowth(name, times[0], times[1]);
    };
    const auto paper = [](const QString& change) {
        return loadScenario("example:paper", {{change}}).scenario;
    };
    compare("A horizon of 500 s, then 5000 s", firstRun(paper("run.horizon=500")),
            firstRun(paper("run.horizon=5000")));
    compare("100 runs, then 1000", studyOf(paper("study.runs=100"), 2), studyOf(paper("study.runs=1000"), 2));
    compare("A pole at −10³, then at −10⁹", firstRun(laggingLoop(1e3)), firstRun(laggingLoop(1e9)));

    const Scenario large = randomLoop(100, 25);
    const double time = medianMilliseconds({[&] {
        for (const char* command : {"analyze", "simulate"})
            findCommand(command)->answer(large, 0, nullptr);
    }})[0];
    printFact("100 states, analysed and simulated",
              QString("%1 ms, %2 events")
                  .arg(time, 0, 'f', 0)
                  .arg(simulate(makeLoop(large), large.rules[0], large.run).events));
}

} // namespace halfspace::bench
