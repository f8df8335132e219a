#include "core/files/scenario_reader.h"
#include "core/files/scenario_writer.h"
#include "core/lessons/lesson_checks.h"
#include "core/lessons/lesson_numbers.h"
#include "core/lessons/lesson_values.h"
#include "core/sim/replay.h"
#include "core/sim/simulate.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/test_registry.h"

#include <QFileInfo>

using namespace halfspace;

/// The tasks of the built-in lessons, and the numbers that their texts give without a placeholder.
class CourseTest : public QObject {
    Q_OBJECT

    /// As "9.2": lessons and steps count from 1.
    static LessonStep stepAt(const QString& place) {
        return loadLesson(builtinLessons().at(place.section('.', 0, 0).toInt() - 1))
            .steps.at(place.section('.', 1).toUInt() - 1);
    }

    /// Runs can be chaotic, so whatever is claimed must survive a start that differs in its last digits.
    static std::vector<Scenario> withNeighbours(const Scenario& scenario) {
        std::vector<Scenario> scenarios(4, scenario);
        for (size_t i = 1; i < scenarios.size(); ++i)
            scenarios[i].run.x0[0] *= 1 + 1e-11 * static_cast<double>(i);
        return scenarios;
    }

private slots:
    void eachLessonLeadsToTheNext() {
        const QStringList paths = builtinLessons();
        QVERIFY(paths.size() >= 12);
        for (qsizetype i = 0; i < paths.size(); ++i)
            QCOMPARE(loadLesson(paths[i]).next, paths.value(i + 1));
    }

    void eachLessonDirectsTheEyeAndSumsUp() {
        for (const QString& path : builtinLessons()) {
            const Lesson lesson = loadLesson(path);
            QVERIFY2(lesson.format == 3 && !lesson.takeaway.isEmpty(), qPrintable(path));
            QVERIFY2(
                std::ranges::all_of(lesson.steps, [](const auto& step) { return step.only.has_value(); }),
                qPrintable(path));
            QVERIFY2(
                std::ranges::any_of(lesson.steps, [](const auto& step) { return !step.highlight.isEmpty(); }),
                qPrintable(path));
        }
    }

    void everyTaskCanBeDone_data() {
        QTest::addColumn<QString>("path");
        for (const QString& path : builtinLessons())
            QTest::newRow(qPrintable(QFileInfo(path).baseName())) << path;
    }

    void everyTaskCanBeDone() {
        QFETCH(QString, path);
        int tasks = 0;
        for (LessonStep step : loadLesson(path).steps) {
            const QByteArray where = step.title.toUtf8();
            for (const QString& text : {step.title, step.text, step.ask, step.explain})
                QVERIFY2(!text.contains("paper", Qt::CaseInsensitive) && !text.contains("Theorem"), where);
            tasks += step.goal || step.predict ? 1 : 0;
            if (step.goal) {
                QVERIFY2(step.goal->solution && !step.goal->hint.isEmpty(), where);
                step.goal->change << "run.x0";
                for (const Scenario& start : withNeighbours(step.scenario))
                    QVERIFY2(!checkGoal(step, start).isMet(), where);
                for (const Scenario& solution : withNeighbours(*step.goal->solution))
                    QVERIFY2(checkGoal(step, solution).isMet(), where);
            }
            if (!step.predict)
                continue;
            const Prediction filled = *withNumbers(step).predict;
            QVERIFY2(filled.kind != Prediction::Kind::Time || filled.value > step.time, where);
            double right = filled.value;
            if (filled.kind == Prediction::Kind::Choice) {
                QVERIFY2(std::ranges::count_if(filled.choices, &Prediction::Choice::isRight) == 1, where);
                for (size_t i = 0; i < filled.choices.size(); ++i) {
                    QVERIFY2(filled.choices[i].isRight || !filled.choices[i].reply.isEmpty(), where);
                    right = filled.choices[i].isRight ? static_cast<double>(i) : right;
                }
            }
            step.scenario = withNeighbours(step.scenario).back();
            QVERIFY2(checkPrediction(*withNumbers(step).predict, right).isRight, where);
        }
        QVERIFY(tasks > 0);
    }

