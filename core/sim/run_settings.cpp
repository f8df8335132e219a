#include "core/sim/run_settings.h"

#include "core/linalg/linear_algebra.h"

namespace halfspace {

bool operator==(const Kick& a, const Kick& b) {
    return a.time == b.time && identical(a.by, b.by);
}

bool operator==(const Disturbance& a, const Disturbance& b) {
    return a.kind == b.kind && identical(a.by, b.by) && a.from == b.from && a.until == b.until &&
           a.period == b.period && a.step == b.step;
}

bool operator==(const RunSettings& a, const RunSettings& b) {
    return identical(a.x0, b.x0) && a.horizon == b.horizon && a.timing == b.timing && a.step == b.step &&
           a.kicks == b.kicks && a.network == b.network && a.disturbances == b.disturbances &&
           identical(a.sensor.noise, b.sensor.noise) && a.sensor.step == b.sensor.step &&
           identical(a.observer.L, b.observer.L) && identical(a.observer.x0, b.observer.x0) &&
           a.seed == b.seed;
}

} // namespace halfspace
