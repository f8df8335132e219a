#include "ui/charts/layout/ticks.h"

#include "core/text/table.h"
#include "core/words/round_numbers.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace {

namespace {

QString powerOfTen(double exponent) {
    return "10" + qt(superscript(std::llround(exponent)));
}

std::vector<double> multiplesWithin(Span range, double step) {
    std::vector<double> values;
    const double first = std::ceil(range.from / step - 1e-9);
    for (int i = 0; i < 200 && (first + i) * step <= range.to + 1e-9 * step; ++i)
        values.push_back((first + i) * step + 0.0);
    return values;
}

Ticks linearTicks(const Axis& axis, double most) {
    Ticks ticks{{}, axis.title};
    const double magnitude =
        std::floor(std::log10(std::max(std::abs(axis.range.from), std::abs(axis.range.to))));
    const double own = magnitude > 4 || magnitude < -2 ? magnitude : 0;
    ticks.unit = std::pow(10.0, own);
    if (const double exponent = own + static_cast<double>(axis.decade); exponent != 0)
        ticks.title += " ×" + powerOfTen(exponent);

    const Span range{axis.range.from / ticks.unit, axis.range.to / ticks.unit};
    double step = roundAtLeast(range.length() / most);
    while (multiplesWithin(range, step).size() < 2 && step > range.length() / 10)
        step = roundAtMost(0.9 * step);
    const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
    for (const double value : multiplesWithin(range, step))
        ticks.marks.push_back(
            {value * ticks.unit, value == 0 ? "0" : QString::number(value, 'f', decimals).replace('-', "−")});
    return ticks;
}

Ticks logTicks(const Axis& axis, double most) {
    const Span range = axis.range;
    Ticks ticks{{}, axis.title};
    if (range.length() < 1) { // within a decade, round values are linear ones
        const double base = std::abs(range.to) < 3 ? 0.0 : std::floor(range.to);
        ticks = linearTicks({axis.title,
                             {std::pow(10.0, range.from - base), std::pow(10.0, range.to - base)},
                             Axis::Scale::Linear,
                             std::llround(base)},
                            std::max(2.0, 0.6 * most));
        for (Tick& tick : ticks.marks)
            tick.value = std::log10(tick.value) + base;
        ticks.unit = 1;
        return ticks;
    }
    const bool plain = range.from > -3.7 && range.to < 3.7;
    const bool fine = range.length() < 2 || (plain && 3.3 * range.length() < most);
    const std::vector<double> mantissas = !fine                         ? std::vector{1.0}
                                          : 3.3 * range.length() < most ? std::vector{1.0, 2.0, 5.0}
                                                                        : std::vector{1.0, 3.0};
    double step = std::max(1.0, roundAtLeast(range.length() / most));
    while (step > 1 && multiplesWithin(range, step).size() < 2)
        step = roundAtMost(0.9 * step);
    for (const double decade : multiplesWithin({range.from - 1, range.to}, step)) {
        for (const double mantissa : mantissas) {
            const QString factor = mantissa == 1 ? "" : shown(mantissa) + "×";
            if (const double value = decade + std::log10(mantissa); range.contains(value))
                ticks.marks.push_back({value, plain ? QString::number(mantissa * std::pow(10.0, decade))
                                                    : factor + powerOfTen(decade)});
        }
    }
    return ticks;
}

/// Zero, and the knee's multiples by 1, 3, 10, 30 and so on, as far as there is room.
Ticks compressedTicks(const Axis& axis, double most) {
    if (axis.range.length() < 2.5) {
        const Span values{expanded(axis.range.from, axis.knee), expanded(axis.range.to, axis.knee)};
        Ticks ticks = linearTicks({axis.title, values}, std::max(2.0, 0.5 * most));
        for (Tick& tick : ticks.marks)
            tick.value = compressed(tick.value, axis.knee);
        ticks.unit = 1;
        return ticks;
    }
    Ticks ticks{{{0, "0"}}, axis.title};
    double last = 0;
    for (int i = 0; i < 60; ++i) {
        const double value = axis.knee * (i % 2 == 0 ? 1 : 3) * std::pow(10.0, std::floor(i / 2.0));
        if (const double at = compressed(value, axis.knee); at - last >= 0.85 * axis.range.length() / most) {
            ticks.marks.insert(ticks.marks.begin(), {-at, shown(-value)});
            ticks.marks.push_back({at, shown(value)});
            last = at;
        }
    }
    std::erase_if(ticks.marks, [&](const Tick& tick) { return !axis.range.contains(tick.value); });
    return ticks;
}

double inShownUnit(const Axis& axis, double coordinate) {
    const double unit = axis.shownIn.seconds;
    return axis.scale == Axis::Scale::Log ? coordinate - std::log10(unit) : coordinate / unit;
}

} // namespace

Ticks makeTicks(const Axis& axis, double most) {
    if (axis.scale == Axis::Scale::Bare)
        return {};
    most = std::clamp(most, 2.0, 12.0);
    if (axis.knee > 0)
        return compressedTicks(axis, most);
    const bool isLog = axis.scale == Axis::Scale::Log;
    const double unit = axis.shownIn.seconds;
    Axis scaled = axis;
    scaled.title = shownTitle(axis);
    scaled.range = {inShownUnit(axis, axis.range.from), inShownUnit(axis, axis.range.to)};
    Ticks ticks = isLog ? logTicks(scaled, most) : linearTicks(scaled, most);
    for (Tick& tick : ticks.marks)
        tick.value = isLog ? tick.value + std::log10(unit) : tick.value * unit;
    ticks.unit *= isLog ? 1 : unit;
    return ticks;
}

QString shownTitle(const Axis& axis) {
    const qsizetype unit = axis.title.lastIndexOf("(s)"); // an earlier one is part of a name
    if (axis.shownIn == TimeUnit() || unit < 0)
        return axis.title;
    return QString(axis.title).replace(unit + 1, 1, QString::fromUtf8(axis.shownIn.symbol));
}

QString readOff(const Axis& axis, double coordinate) {
    coordinate = inShownUnit(axis, expanded(coordinate, axis.knee));
    if (axis.scale != Axis::Scale::Log)
        return shown(coordinate, axis.scale == Axis::Scale::Time ? 6 : 4) +
               (axis.decade == 0 ? "" : " ×" + powerOfTen(static_cast<double>(axis.decade)));
    const double decade = std::abs(coordinate) < 300 ? 0 : std::floor(coordinate);
    return shown(std::pow(10.0, coordinate - decade)) + (decade == 0 ? "" : "×" + powerOfTen(decade));
}

} // namespace halfspace
