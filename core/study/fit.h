#pragma once

#include "core/base/job.h"
#include "core/scenario/scenario.h"

#include <string>
#include <vector>

namespace halfspace {

struct FitOptions {
    bool keepQ = false; ///< Q is the user's and stays. So does any Q that is not the identity.
    const Job* job = nullptr;
};

struct Fit {
    Scenario scenario;
    std::vector<std::string> notes; ///< sentences that say what was chosen and why
    bool complete = true;           ///< false if there is no V to fit the rules to; the notes say why
};

/// Fits the horizon, the steps, the study's box, λ, the rules' parameters, the gate's σ and perhaps Q to the
/// loop. The plant, the controller and the graph stay. Each rule gets, where one is found, a certified
/// setting that sends from x₀ at most 1.5 times as often as periodic sampling at the default period. The
/// trials run the ideal loop, and their work is bounded. Throws InputError only if the sizes disagree or an
/// entry is not finite, and Cancelled if the job is.
Fit fitScenario(const Scenario& scenario, FitOptions options = {});

/// Adds a rule of that kind. It has its defaults unless those chatter; then it is fitted, and a note says
/// how.
Fit withNewRule(Scenario scenario, const std::string& kind, const Job* job = nullptr);

} // namespace halfspace
