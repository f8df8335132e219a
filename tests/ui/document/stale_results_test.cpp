#include "core/base/overloaded.h"
#include "core/scenario/scenario_keys.h"
#include "core/study/long_run.h"
#include "core/sweep/sweep.h"
#include "tests/ui/figure_checks.h"

namespace halfspace {

/// Walks the rows of the keys, so a new key is tested without a word here.
class StaleResultsTest : public QObject {
    Q_OBJECT

    /// Another value of the same kind and, where that is easy, a valid one.
    static void change(const Key& key) {
        const auto other = [](double value) { return value == 0 ? 0.02 : 0.5 * value; };
        const auto entries = [&](auto* values) {
            if (values->size() == 0)
                values->setZero(1, 1);
            (*values)(0) = other((*values)(0));
        };
        std::visit(Overloaded{[&](double* value) { *value = other(*value); },
                              [&](std::optional<double>* value) { *value = other(value->value_or(0.4)); },
                              [&](Key::InMap in) { (*in.values)[key.name] = other((*in.values)[key.name]); },
                              [](const Key::Whole& whole) { whole.set(whole.get() + 1); },
                              [](const Key::Choice& one) { one.set((one.get() + 1) % one.names.size()); },
                              [](bool* flag) { *flag = !*flag; },
                              [](std::string* text) {
                                  *text = text->starts_with("builtin:") ? "builtin:noise" : *text + "0";
                              },
                              [&](Matrix* values) { entries(values); },
                              [&](Vector* values) { entries(values); },
                              [&](Key::OneOrEach field) { entries(field.values); },
                              [&](std::vector<double>* values) {
                                  *values = {0.05, 0.15, 2};
                              },
                              [](std::vector<std::int64_t>* values) { values->push_back(2); },
                              [](std::vector<std::string>* texts) {
                                  texts->resize(2);
                                  texts->back() = "network.loss=0:0.5:2";
                              },
                              [](std::map<std::string, double>* values) { (*values)["a"] += 1; },
                              [](std::map<std::string, MatrixValue>* values) {
                                  (*values)["a"] = {Matrix::Ones(1, 1)};
                              },
                              [](Key::Groups* groups) {
                                  *groups = {{0}, {1}};
                              },
                              [](const auto&) { QFAIL("This kind of key needs a change of its own."); }},
                   key.field);
    }

    static QStringList numbersOf(const Results& results, Need need) {
        QStringList numbers;
        const auto add = [&](auto... values) {
            ((numbers << QString::number(static_cast<double>(values), 'g', 17)), ...);
        };
        const auto addAll = [&](const std::vector<double>& values) { std::ranges::for_each(values, add); };
        const auto each = [&](Need own, const auto& stage, const auto& visit) {
            if (need == own)
                std::ranges::for_each(*stage, visit);
        };
        const auto addClock = [&](const PeriodicBaseline& clock) { add(clock.period, clock.excessCost); };
        each(Need::Study, results.study,
             [&](const RuleStudy& study) { add(study.eventsMean, study.totalCost); });
        each(Need::RunPeriodicBaselines, results.runPeriodicBaselines, addClock);
        each(Need::StudyPeriodicBaselines, results.studyPeriodicBaselines, addClock);
        each(Need::AngleMaps, results.angleMaps, [&](const AngleMap& map) { addAll(map.next); });
        each(Need::Tuning, results.tuning, [&](const Tuning& tuning) {
            for (const TuningPoint& point : tuning.grid)
                add(point.value, point.totalCost, point.certified);
        });
        each(Need::Bifurcations, results.bifurcations, [&](const Bifurcation& diagram) {
            for (const LateIntervals& column : diagram.columns)
                addAll(column.intervals);
        });
        if (need == Need::Live) {
            for (const Run& run : results.live->runs())
                add(run.events, run.cost);
            for (const RuleModel& rule : results.model->rules)
                add(rule.guarantee.holds(), rule.guarantee.certificate.decayRate.value_or(0), rule.reach);
        } else if (need == Need::Analysis) {
            add(results.analysis->largestStablePeriod, results.analysis->delays[0].has_value(),
                results.analysis->meanIntervals[0].value_or(Span{}).to);
            addAll(results.analysis->intervals[0].intervals);
        } else if (need == Need::Gate) {
            for (const GateRun& run : results.gate->runs)
                add(run.events, run.log10FinalV);
        } else if (need == Need::Map) {
            for (const SweepRun& run : results.map->rules[0].runs)
                add(run.events, run.cost);
        }
        return numbers;
    }