    void theTextsAreTrue_data() {
        QTest::addColumn<QString>("overrides");
        QTest::addColumn<QString>("claim");
        const std::vector<std::array<const char*, 3>> claims{
            {"1.1", "", "certified && max(analyze.open_loop_poles(1, 1), analyze.open_loop_poles(2, 1)) > 0"},
            {"1.5", "", "growth > 0 && rule(1).period > analyze.max_stable_period"},
            {"1.5", "rule.1.period=0.3", "growth < 0"},
            {"1.6", "", "N > 50 && J < 1"},
            {"1.6", "rule.1.period=0.2", "N < 40 && J > 1.3"},
            {"1.8", "", "event(10) < 0.75 && event(11) - event(10) > 0.35 && certified"},
            {"1.8", "", "N < 0.8*N(2) && abs(J/J(2) - 1) < 0.02"},
            {"2.2", "", "N < 200 && ~certified"},
            {"2.2", "rule.1.sigma=0.108", "N > 500 && certified"},
            {"2.6", "", "study.rules(1).cost_mean < study.rules(3).cost_mean"},
            {"3.4", "", "certified(2) && N(2) > 130 && J < 19.5"},
            {"3.4", "rule.1.sigma=0.4", "J > 20"},
            {"4.3", "", "event(1, 3) > event(1, 2) && N(2) < N(3) && N(3) < N(1)"},
            {"4.4", "", "works && ~certified"},
            {"5.1", "run.x0=[4,3]", "N == 82"},
            {"5.4", "", "stop > 0.2 && stop < 1"},
            {"5.5", "", "abs(stop - 1) < 0.1"},
            {"6.1", "", "abs(J(2) - J) < 1 && works(3) && J(3) > 2*J && 50/N > analyze.max_stable_period"},
            {"6.4", "", "N == N(3)"},
            {"6.4", "rule.3.period=0.4", "J(3) < 46"},
            {"7.2", "", "abs(energy.rules(2).radio_mj - energy.rules(1).radio_mj - 145) < 2.5"},
            {"8.2", "", "gate.runs(1).final_log10_v > 0 && gate.runs(2).final_log10_v < 0"},
            {"9.1", "network.delay=0", "abs(J - 27.4) < 0.05 && N == 44"},
            {"9.1", "", "J > 274"},
            {"9.3", "network.delay=0", "abs(event(2) - 0.566) < 5e-4 && N == 34"},
            {"9.3", "", "abs(event(1) - 0.374) < 5e-4 && event(2) - event(1) < 0.05 && abs(J - 28) < 1"},
            {"9.3", "", "N > 2.5*34 && N < 4.5*34"},
            {"9.4", "rule.1.min_interval=0.3", "J > 35"},
            {"10.1", "network.drop=[]", "abs(J - 28) < 1 && abs(J(2) - 28) < 1"},
            {"10.1", "", "J < 29 && J(2) > 300"},
            {"10.2", "", "lost == 3 && event(4) - event(1) < 0.05 && J < 29"},
            {"10.4", "run.seed=1", "J < 29 && J(2) < 29"},
            {"10.4", "run.seed=2", "J < 29 && J(2) > 300 && N > 34"},
            {"10.4", "run.seed=3", "J < 29 && J(2) > 300 && N > 34"},
            {"11.1", "disturbance=[]", "N == 34"},
            {"11.1", "", "N > 600"},
            {"11.3", "", "works && abs(growth) < 0.2 && event(N) > 35"},
            {"12.1", "", "~works && abs(stop - 2.107) < 1e-3"},
            {"12.2", "rule.1.min_interval=0.01", "works && N > 100"},
            {"12.2", "rule.1.min_interval=1.5", "J > 1.5"},
            {"12.3", "observer.x0=[4,3]", "abs(J - 27.8) < 0.05"},
            {"12.3", "", "works && J > 35 && growth < -0.3"},
            {"13.1", "", "max([J(1), J(2), J(3)]) < 1 && N < N(3) && N(3) < N(2) && J > max(J(2), J(3))"},
            {"13.2", "", "min([J(1), J(2), J(3)]) > 10"},
            {"13.2", R"(plant.dynamics=["x2", "g/l*x1 - c*x2 + u1/l"])", "max([J(1), J(2), J(3)]) < 10"},
            {"13.3", "controller.K.1.1=20.9", "J > 10"},
            {"13.3", "controller.K.1.1=21.2", "J < 10"},
            {"13.3", "controller.K.1.1=40", "J < 10 && N > 55"},
            {"13.4", "plant.input_limit=10", "min([J(1), J(2), J(3)]) > 10"},
            {"13.4", "plant.input_limit=11", "max([J(1), J(2), J(3)]) < 2"},
            {"14.1", "", "event(ceil(N/2)) < 5 && growth > -0.3"},
            {"14.2", "rule.1.when=norm(e) >= sigma*exp(-0.4*t);rule.1.sigma=0.5",
             "growth < -0.3 && N <= 150"}};
        for (const auto& [place, overrides, claim] : claims)
            QTest::addRow("%s %s %s", place, overrides, claim) << overrides << claim;
    }

