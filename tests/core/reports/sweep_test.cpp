#include "core/base/input_error.h"
#include "core/files/scenario_reader.h"
#include "core/files/scenario_writer.h"
#include "core/reports/commands.h"
#include "core/reports/sweep_report.h"
#include "core/study/long_run.h"
#include "core/sweep/suggestions.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QTest>

#include <numbers>

namespace halfspace {

class SweepTest : public QObject {
    Q_OBJECT

    static Scenario example(const QString& name, const QStringList& overrides = {}) {
        return loadScenario("example:" + name, {overrides}).scenario;
    }

    static QByteArray jsonOf(const Scenario& scenario, const Sweep& sweep) {
        QByteArray text;
        writeSweepJson(scenario, sweep, [&](const QByteArray& piece) { text += piece; });
        return text;
    }

    static Sweep swept(const Scenario& scenario, const std::vector<std::string>& vary, int threads = 1) {
        return runSweep(scenario, readAxes(scenario, vary), threads);
    }

    /// ẋ = u under a periodic rule of period 1.
    static Scenario integrator() {
        Scenario scenario = makeScenario({Matrix::Zero(1, 1), Matrix::Ones(1, 1)}, Matrix::Ones(1, 1));
        scenario.rules = {{.kind = "periodic", .values = {{"period", 1}}}};
        scenario.run.horizon = 400;
        return scenario;
    }

    static Scenario isotropic(const QString& gain, double sigma, const QStringList& more = {}) {
        return example("paper",
                       QStringList{"controller.K=" + gain,
                                   QString(R"(rule=[{kind = "isotropic", sigma = %1}])").arg(sigma)} +
                           more);
    }

    static QJsonObject analysedRule(const Scenario& scenario) {
        return findCommand("analyze")->answer(scenario, 1, nullptr).json.value("rules")[0].toObject();
    }

private slots:
    void everyPointIsWhatSimulateGives_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QStringList>("vary");
        QTest::newRow("rule, loop") << "paper"
                                    << QStringList{"rule.1.sigma=0.1:0.3:3", "controller.K.2=3.5:5:2"};
        QTest::newRow("two rules") << "paper"
                                   << QStringList{"rule.3.sigma=0.3:0.1:2", "rule.2.alpha=0.1:0.4:3"};
        QTest::newRow("link, Q") << "paper"
                                 << QStringList{"network.loss=0:0.2:2", "controller.Q.2.1=0:0.3:2"};
        QTest::newRow("formulas") << "pendulum"
                                  << QStringList{"plant.parameters.l=0.4:0.6:3", "run.x0.1=0.1:0.5:2"};
    }

    void everyPointIsWhatSimulateGives() {
        QFETCH(QString, name);
        QFETCH(QStringList, vary);
        const Scenario scenario = example(name, {"run.horizon=4"});
        const QJsonDocument answer = QJsonDocument::fromJson(
            jsonOf(scenario, swept(scenario, {vary[0].toStdString(), vary[1].toStdString()})));
        const QJsonArray across = answer["axes"][0]["values"].toArray();
        const QJsonArray up = answer["axes"][1]["values"].toArray();
        QCOMPARE(answer["points"].toArray().size(), across.size() * up.size());
        for (qsizetype i = 0; i < across.size() * up.size(); ++i) {
            const QJsonValue point = answer["points"][i];
            QCOMPARE(point["values"].toArray(), (QJsonArray{across[i / up.size()], up[i % up.size()]}));
            QStringList changes{"run.horizon=4"};
            for (const int axis : {0, 1})
                changes << vary[axis].section('=', 0, 0) + "=" +
                               QString::number(point["values"][axis].toDouble());
            const QJsonArray runs = findCommand("simulate")
                                        ->answer(example(name, changes), 1, nullptr)
                                        .json.value("runs")
                                        .toArray();
            for (qsizetype rule = 0; rule < runs.size(); ++rule) {
                for (const char* key : {"kind", "status", "events"})
                    QCOMPARE(point["rules"][rule][key], runs[rule][key]);
                for (const char* key : {"cost", "growth_rate"})
                    CHECK_RELATIVE(point["rules"][rule][key].toDouble(), runs[rule][key].toDouble(), 1e-7);
            }
        }
    }

