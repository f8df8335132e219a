#pragma once

#include "core/files/scenario_reader.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/test_registry.h"
#include "ui/export/csv.h"
#include "ui/export/data_tables.h"
#include "ui/export/figure_files.h"
#include "ui/figures/catalog.h"

#include <QFile>
#include <QProcess>
#include <QStandardPaths>
#include <QTest>
#include <stdexcept>

namespace halfspace {

inline Scenario exampleScenario(const QString& name, const QStringList& overrides = {}) {
    return loadScenario("example:" + name, {overrides}).scenario;
}

/// Every stage, over a study and a map that are small enough to be quick.
inline Results quickResults(const QString& name, const QStringList& overrides = {}) {
    const QStringList brief{"study.runs=4", "run.horizon=10",
                            R"(sweep.vary=["run.x0.1=-1:1:5", "network.loss=0:0.2:3"])"};
    return computeResults(exampleScenario(name, brief + overrides), everyNeed);
}

inline QByteArray csvOf(const QString& table, const Results& results) {
    return toCsv(findDataKind(table)->collect(results));
}

inline const Mark* findMark(const Plot& plot, const QString& name) {
    for (const auto* marks : {&plot.still, &plot.moving}) {
        for (const Mark& mark : *marks) {
            if (mark.name == name)
                return &mark;
        }
    }
    return nullptr;
}

inline Points pointsOf(const Plot& plot, const QString& name) {
    if (const Mark* mark = findMark(plot, name))
        return mark->points;
    throw std::logic_error("The plot has no mark named " + name.toStdString());
}

/// nᵀ(e − p) for the region's boundary through p with the unit normal n: negative while e is allowed.
inline double beyondBoundary(const Plot& region) {
    const Points boundary = pointsOf(region, "Boundary: a point, then the normal");
    return QPointF::dotProduct(boundary[1], pointsOf(region, "e")[0] - boundary[0]);
}

inline Plot plotOf(const QString& figure, const Results& results, double time, View view = {}) {
    view.time = time;
    return figureKind(figure).make(results, view).plots.front();
}

inline QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

/// What another program prints. Throws if it fails.
inline QString outputOf(const QString& program, const QStringList& arguments, const QString& folder = {}) {
    QProcess process;
    process.setWorkingDirectory(folder);
    process.start(program, arguments);
    const bool finished = process.waitForFinished(120'000);
    const QByteArray output = process.readAllStandardOutput();
    if (!finished || process.exitCode() != 0)
        throw std::runtime_error(program.toStdString() + " failed: " +
                                 (output.right(600) + process.readAllStandardError()).toStdString());
    return QString::fromUtf8(output);
}

#define NEED_PROGRAM(name)                                                                                   \
    if (QStandardPaths::findExecutable(name).isEmpty())                                                      \
    QSKIP(name " is not installed")

} // namespace halfspace
