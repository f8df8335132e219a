#include "core/model/root_scan.h"

#include <algorithm>
#include <cmath>
#include <complex>

namespace halfspace {
namespace {

/// 1 − |z| for z = 1 + shift.
double depthInCircle(std::complex<double> shift) {
    return -(2 * shift.real() + std::norm(shift)) / (1 + std::abs(1.0 + shift));
}

} // namespace

double radiusExcess(const Poles& shifts) {
    return shifts.allFinite() ? (2 * shifts.real() + shifts.cwiseAbs2()).maxCoeff()
                              : std::numeric_limits<double>::infinity();
}

RootScan::RootScan(Index size) : shortStepsLeft_(4e6 / (200 + std::pow(static_cast<double>(size), 3))) {}

void RootScan::follow(double parameter, const Poles& shifts) {
    const double moved = parameter - parameter_;
    Poles speeds = Poles::Zero(shifts.size());
    if (shifts_.size() == 0 && moved > 0) // a sampled loop's roots set out from z = 1
        speeds = shifts / moved;
    for (Index i = 0; shifts_.size() > 0 && i < shifts.size(); ++i) {
        Index before = 0;
        ((shifts_ + moved * speeds_).array() - shifts[i]).abs2().minCoeff(&before);
        speeds[i] = (shifts[i] - shifts_[before]) / moved;
    }
    parameter_ = parameter;
    shifts_ = shifts;
    speeds_ = speeds;
}

double RootScan::step(double usual, double frequency) {
    if (shortStepsLeft_ <= 0)
        return usual;
    double step = std::min({usual, 2 * lastStep_, 0.4 / frequency});
    const Vector depths = shifts_.unaryExpr(&depthInCircle);
    for (Index i = 0; i < shifts_.size(); ++i) {
        // The chord of the last step, since a tangent to a circular path always points outwards.
        const double back = std::min(lastStep_, parameter_);
        const double outwards = (depthInCircle(shifts_[i] - back * speeds_[i]) - depths[i]) / back;
        if (depths[i] * outwards > 0)
            step = std::min(step, depths[i] / outwards);
        for (Index j = 0; j < i; ++j) {
            const std::complex<double> gap = shifts_[i] - shifts_[j];
            const std::complex<double> speed = speeds_[i] - speeds_[j];
            const double room = std::max(std::abs(gap), std::min(std::abs(depths[i]), std::abs(depths[j])));
            if ((std::conj(gap) * speed).real() < 0)
                step = std::min(step, 0.5 * room / std::abs(speed));
        }
    }
    lastStep_ = std::max(step, 1e-6 * usual); // or a root would near the circle for ever
    shortStepsLeft_ -= lastStep_ < usual ? 1 : 0;
    return lastStep_;
}

} // namespace halfspace
