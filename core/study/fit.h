#pragma once

#include "core/scenario/scenario.h"

#include <string>
#include <vector>

namespace halfspace {

struct FitOptions {
    bool keepQ = false; ///< Q is the user's and stays. So does any Q that is not the identity.
};

struct Fit {
    Scenario scenario;
    std::vector<std::string> notes; ///< sentences that say what was chosen and why
    bool complete = true;           ///< false if there is no V to fit the rules to; the notes say why
};

/// Fits the horizon, the steps, λ, the rules' parameters, the gate's σ and perhaps Q to the loop. A, B and K
/// stay. Each rule gets, where one is found, a certified setting that sends from x₀ at most 1.5 times as
/// often as the default clock. The trials run the ideal loop, and their work is bounded. Throws InputError
/// only if the sizes disagree or an entry is not finite.
Fit fitScenario(const Scenario& scenario, FitOptions options = {});

} // namespace halfspace
