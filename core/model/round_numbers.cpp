#include "core/model/round_numbers.h"

#include <array>
#include <charconv>
#include <cmath>

namespace halfspace {
namespace {

constexpr double roundingSlack = 1e-9;

double decadeOf(double value) {
    return std::pow(10.0, std::floor(std::log10(value) + roundingSlack));
}

} // namespace

double roundAtMost(double value) {
    const double mantissa = value / decadeOf(value) + roundingSlack;
    return decadeOf(value) * (mantissa >= 5 ? 5 : mantissa >= 2 ? 2 : 1);
}

double roundAtLeast(double value) {
    const double mantissa = value / decadeOf(value) - roundingSlack;
    return decadeOf(value) * (mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10);
}

double roundedToDigits(double value, int digits) {
    std::array<char, 40> text{};
    const char* end = std::to_chars(text.data(), text.data() + text.size(), value,
                                    std::chars_format::scientific, digits - 1)
                          .ptr;
    std::from_chars(text.data(), end, value);
    return value;
}

} // namespace halfspace
