#pragma once

#include "app/arguments.h"
#include "ui/figures/catalog.h"

/// The flags of export that stand for keys of a figure: --y-min for y_min, and so on.
namespace halfspace {

/// The scenario's settings of that figure, overridden by the flags. Throws InputError.
FigureSettings settingsWithFlags(const Scenario& scenario, const QString& name, const Arguments& arguments);

/// Refuses the flags that cannot be meant for what is exported, and returns remarks on those that it does not
/// show. The kind is null for data, "all" and "kept".
QStringList checkFigureFlags(const FigureKind* kind, const Arguments& arguments);

/// If the message begins with a key that a flag gave, with the flag in its place.
QString inTermsOfFlags(QString message, const Arguments& arguments);

bool asksForFilm(const Arguments& arguments);
inline bool asksForFolder(const Arguments& arguments) {
    return arguments.figure == "all" || arguments.figure == "kept";
}

} // namespace halfspace