    static std::vector<std::string> pathsOf(Scenario scenario) {
        std::vector<std::string> paths;
        for (const KeyTable& table : keyTables(scenario)) {
            for (const Key& key : table.keys)
                paths.push_back(table.pathOf(key));
        }
        return paths;
    }

    /// Null if the change makes the scenario invalid.
    static std::shared_ptr<const Model> changed(const Model& model, const std::string& path) {
        Scenario scenario = model.scenario;
        const std::optional<Key> key = findKey(scenario, path);
        if (!key)
            return nullptr;
        change(*key);
        try {
            return makeModel(scenario, &model);
        } catch (const InputError&) {
            return nullptr;
        }
    }

    static Scenario smallScenario(const QString& settings) {
        return exampleScenario(
            "paper",
            ("run.horizon=0.5 run.step=0.01 gate.step=0.01 gate.policy=builtin:constant study.runs=1 "
             "rule=[{kind='directional',sigma=0.1,grid=[0.1,0.2,2]}] sweep.vary=rule.1.sigma=0.1:0.2:2 " +
             settings)
                .split(' ', Qt::SkipEmptyParts));
    }

    static void addScenarios() {
        QTest::addColumn<QString>("settings");
        QTest::newRow("ideal") << "";
        QTest::newRow("real") << "network.delay=0.01 network.loss=0.8 network.retry=0.02 sensor.noise=0.01 "
                                 "observer.L=[3,0;0,9] "
                                 "disturbance=[{kind='noise',by=[0,1]},{kind='sine',by=[1,0],period=1}] "
                                 "run.kicks=[{time=0.2,by=[1,0]}] run.timing=sampled";
        QTest::newRow("clock") << "rule=[{kind='periodic',period=0.125,grid=[0.1,0.2,2]}] run.timing=sampled "
                                  "sweep.vary=rule.1.period=0.1:0.2:2";
    }

private slots:
    void everyKeyTakesPartInEquality() {
        const Scenario before =
            smallScenario("rule.2.kind=isotropic rule.3.kind=dynamic run.kicks=[{time=0,by=[1,0]}] "
                          "disturbance=[{kind='noise',by=[0,1]},{kind='sine',by=[1,0],period=1}]");
        for (const std::string& path : pathsOf(before)) {
            Scenario after = before;
            const Key key = findKey(after, path).value();
            change(key);
            QVERIFY2(!(after == before) && overlap(changedScopes(before, after), key.scope), path.c_str());
            QCOMPARE(after.run == before.run, !overlap(key.scope, Scope::Run | Scope::Start | Scope::Timing));
        }
    }

    void aResultThatIsKeptHasNotChanged_data() { addScenarios(); }

    /// All the changes that a stage is said to survive are made at once, and it is then computed afresh.
    void aResultThatIsKeptHasNotChanged() {
        QFETCH(QString, settings);
        const Scenario scenario = smallScenario(settings);
        for (const Need need : allNeeds) {
            const Results before = computeResults(scenario, need, 1);
            std::shared_ptr<const Model> model = before.model;
            QStringList survived;
            for (const std::string& path : pathsOf(scenario)) {
                if (const auto next = changed(*model, path); next && givesSame(need, *before.model, *next)) {
                    model = next;
                    survived << QString::fromStdString(path);
                }
            }
            QVERIFY(survived.contains("title") && survived.contains("energy.base_mj"));
            QVERIFY2(numbersOf(computeResults(model->scenario, need, 1), need) == numbersOf(before, need),
                     qPrintable(QString("Stage %1 depends on one of: ").arg(static_cast<int>(need)) +
                                survived.join(' ')));
        }
    }

    /// The loop, the verdicts, the runs and the studies are also taken over piece by piece.
    void whatIsTakenOverIsAsIfComputedAfresh_data() { addScenarios(); }

    void whatIsTakenOverIsAsIfComputedAfresh() {
        QFETCH(QString, settings);
        const Results before = computeResults(smallScenario(settings), Need::Live | Need::Study, 1);
        int tried = 0;
        for (const std::string& path : pathsOf(before.model->scenario)) {
            Results after = before;
            after.model = changed(*before.model, path);
            if (!after.model)
                continue;
            ++tried;
            const Results fresh = computeResults(after.model->scenario, Need::Live | Need::Study, 1);
            for (const Need need : {Need::Live, Need::Study}) {
                after.compute(need, 1, nullptr);
                QVERIFY2(numbersOf(after, need) == numbersOf(fresh, need), path.c_str());
            }
        }
        QVERIFY(tried >= 40);
    }
};

HALFSPACE_TEST(StaleResultsTest)

} // namespace halfspace

#include "stale_results_test.moc"
