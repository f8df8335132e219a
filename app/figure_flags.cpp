#include "app/figure_flags.h"

#include "core/base/input_error.h"
#include "core/files/figure_keys.h"
#include "ui/export/animation.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace halfspace {

namespace {

QString flagOfKey(const QString& key) {
    return key == "legend_plot" ? "--plot" : "--" + key.section('.', -1).replace('_', '-');
}

bool isKeyOfPlot(const QString& key) {
    return key == "title" || key.startsWith("x_") || key.startsWith("y_");
}

/// With --plot, the title, the axes and a legend in a corner are that plot's.
FigureOverrides overridesOfFlags(const Arguments& arguments) {
    if (arguments.plot == 0)
        return arguments.figureKeys;
    FigureOverrides overrides;
    for (const auto& [key, value] : arguments.figureKeys) {
        overrides[isKeyOfPlot(key) ? QString::fromStdString(plotKey(arguments.plot)) + '.' + key : key] =
            value;
        if (key == "legend" && value.contains('-'))
            overrides["legend_plot"] = QString::number(arguments.plot);
    }
    if (overrides == arguments.figureKeys)
        throw InputError("--plot needs a title, a label, a limit or a corner for the legend.");
    return overrides;
}

/// What does not show that key, as in "has no bearing on …"; empty if it is shown.
QString blindTo(const QString& key, const FigureKind* kind, const Arguments& arguments) {
    const auto isOneOf = [&key](const QStringList& keys) { return keys.contains(key); };
    const QString ending = QFileInfo(arguments.output).suffix().toLower();
    if (kind == nullptr)
        return key == "rule" && arguments.figure.startsWith("map") ? "" : "data";
    if (!bearsOnFigure(key.toStdString(), kind->name.toStdString()))
        return key == "rule" ? "this figure, except that the rule is shown" : "this figure";
    if (asksForFilm(arguments))
        return key == "transparent"                                     ? "an animation"
               : key == "time" && arguments.figureKeys.contains("from") ? "an animation that starts at --from"
                                                                        : "";
    if (isOneOf({"from", "until"}) &&
        QStringList{"region", "phase", "loop", "angle-map"}.contains(kind->name))
        return "the axes of this figure, as none of them is time";
    if (ending == "csv" && !isOneOf({"time", "from", "until", "rule", "show", "side_by_side"}))
        return "a CSV file";
    const bool countsPixels = ending == "png" || (arguments.figureKeys.contains("size") &&
                                                  arguments.figureKeys.at("size").endsWith("px"));
    return key == "dpi" && !countsPixels ? "a file that has no pixels" : "";
}

} // namespace

bool asksForFilm(const Arguments& arguments) {
    return !asksForFolder(arguments) && isFilmEnding(QFileInfo(arguments.output).suffix());
}

FigureSettings settingsWithFlags(const Scenario& scenario, const QString& name, const Arguments& arguments) {
    FigureSettings kept = keptSettings(scenario, name);
    if (asksForFilm(arguments)) { // these two are of the still picture
        kept.time = kept.dpi = std::nullopt;
        if (arguments.figureKeys.contains("time"))
            kept.from.reset();
    }
    const FigureOverrides overrides = overridesOfFlags(arguments);
    if (overrides.contains("legend") && !overrides.at("legend").contains('-'))
        kept.legendPlot = 0;
    try {
        return withOverrides(kept, overrides);
    } catch (const InputError& error) {
        throw InputError(flagOfKey(QString::fromStdString(error.place().key)).toStdString() + ": " +
                         error.what());
    }
}

QStringList checkFigureFlags(const FigureKind* kind, const Arguments& arguments) {
    const bool isFolder = asksForFolder(arguments);
    const QString subject = kind != nullptr ? kind->name : arguments.figure;
    if (!arguments.vary.isEmpty() && !isFolder && !subject.startsWith("map") && subject != "bifurcation")
        throw InputError("--vary has no bearing on this figure.");
    QStringList remarks;
    for (const auto& [key, value] : arguments.figureKeys) {
        const QString flag = flagOfKey(key);
        if ((key == "show" || key == "side_by_side") && !isFolder && subject != "map")
            throw InputError(flag.toStdString() + " has no bearing on this figure.");
        if (isFolder && (isKeyOfPlot(key) || key.startsWith("colour_")))
            throw InputError((flag + " is for one figure. Name it, as in --set figure.phase." + key + "=….")
                                 .toStdString());
        if (const QString blind = isFolder ? QString() : blindTo(key, kind, arguments); !blind.isEmpty())
            remarks << flag + " has no bearing on " + blind + ".";
    }
    if (arguments.plot > 0 && kind == nullptr)
        throw InputError("--plot is for one figure.");
    return remarks;
}

QString inTermsOfFlags(QString message, const Arguments& arguments) {
    static const QRegularExpression keyed(R"(^figure\.[\w-]+\.([\w.]+): )");
    const QRegularExpressionMatch match = keyed.match(message);
    const bool isOfFlag = match.hasMatch() && overridesOfFlags(arguments).contains(match.captured(1));
    if (!isOfFlag || (asksForFolder(arguments) && match.captured(1) == "legend"))
        return message;
    return message.replace(0, match.capturedLength(), flagOfKey(match.captured(1)) + ": ");
}

} // namespace halfspace
