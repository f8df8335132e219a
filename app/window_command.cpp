#include "app/window_command.h"

#include "core/files/examples.h"
#include "core/files/scenario_reader.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QFileInfo>

namespace halfspace {

namespace {

/// Without a display, Qt would abort.
void requireDisplay() {
#if !defined(Q_OS_WIN) && !defined(Q_OS_MACOS)
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        throw std::runtime_error(
            "There is no display for the window. halfspace --help lists the commands that need none.");
#endif
}

} // namespace

int runWindow(const Arguments& arguments, char* program) {
    const bool isLesson =
        !arguments.scenario.isEmpty() && !isExample(arguments.scenario) && isLessonFile(arguments.scenario);
    const QString source = arguments.scenario.isEmpty() || isLesson ? "example:paper" : arguments.scenario;
    const ScenarioReading reading = loadScenario(source, {arguments.overrides, Checks::Shapes});
    if (isLesson)
        loadLesson(arguments.scenario); // a fault in it is wrong input, as one in a scenario is
    requireDisplay();

    int count = 1;
    const QApplication application(count, &program);
    QApplication::setDesktopFileName("halfspace");
    QApplication::setWindowIcon(QIcon(":/icons/halfspace.svg"));
    MainWindow window(reading.scenario, isExample(source) ? QString() : QFileInfo(source).absoluteFilePath());
    if (!arguments.overrides.isEmpty() && !isExample(source))
        window.workspace().document().markModified();
    window.show();
    emit window.workspace().noticed({reading.notes.join(' ')});
    window.files().recover(arguments.scenario.isEmpty() && arguments.overrides.isEmpty());
    if (isLesson)
        window.openLesson(arguments.scenario);
    return QApplication::exec();
}

} // namespace halfspace
