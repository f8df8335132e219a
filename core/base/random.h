#pragma once

#include "core/base/matrix.h"

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>

namespace halfspace {

/// NumPy's legacy uniform stream, `np.random.seed(seed)`, on every platform. The standard library fixes its
/// engines but not its distributions.
class Random {
public:
    explicit Random(std::uint32_t seed) : engine_(seed) {}

    double uniform(double low, double high) {
        const auto upper = static_cast<double>(engine_() >> 5);
        const auto lower = static_cast<double>(engine_() >> 6);
        return low + (high - low) * ((upper * 0x1p26 + lower) / 0x1p53);
    }

    /// Standard normal entries, by the Box–Muller transform.
    Matrix normal(Index rows, Index columns) {
        Matrix m(rows, columns);
        for (double& entry : m.reshaped()) {
            const double radius = std::sqrt(-2 * std::log(1 - uniform(0, 1)));
            entry = radius * std::cos(uniform(0, 2 * std::numbers::pi));
        }
        return m;
    }

private:
    std::mt19937 engine_;
};

} // namespace halfspace
