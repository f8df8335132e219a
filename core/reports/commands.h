#pragma once

#include "core/reports/reports.h"

namespace halfspace {

/// A question that can be asked of a scenario. The command line and the numbers in lessons both use these.
struct Command {
    const char* name;
    const char* summary;
    Report (*answer)(const Scenario& scenario, int threads, Job* job);
    /// For a comparison of rules. It takes some dozens of further runs or studies, so JSON goes without.
    std::vector<PeriodicBaseline> (*periodicBaselines)(const Loop& loop, const Scenario& scenario,
                                                       int threads, const Job* job) = nullptr;

    /// The answer, with the periodic baselines in its table.
    Report answerAsTable(const Scenario& scenario, int threads, Job* job) const;
};

const std::vector<Command>& commands();

/// Null if there is none of that name.
const Command* findCommand(const QString& name);

} // namespace halfspace
