#include "app/sweep_command.h"

#include "app/console.h"
#include "core/base/input_error.h"
#include "core/files/atomic_file.h"
#include "core/reports/sweep_report.h"
#include "core/text/table.h"
#include "ui/export/data_tables.h"

namespace halfspace {

namespace {

/// A sweep may start from a loop that is not stable.
std::optional<Loop> loopIfStable(const Scenario& scenario) {
    try {
        return makeLoop(scenario);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace

void runSweepCommand(const Arguments& arguments) {
    const DataFormat* format = arguments.output.isEmpty() ? nullptr : &dataFormatOf(arguments.output);
    const ScenarioReading reading = readScenarioArgument(arguments);
    const Scenario& scenario = reading.scenario;
    if (scenario.sweep.empty())
        throw InputError("sweep needs --vary KEY=FIRST:LAST:POINTS, as in --vary rule.1.sigma=0.05:0.5:10.");
    const SweepAxes axes = readAxes(scenario, scenario.sweep);
    for (const QString& note : reading.notes)
        printMessage(note);
    for (const SweepAxis& axis : axes) {
        if (axis.key.starts_with("study.") || axis.key.starts_with("gate.") ||
            axis.key.starts_with("energy.") || axis.key.starts_with("figure."))
            printMessage(qt(axis.key) + " has no bearing on these runs.");
    }
    Sweep sweep;
    withProgress([&](Job& job) { sweep = runSweep(scenario, axes, arguments.threads, &job); });
    if (!sweep.fault.empty())
        printMessage("At the first invalid point: " + qt(sweep.fault));
    if (format != nullptr) {
        const std::optional<Loop> loop = loopIfStable(scenario);
        writeAtomically(arguments.output, format->write(sweepData(scenario, loop ? &*loop : nullptr, sweep)));
    }
    if (format == nullptr || arguments.json)
        (arguments.json ? writeSweepJson : writeSweepTable)(scenario, sweep, printResult);
}

} // namespace halfspace
