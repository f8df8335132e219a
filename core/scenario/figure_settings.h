#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace halfspace {

enum class LegendPlace : std::uint8_t {
    Above,
    Below,
    Right,
    TopLeft, ///< this and the other corners are inside a plot
    TopRight,
    BottomLeft,
    BottomRight,
    None
};

struct AxisSettings {
    std::optional<std::string> label{}; ///< an empty one leaves the axis without
    std::optional<double> least{};      ///< the value itself, also on a log axis; times are in seconds
    std::optional<double> most{};

    bool operator==(const AxisSettings&) const = default;
};

struct PlotSettings {
    std::optional<std::string> title{};
    AxisSettings x{};
    AxisSettings y{};

    bool operator==(const PlotSettings&) const = default;
};

/// How one figure is exported. What is absent, zero or empty is left to the figure. No result depends on it.
struct FigureSettings {
    std::string kind{}; ///< which figure it is, if its name is not that of one

    std::string size{};
    std::optional<double> dpi{};
    std::optional<bool> transparent{};
    std::optional<bool> serif{};

    std::optional<double> time{}; ///< the instant that is marked
    std::optional<double> from{}; ///< of the time axes
    std::optional<double> until{};
    int rule = 0;                       ///< in focus, counting from 1
    std::vector<std::int64_t> states{}; ///< the two of a phase portrait or a slice, counting from 1
    std::optional<bool> slice{};
    std::optional<bool> follow{};
    std::optional<bool> gaps{};
    std::optional<bool> sideBySide{};
    std::string show{};     ///< what a map shows
    std::string gateMode{}; ///< whose inputs the gate's figure shows

    PlotSettings whole{};                ///< the title above the figure, and the axes that its plots share
    std::map<int, PlotSettings> plots{}; ///< by number, from 1
    AxisSettings colours{};
    LegendPlace legend = LegendPlace::Above;
    int legendPlot = 0; ///< the plot that holds a legend in a corner, counting from 1

    bool operator==(const FigureSettings&) const = default;
};

} // namespace halfspace
