#include "core/model/dynamics.h"
#include "core/model/lqr.h"
#include "core/sim/replay.h"
#include "core/sim/simulate.h"
#include "core/words/wording.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <numbers>

#include <QRegularExpression>

using namespace halfspace;
using namespace halfspace::test;

class NonlinearTest : public QObject {
    Q_OBJECT

    using Field = std::function<Vector(const Vector& x, double u)>;

    /// ẋ = f(x) with no feedback to speak of, on the model ẋ = −x.
    static Run runAlone(const std::string& formula, double x0, double horizon, double xEq = 0,
                        const Rule& rule = ruleOf("periodic", 1e9)) {
        Scenario scenario = makeScenario({matrixOf({{-1}}), matrixOf({{1}})}, matrixOf({{0}}));
        scenario.plant.dynamics = {{formula}, {}, vectorOf({xEq})};
        scenario.run.x0[0] = x0;
        scenario.run.horizon = horizon;
        return simulate(makeLoop(scenario), rule, scenario.run);
    }

    static Plant plantOf(std::vector<std::string> formulas, const Vector& xEq = {}, const Vector& uEq = {}) {
        const auto n = static_cast<Index>(formulas.size());
        return {Matrix::Zero(n, n),
                Matrix::Zero(n, 1),
                {},
                {},
                {std::move(formulas), {{"g", 9.81}}, xEq, uEq, true, true}};
    }

    static Vector rungeKutta(const Field& f, const Vector& x, double u, double h) {
        const Vector k1 = f(x, u);
        const Vector k2 = f(x + h / 2 * k1, u);
        const Vector k3 = f(x + h / 2 * k2, u);
        return x + h / 6 * (k1 + 2 * k2 + 2 * k3 + f(x + h * k3, u));
    }

    /// The isotropic rule by Runge–Kutta steps and bisection.
    static std::vector<double> plainEvents(const Field& f, const Scenario& scenario, double sigma,
                                           size_t count) {
        constexpr double h = 5e-4;
        std::vector<double> times;
        Vector x = scenario.run.x0;
        Vector held = x;
        for (double t = 0; t < scenario.run.horizon && times.size() < count;) {
            const double u = -scenario.K.row(0).dot(held);
            const auto fires = [&](const Vector& at) { return (at - held).norm() >= sigma * at.norm(); };
            double high = h;
            const bool isDue = fires(rungeKutta(f, x, u, h));
            for (double low = 0; isDue && high - low > 1e-15;)
                (fires(rungeKutta(f, x, u, (low + high) / 2)) ? high : low) = (low + high) / 2;
            x = rungeKutta(f, x, u, high);
            t += high;
            if (isDue) {
                times.push_back(t);
                held = x;
            }
        }
        return times;
    }

private slots:
    void agreesWithRungeKuttaOnRandomPlants() {
        using Nonlinearity = std::pair<std::string, double (*)(double, double)>;
        const std::vector<Nonlinearity> terms{
            {"sin(a)*cos(b)", [](double a, double b) { return std::sin(a) * std::cos(b); }},
            {"a^3 - a*b", [](double a, double b) { return a * a * a - a * b; }},
            {"tanh(2*a) + atan(b)", [](double a, double b) { return std::tanh(2 * a) + std::atan(b); }},
            {"exp(a) - cosh(b)", [](double a, double b) { return std::exp(a) - std::cosh(b); }},
            {"a/(2 + b^2)", [](double a, double b) { return a / (2 + b * b); }},
            {"sqrt(4 + a + b^2) - 2", [](double a, double b) { return std::sqrt(4 + a + b * b) - 2; }},
            {"log(1 + a^2) + sinh(b)", [](double a, double b) { return std::log1p(a * a) + std::sinh(b); }},
            {"tan(a/3) + asin(b/5)", [](double a, double b) { return std::tan(a / 3) + std::asin(b / 5); }},
            {"a*abs(a) + 2^b - 1", [](double a, double b) { return a * std::abs(a) + std::exp2(b) - 1; }},
            {"(3 + a)^1.5*b", [](double a, double b) { return std::pow(3 + a, 1.5) * b; }}};
        for (std::uint32_t seed = 0; seed < 20; ++seed) {
            Random random(seed);
            const Index n = 2 + seed % 2;
            const Plant linear = randomPlant(random, n, 1);
            const Vector weights = 0.3 * random.normal(n, 1);
            const auto termOf = [&](Index i) {
                return terms[(seed + 3 * static_cast<size_t>(i)) % terms.size()];
            };
            Plant plant = linear;
            plant.dynamics = formulasOf(linear);
            for (Index i = 0; i < n; ++i) {
                QString text = QString::fromStdString(termOf(i).first);
                text.replace(QRegularExpression(R"(\ba\b)"), QString("x%1").arg(i + 1));
                text.replace(QRegularExpression(R"(\bb\b)"), QString("x%1").arg((i + 1) % n + 1));
                plant.dynamics.formulas[static_cast<size_t>(i)] +=
                    " + (" + typable(weights[i]) + ")*(" + text.toStdString() + ")";
            }
            plant = linearised(plant);
            Scenario scenario =
                makeScenario(plant, designLqr(plant, Matrix::Identity(n, n), matrixOf({{1}})).K);
            scenario.run.x0 = 0.5 * random.normal(n, 1).normalized() / std::max(1.0, scenario.K.norm() / 3);
            scenario.run.horizon = 3;
            const Field f = [&](const Vector& x, double u) {
                Vector rate = linear.A * x + linear.B * u;
                for (Index i = 0; i < n; ++i)
                    rate[i] += weights[i] * termOf(i).second(x[i], x[(i + 1) % n]);
                return rate;
            };
            const std::vector<double> expected = plainEvents(f, scenario, 0.2, 8);
            const Run run = simulate(makeLoop(scenario), ruleOf("isotropic", 0.2), scenario.run);
            QVERIFY(!expected.empty() && run.eventTimes.size() >= expected.size());
            for (size_t i = 0; i < expected.size(); ++i)
                CHECK_NEAR(run.eventTimes[i], expected[i], 1e-8);
        }
    }

