#include "core/sim/explained_size.h"

#include "core/sim/simulate.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

double forcedSize(const Loop& loop, const RunSettings& settings) {
    // V̇ ≤ −ρV + 2xᵀPw keeps √V below 2‖w‖_P/ρ, and ‖x‖² ≤ V/λmin(P). A run has only T to get there.
    const double memory = std::min(2 / loop.bounds.sigmaMaxTight, settings.horizon);
    const auto sizeOf = [&](const Vector& w) {
        const double norm = w.stableNorm();
        return norm > 0 ? norm * std::sqrt((w / norm).dot(loop.P * (w / norm)) / loop.spectrumP[0]) : 0.0;
    };
    double size = settings.observer.x0.stableNorm();
    for (const Disturbance& disturbance : settings.disturbances) {
        const bool isNoise = disturbance.kind == Disturbance::Kind::Noise;
        size += sizeOf(disturbance.by) * (isNoise ? std::sqrt(memory) : memory);
    }
    if (settings.sensor.isNoisy())
        size += settings.sensor.noise.maxCoeff() * std::max(1.0, memory * loop.normBK);
    return size;
}

double explainedSize(const Loop& loop, const RunSettings& settings) {
    double size = std::max(settings.x0.stableNorm(), forcedSize(loop, settings));
    for (const Kick& kick : settings.kicks) {
        if (kick.time < settings.horizon)
            size = std::max(size, kick.by.stableNorm());
    }
    return size;
}

} // namespace halfspace
