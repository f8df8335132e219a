// Usage: halfspace_bench [ROWS]. It needs a display of at least 1600×1000.
#include "tests/bench/rows.h"

#include <QApplication>
#include <QTemporaryDir>
#include <functional>

int main(int argc, char** argv) {
    using namespace halfspace::bench;
    const QTemporaryDir home;
    qputenv("HALFSPACE_HOME", home.path().toUtf8());
    const QApplication application(argc, argv);

    // Memory comes first, while the process has held nothing else.
    const QList<std::pair<QString, std::function<void()>>> rows{{"soak", [] { memoryOver(10); }},
                                                                {"memory", [] { memoryOver(1); }},
                                                                {"map-memory", memoryWithMap},
                                                                {"map", mapAgainstItsRuns},
                                                                {"odeint", againstOdeint},
                                                                {"scipy", againstScipy},
                                                                {"study", studyOnThreads},
                                                                {"euler", tableUnderEuler},
                                                                {"growth", growthOfCost},
                                                                {"frames", playbackAndEdits},
                                                                {"dense", denseEvents},
                                                                {"paused", pausedWindow},
                                                                {"start", firstFrame}};
    QStringList names;
    for (const auto& row : rows)
        names << row.first;
    const QStringList wanted = argc > 1 ? QApplication::arguments().mid(1) : names.mid(1);
    if (!std::all_of(wanted.begin(), wanted.end(),
                     [&](const QString& name) { return names.contains(name); })) {
        qCritical("The rows are: %s.", qPrintable(names.join(", ")));
        return 2;
    }
    try {
        for (const auto& [name, measure] : rows) {
            if (wanted.contains(name))
                measure();
        }
    } catch (const std::exception& error) {
        qCritical("%s", error.what());
        return 1;
    }
    return 0;
}
