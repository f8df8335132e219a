#pragma once

#include "ui/export/page_setup.h"

#include <QStringList>

namespace halfspace {

/// All that decides an exported figure. The preview, every format and animations are made from it.
struct FigureExport {
    const FigureKind& kind;
    Results results;
    View view;
    PageSetup page;
    FigureSettings settings{};
    QString name{}; ///< as in --figure

    /// These throw InputError if a setting does not fit the figure. Its message begins with the key.
    Figure figure() const { return reworded(figureAsData()); }
    /// With its own labels, since those say what the numbers are.
    Figure figureAsData() const;
    Figure reworded(Figure data) const;

    /// About the settings that that figure does not show.
    QStringList remarksOn(const Figure& figure) const;
};

/// Those that the scenario keeps under that name, or none.
FigureSettings keptSettings(const Scenario& scenario, const QString& name);

/// The kind of a figure that is in the catalogue or in the scenario. Throws InputError, naming the nearest.
const FigureKind& figureKindIn(const Scenario& scenario, const QString& name);

/// The figures that "all" or "kept" stands for. Throws InputError if there are none.
QStringList figuresOfSet(const Scenario& scenario, const QString& set);

/// With what they show if it is there.
Needs needsOfFigures(const Scenario& scenario, const QStringList& names);

/// The page of an export. Refuses what can be refused before anything is computed.
PageSetup checkedPage(const Scenario& scenario, const QString& name, const FigureSettings& settings,
                      bool isFilm = false);

/// The view supplies what the settings leave open. Throws InputError.
FigureExport planExport(const QString& name, const FigureSettings& settings, Results results,
                        const View& view = {}, bool isFilm = false);

} // namespace halfspace
