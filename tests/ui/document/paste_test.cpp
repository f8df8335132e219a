#include "tests/ui/figure_checks.h"
#include "ui/document/design_text.h"
#include "ui/document/paste.h"

namespace halfspace {

class PasteTest : public QObject {
    Q_OBJECT

private slots:
    void aBlockFillsEveryMatrixAndResizes() {
        Scenario scenario = exampleScenario("paper");
        const QString said =
            pasteInto(scenario, "A = [0 1 0; 0 0 1; -1 -2 -3];\nB = [0;0;1]; C = [1 0 0];\nK = [1 2 3]", {})
                .join(' ');
        QCOMPARE(scenario.plant.A, Matrix({{0, 1, 0}, {0, 0, 1}, {-1, -2, -3}}));
        QCOMPARE(scenario.K, Matrix({{1, 2, 3}}));
        QCOMPARE(scenario.Q, Matrix(Matrix::Identity(3, 3)));
        QVERIFY2(said.contains("n = 3") && said.contains("Not used: C"), qPrintable(said));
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
        QVERIFY(scenario == exampleScenario("paper"));
    }

    void polesAreReadAsPeopleWriteThem() {
        const Poles expected{{{-1, 0}, {-2, 3}, {-2, -3}}};
        for (const char* text : {"-1, -2 ± 3i", "[-1 -2+3j -2-3j]", "−1; -2 +- 3i", "-1, -2 + 3i, -2 - 3i"})
            QCOMPARE(readPoles(text), expected);
        CHECK_SAYS(test::errorOf([] { readPoles("-1,5"); }), "point");
        QCOMPARE(readWeight("1 4", 2, "R"), Matrix({{1, 0}, {0, 4}}));
    }
};

HALFSPACE_TEST(PasteTest)

} // namespace halfspace

#include "paste_test.moc"
