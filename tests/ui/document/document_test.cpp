#include "core/files/atomic_file.h"
#include "core/files/scenario_writer.h"
#include "tests/ui/figure_checks.h"
#include "ui/document/recovery.h"
#include "ui/document/storage.h"
#include "ui/document/workspace.h"

#include <QTemporaryDir>

namespace halfspace {

class DocumentTest : public QObject {
    Q_OBJECT

    static void setHorizon(Document& document, double horizon, Gesture gesture = {}) {
        document.edit(
            "T", [&](Scenario& scenario) { scenario.run.horizon = horizon; }, gesture);
    }

private slots:
    void aGestureIsOneStep() {
        Document document(exampleScenario("paper"));
        const Gesture drag;
        for (const double horizon : {51, 52, 53})
            setHorizon(document, horizon, drag);
        setHorizon(document, 60);
        document.history().undo();
        QCOMPARE(document.scenario().run.horizon, 53);
        document.history().undo();
        QCOMPARE(document.scenario().run.horizon, 50);
        QVERIFY(!document.isModified());
        document.history().redo();
        QCOMPARE(document.scenario().run.horizon, 53);
    }

    void aFailedSaveKeepsTheMark() {
        const QTemporaryDir folder;
        Document document(exampleScenario("paper"));
        setHorizon(document, 0.1 + 0.2);
        QVERIFY_THROWS_EXCEPTION(FileError, document.save(folder.filePath("missing/plant.toml")));
        QVERIFY(document.isModified() && document.path().isEmpty());
        document.save(folder.filePath("plant.toml"));
        QVERIFY(!document.isModified());
        QVERIFY(loadScenario(document.path()).scenario == document.scenario());
    }

    void unsavedWorkOutlivesACrash() {
        const QDir folder(storageFolder() + "/recovery");
        Document lost(exampleScenario("kicks"));
        lost.replace(lost.scenario(), "/lecture 3/kicks.toml");
        setHorizon(lost, -1); // wrong values are work too
        Document next(exampleScenario("paper"));
        Recovery later(next);
        {
            const Recovery running(lost);
            setHorizon(lost, -2);
            QTRY_COMPARE(folder.entryList({"*.toml"}).size(), 1);
            QVERIFY(!later.hasLeftovers());
            setHorizon(lost, -3); // and an exception unwinds the program
        }
        QVERIFY(later.restore());
        QVERIFY(next.scenario() == lost.scenario() && next.isModified());
        QCOMPARE(next.path(), "/lecture 3/kicks.toml");
        QVERIFY(!later.hasLeftovers());
        later.release();
        QVERIFY(folder.entryList({"*.toml"}).isEmpty());
    }

    void recoveredWorkKnowsThatItsFileHasChanged() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("rig.toml");
        const QByteArray text = "# Mine\nplant = { A = 1, B = 1 }\ncontroller.K = 2\n";
        for (const bool changes : {false, true}) {
            writeAtomically(path, text);
            Document lost(exampleScenario("paper"));
            lost.replace(loadScenario(path).scenario, path);
            {
                const Recovery running(lost);
                setHorizon(lost, 7);
            }
            if (changes)
                writeAtomically(path, text + "# More\n");
            Document next(exampleScenario("paper"));
            Recovery later(next);
            QVERIFY(later.restore());
            later.release();
            QCOMPARE(next.checkFile(), changes ? Document::FileState::Changed : Document::FileState::Same);
            next.save(path);
            QVERIFY(contentsOf(path).startsWith(text) && contentsOf(path).endsWith("horizon = 7\n"));
        }
    }