    void theTextsAreTrue() {
        QFETCH(QString, overrides);
        QFETCH(QString, claim);
        const LessonStep step = stepAt(QString(QTest::currentDataTag()).section(' ', 0, 0));
        const Scenario scenario =
            parseScenario(writeScenario(step.scenario), {overrides.split(';', Qt::SkipEmptyParts)}).scenario;
        const bool isOfOneRun =
            !claim.contains("study.") && !claim.contains("energy.") && !claim.contains("gate.");
        for (const Scenario& each : isOfOneRun ? withNeighbours(scenario) : std::vector{scenario})
            QCOMPARE(LessonValues(each).value(claim), 1);
    }

    /// It never rises, and falls by about as many decades in each second as in the mean.
    void inTheFirstLessonVFallsSteadily() {
        for (const char* place : {"1.3", "1.4"}) {
            const Scenario scenario = stepAt(place).scenario;
            const Loop loop = makeLoop(scenario);
            const Run run = simulate(loop, scenario.rules[0], scenario.run, Detail::Replay);
            Replay replay(loop, makeTrigger(loop, scenario.rules[0]), scenario.run, run);
            std::vector<double> levels(600);
            for (size_t i = 0; i < levels.size(); ++i) {
                const LoopState& state = replay.at(0.01 * static_cast<double>(i));
                levels[i] = state.log10OfQuadratic(state.x.dot(loop.P * state.x));
            }
            const double mean = (levels[0] - levels[500]) / 5;
            for (size_t i = 100; i < levels.size(); ++i)
                CHECK_RELATIVE(levels[i - 100] - levels[i], mean, 0.2);
            QVERIFY2(std::ranges::is_sorted(levels, std::greater()), place);
        }
    }

    void thePendulumFallsUnderEveryRule() {
        for (const char* place : {"13.2", "13.4"}) {
            const Scenario scenario = stepAt(place).scenario;
            const Loop loop = makeLoop(scenario);
            for (const Rule& rule : scenario.rules) {
                const Run run = simulate(loop, rule, scenario.run, Detail::Replay);
                Replay replay(loop, makeTrigger(loop, rule), scenario.run, run);
                double widest = 0;
                for (int i = 0; i < 200; ++i) {
                    const LoopState& state = replay.at(0.01 * i);
                    widest =
                        std::max(widest, std::pow(10, state.log10OfQuadratic(state.x[0] * state.x[0]) / 2));
                }
                QVERIFY2(widest > 3, place);
            }
        }
    }

    void withADeadbandVHovers() {
        const Scenario scenario = stepAt("11.3").scenario;
        const Loop loop = makeLoop(scenario);
        const Run run = simulate(loop, scenario.rules[0], scenario.run, Detail::Replay);
        Replay replay(loop, makeTrigger(loop, scenario.rules[0]), scenario.run, run);
        for (int from = 15; from < 40; from += 5) {
            double largest = 0;
            for (int i = 0; i < 500; ++i) {
                const LoopState& state = replay.at(from + 0.01 * i);
                largest =
                    std::max(largest, std::pow(10, state.log10OfQuadratic(state.x.dot(loop.P * state.x))));
            }
            QVERIFY2(largest > 1e-3 && largest < 1, qPrintable(QString::number(largest)));
        }
    }
};

HALFSPACE_TEST(CourseTest)
#include "course_test.moc"
