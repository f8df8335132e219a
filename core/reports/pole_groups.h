#pragma once

#include "core/base/matrix.h"

#include <QString>

#include <vector>

namespace halfspace {

struct PoleGroup {
    std::complex<double> place;
    int count = 1;
};

/// Rounding spreads a k-fold pole over a ring of radius ε^(1/k), and leaves its mean exact. This joins such
/// rings, and no poles that double precision tells apart. The order is kept.
std::vector<PoleGroup> groupedPoles(const Poles& poles);

/// As "−1 ± 2i, −5 (×3)". Of more than `most` entries, the first few, the last, and how many poles there are.
QString poleList(const Poles& poles, int digits = 4, qsizetype most = 1000);

} // namespace halfspace
