#include "app/export_command.h"

#include "app/console.h"
#include "app/figure_flags.h"
#include "core/base/input_error.h"
#include "core/data/data_file.h"
#include "core/files/atomic_file.h"
#include "core/files/scenario_reader.h"
#include "core/sweep/suggestions.h"
#include "ui/export/data_tables.h"
#include "ui/export/figure_files.h"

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

void printRemarks(const QStringList& remarks, const Arguments& arguments) {
    for (const QString& remark : remarks)
        printMessage(inTermsOfFlags(remark, arguments));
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
    if (scenario.sweep.empty() && (arguments.figure.startsWith("map") || arguments.figure == "all"))
        scenario.sweep = axisTexts(
            suggestedAxes(scenario, makeLoop(scenario), suggestedMaps(scenario, rule).front().keys));
    return scenario;
}

void exportFigureSet(const Scenario& scenario, const Arguments& arguments) {
    if (hasEndingOfExport(arguments.output))
        throw InputError(
            ("With --figure " + arguments.figure + ", -o names a folder, not a file.").toStdString());
    checkFigureFlags(nullptr, arguments);
    const bool isAll = arguments.figure == "all";
    const QStringList names = figuresOfSet(scenario, arguments.figure);
    for (const QString& name : names) // before the long wait
        checkedPage(scenario, name, settingsWithFlags(scenario, name, arguments));
    const Results results =
        resultsFor(scenario, isAll ? everyNeed : needsOfFigures(scenario, names), arguments);
    std::vector<FigureExport> plans;
    plans.reserve(static_cast<size_t>(names.size()));
    for (const QString& name : names)
        plans.push_back(planExport(name, settingsWithFlags(scenario, name, arguments), results));
    printRemarks(exportFolder(plans, isAll ? &results : nullptr, arguments.output, {}), arguments);
}

void exportData(const Scenario& scenario, const DataKind& kind, const Arguments& arguments) {
    const DataFormat& format = dataFormatOf(arguments.output);
    printRemarks(checkFigureFlags(nullptr, arguments), arguments);
    writeAtomically(arguments.output,
                    format.write(kind.collect(resultsFor(scenario, kind.needs, arguments))));
}

void exportOneFigure(const Scenario& scenario, const Arguments& arguments) {
    const QString& name = arguments.figure;
    const FigureKind& kind = figureKindIn(scenario, name);
    const bool isFilm = asksForFilm(arguments);
    if (!isFilm)
        formatOf(arguments.output);
    const FigureSettings settings = settingsWithFlags(scenario, name, arguments);
    const QStringList remarks = checkFigureFlags(&kind, arguments);
    checkedPage(scenario, name, settings, isFilm);
    printRemarks(remarks, arguments);
    const Results results = resultsFor(scenario, kind.needs | kind.extras, arguments);
    const FigureExport plan = planExport(name, settings, results, {}, isFilm);
    if (!isFilm)
        return printRemarks(exportFigure(plan, arguments.output), arguments);
    const WrittenExport written = exportAnimation(plan, {windowOf(results, plan.view)}, arguments.output, {});
    printRemarks(written.remarks, arguments);
    if (written.path != arguments.output)
        printMessage("ffmpeg is not installed, so the frames are in " + written.path + ".");
}

void exportScenario(const Scenario& scenario, const Arguments& arguments) {
    const bool isMapData = arguments.figure == "map" && isDataFile(arguments.output);
    if (asksForFolder(arguments))
        exportFigureSet(scenario, arguments);
    else if (const DataKind* data = findDataKind(isMapData ? "map-runs" : arguments.figure))
        exportData(scenario, *data, arguments);
    else
        exportOneFigure(scenario, arguments);
}

} // namespace

void runExport(const Arguments& arguments, char* program) {
#if !defined(Q_OS_WIN) && !defined(Q_OS_MACOS) // those always have a display, and their fonts need its plugin
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_QPA_PLATFORMTHEME", "");
#endif
    // Qt warns of a desktop's folder and of a screen's scale, neither of which is needed here.
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& message) {
        if (!message.contains("XDG_RUNTIME_DIR") && !message.contains("SetProcessDpiAwareness"))
            printMessage(message);
    });
    int count = 1;
    const QApplication application(count, &program);
    const ScenarioReading reading = readScenarioArgument(arguments);
    for (const QString& note : reading.notes)
        printMessage(note);
    try {
        exportScenario(forExport(reading.scenario, arguments), arguments);
    } catch (const InputError& error) {
        throw InputError(inTermsOfFlags(error.what(), arguments).toStdString());
    }
}

} // namespace halfspace
