#include "core/sim/general/exogenous_signals.h"

#include "core/sim/general/draws.h"

#include <array>

namespace halfspace {
namespace {

/// Of an angle in turns, by Taylor's series about the nearest quarter turn. It is quicker than the library's
/// functions, and gives the same bits on every system.
Eigen::Vector2d sineAndCosine(double turns) {
    static constexpr auto terms = [] { // ±1/j!, from j = 0 on
        std::array<double, 18> values{1};
        for (int j = 1; j < 18; ++j)
            values[j] = values[j - 1] / (j % 2 == 0 ? -j : j);
        return values;
    }();
    if (!(std::abs(turns) < 0x1p52))
        return {0, 1};
    const std::int64_t quarters = (static_cast<std::int64_t>(8 * turns) + 1) / 2;
    const double angle = 2 * std::numbers::pi * (turns - 0.25 * static_cast<double>(quarters));
    const auto pair = [](size_t j) { return Eigen::Array2d::Map(&terms[2 * j]); };
    const double a2 = angle * angle;
    const double a4 = a2 * a2;
    const Eigen::Array2d sums =
        pair(0) + a2 * ((pair(1) + a2 * pair(2) + a4 * (pair(3) + a2 * pair(4))) +
                        a4 * a4 * (pair(5) + a2 * pair(6) + a4 * (pair(7) + a2 * pair(8))));
    const Eigen::Vector2d turned = (quarters & 1) == 0 ? Eigen::Vector2d(angle * sums[1], sums[0])
                                                       : Eigen::Vector2d(sums[0], -angle * sums[1]);
    return (quarters & 2) == 0 ? turned : Eigen::Vector2d(-turned);
}

} // namespace

ExogenousSignals::ExogenousSignals(Index states, const ExogenousInputs& inputs, const Measurement& sensor)
    : disturbances_(inputs.disturbances), noiseGain_(sensor.noiseGain), sensorStep_(sensor.noiseStep),
      push_(states), sensorError_(noiseGain_.rows()) {
    for (const Disturbance& disturbance : disturbances_) {
        if (disturbance.kind == Disturbance::Kind::Sine) {
            sines_.push_back(disturbance);
            amplitudes_.push_back(disturbance.by.stableNorm());
        }
    }
}

void ExogenousSignals::moveTo(double time) {
    nextChange_ = never;
    push_.setZero();
    for (std::uint32_t i = 0; i < disturbances_.size(); ++i) {
        const Disturbance& disturbance = disturbances_[i];
        if (!hasCome(disturbance.from, time))
            nextChange_ = std::min(nextChange_, disturbance.from);
        if (!isActing(disturbance, time))
            continue;
        nextChange_ = std::min(nextChange_, disturbance.until.value_or(never));
        if (disturbance.kind == Disturbance::Kind::Step) {
            push_ += disturbance.by;
        } else if (disturbance.kind == Disturbance::Kind::Noise) {
            const double step = *disturbance.step;
            const Draws draws(seed_, Draws::DisturbanceNoise, i);
            push_ += draws.normal(drawAt(time, disturbance.from, step)) / std::sqrt(step) * disturbance.by;
        }
    }
    sensorError_.setZero();
    for (std::uint32_t signal = 0; signal < noiseGain_.cols(); ++signal) {
        const Draws draws(seed_, Draws::SensorNoise, signal);
        sensorError_ += draws.normal(drawAt(time, 0, sensorStep_)) * noiseGain_.col(signal);
    }
}

double ExogenousSignals::forcing(double time, double rate) const {
    double size = std::max(push_.lpNorm<Eigen::Infinity>() / rate, sensorError_.lpNorm<Eigen::Infinity>());
    for (const Disturbance& sine : sines_)
        size = std::max(size, isActing(sine, time) ? sine.by.lpNorm<Eigen::Infinity>() / rate : 0.0);
    return size;
}

std::int64_t ExogenousSignals::drawAt(double time, double from, double step) {
    const auto instant = [&](std::int64_t draw) { return from + TimeGrid{step}.time(draw); };
    std::int64_t draw = std::max<std::int64_t>(0, TimeGrid{step}.atOrBefore(time - from));
    if (hasCome(instant(draw + 1), time)) // time − from has lost the last digits
        ++draw;
    nextChange_ = std::min(nextChange_, instant(draw + 1));
    return draw;
}

bool ExogenousSignals::isActing(const Disturbance& disturbance, double time) {
    return hasCome(disturbance.from, time) && !hasCome(disturbance.until.value_or(never), time);
}

Eigen::Vector2d ExogenousSignals::phasor(const Disturbance& sine, double time) {
    if (!isActing(sine, time))
        return {0, 0};
    return sineAndCosine((time - sine.from) / *sine.period);
}

} // namespace halfspace
