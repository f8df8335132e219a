#include "app/export_command.h"

#include "app/console.h"
#include "core/files/atomic_file.h"
#include "core/files/scenario_reader.h"
#include "core/model/input_error.h"
#include "core/sweep/suggestions.h"
#include "core/text/table.h"
#include "ui/export/csv.h"
#include "ui/export/figure_files.h"
#include "ui/figures/exploring.h"

#include <QApplication>

namespace halfspace {

namespace {

Results resultsFor(const Scenario& scenario, Needs needs, const Arguments& arguments) {
    Results results;
    withProgress([&](Job& job) { results = computeResults(scenario, needs, arguments.threads, &job); });
    if (results.gate && !results.gate->note.isEmpty())
        printMessage(results.gate->note);
    return results;
}

View optionsFor(const Arguments& arguments) {
    View view;
    view.focus = arguments.rule - 1;
    view.mapValue = static_cast<MapValue>(std::max<qsizetype>(0, mapValueNames.indexOf(arguments.show)));
    view.sideBySide = arguments.sideBySide;
    return view;
}

/// With its axes checked, and the rule that was asked for visible and on the map.
Scenario forExport(Scenario scenario, const Arguments& arguments) {
    if (!arguments.vary.isEmpty())
        readAxes(scenario, scenario.sweep);
    if (arguments.rule == 0)
        return scenario;
    if (arguments.rule > std::ssize(scenario.rules))
        throw InputError("--rule: The scenario has no rule " + std::to_string(arguments.rule) + ".");
    const auto rule = static_cast<size_t>(arguments.rule - 1);
    scenario.rules[rule].visible = true;
    if (scenario.sweep.empty() && (arguments.figure == "map" || arguments.figure == "all"))
        scenario.sweep = axisTexts(
            suggestedAxes(scenario, makeLoop(scenario), suggestedMaps(scenario, rule).front().keys));
    return scenario;
}

/// The instant asked for, on time axes that reach it; --until sets their end.
View viewFor(const Results& results, const Arguments& arguments) {
    View view = optionsFor(arguments);
    view.time = arguments.time;
    if (arguments.until)
        view.window = Span{0, *arguments.until};
    else if (results.live && view.time > results.live->opening().to)
        view.window = Span{0, results.model->scenario.run.horizon};
    return view;
}

void exportFilm(const Scenario& scenario, const FigureKind& kind, const Arguments& arguments) {
    const PageSetup page = makePageSetup(arguments.size.isEmpty() ? "960x600px" : arguments.size, kind,
                                         arguments.dpi.value_or(96));
    const Results results = resultsFor(scenario, kind.needs | Need::Live, arguments);
    const double from = arguments.time.value_or(0);
    const Animation animation{
        {from, arguments.until.value_or(std::min(from + results.live->opening().to, scenario.run.horizon))}};
    const QString written =
        exportAnimation(kind, results, optionsFor(arguments), page, animation, arguments.output, {});
    if (written != arguments.output)
        printMessage("ffmpeg is not installed, so the frames are in " + written + ".");
}

void exportScenario(const Scenario& scenario, const Arguments& arguments) {
    const QString& path = arguments.output;
    if (std::max(arguments.time, arguments.until) > scenario.run.horizon)
        throw InputError(
            ("--time and --until must not pass the horizon of " + shown(scenario.run.horizon) + " s.")
                .toStdString());
    if (arguments.until == 0.0)
        throw InputError("--until must be positive.");
    if (arguments.until && arguments.time > arguments.until)
        throw InputError("--time must not be later than --until.");
    if (arguments.figure == "all") {
        for (const FigureFormat& format : figureFormats()) {
            if (path.endsWith("." + format.ending, Qt::CaseInsensitive))
                throw InputError("With --figure all, -o names a folder, not a file.");
        }
        makePageSetup(arguments.size, figureCatalog().front(), arguments.dpi); // refuses before the long wait
        const Results results = resultsFor(scenario, everyNeed, arguments);
        return exportAll(results, viewFor(results, arguments), arguments.size, arguments.dpi, path, {});
    }
    if (const DataKind* data = findDataKind(arguments.figure)) {
        if (!path.endsWith(".csv", Qt::CaseInsensitive))
            throw InputError(data->name.toStdString() + " is a table, so the file must end in .csv.");
        return writeAtomically(path, data->write(resultsFor(scenario, data->needs, arguments)));
    }
    const FigureKind& kind = figureKind(arguments.figure);
    if (!appliesTo(kind, scenario))
        throw InputError("The angle map is for plants of two states; this one has " +
                         std::to_string(scenario.plant.states()) + ". The bifurcation figure is for any.");
    if (path.endsWith(".gif", Qt::CaseInsensitive) || path.endsWith(".mp4", Qt::CaseInsensitive))
        return exportFilm(scenario, kind, arguments);
    formatOf(path);
    PageSetup page = makePageSetup(arguments.size, kind, arguments.dpi);
    page.transparent = arguments.transparent;
    const Results results = resultsFor(scenario, kind.needs | kind.extras, arguments);
    exportFigure(kind, results, viewFor(results, arguments), page, path);
}

} // namespace

void runExport(const Arguments& arguments, char* program) {
#if !defined(Q_OS_WIN) && !defined(Q_OS_MACOS) // those always have a display, and their fonts need its plugin
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_QPA_PLATFORMTHEME", "");
#endif
    // Qt warns of a folder that only a desktop has, and that is not needed here.
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& message) {
        if (!message.contains("XDG_RUNTIME_DIR"))
            printMessage(message);
    });
    int count = 1;
    const QApplication application(count, &program);
    const ScenarioReading reading = readScenarioArgument(arguments);
    for (const QString& note : reading.notes)
        printMessage(note);
    exportScenario(forExport(reading.scenario, arguments), arguments);
}

} // namespace halfspace
