#pragma once

#include "core/scenario/scenario_keys.h"

/// The keys of [figure.NAME] and [figure.NAME.plotN], which are part of the table of keys.
namespace halfspace {

/// In the order of LegendPlace.
inline const std::vector<std::string> legendPlaceNames{"above",     "below",       "right",        "top-left",
                                                       "top-right", "bottom-left", "bottom-right", "none"};

inline bool isInsidePlot(LegendPlace place) {
    return place >= LegendPlace::TopLeft && place <= LegendPlace::BottomRight;
}

/// In the order of MapValue. The first is the default.
inline const std::vector<std::string> mapValueNames{"events", "cost", "growth"};

std::vector<Key> keysOf(FigureSettings& figure);
std::vector<Key> keysOf(PlotSettings& plot);

/// keyTables(), and then the tables of the figures.
std::vector<KeyTable> keyTablesWithFigures(Scenario& scenario);

/// The name of a plot's table, such as "plot2".
std::string plotKey(int number);

/// The kinds of figure, in the order of their catalogue.
const std::vector<std::string>& figureKindNames();

/// Its own name, unless the settings give a kind.
const std::string& kindOfFigure(const std::string& name, const FigureSettings& figure);

/// Throws InputError unless the name is a kind of figure, or suits a file and the settings give the kind.
void checkFigureName(const std::string& name, const FigureSettings& figure);

/// False if the key changes neither a picture nor an animation of that kind.
bool bearsOnFigure(const std::string& key, const std::string& kind);

/// Drops the settings of plots that set nothing, as a written file does.
void dropUnsetPlots(FigureSettings& figure);

} // namespace halfspace
