#pragma once

#include <QString>
#include <functional>
#include <vector>

namespace halfspace::bench {

using Work = std::function<void()>;

double millisecondsOf(const Work& work);

/// The value that this share of the values do not exceed.
double percentile(std::vector<double> values, double share);

/// The median time of each piece of work. They take turns, so that a busy spell of the machine slows all
/// alike.
std::vector<double> medianMilliseconds(const std::vector<Work>& contenders);

void printComparison(const QString& work, double milliseconds, const QString& baseline,
                     double baselineMilliseconds);
void printGrowth(const QString& work, double fromMilliseconds, double toMilliseconds);
void printFact(const QString& work, const QString& result);

} // namespace halfspace::bench
