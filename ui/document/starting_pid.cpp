#include "ui/document/starting_pid.h"

#include "core/linalg/linear_algebra.h"
#include "core/model/joint_loop.h"
#include "core/words/round_numbers.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

constexpr Index mostOutputsTried = 4;

/// |C(jωI − A)⁻¹B|, from (A² + ω²I)z = B.
double magnitudeAt(const Plant& plant, double frequency) {
    const Matrix a = plant.A / frequency;
    const Matrix z = solve(a * a + Matrix::Identity(a.rows(), a.rows()), plant.B);
    return std::hypot(Matrix(plant.C * z)(0), Matrix(plant.C * a * z)(0)) / frequency;
}

/// Up to 1, for poles that are well damped and decay at that rate. Positive only for a stable loop.
double meritOf(const Poles& poles, double rate) {
    double damping = 0.7;
    for (const std::complex<double> pole : poles)
        damping = std::min(damping, -pole.real() / std::abs(pole));
    const double speed = std::min(1.0, -poles[0].real() / rate);
    return speed > 1e-6 ? std::sqrt(speed) * damping / 0.7 : 0;
}

/// Each has about unit loop gain at that frequency.
std::vector<ControllerSettings> pidsCrossingAt(const Plant& plant, double frequency) {
    std::vector<ControllerSettings> pids;
    const double gain = 1 / magnitudeAt(plant, frequency);
    for (const double kp : {gain, -gain, gain / 2, -gain / 2}) {
        for (const double integral : {0.5, 0.15}) {
            for (const double derivative : {0.0, 0.5, 2.0}) {
                ControllerSettings controller{.pid = {{"kp", kp},
                                                      {"ki", kp * integral * frequency},
                                                      {"kd", 0 + kp * derivative / frequency},
                                                      {"tf", 0.1 / frequency}}};
                for (auto& [name, value] : controller.pid)
                    value = roundedToDigits(value, 2);
                if (std::ranges::all_of(controller.pid,
                                        [](auto& entry) { return std::abs(entry.second) < 1e100; }))
                    pids.push_back(controller);
            }
        }
    }
    return pids;
}

} // namespace

StartingPid startingPid(const Plant& plant, const Matrix& k, const Job* job) {
    const double slowest = eigenvalues(plant.A - plant.B * k).cwiseAbs().minCoeff();
    const double rate = slowest > 1e-50 && slowest < 1e50 ? slowest : 1;
    StartingPid best;
    double record = 0;
    for (Index output = 0; output < std::min(plant.outputs(), mostOutputsTried) && !best.stabilises;
         ++output) {
        const Plant single{plant.A, plant.B, plant.outputMatrix().row(output)};
        for (int step = -3; step <= 8; ++step) {
            for (const ControllerSettings& pid : pidsCrossingAt(single, 1.1 * rate * std::pow(1.6, step))) {
                throwIfCancelled(job);
                const Feedback loop = jointFeedback(single, realisation(pid, single));
                const Poles poles = eigenvalues(loop.plant.A - loop.plant.B * loop.K);
                // A faster loop needs more packets, so it must be clearly better.
                if (const double merit = meritOf(poles, rate / 2) * std::pow(0.9, step); merit > record) {
                    record = merit;
                    best = {pid.pid, output, true};
                }
            }
        }
    }
    return best;
}

} // namespace halfspace
