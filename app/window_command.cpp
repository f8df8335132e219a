#include "app/window_command.h"

#include "app/display.h"
#include "core/files/examples.h"
#include "core/import/import.h"
#include "ui/editors/file_chooser.h"
#include "ui/editors/importing.h"
#include "ui/window/main_window.h"

#include <QFileInfo>

namespace halfspace {

int runWindow(const Arguments& arguments, char* program, const QString& problem) {
    const bool isLesson = !arguments.scenario.isEmpty() && !isExample(arguments.scenario) &&
                          !isImported(arguments.scenario) && isLessonFile(arguments.scenario);
    const QString source = arguments.scenario.isEmpty() || isLesson ? "example:paper" : arguments.scenario;
    const ScenarioReading reading =
        loadScenario(source, {arguments.overrides, Checks::Shapes, arguments.reading});
    requireReadGain(reading, arguments);
    if (isLesson)
        loadLesson(arguments.scenario); // a fault in it is wrong input, as one in a scenario is

    int count = 1;
    const std::unique_ptr<Application> application = connectToDisplay(count, &program);
    QApplication::setDesktopFileName("halfspace");
    QApplication::setWindowIcon(QIcon(":/icons/halfspace.svg"));
    const bool imported = !reading.loops.empty(); // such a file is never saved to
    MainWindow window(reading.scenario,
                      isExample(source) || imported ? QString() : QFileInfo(source).absoluteFilePath());
    application->sendFailuresTo(
        window, [&window](const std::exception_ptr& error) { window.workspace().reportFailure(error); });
    // At the start, macOS also sends the words of the command line as files.
    application->sendFilesTo(window, [&window, given = arguments.scenario](const QString& path) mutable {
        if (!given.isEmpty() && QFileInfo(path) == QFileInfo(given))
            given.clear();
        else if (QFileInfo::exists(path))
            window.workspace().attempt([&] { window.files().open(path); });
    });
    if (!arguments.overrides.isEmpty() && !isExample(source))
        window.workspace().document().markModified();
    if (QFileInfo(arguments.scenario).isFile())
        rememberFolderOf(arguments.scenario);
    window.show();
    if (imported)
        announceImport(window.workspace(), reading.loops, static_cast<std::size_t>(arguments.reading - 1),
                       reading.notes);
    else
        emit window.workspace().noticed({reading.notes.join(' ')});
    window.files().recover(arguments.scenario.isEmpty() && arguments.overrides.isEmpty() &&
                           problem.isEmpty());
    if (!problem.isEmpty())
        emit window.workspace().noticed({problem, true});
    if (isLesson)
        window.openLesson(arguments.scenario);
    return QApplication::exec();
}

} // namespace halfspace
