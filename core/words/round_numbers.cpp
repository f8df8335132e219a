#include "core/words/round_numbers.h"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>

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
    if (!std::isfinite(value))
        return value;
    std::array<char, 40> buffer{};
    const std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                                        std::chars_format::scientific, digits - 1)
                                              .ptr);
    // Apple's library has no from_chars for doubles. Without a point, strtod reads alike in every locale.
    const size_t e = text.find('e');
    std::string whole = text.substr(0, e);
    std::erase(whole, '.');
    whole += 'e';
    whole += std::to_string(std::stoi(text.substr(e + 1)) - (digits - 1));
    const double rounded = std::strtod(whole.c_str(), nullptr);
    return std::isfinite(rounded) ? rounded : value;
}

} // namespace halfspace