    /// Small formulas without corners are expanded four at a time, in several widths, and the others one by
    /// one.
    void meetsClosedFormsAtEverySize() {
        struct Known {
            const char* formula;
            double (*constant)(double x, double t); ///< along a solution
        };
        const std::array<Known, 4> known{
            {{"-X^3", [](double x, double t) { return 0.5 / (x * x) - t; }},
             {"-sin(X)", [](double x, double t) { return std::log(std::tan(x / 2)) + t; }},
             {"-X/(1 + X)", [](double x, double t) { return x + std::log(x) + t; }},
             {"1 - exp(X)", [](double x, double t) { return std::log(-std::expm1(-x)) + t; }}}};
        for (Index n = 1; n <= 10; ++n) {
            const auto of = [&](Index i) { return known[static_cast<size_t>(i + n) % known.size()]; };
            Scenario scenario =
                makeScenario({-Matrix::Identity(n, n), Matrix::Ones(n, 1)}, Matrix::Zero(1, n));
            for (Index i = 0; i < n; ++i)
                scenario.plant.dynamics.formulas.push_back(
                    QString(of(i).formula).replace("X", QString("x%1").arg(i + 1)).toStdString());
            scenario.run.x0 = Vector::LinSpaced(n, 0.5, 2);
            scenario.run.horizon = 3;
            const Loop loop = makeLoop(scenario);
            const Rule rule = ruleOf("periodic", 0.7);
            const Run run = simulate(loop, rule, scenario.run, Detail::Replay);
            const Vector x = Replay(loop, makeTrigger(loop, rule), scenario.run, run).at(3).trueState();
            for (Index i = 0; i < n; ++i)
                CHECK_NEAR(of(i).constant(x[i], 3), of(i).constant(scenario.run.x0[i], 0), 1e-11);
        }
    }

    void linearisesExactly() {
        const Plant pendulum =
            linearised(plantOf({"x₂", "g/0.5·sin(x₁) − x2 + cos(x1)*u1"}, vectorOf({std::numbers::pi, 0})));
        CHECK_NEAR(relativeError(pendulum.A, matrixOf({{0, 1}, {-19.62, -1}})), 0, 1e-15);
        QCOMPARE(pendulum.B, matrixOf({{0}, {-1}}));
        validateDynamics(pendulum);
        CHECK_SAYS(errorOf([] { linearised(plantOf({"abs(x1) + u1"})); }), "no derivative");
        CHECK_SAYS(errorOf([] { linearised(plantOf({"sign(x1) + u1"})); }), "no derivative");
        CHECK_SAYS(errorOf([] { linearised(plantOf({"1/x1"})); }), "divides by zero");

        Plant planar = planarScenario().plant;
        planar.A(1, 0) = -1.0 / 3;
        planar.dynamics = formulasOf(planar);
        QCOMPARE(linearised(planar).A, planar.A);
    }

