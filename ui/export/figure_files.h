#pragma once

#include "ui/export/animation.h"

namespace halfspace {

/// A format that a still figure can be written in.
struct FigureFormat {
    QString ending;
    QString title;
    QByteArray (*write)(const Figure&, const PageSetup&, const QString& title);
};

const std::vector<FigureFormat>& figureFormats();

/// The format of the path's ending, in any letter case. Throws InputError.
const FigureFormat& formatOf(const QString& path);

/// Of a figure, a film or data.
bool hasEndingOfExport(const QString& path);

/// Writes the file whole or not at all, and returns remarks for the user. Throws InputError and FileError.
QStringList exportFigure(const FigureExport& plan, const QString& path);

inline constexpr Needs everyNeed = Need::Live | Need::Analysis | Need::Study | Need::Tuning | Need::Gate |
                                   Need::Map | Need::AngleMaps | Need::Bifurcations;

/// Those figures in every format, into a folder that is made if need be; with `data`, also its tables and its
/// scenario. No file is replaced before all have been written. Returns remarks.
QStringList exportFolder(const std::vector<FigureExport>& plans, const Results* data, const QString& folder,
                         const ExportProgress& progress);

} // namespace halfspace
