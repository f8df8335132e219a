#pragma once

#include "core/base/matrix.h"

#include <limits>

namespace halfspace {

/// |z|² − 1 for the outermost root z = 1 + shift, without cancellation near z = 1. Infinite if one is lost.
double radiusExcess(const Poles& shifts);

/// Step control for a scan of a parameter p that looks for the roots z(p) crossing the unit circle.
///
/// A narrow window opens where a root grazes the circle, or where two roots meet near it and push each other
/// out. So, at their present speeds, a step takes no root past the circle, and no two roots over half of the
/// way to each other, unless they are closer than they are to the circle.
class RootScan {
public:
    /// Each point of the scan costs an eigenvalue problem of about that size.
    explicit RootScan(Index size);

    /// Takes z − 1 at the next p. It is empty where the roots are not known.
    void follow(double parameter, const Poles& shifts);

    /// At most the usual step. It also turns a mode of that frequency by no more than 0.4 rad. The number of
    /// shorter steps is limited to 4·10⁶/(200 + size³), so that the scan ends soon on any plant.
    double step(double usual, double frequency);

private:
    double parameter_ = 0;
    double lastStep_ = std::numeric_limits<double>::infinity();
    Poles shifts_;
    Poles speeds_;
    double shortStepsLeft_;
};

} // namespace halfspace