    void offersTheInputThatMakesAnEquilibrium() {
        const Plant tank = plantOf({"u1^3 - 4*sqrt(x1)"}, vectorOf({4}), vectorOf({1}));
        CHECK_SAYS(errorOf([&] { validateDynamics(tank); }), "ẋ₁ = −7");
        CHECK_SAYS(errorOf([&] { validateDynamics(tank); }), "u_eq = [2]");
        CHECK_NEAR(equilibriumInput(tank).value_or(vectorOf({0}))[0], 2, 1e-14);
        QVERIFY(!equilibriumInput(plantOf({"x2", "u1"}, vectorOf({0, 1}))));
    }

    /// Near the operating point the tank is ẋ = −x/4, to whatever depth.
    void keepsItsPrecisionNearTheOperatingPoint() {
        CHECK_NEAR(runAlone("2 - sqrt(x1)", 1e-30, 4000, 4).logNorm, std::log(1e-30) - 1000, 1e-9);
        CHECK_NEAR(runAlone("1 - exp(x1)", 1e-30, 10).logNorm, std::log(1e-30) - 10, 1e-11);
    }

    void anEscapeEndsAtItsTime() {
        for (const auto& [formula, time] :
             {std::pair{"x1^2", 1.0}, {"x1^3", 0.5}, {"exp(x1) - 1", -std::log1p(-std::exp(-1.0))}}) {
            // The isotropic rule is Zeno on the way, which is not the reason that the run ends.
            for (const Rule& rule :
                 {ruleOf("periodic", 20), ruleOf("isotropic", 0.01), ruleOf("isotropic", 0.5)}) {
                const Run run = runAlone(formula, 1, 10, 0, rule);
                QCOMPARE(run.status, Status::Diverged);
                CHECK_NEAR(run.endTime, time, 1e-9);
            }
        }
    }

    void leavingTheDomainEndsTheRunAndSaysSo() {
        // With y = 1 − x: ẏ = 1 − 1/y gives t = −y₀ − ln(1 − y₀), and ẏ = √y − 1 gives −2√y₀ − 2 ln(1 − √y₀).
        const Run pole = runAlone("1/(1 - x1) - 1", 0.5, 10);
        QCOMPARE(pole.status, Status::Domain);
        CHECK_NEAR(pole.endTime, std::log(2.0) - 0.5, 1e-9);
        QVERIFY(pole.cause.find("divides by zero") != std::string::npos);
        const Run root = runAlone("1 - sqrt(1 - x1)", 0.75, 10);
        QCOMPARE(root.status, Status::Domain);
        CHECK_NEAR(root.endTime, 2 * std::log(2.0) - 1, 1e-9);
        QVERIFY(root.cause.find("negative") != std::string::npos);
    }

    void followsCornersAndRoots() {
        // x falls at the rate 1 until it is 1 at t = 2, and then as exp(2 − t).
        const Run clipped = runAlone("-max(min(x1, 1), -1)", 3, 5);
        CHECK_NEAR(clipped.logNorm, -3, 1e-12);
        CHECK_NEAR(clipped.cost, 26.0 / 3 + (1 - std::exp(-6.0)) / 2, 1e-11);
        // An empty tank fills: with r = √y, t = −2r − 2 ln(1 − r).
        const Run filling = runAlone("1 - sqrt(x1)", -1, 2 * std::log(2.0) - 1, 1);
        QCOMPARE(filling.status, Status::Ok);
        CHECK_NEAR(std::exp(filling.logNorm), 0.75, 1e-9);
    }

    /// Under ẋ = −1/(1 + b(x)), the way from 3 to 1 takes 2 + ∫b dx.
    void doesNotStepOverANarrowBump() {
        const double width = 1e-3;
        const Run run = runAlone("-min(x1, 1)/(1 + exp(-((x1 - 2)/0.001)^2))", 3, 3);
        CHECK_NEAR(run.logNorm, -1 + width * std::sqrt(std::numbers::pi), 1e-10);
    }

    void givesUpOnWhatItCannotFollow() {
        const Run sliding = runAlone("-sign(x1)", 1, 10);
        CHECK_NEAR(sliding.cost, 1.0 / 3, 1e-9);
        QVERIFY(sliding.status == Status::Ok || !sliding.cause.empty());
        const Run stiff = runAlone("-1e7*(x1 - x1^3)*(x1 - 2)", 0.5, 100);
        QVERIFY(stiff.status == Status::Ok || stiff.cause.find("stiff") != std::string::npos);
        // Linear formulas are as good as their matrices, however stiff.
        QCOMPARE(runAlone("-1e4*x1", 1, 1).status, Status::Ok);
    }
};

HALFSPACE_TEST(NonlinearTest)
#include "nonlinear_test.moc"
