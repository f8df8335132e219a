#pragma once

#include "core/sim/engine/quad.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

/// Polynomials in s ∈ [0, 1] of a degree fixed at compile time, lowest power first.
namespace halfspace::polynomial {

/// The degree is a multiple of 4.
template <int Degree>
using Coefficients = std::array<double, Degree + 1>;

/// Calls `[]<class Quad, int Degree> { … }` for a degree of 8, 12, 16, 24 or 32.
template <class Visitor>
auto withDegree(int degree, Visitor visit) {
    const auto as = [&]<int Degree>() {
        return onWidestRegisters([&]<class Quad>() { return visit.template operator()<Quad, Degree>(); });
    };
    switch (degree) {
    case 8:
        return as.template operator()<8>();
    case 12:
        return as.template operator()<12>();
    case 16:
        return as.template operator()<16>();
    case 24:
        return as.template operator()<24>();
    default:
        return as.template operator()<32>();
    }
}

/// Σ c[j]·sʲ for j below Count, by four interleaved Horner chains.
template <class Quad, int Count>
HALFSPACE_INLINE double sumOfPowers(const double* c, double s) {
    const double s2 = s * s;
    const double s4 = s2 * s2;
    Quad chains = Quad::load(c + Count - 4);
    HALFSPACE_UNROLL
    for (int j = Count - 8; j >= 0; j -= 4)
        chains = chains * s4 + Quad::load(c + j);
    return (chains * Quad::of(1, s, s2, s2 * s)).sum();
}

template <class Quad, int Degree>
HALFSPACE_INLINE double evaluate(const double* p, double s) {
    return p[0] + s * sumOfPowers<Quad, Degree>(p + 1, s);
}

/// Adds half of one state's share in the series of xᵀWx, from s¹ on, given its series in x and in y = Wx.
/// W is symmetric, so yᵢ·xⱼ = yⱼ·xᵢ and the first half of y is enough. x[j] and y[j] belong to sʲ⁺¹.
/// add(j, quad) takes four terms from sʲ⁺¹ on.
template <class Quad, int Degree, class Add>
HALFSPACE_INLINE void addHalfProduct(const double* x, double y0, const double* y, Add add) {
    HALFSPACE_UNROLL
    for (Index first = 0; first < Degree; first += 4) {
        const Index middle = first / 2;
        Quad sum = Quad::load(x + first) * y0;
        HALFSPACE_UNROLL
        for (Index j = 0; j < middle; ++j)
            sum += Quad::load(x + first - j - 1) * y[j];
        sum += Quad::load(x + middle - 1) * Quad::of(0, 0.5, 1, 1) * y[middle] +
               Quad::load(x + middle - 2) * Quad::of(0, 0, 0, 0.5) * y[middle + 1];
        add(first, sum);
    }
}

template <int Degree>
inline constexpr auto reciprocals = [] {
    Coefficients<Degree> values{};
    for (int j = 0; j <= Degree; ++j)
        values[j] = 1.0 / (j + 1);
    return values;
}();

/// bᵢ = Σⱼ C(i, j)/C(N, j)·pⱼ. The polynomial lies in the convex hull of the points (i/N, bᵢ).
template <class Quad, int Degree>
Coefficients<Degree> bernstein(const double* p) {
    static constexpr auto weights = [] {
        std::array<Coefficients<Degree>, Degree + 1> w{};
        for (int i = 0; i <= Degree; ++i) {
            w[0][i] = 1;
            for (int j = 1; j <= i; ++j)
                w[j][i] = w[j - 1][i] * (i - j + 1) / (Degree - j + 1);
        }
        return w;
    }();
    Coefficients<Degree> b;
    b[0] = p[0];
    HALFSPACE_UNROLL
    for (int first = 1; first <= Degree; first += 4) {
        Quad sum = Quad::of(p[0], p[0], p[0], p[0]);
        HALFSPACE_UNROLL
        for (int j = 1; j < first + 4; ++j)
            sum += Quad::load(&weights[j][first]) * p[j];
        sum.store(&b[first]);
    }
    return b;
}

/// The terms of p′, from those of p.
template <class Quad, int Degree>
HALFSPACE_INLINE std::array<double, Degree> derivative(const double* p) {
    std::array<double, Degree> slope;
    HALFSPACE_UNROLL
    for (int j = 0; j < Degree; j += 4)
        (Quad::load(p + j + 1) * Quad::of(j + 1, j + 2, j + 3, j + 4)).store(&slope[j]);
    return slope;
}

/// The only root in [low, high], where p falls through zero: Chebyshev's method inside a shrinking bracket.
template <class Quad, int Degree>
double refine(const double* p, double low, double high, double s) {
    const std::array<double, Degree> slopes = derivative<Quad, Degree>(p);
    std::array<double, Degree> bends; // of s·p″/2
    HALFSPACE_UNROLL
    for (int j = 0; j < Degree; j += 4)
        (Quad::load(&slopes[j]) * Quad::of(0.5 * j, 0.5 * (j + 1), 0.5 * (j + 2), 0.5 * (j + 3)))
            .store(&bends[j]);
    for (int iteration = 0; iteration < 200; ++iteration) {
        const double value = evaluate<Quad, Degree>(p, s);
        if (value == 0)
            return s;
        const double slope = sumOfPowers<Quad, Degree>(slopes.data(), s);
        const double newton = value / slope;
        const double correction = newton * (sumOfPowers<Quad, Degree>(bends.data(), s) / (s * slope));
        const double next = s - newton - newton * correction;
        if (std::abs(newton) <= 3e-6 * s && std::abs(correction) <= 3e-6) // the next step would be its cube
            return next;
        (value > 0 ? low : high) = s;
        s = next > low && next < high ? next : 0.5 * (low + high);
        if (high - low <= 2e-16 * high)
            break;
    }
    return high;
}

/// The first root of p in [low, high], on which it has the Bernstein coefficients b.
template <class Quad, int Degree>
std::optional<double> isolate(const double* p, const Coefficients<Degree>& b, double low, double high,
                              int depth) {
    int first = 0;
    while (first <= Degree && !(b[first] <= 0))
        ++first;
    if (first > Degree)
        return std::nullopt;
    if (first == 0)
        return low;
    int next = first;
    while (next <= Degree && !(b[next] > 0))
        ++next;
    if (next > Degree && b[Degree] < 0) { // one change of sign, so one root
        const double crossing = (first - 1 + b[first - 1] / (b[first - 1] - b[first])) / Degree;
        return refine<Quad, Degree>(p, low, high, low + (high - low) * crossing);
    }
    const double middle = 0.5 * (low + high);
    if (depth == 0 || high - low <= 4e-16 * high) // p touches zero to within rounding
        return middle;

    Coefficients<Degree> left{};
    Coefficients<Degree> right = b;
    for (int level = 0; level <= Degree; ++level) { // de Casteljau
        left[level] = right[0];
        for (int i = 0; i < Degree - level; ++i)
            right[i] = 0.5 * (right[i] + right[i + 1]);
    }
    // A recursion cannot be inlined into code for wider registers.
    if (const auto root = isolate<PortableQuad, Degree>(p, left, low, middle, depth - 1))
        return root;
    return isolate<PortableQuad, Degree>(p, right, middle, high, depth - 1);
}

/// The first s at which p is not positive, however briefly. A zero at s = 0 from which p rises does not
/// count, and neither does a polynomial that is zero throughout.
template <class Quad, int Degree>
std::optional<double> firstRoot(const double* p) {
    Coefficients<Degree> divided;
    if (p[0] == 0) {
        const double* end = p + Degree + 1;
        const double* lowest = std::find_if(p, end, [](double term) { return term != 0; });
        if (lowest == end)
            return std::nullopt;
        std::fill(std::copy(lowest, end, divided.begin()), divided.end(), 0.0);
        p = divided.data();
    }
    return isolate<Quad, Degree>(p, bernstein<Quad, Degree>(p), 0, 1, 120);
}

} // namespace halfspace::polynomial