    /// Zhang, Branicky and Phillips: stable if and only if ½ − 1/(kh) < τ/h < 1/(kh).
    void theBorderOfStabilityIsTheKnownOne() {
        const Sweep sweep = swept(integrator(), {"controller.K.1=0.5:4.5:17", "network.delay=0:0.9:19"});
        for (size_t point = 0; point < sweep.points.size(); ++point) {
            const double k = sweep.axes[0].at(point / 19);
            const double delay = sweep.axes[1].at(point % 19);
            const double margin = std::min(delay - (0.5 - 1 / k), 1 / k - delay);
            if (std::abs(margin) > 0.02)
                QCOMPARE(sweep.run(point, 0)->grows, margin < 0);
        }
        CHECK_NEAR(sweep.run(0, 0)->growthRate, std::log(0.5), 1e-9); // each period multiplies by 1 − kh
        for (size_t column = 0; column < 17; ++column) {
            QCOMPARE(sweep.run(19 * column, 0)->certified, sweep.axes[0].at(column) < 2);
            QCOMPARE(sweep.run(19 * column, 0)->isGuaranteed, sweep.axes[0].at(column) < 2);
            QVERIFY(!sweep.run(19 * column + 1, 0)->isGuaranteed);
        }
    }

    /// ẋ = −x(1 − x)(2 − x) comes back from below 1, and rests at 2 from anywhere above.
    void anotherEquilibriumIsNotARecovery() {
        const Scenario scenario = parseScenario(R"toml(
            plant.dynamics = ["-x1*(1 - x1)*(2 - x1) + u1"]
            controller.K = 0
            rule = [{kind = "periodic", period = 1}]
            run.horizon = 10)toml")
                                      .scenario;
        const Sweep sweep = swept(scenario, {"run.x0.1=-0.7:3.3:9"});
        for (size_t point = 0; point < 9; ++point)
            QCOMPARE(sweep.run(point, 0)->isUnstable(), sweep.axes[0].at(point) > 1);
    }

    void wrongPointsAreAnswers() {
        // A − BK has the trace 3 − K₁₂. A wrong σ spoils the point for every rule.
        const Sweep sweep = swept(example("paper"), {"rule.1.sigma=-0.1:0.1:2", "controller.K.1.2=2:4:3"});
        const std::array expected{"unstable", "unstable", "invalid", "unstable", "unstable", "ok"};
        for (size_t point = 0; point < expected.size(); ++point) {
            for (size_t rule = 0; rule < 3; ++rule)
                QCOMPARE(sweep.status(point, rule), expected[point]);
        }
        QVERIFY(qt(sweep.fault).contains("sigma"));
        const Sweep seeds = swept(example("paper"), {"run.seed=1:2:3", "controller.Q.1.1=-1:1:2"});
        for (size_t point = 0; point < 6; ++point)
            QCOMPARE(seeds.status(point, 0), point == 1 || point == 5 ? "ok" : "invalid");
    }

    void neitherThreadsNorDraftsChangeIt() {
        for (const auto& [name, vary] : std::map<QString, std::vector<std::string>>{
                 {"paper", {"controller.K.1.2=2.5:5:25", "rule.1.sigma=0.05:0.6:26"}},
                 {"pendulum", {"plant.parameters.l=0.3:0.7:3", "plant.A.2.1=15:25:4"}}}) {
            const Scenario scenario = example(name, {"run.horizon=3"});
            const Sweep plain = swept(scenario, vary);
            std::vector<size_t> strides;
            const Sweep drafted = runSweep(scenario, plain.axes, 3, nullptr,
                                           [&](const Sweep& draft) { strides.push_back(draft.stride); });
            QCOMPARE(jsonOf(scenario, drafted), jsonOf(scenario, plain));
            QCOMPARE(strides, (name == "paper" ? std::vector<size_t>{4, 2} : std::vector<size_t>()));
        }
    }

    /// A periodic rule of period h sends 400/h − 1 times.
    void onlyDraftsCutLongRunsShort() {
        const Scenario scenario = integrator();
        std::vector<SweepRun> drafted;
        const Sweep sweep = runSweep(scenario, readAxes(scenario, {"rule.1.period=0.05:1.25:13"}), 2, nullptr,
                                     [&](const Sweep& draft) {
                                         drafted = {*draft.run(0, 0), *draft.run(2, 0)};
                                     });
        QVERIFY(drafted.at(0).status == Status::Limit && drafted.at(0).events < 7999);
        QCOMPARE(drafted.at(1).events, 1599);
        QCOMPARE(sweep.run(0, 0)->events, 7999);
        QCOMPARE(sweep.status(0, 0), "ok");
    }