    void aNewerEditOvertakesAnEndlessComputation() {
        Workspace workspace(exampleScenario("paper", {"study.runs=1000000", "run.horizon=5000"}));
        Workbench& workbench = workspace.workbench();
        workbench.require(this, Need::Study);
        QTRY_VERIFY_WITH_TIMEOUT(workbench.slowProgress(Need::Study) && workbench.isCurrent(Need::Live),
                                 60'000);
        workspace.document().replace(exampleScenario("paper"));
        QTRY_VERIFY_WITH_TIMEOUT(workbench.isCurrent(Need::Live | Need::Study), 60'000);
        QCOMPARE(workspace.results().live->runs()[0].events, 82);
        QCOMPARE((*workspace.results().study)[0].runs.size(), 100U);
    }

    void aFaultyFileEndsTheWorkOnTheLastOne() {
        Document document(exampleScenario("paper", {"study.runs=100000", "run.horizon=5000"}));
        Workbench workbench(document);
        workbench.require(this, Need::Study);
        QTRY_VERIFY_WITH_TIMEOUT(workbench.results().model != nullptr, 60'000);
        QVERIFY(workbench.isBusy());
        Scenario faulty = document.scenario();
        faulty.run.horizon = -1;
        document.replace(faulty);
        QTRY_VERIFY_WITH_TIMEOUT(!workbench.isBusy(), 60'000);
        QVERIFY(workbench.fault() != nullptr && workbench.results().model == nullptr);
    }

    void anEditRunsOnlyWhatItTouches() {
        Workspace workspace(exampleScenario("paper"));
        const auto traceOf = [](const Results& results, size_t rule) {
            return results.live->trace(rule, results.live->transient());
        };
        const std::vector<std::pair<Document::Change, bool>> edits{
            {[](Scenario& s) { s.rules[0].values["sigma"] = 0.3; }, true},
            {[](Scenario& s) { s.rules[1].deadband = 0.01; }, false},
            {[](Scenario& s) { s.rules.push_back({"periodic"}); }, true},
            {[](Scenario& s) { s.rules.erase(s.rules.begin()); }, false},
            {[](Scenario& s) { s.run.x0[1] = -1; }, false},
            {[](Scenario& s) { s.K(0, 1) = 5; }, false}};
        QTRY_VERIFY(workspace.workbench().isCurrent(Need::Live));
        for (const auto& [change, keepsSecond] : edits) {
            const auto before = traceOf(workspace.results(), 1);
            workspace.document().edit("it", change);
            QTRY_VERIFY(workspace.workbench().isCurrent(Need::Live));
            QCOMPARE(traceOf(workspace.results(), 1) == before, keepsSecond);
            const Results fresh = computeResults(workspace.scenario(), Need::Live);
            for (size_t rule = 0; rule < workspace.scenario().rules.size(); ++rule) {
                QVERIFY(traceOf(workspace.results(), rule)->states == traceOf(fresh, rule)->states);
                QCOMPARE(workspace.results().live->judgement(rule).cost, fresh.live->judgement(rule).cost);
            }
        }
    }

    void aFaultKeepsTheLastResultsAndGoesWithUndo() {
        Workspace workspace(exampleScenario("paper"));
        Workbench& workbench = workspace.workbench();
        QTRY_VERIFY(workbench.isCurrent(Need::Live));
        setHorizon(workspace.document(), -1);
        QTRY_VERIFY(workbench.fault() != nullptr);
        QVERIFY(workbench.fault()->isAt("run.horizon"));
        QCOMPARE(workspace.results().live->runs()[0].events, 82);
        workspace.document().history().undo();
        QTRY_VERIFY(workbench.isCurrent(Need::Live));
    }

    void anOpenedScenarioStartsAtItsStart() {
        Workspace workspace(exampleScenario("paper"));
        QTRY_VERIFY(workspace.workbench().isCurrent(Need::Live));
        workspace.document().replace(exampleScenario("dc-motor"));
        workspace.clock().seek(0.5); // as playing does while the run is computed
        QTRY_VERIFY(workspace.workbench().isCurrent(Need::Live));
        QCOMPARE(workspace.clock().time(), 0);
    }

    void theClockTurnsPagesAndKeepsItsPlace() {
        Clock clock;
        clock.setRun(50, 10);
        clock.seek(23);
        QVERIFY(clock.window() == Span({20, 30}));
        clock.setRun(5, 5);
        QCOMPARE(clock.time(), 5);
        clock.setRun(50, 10);
        QCOMPARE(clock.time(), 23);
        clock.setWindow({45, 60});
        QVERIFY(clock.window() == Span({35, 50}));
    }
};

HALFSPACE_TEST(DocumentTest)

} // namespace halfspace

#include "document_test.moc"
