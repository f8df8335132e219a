#pragma once

#include <cstdint>

namespace halfspace {

/// A role, which a theme turns into a colour. Those from Blue on are Okabe and Ito's, for rules.
enum class Ink : std::uint8_t {
    Text,
    Muted,
    Paper,
    Blue,
    Green,
    Vermillion,
    Purple,
    Orange,
    Sky,
    Olive,
    Slate
};
enum class Dash : std::uint8_t { Solid, Dashed, DashDot, Dotted, LongDash, DashDotDot };
enum class Marker : std::uint8_t { Circle, Triangle, Square, Diamond, Wedge, Cross, Ring };

struct Style {
    Ink ink = Ink::Text;
    Dash dash = Dash::Solid;
    Marker marker = Marker::Circle;
    double size = 1; ///< of a line or marker, relative to the usual
    double opacity = 1;

    Style sized(double factor) const { return {ink, dash, marker, factor, opacity}; }
    Style faded(double share) const { return {ink, dash, marker, size, share}; }
    Style with(Dash other) const { return {ink, other, marker, size, opacity}; }
    Style with(Marker other) const { return {ink, dash, other, size, opacity}; }
    bool operator==(const Style&) const = default;
};

} // namespace halfspace
