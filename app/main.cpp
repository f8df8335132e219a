#include "app/arguments.h"
#include "app/code_command.h"
#include "app/console.h"
#include "app/export_command.h"
#include "app/fit_command.h"
#include "app/streams.h"
#include "app/sweep_command.h"
#include "app/window_command.h"
#include "core/base/input_error.h"
#include "core/files/scenario_reader.h"
#include "core/reports/commands.h"
#include "core/reports/plant_caveats.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QJsonDocument>

namespace halfspace {
namespace {

void printReport(const Report& report, const Arguments& arguments) {
    for (const QString& remark : report.remarks)
        printMessage(remark);
    printResult(arguments.json ? QJsonDocument(report.json).toJson() : report.table.toText().toUtf8());
}

int runProgram(int& argc, char** argv) {
    QCoreApplication::setApplicationName("halfspace");
    QCoreApplication::setApplicationVersion(HALFSPACE_VERSION);
    // Which kind of application is needed depends on the arguments, and only an application decodes them.
    auto console = std::make_unique<QCoreApplication>(argc, argv);
    const Arguments arguments = parseArguments(QCoreApplication::arguments().mid(1));

    if (arguments.help) {
        printResult(helpText().toUtf8());
    } else if (arguments.version) {
        printResult("Halfspace " HALFSPACE_VERSION "\n");
    } else if (arguments.command == "examples") {
        printReport(examplesReport(), arguments);
    } else if (arguments.command == "sweep") {
        runSweepCommand(arguments);
    } else if (arguments.command == "fit") {
        printReport(runFit(arguments), arguments);
    } else if (arguments.command == "code") {
        printReport(runCode(arguments), arguments);
    } else if (const Command* command = findCommand(arguments.command)) {
        const ScenarioReading reading = readScenarioArgument(arguments);
        for (const QString& note : reading.notes + remarksOnPlant(reading.scenario))
            printMessage(note);
        withProgress([&](Job& job) {
            printReport(arguments.json ? command->answer(reading.scenario, arguments.threads, &job)
                                       : command->answerAsTable(reading.scenario, arguments.threads, &job),
                        arguments);
        });
    } else {
        console.reset();
        if (arguments.command != "export")
            return runWindow(arguments, argv[0]);
        runExport(arguments, argv[0]);
    }
    return 0;
}

/// A file that was dropped on the program's icon may be wrong, and then only the window can say so.
int runOrExplain(int& argc, char** argv) {
    const bool startsWithFile = argc > 1 && QFileInfo(QString::fromLocal8Bit(argv[1])).isAbsolute();
    try {
        return runProgram(argc, argv);
    } catch (const InputError& error) {
        if (!startsWithFile || isConnected(Stream::Error))
            throw;
        return runWindow({}, argv[0], error.what());
    }
}

} // namespace
} // namespace halfspace

int main(int argc, char** argv) {
    try {
        return halfspace::runOrExplain(argc, argv);
    } catch (const halfspace::InputError& error) {
        halfspace::printMessage(error.what());
        return 2;
    } catch (const std::bad_alloc&) {
        halfspace::printMessage("There is not enough memory.");
    } catch (const std::exception& error) {
        halfspace::printMessage(error.what());
    }
    return 1;
}
