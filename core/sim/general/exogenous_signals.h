#pragma once

#include "core/sim/loop_model.h"

namespace halfspace {

/// The disturbances and the sensor's noise as functions of time, in true units. But for the sines, they are
/// constant from one change to the next.
class ExogenousSignals {
public:
    ExogenousSignals(Index states, const ExogenousInputs& inputs, const Measurement& sensor);

    void setSeed(std::uint32_t seed) { seed_ = seed; }
    /// Takes the values that hold from that time on.
    void moveTo(double time);
    double nextChange() const { return nextChange_; }

    /// The sum of the steps and the noises in w.
    const Vector& push() const { return push_; }
    /// What noise adds to y if there is an observer, and otherwise to x; empty without noise.
    const Vector& sensorError() const { return sensorError_; }

    const std::vector<Disturbance>& sines() const { return sines_; }
    /// ‖by‖ of one of them.
    double amplitude(size_t sine) const { return amplitudes_[sine]; }

    /// The size of state that they sustain in a loop whose fastest pole has that rate.
    double forcing(double time, double rate) const;

    static bool isActing(const Disturbance& disturbance, double time);
    /// The sine and the cosine of a sine's phase; zero while it is switched off.
    static Eigen::Vector2d phasor(const Disturbance& sine, double time);

private:
    /// The number of the draw in force, for draws every `step` since `from`.
    std::int64_t drawAt(double time, double from, double step);

    std::vector<Disturbance> disturbances_;
    std::vector<Disturbance> sines_;
    std::vector<double> amplitudes_;
    Matrix noiseGain_; ///< standard normal draws ↦ the sensor's error
    double sensorStep_;
    std::uint32_t seed_ = 0;
    double nextChange_ = 0;
    Vector push_;
    Vector sensorError_;
};

} // namespace halfspace
