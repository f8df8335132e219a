#include "core/formula/series/builtins.h"
#include "core/import/evaluation/expression.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/trigger/condition.h"
#include "core/trigger/rule.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <QTest>

#include <cmath>
#include <numbers>

namespace halfspace {

class FunctionsTest : public QObject {
    Q_OBJECT

    /// With x = (0.6, −0.8).
    static double inRule(const QString& formula) {
        const Loop loop = makeLoop(test::planarScenario());
        Rule rule = test::ruleOf("custom", 0.1);
        rule.when = "t >= " + formula.toStdString();
        return Condition(loop, makeTrigger(loop, rule), {})
            .margin(Vector{{0.6, -0.8}}, Vector::Zero(2), 0, 0);
    }

    static double inCode(const QString& formula, text::Dialect dialect) {
        text::Context context;
        context.dialect = dialect;
        context.isCode = true;
        return text::evaluate(formula, context).entries(0);
    }

private slots:
    void eachIsTheSameInACellAndInARule() {
        const double pi = std::numbers::pi;
        const double angle = std::atan2(0.6, 0.8);
        const std::vector<std::pair<QString, double>> cases{{"abs(x2)", 0.8},
                                                            {"acos(x1)", pi / 2 - angle},
                                                            {"asin(x1)", angle},
                                                            {"atan(x1/x2)", -angle},
                                                            {"atan2(1, -1)", 0.75 * pi},
                                                            {"ceil(-1.5)", -1},
                                                            {"cos(x1)", std::cos(0.6)},
                                                            {"cosd(100*x1)", 0.5},
                                                            {"cosh(x1)", std::cosh(0.6)},
                                                            {"deg2rad(100*x1)", pi / 3},
                                                            {"det([1 2; 3 4])", -2},
                                                            {"dot([x1 x2], [1; 2])", -1},
                                                            {"min(eig([2 1; 1 2]))", 1},
                                                            {"exp(x1)", std::exp(0.6)},
                                                            {"sum(sum(expm([0 3; 0 0])))", 5},
                                                            {"trace(eye(3))", 3},
                                                            {"fix(-1.5)", -1},
                                                            {"floor(-1.5)", -2},
                                                            {"max(max(inv([1 2; 3 4])))", 1.5},
                                                            {"log(x1)", std::log(0.6)},
                                                            {"log10(x1/6)", -1},
                                                            {"log2(-10*x2)", 3},
                                                            {"sum(max([x1 x2], 0))", 0.6},
                                                            {"min(max([x1 2; x2 1]))", 0.6},
                                                            {"norm([x1 x2])", 1},
                                                            {"norm([x1 x2], 1)", 1.4},
                                                            {"norm([x1 x2], inf)", 0.8},
                                                            {"norm([x1 2; x2 1], 1)", 3},
                                                            {"norm([x1 2; x2 1], Inf)", 2.6},
                                                            {"norm([3 0; 0 4])", 4},
                                                            {"sum(pinv([3 4]))", 0.28},
                                                            {"rad2deg(x1)", 108 / pi},
                                                            {"sign(x2)", -1},
                                                            {"sin(x1)", std::sin(0.6)},
                                                            {"sind(50*x1)", 0.5},
                                                            {"sinh(x1)", std::sinh(0.6)},
                                                            {"sqrt(15*x1)", 3},
                                                            {"tan(x1)", std::tan(0.6)},
                                                            {"tand(75*x1)", 1},
                                                            {"tanh(x1)", std::tanh(0.6)}};
        QString all;
        for (const auto& [formula, expected] : cases) {
            const QString constant = QString(formula).replace("x1", "(0.6)").replace("x2", "(-0.8)");
            for (const double value : {inRule(formula), inRule(constant), readNumber(constant),
                                       readMatrix("[" + constant + "]").value(0)})
                QVERIFY2(std::abs(value - expected) < 1e-12, qPrintable(formula));
            all += formula;
        }
        for (const QString& name : QString::fromStdString(formula::builtinNames()).split(", "))
            QVERIFY2(all.contains(name + '('), qPrintable(name));
    }

    void numpyAndJuliaKeepTheirMeanings() {
        using enum text::Dialect;
        QCOMPARE(inCode("np.linalg.norm(np.array([[3, 0], [0, 4]]))", Python), 5.0);
        QCOMPARE(inCode("np.linalg.norm(np.array([[3, 0], [0, 4]]), 2)", Python), 4.0);
        QCOMPARE(inCode("np.linalg.norm(np.array([3, -4]), ord=np.inf)", Python), 4.0);
        QCOMPARE(inCode("np.sum(np.array([[1, 2], [3, 4]]))", Python), 10.0);
        QCOMPARE(inCode("np.arccos(0.5)", Python), std::numbers::pi / 3);
        QCOMPARE(inCode("norm([3 0; 0 4])", Julia), 5.0);
    }
};

HALFSPACE_TEST(FunctionsTest)

} // namespace halfspace

#include "functions_test.moc"
