// What the whole program takes from the machine.
#include "tests/bench/bench_window.h"
#include "tests/bench/measure.h"
#include "tests/bench/rows.h"

#include <QElapsedTimer>
#include <QEventLoop>
#include <QFile>
#include <QProcess>
#include <QScreen>
#include <QTimer>
#include <ctime>

namespace halfspace::bench {

namespace {

/// A line of Linux's account of this process: VmRSS is the resident memory, VmHWM its peak.
double megabytes(const QString& key) {
    QFile status("/proc/self/status");
    if (!status.open(QIODevice::ReadOnly))
        throw std::runtime_error("Memory is measured only on Linux.");
    return QString(status.readAll()).section(key + ":", 1).section("kB", 0, 0).toDouble() * 1024e-6;
}

/// Whether the envelope rule's vermilion is in the event timeline's part of the screen.
bool timelineIsOnScreen() {
    const QImage part = QGuiApplication::primaryScreen()->grabWindow(0, 1100, 700, 300, 250).toImage();
    for (int y = 0; y < part.height(); y += 4) {
        for (int x = 0; x < part.width(); ++x) {
            if (qRed(part.pixel(x, y)) > qBlue(part.pixel(x, y)) + 60)
                return true;
        }
    }
    return false;
}

void runEventLoopFor(int milliseconds) {
    QEventLoop loop;
    QTimer::singleShot(milliseconds, &loop, &QEventLoop::quit);
    loop.exec();
}

} // namespace

void firstFrame() {
    std::vector<double> times;
    for (int start = 0; start < 5; ++start) {
        if (!QTest::qWaitFor([] { return !timelineIsOnScreen(); }))
            throw std::runtime_error("The screen must be empty.");
        QProcess program;
        times.push_back(millisecondsOf([&] {
            program.start(HALFSPACE_PROGRAM, {});
            if (!QTest::qWaitFor(timelineIsOnScreen))
                throw std::runtime_error("The program showed no plots.");
        }));
        program.kill();
        program.waitForFinished();
    }
    printFact("From the start to the first plots", QString("%1 ms").arg(percentile(times, 0.5), 0, 'f', 0));
}

void pausedWindow() {
    const BenchWindow window;
    runEventLoopFor(1000);
    const std::clock_t before = std::clock();
    runEventLoopFor(5000);
    printFact("Processor time in 5 s of pause",
              QString("%1 ms").arg(1000.0 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC, 0,
                                   'f', 1));
}

void memoryWithMap() {
    BenchWindow window({R"(sweep.vary=["rule.1.sigma=0.02:0.5:100", "controller.K.1.2=3.5:6:100"])"});
    window.showPage(Page::Explore);
    runEventLoopFor(200);
    if (!QTest::qWaitFor(
            [&] {
                return window.workspace().workbench().isCurrent(Need::Map) &&
                       !window.workspace().workbench().isBusy();
            },
            60'000))
        throw std::runtime_error("The map was not finished.");
    runEventLoopFor(200);
    printFact("Memory with a 100×100 map", QString("at most %1 MB").arg(megabytes("VmHWM"), 0, 'f', 0));
}

void memoryOver(int minutes) {
    BenchWindow window;
    window.workspace().clock().setSpeed(5);
    QElapsedTimer timer;
    timer.start();
    QStringList readings;
    for (int fifth = 1, step = 0; fifth <= 5; ++fifth) {
        for (; timer.elapsed() < 12'000LL * minutes * fifth; ++step) {
            window.workspace().clock().setPlaying(true);
            window.dragSigma(step, Need::Live);
        }
        readings << QString::number(megabytes("VmRSS"), 'f', 0);
    }
    printFact(QString("Memory over %1 min of playing and dragging").arg(minutes),
              QString("%1 MB; at most %2 MB").arg(readings.join(", ")).arg(megabytes("VmHWM"), 0, 'f', 0));
}

} // namespace halfspace::bench
