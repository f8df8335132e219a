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

/// Writes the file whole or not at all. Throws InputError and FileError.
void exportFigure(const FigureKind& kind, const Results& results, const View& view, const PageSetup& page,
                  const QString& path);

inline constexpr Needs everyNeed = Need::Live | Need::Analysis | Need::Study | Need::Tuning | Need::Gate |
                                   Need::Map | Need::AngleMaps | Need::Bifurcations;

/// Every figure in every format, the data and the scenario, into a folder that is made if need be. No file is
/// replaced before all have been written. `size` and `dpi` are as for makePageSetup().
void exportAll(const Results& results, const View& view, const QString& size, std::optional<double> dpi,
               const QString& folder, const ExportProgress& progress);

} // namespace halfspace
