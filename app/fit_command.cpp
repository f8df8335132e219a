#include "app/fit_command.h"

#include "core/files/scenario_reader.h"
#include "core/files/scenario_writer.h"
#include "core/model/input_error.h"
#include "core/scenario/validation.h"
#include "core/study/fit.h"

#include <QJsonArray>

namespace halfspace {

Report runFit(const Arguments& arguments) {
    // A horizon or a period that passes a limit is what the fit is there to mend.
    const ScenarioReading reading = loadScenario(arguments.scenario, {arguments.overrides, Checks::Shapes});
    const Fit fit = fitScenario(reading.scenario, {.keepQ = arguments.keepQ});
    if (!fit.complete)
        throw InputError(fit.notes.front());
    validate(fit.scenario);
    saveScenario(fit.scenario, arguments.output);

    Report report{{}, {}, reading.notes};
    QJsonArray notes;
    for (const std::string& note : fit.notes) {
        notes.append(qt(note));
        report.table.rows.append({qt(note)});
    }
    report.json = {{"output", arguments.output}, {"notes", notes}};
    return report;
}

} // namespace halfspace
