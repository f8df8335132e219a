#include "core/words/wording.h"

#include <array>
#include <charconv>
#include <cmath>

namespace halfspace {
namespace {

using DigitSet = std::array<const char*, 11>; // 0 to 9, then the minus sign

std::string inDigits(long long value, const DigitSet& digits) {
    std::string text;
    for (const char c : std::to_string(value))
        text += c == '-' ? digits[10] : digits[static_cast<size_t>(c - '0')];
    return text;
}

std::string printed(double value, std::chars_format format, int precision) {
    std::array<char, 64> buffer{};
    return {buffer.data(),
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format, precision).ptr};
}

std::string withoutTrailingZeros(std::string text) {
    if (text.find('.') != std::string::npos) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.')
            text.pop_back();
    }
    return text;
}

} // namespace

std::string pretty(double value, int digits) {
    if (std::isnan(value))
        return "–";
    if (value < 0)
        return "−" + pretty(-value, digits);
    if (std::isinf(value))
        return "∞";
    if (value == 0)
        return "0";
    const std::string scientific = printed(value, std::chars_format::scientific, digits - 1);
    const size_t mark = scientific.find('e');
    const int exponent = std::stoi(scientific.substr(mark + 1));
    if (exponent >= -4 && exponent < 6)
        return withoutTrailingZeros(
            printed(value, std::chars_format::fixed, std::max(0, digits - 1 - exponent)));
    const std::string mantissa = withoutTrailingZeros(scientific.substr(0, mark));
    return (mantissa == "1" ? "" : mantissa + "×") + "10" + superscript(exponent);
}

std::string typable(double value, int digits) {
    std::array<char, 32> text{};
    char* const last = text.data() + text.size();
    return {text.data(),
            digits == 0 ? std::to_chars(text.data(), last, value).ptr
                        : std::to_chars(text.data(), last, value, std::chars_format::general, digits).ptr};
}

std::string prettyCount(double value) {
    if (!(value >= 0 && value < 1e15))
        return pretty(value);
    std::string text = printed(value, std::chars_format::fixed, 0);
    if (text.size() > 4) {
        for (auto at = static_cast<int>(text.size()) - 3; at > 0; at -= 3)
            text.insert(static_cast<size_t>(at), "\u202f");
    }
    return text;
}

std::string pretty(const Poles& poles, int digits) {
    std::string text;
    for (const auto& pole : poles) {
        if (pole.imag() < 0)
            continue;
        text += (text.empty() ? "" : ", ") + pretty(pole.real(), digits);
        if (pole.imag() > 0)
            text += " ± " + pretty(pole.imag(), digits) + "i";
    }
    return text;
}

std::string superscript(long long value) {
    return inDigits(value, {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"});
}

std::string subscript(long long value) {
    return inDigits(value, {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉", "₋"});
}

} // namespace halfspace
