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

/// The label and the limits of one axis. What is absent is chosen automatically.
struct AxisSettings {
    std::optional<std::string> label{}; ///< an empty string removes the label
    std::optional<double> least{};      ///< the value itself, also on a log axis; times are in seconds
    std::optional<double> most{};

    bool operator==(const AxisSettings&) const = default;
};

/// The title and the axes of one plot in a figure.
struct PlotSettings {
    std::optional<std::string> title{};
    AxisSettings x{};
    AxisSettings y{};

    bool operator==(const PlotSettings&) const = default;
};

/// The options with which one figure is exported. An option that is absent, zero or empty takes the figure's
/// default. No computed result depends on these options.
struct FigureSettings {
    std::string kind{}; ///< the kind of figure; empty if the figure's name is a kind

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
    std::optional<bool> turning{};
    std::optional<bool> gradient{};

    bool operator==(const FigureSettings&) const = default;
};

} // namespace halfspace
