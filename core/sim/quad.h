#pragma once

#include "core/model/matrix.h"

#include <cstring>

namespace halfspace {

#if defined(__GNUC__)
#define HALFSPACE_INLINE [[gnu::always_inline]] inline
#define HALFSPACE_UNROLL _Pragma("GCC unroll 32")
using QuadLanes [[gnu::vector_size(32)]] = double;
#else
#define HALFSPACE_INLINE inline
#define HALFSPACE_UNROLL
using QuadLanes = Eigen::Array4d;
#endif

/// Four numbers that are worked on at once. Each lane is rounded as a lone double would be, so results do not
/// depend on the width of the processor's registers.
struct alignas(32) Quad {
    QuadLanes lanes{0, 0, 0, 0};

    HALFSPACE_INLINE static Quad load(const double* from) {
        Quad quad;
        std::memcpy(&quad.lanes, from, sizeof(QuadLanes));
        return quad;
    }
    HALFSPACE_INLINE void store(double* to) const { std::memcpy(to, &lanes, sizeof(QuadLanes)); }

    HALFSPACE_INLINE double operator[](int lane) const { return lanes[lane]; }
    HALFSPACE_INLINE double sum() const { return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]); }
    HALFSPACE_INLINE Quad operator+(const Quad& other) const { return {lanes + other.lanes}; }
    HALFSPACE_INLINE Quad operator*(const Quad& other) const { return {lanes * other.lanes}; }
    HALFSPACE_INLINE Quad operator*(double factor) const { return {lanes * factor}; }
    HALFSPACE_INLINE void operator+=(const Quad& other) { lanes += other.lanes; }
};

HALFSPACE_INLINE Quad quadOf(double a, double b, double c, double d) {
    return {QuadLanes{a, b, c, d}};
}

#if defined(__GNUC__) && defined(__x86_64__) && defined(__linux__)
template <class Work>
[[gnu::target("avx2"), gnu::flatten]] auto onAvx2(const Work& work) {
    return work();
}
#endif

/// Does the work with a Quad in one register, if this processor can.
template <class Work>
auto onWidestRegisters(const Work& work) {
#if defined(__GNUC__) && defined(__x86_64__) && defined(__linux__)
    if (__builtin_cpu_supports("avx2"))
        return onAvx2(work);
#endif
    return work();
}

} // namespace halfspace
