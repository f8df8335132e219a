#include "app/fit_command.h"

#include "core/base/input_error.h"
#include "core/files/scenario_reader.h"
#include "core/files/scenario_writer.h"
#include "core/scenario/validation.h"
#include "core/study/fit.h"

#include <QJsonArray>

namespace halfspace {

Report runFit(const Arguments& arguments) {
    // A horizon or a period that passes a limit is what the fit is there to mend.
    const ScenarioReading reading = readScenarioArgument(arguments, Checks::Shapes);
    const bool imported = !reading.loops.empty(); // and so fitted already
    const Fit fit =
        imported ? Fit{reading.scenario, {}} : fitScenario(reading.scenario, {.keepQ = arguments.keepQ});
    if (!fit.complete)
        throw InputError(fit.notes.front());
    validate(fit.scenario);
    saveScenario(fit.scenario, arguments.output);

    Report report{{}, {}, imported ? QStringList() : reading.notes};
    QStringList notes = imported ? reading.notes : QStringList();
    for (const std::string& note : fit.notes)
        notes.append(qt(note));
    for (const QString& note : notes)
        report.table.rows.append({note});
    report.json = {{"output", arguments.output}, {"notes", QJsonArray::fromStringList(notes)}};
    return report;
}

} // namespace halfspace
