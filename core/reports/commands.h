#pragma once

#include "core/reports/reports.h"

namespace halfspace {

/// A question that can be asked of a scenario. The command line and the numbers in lessons both use these.
struct Command {
    const char* name;
    const char* summary;
    Report (*answer)(const Scenario& scenario, int threads, Job* job);
};

const std::vector<Command>& commands();

/// Null if there is none of that name.
const Command* findCommand(const QString& name);

} // namespace halfspace
