#pragma once

#include "core/base/random.h"
#include "core/scenario/scenario.h"

namespace halfspace::test {

Matrix matrixOf(std::initializer_list<std::initializer_list<double>> rows);
Vector vectorOf(std::initializer_list<double> entries);

/// A rule of that kind with its main parameter set.
Rule ruleOf(const std::string& kind, double value);

/// The paper's plant from (4, 3), under the directional rule at σ = 0.1.
Scenario planarScenario();

/// ẋ = x − 2x(t_k) from 1. After a transmission, x/x(t_k) = 2 − eᵗ.
Scenario scalarScenario();

/// One rule of each kind for the paper's plant.
std::vector<Rule> planarRules();

/// Normal entries, scaled so that the eigenvalues fill the unit disc. It is controllable with probability
/// one.
Plant randomPlant(Random& random, Index states, Index inputs);

Matrix randomWeight(Random& random, Index size);

/// A random plant of 1 to 6 states and 1 to 3 inputs, with an LQR gain and a random Q and x₀.
Scenario randomScenario(std::uint32_t seed);

} // namespace halfspace::test
