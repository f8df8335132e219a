#include "core/files/imported_scenario.h"

#include "core/base/input_error.h"
#include "core/files/scenario_writer.h"
#include "core/import/import.h"
#include "core/scenario/validation.h"

#include <QFileInfo>

namespace halfspace {
namespace {

bool overridesLoop(const QString& assignment) {
    const QString key = assignment.trimmed().toLower();
    return key.startsWith("plant.") || key.startsWith("controller.") || key.startsWith("run.x0");
}

} // namespace

ScenarioReading importScenario(const QString& path, const ReadOptions& options) {
    const std::vector<LoopReading> loops = readLoopsInFile(path);
    if (loops.empty())
        throw InputError("No plant was found: the file has no A and B, and no model such as ss or tf.");
    if (options.reading > std::ssize(loops))
        throw InputError("There is no reading " + std::to_string(options.reading) + "; the file has " +
                         std::to_string(loops.size()) + '.');
    const LoopReading& loop = loops[static_cast<std::size_t>(options.reading - 1)];
    ScenarioReading reading;
    reading.scenario = withLoop(reading.scenario, loop);
    reading.notes = loop.notes;
    reading.loops = loops;
    reading.scenario.title = QFileInfo(path).fileName().toStdString();
    reading.scenario.rules = {{.kind = "directional"}, {.kind = "isotropic"}, {.kind = "periodic"}};
    const auto applyOverrides = [&](const QStringList& assignments, Checks checks) {
        ScenarioReading changed = parseScenario(writeScenario(reading.scenario), {assignments, checks});
        reading.scenario = std::move(changed.scenario);
        return changed.notes;
    };
    QStringList first = options.overrides;
    first.removeIf([](const QString& assignment) { return !overridesLoop(assignment); });
    if (!first.isEmpty()) {
        applyOverrides(first, Checks::Shapes);
        reading.notes.append("--set then changed the loop.");
    }
    const bool ownQ = loop.Q.size() > 0 || !first.filter("controller.Q", Qt::CaseInsensitive).isEmpty();
    reading.notes += fitNewPlant(reading.scenario, options.keepQ || ownQ);
    if (!options.overrides.isEmpty())
        reading.notes += applyOverrides(options.overrides, options.checks);
    else if (options.checks == Checks::All)
        validate(reading.scenario);
    return reading;
}

} // namespace halfspace
