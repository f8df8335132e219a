#pragma once

#include "core/base/matrix.h"

#include <cstring>
#include <type_traits>

#if defined(__GNUC__)
#define HALFSPACE_INLINE [[gnu::always_inline]] inline
#define HALFSPACE_UNROLL _Pragma("GCC unroll 32")
#else
#define HALFSPACE_INLINE inline
#define HALFSPACE_UNROLL
#endif

// One step is a chain of small functions in several files, whose calls would take a quarter of its time.
#if defined(__GNUC__) && !defined(__clang__)
#define HALFSPACE_FLATTEN [[gnu::flatten]]
#else
#define HALFSPACE_FLATTEN
#endif

namespace halfspace {

/// Four numbers that are worked on at once. Each lane is rounded as a lone double would be, so results do not
/// depend on the width of the processor's registers.
template <class Lanes>
struct QuadOf {
    Lanes lanes{0, 0, 0, 0};

    HALFSPACE_INLINE static QuadOf of(double a, double b, double c, double d) { return {Lanes{a, b, c, d}}; }

    HALFSPACE_INLINE static QuadOf load(const double* from) {
        QuadOf quad;
        if constexpr (std::is_class_v<Lanes>)
            quad.lanes = Lanes::Map(from);
        else
            std::memcpy(&quad.lanes, from, sizeof(Lanes));
        return quad;
    }

    HALFSPACE_INLINE void store(double* to) const {
        if constexpr (std::is_class_v<Lanes>)
            Lanes::Map(to) = lanes;
        else
            std::memcpy(to, &lanes, sizeof(Lanes));
    }

    HALFSPACE_INLINE QuadOf negativePart() const {
        if constexpr (std::is_class_v<Lanes>)
            return {lanes.min(0.0)};
        else
            return {lanes < 0 ? lanes : Lanes{}};
    }

    HALFSPACE_INLINE double sum() const { return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]); }
    HALFSPACE_INLINE QuadOf operator+(const QuadOf& other) const { return {lanes + other.lanes}; }
    HALFSPACE_INLINE QuadOf operator-(const QuadOf& other) const { return {lanes - other.lanes}; }
    HALFSPACE_INLINE QuadOf operator/(const QuadOf& other) const { return {lanes / other.lanes}; }
    HALFSPACE_INLINE QuadOf operator*(const QuadOf& other) const { return {lanes * other.lanes}; }
    HALFSPACE_INLINE QuadOf operator*(double factor) const { return {lanes * factor}; }
    HALFSPACE_INLINE void operator+=(const QuadOf& other) { lanes += other.lanes; }
};

using PortableQuad = QuadOf<Eigen::Array4d>;

#if defined(__GNUC__) && defined(__x86_64__) && defined(__linux__)
#define HALFSPACE_MAY_HAVE_AVX2
using Avx2Lanes [[gnu::vector_size(32)]] = double;

template <class Work>
[[gnu::target("avx2"), gnu::flatten]] auto onAvx2(const Work& work) {
    return work.template operator()<QuadOf<Avx2Lanes>>();
}
#endif

/// Calls `[]<class Quad> { … }` with the best kind of quad that this processor has.
template <class Work>
auto onWidestRegisters(const Work& work) {
#ifdef HALFSPACE_MAY_HAVE_AVX2
    if (__builtin_cpu_supports("avx2"))
        return onAvx2(work);
#endif
    return work.template operator()<PortableQuad>();
}

} // namespace halfspace