    void itCanBeCancelled() {
        const Scenario scenario = example("paper");
        Job job;
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 runSweep(scenario, readAxes(scenario, {"rule.1.sigma=0.1:0.5:1000"}), 2,
                                          &job, [&job](const Sweep&) { job.cancel(); }));
    }

    void wrongAxesAreNamed() {
        const std::vector<std::pair<std::vector<std::string>, QString>> cases{
            {{"rule.1.sigma=0:1"}, "KEY=FIRST:LAST:POINTS"},
            {{"rule.1.sigma=0:1:2.5"}, "whole number"},
            {{"rule.1.sigm=0:1:2"}, "Did you mean \"rule.1.sigma\""},
            {{"controller.K=0:1:2"}, "name one entry"},
            {{"controller.Q.1.2=0:1:2", "controller.q.2.1=0:1:2"}, "Both axes set controller.Q.1.2"},
            {{"sensor.noise=0:1:2", "sensor.noise.2=0:1:2"}, "Both axes set"},
            {{"run.x0.1=0:1:1001", "run.x0.2=0:1:1000"}, "the limit is"},
            {{"run.x0.1=0:1:2", "run.x0.2=0:1:2", "run.step=1:2:2"}, "One or two"}};
        for (const auto& [vary, words] : cases) {
            QString message;
            try {
                readAxes(example("paper"), vary);
            } catch (const InputError& error) {
                message = error.what();
            }
            QVERIFY2(message.contains(words), qPrintable(words + " / " + message));
        }
    }

    void theAxesAreSavedAsFormat2() {
        const Scenario scenario = example("paper", {"sweep.vary=network.delay=-0.3:0.3:7"});
        QVERIFY(writeScenario(scenario).startsWith("format = 2"));
        QVERIFY(parseScenario(writeScenario(scenario)).scenario == scenario);
        QVERIFY(readAxes(scenario, scenario.sweep)[0].values() ==
                (std::vector{-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3}));
    }

    void everyOfferedNumberHasAnAxis() {
        for (const char* name : {"paper", "pendulum", "observer", "kicks", "two-inputs"}) {
            const Scenario scenario = example(name);
            const Loop loop = makeLoop(scenario);
            for (const std::string& key : numbersOfRuns(scenario)) {
                const SweepAxes axes = suggestedAxes(scenario, loop, {key});
                QVERIFY2(axes[0].first < axes[0].last && readAxes(scenario, axisTexts(axes)) == axes,
                         key.c_str());
            }
        }
    }

    /// With ẋ = −x(tₖ), ‖e‖ = σ‖x‖ at τ = σ/(1 + σ).
    void aScalarLoopHasOneMeanInterval() {
        Scenario scenario = integrator();
        scenario.rules = {{.kind = "isotropic", .values = {{"sigma", 0.25}}}};
        scenario.run.network.delay = 0.1; // not part of the ideal loop
        for (const char* key : {"least_mean_interval", "greatest_mean_interval"})
            CHECK_NEAR(analysedRule(scenario)[key].toDouble(), 0.2, 1e-10);
    }

    void theMeanIntervalsAreTheKnownOnes() {
        for (const char* key : {"least_mean_interval", "greatest_mean_interval"})
            CHECK_NEAR(analysedRule(isotropic("[0 6]", 0.32))[key].toDouble(), 0.390341, 2e-6);
        const std::array steps{1.58, 2.74, 3.42, 5.0, 6.0};
        for (size_t i = 0; i < steps.size(); ++i) {
            const Scenario sampled =
                isotropic("[0 5]", 0.1 * static_cast<double>(i + 1),
                          {"run.timing=sampled", "run.step=0.05", "rule.1.max_interval=1"});
            CHECK_RELATIVE(analysedRule(sampled)["least_mean_interval"].toDouble() / 0.05, steps[i], 0.01);
        }
    }

    void theTrafficSettlesThenCyclesThenTurnsChaotic() {
        const Scenario scenario = isotropic("[0 6]", 0.1);
        const auto columns =
            bifurcation(makeLoop(scenario), scenario.rules[0], scenario.run, {0.32, 0.5, 0.6}).columns;
        QCOMPARE(columns[0].intervals.size(), 1);
        CHECK_NEAR(columns[0].intervals[0], 0.390341, 1e-6);
        QCOMPARE(columns[1].intervals.size(), 4);
        QVERIFY(columns[2].intervals.size() > 40);
    }

    /// With A = 0, a periodic rule maps x to (I − hBK)x.
    void theAngleMapOfAPeriodicRuleIsItsMatrix() {
        Scenario scenario =
            makeScenario({Matrix::Zero(2, 2), Matrix::Identity(2, 2)}, Matrix{{1, 1}, {-2, 3}});
        const Rule periodic{.kind = "periodic", .values = {{"period", 0.2}}};
        const AngleMap map = angleMap(makeLoop(scenario), periodic, scenario.run);
        QVERIFY(map.angles.size() > 100);
        for (size_t i = 0; i < map.angles.size(); ++i) {
            const double c = std::cos(map.angles[i]);
            const double s = std::sin(map.angles[i]);
            CHECK_NEAR(std::sin(map.next[i] - std::atan2(0.4 * c + 0.4 * s, 0.8 * c - 0.2 * s)), 0, 1e-10);
            QVERIFY(map.next[i] >= 0 && map.next[i] < std::numbers::pi);
        }
    }
};

HALFSPACE_TEST(SweepTest)

} // namespace halfspace

#include "sweep_test.moc"
