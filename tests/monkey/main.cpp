// Uses the real window at random, through the X server. The script "run" starts it.
#include "core/files/scenario_reader.h"
#include "tests/monkey/confinement.h"
#include "tests/monkey/monkey.h"
#include "tests/monkey/watchdog.h"
#include "ui/widgets/application.h"

#include <QCommandLineParser>
#include <QElapsedTimer>
#include <QProcess>
#include <QStandardPaths>

#include <array>
#include <csignal>
#include <execinfo.h>
#include <iostream>
#include <unistd.h>

namespace halfspace {
namespace {

void logLine(const QString& line) {
    std::cout << line.toStdString() << std::endl;
}

/// Unless a sanitizer already handles these signals.
void printStackOnCrash() {
    const auto printStack = [](int number) {
        std::array<void*, 40> frames{};
        backtrace_symbols_fd(frames.data(), backtrace(frames.data(), static_cast<int>(frames.size())),
                             STDERR_FILENO);
        std::signal(number, SIG_DFL);
        std::raise(number);
    };
    for (const int number : {SIGABRT, SIGSEGV}) {
        if (struct sigaction usual{}; sigaction(number, nullptr, &usual) == 0 && usual.sa_handler == SIG_DFL)
            std::signal(number, printStack);
    }
}

void runMonkey(Application& application, const QString& xdotool) {
    QCommandLineParser options;
    options.addOptions(
        {{"seed", "The seed of the choices.", "number", "1"},
         {"seconds", "How long to go on.", "seconds", "60"},
         {"stall", "The longest that the window's thread may work without a break.", "seconds", "5"},
         {"growth", "The most that memory may grow.", "megabytes", "1000"}});
    options.process(application);
    logLine("The seed is " + options.value("seed") + '.');

    MainWindow window(loadScenario("example:paper").scenario);
    window.show();
    Monkey monkey(window, options.value("seed").toUInt());
    const Watchdog watchdog({options.value("stall").toDouble(), options.value("growth").toDouble()});
    QElapsedTimer clock;
    clock.start();
    int count = 0;

    // Each action is chosen a moment after the last has ended, in whichever event loop then runs.
    QProcess hands;
    QTimer pause;
    pause.setSingleShot(true);
    QObject::connect(&hands, &QProcess::finished, &pause, [&](int status) {
        if (status != 0)
            qFatal("xdotool failed: %s", hands.readAllStandardError().constData());
        pause.start();
    });
    pause.callOnTimeout([&] {
        if (clock.elapsed() > 1000 * options.value("seconds").toLongLong())
            return QApplication::exit();
        const Monkey::Action action = monkey.next();
        logLine(QString::asprintf("%d, %.0f MB: ", ++count, residentMegabytes()) + action.what + ": " +
                action.input);
        hands.start(xdotool, QProcess::splitCommand("sleep 0 " + action.input));
    });
    pause.start(30);
    QApplication::exec();
    logLine(QString("%1 actions. %2").arg(count).arg(watchdog.summary()));
}

} // namespace
} // namespace halfspace

int main(int argc, char** argv) {
    const QString xdotool = QStandardPaths::findExecutable("xdotool");
    const QString scratch = qEnvironmentVariable("MONKEY_SCRATCH");
    if (scratch.isEmpty() || !halfspace::confineTo(scratch)) {
        std::cerr << "The monkey must be started by tests/monkey/run, on a kernel with Landlock.\n";
        return 77;
    }
    halfspace::printStackOnCrash();
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    halfspace::Application application(argc, argv); // with no listener, so a stray exception is a crash
    QApplication::setQuitOnLastWindowClosed(false);
    halfspace::runMonkey(application, xdotool);
}
