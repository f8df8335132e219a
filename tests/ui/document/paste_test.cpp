#include "core/import/import.h"
#include "tests/ui/figure_checks.h"
#include "ui/document/design_text.h"
#include "ui/document/paste.h"

namespace halfspace {

class PasteTest : public QObject {
    Q_OBJECT

    static QStringList pasteInto(Scenario& scenario, const QString& text, PasteTarget target) {
        const std::vector<LoopReading> loops = readLoops(text);
        return loops.empty() ? pasteMatrices(scenario, text, target) : pasteLoop(scenario, loops[0]);
    }

private slots:
    void aBlockFillsEveryMatrixAndResizes() {
        Scenario scenario = exampleScenario("paper");
        const QString notes =
            pasteInto(scenario, "A = [0 1 0; 0 0 1; -1 -2 -3];\nB = [0;0;1]; C = [1 0 0];\nK = [1 2 3]", {})
                .join(' ');
        QCOMPARE(scenario.plant.A, Matrix({{0, 1, 0}, {0, 0, 1}, {-1, -2, -3}}));
        QCOMPARE(scenario.K, Matrix({{1, 2, 3}}));
        QCOMPARE(scenario.plant.C, Matrix({{1, 0, 0}}));
        QCOMPARE(scenario.Q.rows(), 3);
        QVERIFY2(notes.contains("A (3×3)"), qPrintable(notes));
    }

    void aWholeScriptGivesItsPlant() {
        Scenario scenario = exampleScenario("paper");
        const QString notes =
            pasteInto(scenario,
                      "states = {'x' 'v'};\nt = 0:0.01:5;\nA = [0 1; 0 0]; B = [0; 1]; C = [1 0];\n"
                      "p = [-1+1i -1-1i]; r = 2*t;\nQ = C'*C; R = 1;\nK = lqr(A, B, Q, R);\n"
                      "[ax, h1, h2] = plotyy(t, r, t, r);\nxlabel('Time (s)')",
                      {})
                .join(' ');
        QCOMPARE(scenario.plant.A, Matrix({{0, 1}, {0, 0}}));
        QVERIFY(scenario.K.isApprox(Matrix({{1, std::sqrt(2.0)}})));
        QVERIFY2(notes.contains("LQR weight"), qPrintable(notes));
        // What a wanted matrix needs is not skipped, nor is an older value or a constant used for it.
        CHECK_SAYS(
            test::errorOf([&] { pasteInto(scenario, "m = 2; m = 1+2i; w = 3*m; A = [0 1; w 0]", {}); }),
            "complex");
        CHECK_SAYS(test::errorOf([&] { pasteInto(scenario, "pi = 2i; A = [0 1; pi 0]", {}); }), "complex");
    }

    void aNewPlantShedsAnExampleButNotTheUsersOwnWork() {
        Scenario example = exampleScenario("paper");
        Scenario own = exampleScenario("paper", {"title=Mine"});
        for (Scenario* scenario : {&example, &own})
            pasteInto(*scenario, "A = [0 1; 0 0]; B = [0; 1]; K = [1 1]", {});
        QVERIFY(example.notes.empty() && own.title == "Mine");
        QCOMPARE(own.rules.size(), exampleScenario("paper").rules.size());
        for (const Rule& rule : example.rules)
            QVERIFY(certify(makeLoop(example), rule).certified);
    }

    void aNewPlantTellsWhatBecomesOfTheLinkAndTheDisturbances() {
        const QString script = "A = [0 1; 0 0];\nB = [0; 1];\nK = [1 2];\nsys = ss(A - B*K, B, eye(2), 0);";
        Scenario ideal = exampleScenario("paper");
        QVERIFY(!pasteInto(ideal, script, {}).join(' ').contains("link"));

        Scenario real = exampleScenario("paper", {"network.delay=0.01", "sensor.noise=0.1"});
        const QString notes = pasteInto(real, script, {}).join(' ');
        QVERIFY(real.run.network.delay == 0.01 && notes.contains("link keeps"));
        QVERIFY(!real.run.sensor.isNoisy() && notes.contains("noise and input limit are gone"));
        QVERIFY(notes.left(notes.indexOf(" sends ")).contains("the ideal loop's"));
    }

    void aKeyTakesItsOwnAssignment() {
        const QString block = "m = 2; A = [0 1; -1/m 0]; B = [0; 1/m]";
        const Plant plant = exampleScenario("paper", {"plant.A=" + block, "plant.B=" + block}).plant;
        QCOMPARE(plant.A, Matrix({{0, 1}, {-0.5, 0}}));
        QCOMPARE(plant.B(1, 0), 0.5);
    }

    void aGridTakesAMatrixAndACellANumber() {
        Scenario scenario = exampleScenario("paper");
        QVERIFY(pasteInto(scenario, "0,5\t1\n2\t3,25", {MatrixSlot::B}).join(' ').contains("comma"));
        QCOMPARE(scenario.plant.B, Matrix({{0.5, 1}, {2, 3.25}}));
        QCOMPARE(scenario.K.rows(), 2);
        pasteInto(scenario, "1/4", {MatrixSlot::Q, 0, 1});
        QCOMPARE(scenario.Q, Matrix({{1, 0.25}, {0.25, 1}}));
    }

    void whatIsRefusedChangesNothing() {
        Scenario scenario = exampleScenario("paper");
        const auto refusal = [&](const char* text, PasteTarget target) {
            return test::errorOf([&] { pasteInto(scenario, text, target); });
        };
        CHECK_SAYS(refusal("[1 2 3; 4 5 6]", {MatrixSlot::A}), "square");
        CHECK_SAYS(refusal("[1 2; 3 x]", {MatrixSlot::A}), "column 2");
        CHECK_SAYS(refusal("A = eye(3); B = [1; 2]", {}), "B");
        CHECK_SAYS(refusal("[1 2; 3 4]", {}), "assigns none");
        CHECK_SAYS(refusal("p = [-3 -4];\nK = place(A, B, p);", {MatrixSlot::K}), "line 2");
        CHECK_SAYS(refusal("M = eye(3); K = [7 11 6]", {}), "A and B were not found");
        QVERIFY(scenario == exampleScenario("paper"));
    }

    void polesAreReadAsPeopleWriteThem() {
        const Poles expected{{{-1, 0}, {-2, 3}, {-2, -3}}};
        for (const char* text : {"-1, -2 ± 3i", "[-1 -2+3j -2-3j]", "−1; -2 +- 3i", "-1, -2 + 3i, -2 - 3i",
                                 "p = -[1, 2-3i, 2+3i];", "np.array([-2, -4+6j, -4-6j]) / 2"})
            QCOMPARE(readPoles(text), expected);
        CHECK_SAYS(test::errorOf([] { readPoles("-1,5"); }), "point");
        QCOMPARE(readWeight("1 4", 2, "R"), Matrix({{1, 0}, {0, 4}}));
        const Plant plant{Matrix::Zero(2, 2), Matrix::Ones(2, 1), Matrix{{2, 0}}};
        QCOMPARE(readWeight("C'*C", 2, "Q", plant), Matrix({{4, 0}, {0, 0}}));
        QCOMPARE(readPoles(polesAsText(expected)), expected);
        for (const Matrix& weight : {Matrix{{2, 1}, {1, 3}}, Matrix{{2, 0}, {0, 3}}, Matrix{{2, 0}, {0, 2}}})
            QCOMPARE(readWeight(weightAsText(weight), 2, "Q"), weight);
    }
};

HALFSPACE_TEST(PasteTest)

} // namespace halfspace

#include "paste_test.moc"
