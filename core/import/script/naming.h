#pragma once

#include <string>
#include <vector>

/// What the names in control scripts suggest. Only the last part of a dotted name counts, without regard
/// to underscores.
namespace halfspace::script {

/// The names that go with a state matrix's, with `letter` for its A: Bp and bp for Ap, and sys.B for sys.A.
/// None if the name is not that of a state matrix.
std::vector<std::string> partnerNames(const std::string& name, char letter);

/// 3 for A itself, 2 for a, Ap or Ac, 1 for other names of a state matrix, else 0.
int rankAsStateMatrix(const std::string& name);
/// 3 for K itself, 2 for k or F, 1 for other names of a gain, else 0.
int rankAsGain(const std::string& name);

bool suggestsDiscreteTime(const std::string& stateMatrix);
/// Whether the name is `letter` itself or one like Bu, B_2 or matB.
bool isNamedAfter(const std::string& name, char letter);
bool isInputName(const std::string& name);
bool isStartName(const std::string& name);
/// 2 for Ts and its like, 1 for dt, h and others that may be a step of integration, else 0.
int rankAsPeriod(const std::string& name);
bool isDerivativeName(const std::string& name);
bool isNextStateName(const std::string& name);

} // namespace halfspace::script
