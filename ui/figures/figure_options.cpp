#include "ui/figures/figure_options.h"

#include "core/base/input_error.h"
#include "core/files/figure_keys.h"
#include "core/words/wording.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

namespace halfspace {

namespace {

/// The settings of one axis, and the start of their keys, such as "plot2.y".
struct AxisOptions {
    const AxisSettings& settings;
    std::string stem;

    bool limits() const { return settings.least || settings.most; }
    std::string limitKey() const { return stem + (settings.least ? "_min" : "_max"); }
    std::string firstKey() const { return limits() ? limitKey() : stem + "_label"; }
};

std::string countOfPlots(const Figure& figure) {
    return "The figure has " + (figure.plots.size() == 1
                                    ? std::string("one plot")
                                    : std::to_string(figure.plots.size()).append(" plots"));
}

size_t plotIndex(const Figure& figure, int number, const std::string& key) {
    if (number < 1 || number > std::ssize(figure.plots))
        throw InputError(countOfPlots(figure).append("."), {key});
    return static_cast<size_t>(number - 1);
}

/// Calls `visit` for each axis that has settings. Those of a plot come after those of the whole figure.
void forEachAxisWithOptions(const Figure& figure, const FigureSettings& settings,
                            const std::function<void(size_t plot, AxisName, const AxisOptions&)>& visit) {
    for (const AxisName name : {AxisName::X, AxisName::Y}) {
        const bool isX = name == AxisName::X;
        const std::string letter = isX ? "x" : "y";
        const auto visitPlot = [&](size_t plot, const AxisOptions& options) {
            if (axisOf(figure.plots[plot], name).scale == Axis::Scale::Bare)
                throw InputError("The plot has no such axis.", {options.firstKey()});
            visit(plot, name, options);
        };
        if (const AxisOptions whole{isX ? settings.whole.x : settings.whole.y, letter};
            whole.settings != AxisSettings()) {
            if (sharedAxis(figure, name) == nullptr)
                throw InputError(
                    countOfPlots(figure).append(", which differ in this axis. Say which plot is meant, "
                                                "with --plot or a key such as plot2.") +
                        whole.firstKey() + ".",
                    {whole.firstKey()});
            for (size_t plot = 0; plot < figure.plots.size(); ++plot)
                visitPlot(plot, whole);
        }
        for (const auto& [number, plot] : settings.plots) {
            const AxisOptions own{isX ? plot.x : plot.y, plotKey(number).append(".").append(letter)};
            if (own.settings == AxisSettings())
                continue;
            if (isX && figure.sharedX)
                throw InputError("The plots share this axis, so set it for the whole figure.",
                                 {own.firstKey()});
            visitPlot(plotIndex(figure, number, own.firstKey()), own);
        }
    }
}

double coordinateOfLimit(const Axis& axis, double value, const std::string& key) {
    if (axis.scale == Axis::Scale::Log && value <= 0)
        throw InputError("The axis is logarithmic, so its limits must be positive.", {key});
    if (axis.scale == Axis::Scale::Log)
        return std::log10(value);
    if (value != 0 && !(std::abs(value) >= 1e-300 && std::abs(value) <= 1e300))
        throw InputError("A limit is 0, or between 1e-300 and 1e300 in size.", {key});
    return compressed(value, axis.knee);
}

void limitAxis(Axis& axis, const AxisOptions& options) {
    const auto& [label, least, most] = options.settings;
    if (axis.scale == Axis::Scale::Time)
        throw InputError("This is a time axis, whose limits are called from and until.",
                         {options.limitKey()});
    Span& range = axis.range;
    if (least)
        range.from = coordinateOfLimit(axis, *least, options.stem + "_min");
    if (most)
        range.to = coordinateOfLimit(axis, *most, options.stem + "_max");
    if (range.length() <= 0)
        throw InputError(std::string("The axis would run from ") + pretty(valueAt(axis, range.from)) +
                             " to " + pretty(valueAt(axis, range.to)) + ", but it must rise." +
                             (least && most ? "" : " Give its other limit too."),
                         {options.limitKey()});
    if (range.length() <= 1e-12 * std::max(std::abs(range.from), std::abs(range.to)))
        throw InputError("The limits are too close to tell apart.", {options.limitKey()});
}

/// The unit of time that a label ends in, as "t (ms)", "t [ms]", "t/ms" and "t in ms" do; else seconds.
TimeUnit timeUnitNamedBy(QString label) {
    static const QRegularExpression markup(R"(\\(?:mathrm|text|rm)|[${}]|\\[,; ])");
    static const QRegularExpression micro(R"(\\mu ?|μ|\bu(?=s\b))");
    static const QRegularExpression ending(R"((?:[(\[/]|\bin ) *([^\s()\[\]/]+) *[)\]]? *$)");
    const QString named = ending.match(label.remove(markup).replace(micro, "µ")).captured(1).toLower();
    static const std::map<QString, double> typical{
        {"µs", 1e-5}, {"microseconds", 1e-5}, {"ms", 1e-2}, {"milliseconds", 1e-2},
        {"min", 1e3}, {"minutes", 1e3},       {"h", 1e5},   {"hours", 1e5}};
    const auto found = typical.find(named);
    return found == typical.end() ? TimeUnit() : timeUnitFor(found->second);
}

void labelAxis(Axis& axis, bool inSeconds, const std::string& label) {
    axis.title = QString::fromStdString(label);
    axis.shownIn = inSeconds ? timeUnitNamedBy(axis.title) : TimeUnit();
}

bool isInSeconds(const Axis& axis) {
    return axis.title.endsWith("(s)");
}

Axis& colourAxis(Figure& figure, const AxisOptions& options) {
    if (!figure.colours)
        throw InputError("The figure has no colour scale. A map over two axes has one.",
                         {options.firstKey()});
    return *figure.colours;
}

} // namespace

const Axis* sharedAxis(const Figure& figure, AxisName name) {
    const Axis& first = axisOf(figure.plots.front(), name);
    const bool isShared = std::all_of(figure.plots.begin(), figure.plots.end(), [&](const Plot& plot) {
        return axisOf(plot, name).title == first.title && axisOf(plot, name).scale == first.scale;
    });
    return isShared ? &first : nullptr;
}

double valueAt(const Axis& axis, double coordinate) {
    return axis.scale == Axis::Scale::Log ? std::pow(10.0, coordinate) : expanded(coordinate, axis.knee);
}

Figure limitedFigure(const FigureKind& kind, const Results& results, View view,
                     const FigureSettings& settings) {
    Figure figure = kind.make(results, view);
    std::vector<size_t> limited;
    forEachAxisWithOptions(figure, settings, [&](size_t index, AxisName name, const AxisOptions& options) {
        if (!options.limits())
            return;
        if (figure.fleeting)
            throw InputError("With follow, the axes move with the state, so they take no limits.",
                             {options.limitKey()});
        Plot& plot = figure.plots[index];
        limitAxis(name == AxisName::X ? plot.x : plot.y, options);
        view.zoom[index] = {plot.x.range, plot.y.range};
        limited.push_back(index);
    });
    if (!limited.empty()) // a field of arrows, for one, is made for the ranges
        figure = kind.make(results, view);
    for (const size_t index : limited) {
        Plot& plot = figure.plots[index];
        plot.equalAxes = plot.equalAxes && plot.y.scale != Axis::Scale::Bare;
        plot.keepsRanges = plot.equalAxes;
    }
    if (const AxisOptions colours{settings.colours, "colour"}; colours.limits())
        limitAxis(colourAxis(figure, colours), colours);
    return figure;
}

void reword(Figure& figure, const FigureSettings& settings) {
    std::vector<std::tuple<Axis*, bool, std::string>> labels; // the old ones say which axes are shared
    forEachAxisWithOptions(figure, settings, [&](size_t index, AxisName name, const AxisOptions& options) {
        Axis& axis = name == AxisName::X ? figure.plots[index].x : figure.plots[index].y;
        if (options.settings.label)
            labels.emplace_back(&axis, isInSeconds(axis), *options.settings.label);
    });
    if (settings.colours.label)
        labels.emplace_back(&colourAxis(figure, {settings.colours, "colour"}), false,
                            *settings.colours.label);
    for (const auto& [axis, inSeconds, label] : labels)
        labelAxis(*axis, inSeconds, label);

    figure.heading = QString::fromStdString(settings.whole.title.value_or(""));
    for (const auto& [number, plot] : settings.plots) {
        if (!plot.title)
            continue;
        const std::string key = plotKey(number).append(".title");
        const size_t index = plotIndex(figure, number, key);
        if (figure.plots.size() == 1 || figure.sharedX)
            throw InputError("This figure has one title, which belongs to the whole of it.", {key});
        figure.plots[index].title = QString::fromStdString(*plot.title);
    }
    figure.legendPlace = settings.legend;
    figure.legendPlot = plotIndex(figure, std::max(1, settings.legendPlot), "legend_plot");
}

} // namespace halfspace
