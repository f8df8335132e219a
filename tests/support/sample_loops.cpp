#include "tests/support/sample_loops.h"

#include "core/linalg/linear_algebra.h"
#include "core/model/lqr.h"

namespace halfspace::test {

Matrix matrixOf(std::initializer_list<std::initializer_list<double>> rows) {
    return Matrix(rows);
}

Vector vectorOf(std::initializer_list<double> entries) {
    return Vector::Map(entries.begin(), static_cast<Index>(entries.size()));
}

Rule ruleOf(const std::string& kind, double value) {
    Rule rule{.kind = kind};
    rule.values[kindOf(rule).mainParameter().key] = value;
    return rule;
}

Scenario planarScenario() {
    Scenario scenario =
        makeScenario({matrixOf({{0, 1}, {-2, 3}}), matrixOf({{0}, {1}})}, matrixOf({{-1, 4}}));
    scenario.rules = {ruleOf("directional", 0.1)};
    scenario.run.x0 = vectorOf({4, 3});
    return scenario;
}

Scenario scalarScenario() {
    return makeScenario({matrixOf({{1}}), matrixOf({{1}})}, matrixOf({{2}}));
}

std::vector<Rule> planarRules() {
    return {ruleOf("directional", 0.1), ruleOf("envelope", 0.5), ruleOf("isotropic", 0.3),
            ruleOf("periodic", 0.45),
            Rule{.kind = "dynamic", .values = {{"sigma", 0.1}, {"theta", 1}, {"decay", 0.45}}}};
}

Plant randomPlant(Random& random, Index states, Index inputs) {
    return {random.normal(states, states) / std::sqrt(static_cast<double>(states)),
            random.normal(states, inputs)};
}

Matrix randomWeight(Random& random, Index size) {
    const Matrix root = random.normal(size, size);
    return symmetricPart(root * root.transpose()) / static_cast<double>(size) + Matrix::Identity(size, size);
}

Scenario randomScenario(std::uint32_t seed) {
    Random random(seed);
    const Index n = 1 + seed % 6;
    const Index m = std::max<Index>(n / 2, 1 + seed / 6 % 3);
    const Plant plant = randomPlant(random, n, m);
    Scenario scenario =
        makeScenario(plant, designLqr(plant, Matrix::Identity(n, n), Matrix::Identity(m, m)).K);
    scenario.Q = randomWeight(random, n);
    scenario.run.x0 = random.normal(n, 1);
    scenario.run.horizon = 5;
    return scenario;
}

} // namespace halfspace::test
