#include "tests/bench/measure.h"

#include <QElapsedTimer>
#include <algorithm>
#include <cstdio>

namespace halfspace::bench {

namespace {

QString duration(double milliseconds) {
    return milliseconds < 1     ? QString::number(1000 * milliseconds, 'g', 3) + " µs"
           : milliseconds < 999 ? QString::number(milliseconds, 'g', 3) + " ms"
                                : QString::number(milliseconds / 1000, 'g', 3) + " s";
}

QString factor(double ratio) {
    return QString::number(ratio, 'f', ratio < 100 ? 1 : 0) + "×";
}

} // namespace

double millisecondsOf(const Work& work) {
    QElapsedTimer timer;
    timer.start();
    work();
    return static_cast<double>(timer.nsecsElapsed()) * 1e-6;
}

double percentile(std::vector<double> values, double share) {
    std::sort(values.begin(), values.end());
    return values[std::min(values.size() - 1,
                           static_cast<size_t>(share * static_cast<double>(values.size())))];
}

std::vector<double> medianMilliseconds(const std::vector<Work>& contenders) {
    std::vector<std::vector<double>> times(contenders.size());
    double spent = 0;
    for (int round = 0; round < 5 || spent < 1500; ++round) {
        for (size_t i = 0; i < contenders.size(); ++i)
            spent += times[i].emplace_back(millisecondsOf(contenders[i]));
    }
    std::vector<double> medians(times.size());
    std::transform(times.begin(), times.end(), medians.begin(),
                   [](const auto& own) { return percentile(own, 0.5); });
    return medians;
}

void printComparison(const QString& work, double milliseconds, const QString& baseline,
                     double baselineMilliseconds) {
    printFact(work, QString("%1 against %2 for %3: %4")
                        .arg(duration(milliseconds), duration(baselineMilliseconds), baseline,
                             factor(baselineMilliseconds / milliseconds)));
}

void printGrowth(const QString& work, double fromMilliseconds, double toMilliseconds) {
    printFact(work, QString("from %1 to %2: %3")
                        .arg(duration(fromMilliseconds), duration(toMilliseconds),
                             factor(toMilliseconds / fromMilliseconds)));
}

void printFact(const QString& work, const QString& result) {
    std::puts((work.leftJustified(46) + " " + result).toUtf8().constData());
    std::fflush(stdout);
}

} // namespace halfspace::bench
