#pragma once

#include <array>
#include <cmath>
#include <optional>

/// Polynomials in s ∈ [0, 1] of a degree fixed at compile time, lowest power first.
namespace halfspace::polynomial {

/// The degree is a multiple of 4.
template <int Degree>
using Coefficients = std::array<double, Degree + 1>;

/// Σ cⱼsʲ by four interleaved Horner chains, which the processor runs side by side.
template <int Degree, class Value>
Value evaluate(const Value* c, double s) {
    const double s2 = s * s;
    const double s4 = s2 * s2;
    Value c0 = c[Degree] * s4 + c[Degree - 4];
    Value c1 = c[Degree - 3];
    Value c2 = c[Degree - 2];
    Value c3 = c[Degree - 1];
    for (int j = Degree - 8; j >= 0; j -= 4) {
        c0 = c0 * s4 + c[j];
        c1 = c1 * s4 + c[j + 1];
        c2 = c2 * s4 + c[j + 2];
        c3 = c3 * s4 + c[j + 3];
    }
    return (c0 + c1 * s) + (c2 + c3 * s) * s2;
}

template <int Degree>
inline constexpr auto reciprocals = [] {
    Coefficients<Degree> values{};
    for (int j = 0; j <= Degree; ++j)
        values[j] = 1.0 / (j + 1);
    return values;
}();

/// bᵢ = Σⱼ C(i, j)/C(N, j)·pⱼ. The polynomial lies in the convex hull of the points (i/N, bᵢ).
template <int Degree>
Coefficients<Degree> bernstein(const Coefficients<Degree>& p) {
    static constexpr auto weights = [] {
        std::array<Coefficients<Degree>, Degree + 1> w{};
        for (int i = 0; i <= Degree; ++i) {
            w[0][i] = 1;
            for (int j = 1; j <= i; ++j)
                w[j][i] = w[j - 1][i] * (i - j + 1) / (Degree - j + 1);
        }
        return w;
    }();
    Coefficients<Degree> b{};
    for (int block = 0; block < Degree; block += 4) {
        std::array<double, 4> sums{};
        for (int j = 0; j < block + 4; ++j) {
            for (int i = 0; i < 4; ++i)
                sums[i] += weights[j][block + i] * p[j];
        }
        for (int i = 0; i < 4; ++i)
            b[block + i] = sums[i];
    }
    b[Degree] = evaluate<Degree>(p.data(), 1.0);
    return b;
}

/// The only root in [low, high], where p falls through zero: Newton's method inside a shrinking bracket.
template <int Degree>
double refine(const Coefficients<Degree>& p, double low, double high, double s) {
    Coefficients<Degree> slope{};
    for (int j = 0; j < Degree; ++j)
        slope[j] = (j + 1) * p[j + 1];
    for (int iteration = 0; iteration < 200; ++iteration) {
        const double value = evaluate<Degree>(p.data(), s);
        const double step = value / evaluate<Degree>(slope.data(), s);
        if (value == 0 || std::abs(step) <= 1e-10 * s) // the next step would be its square
            return value == 0 ? s : s - step;
        (value > 0 ? low : high) = s;
        s -= step;
        if (!(s > low && s < high))
            s = 0.5 * (low + high);
        if (high - low <= 2e-16 * high)
            break;
    }
    return high;
}

/// The first root of p in [low, high], on which it has the Bernstein coefficients b.
template <int Degree>
std::optional<double> isolate(const Coefficients<Degree>& p, const Coefficients<Degree>& b, double low,
                              double high, int depth) {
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
        return refine<Degree>(p, low, high, low + (high - low) * crossing);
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
    if (const auto root = isolate<Degree>(p, left, low, middle, depth - 1))
        return root;
    return isolate<Degree>(p, right, middle, high, depth - 1);
}

/// The first s at which p is not positive, however briefly. A zero at s = 0 from which p rises does not
/// count, and neither does a polynomial that is zero throughout.
template <int Degree>
std::optional<double> firstRoot(Coefficients<Degree> p) {
    for (int divisions = 0; p[0] == 0; ++divisions) {
        if (divisions == Degree)
            return std::nullopt;
        for (int j = 0; j < Degree; ++j)
            p[j] = p[j + 1];
        p[Degree] = 0;
    }
    return isolate<Degree>(p, bernstein<Degree>(p), 0, 1, 120);
}

} // namespace halfspace::polynomial
