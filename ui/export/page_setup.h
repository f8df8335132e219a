#pragma once

#include "ui/charts/look.h"
#include "ui/figures/catalog.h"

#include <QSizeF>

namespace halfspace {

/// The size and resolution of an exported figure.
struct PageSetup {
    QSizeF size; ///< in logical pixels, 96 to the inch; for a size that was given in pixels, those
    bool inPixels = false;
    double dpi = 300; ///< of bitmaps
    bool transparent = false;
    bool serif = false;

    QSize pixels() const;
    /// The size on which the figure is laid out.
    QSizeF logicalSize() const;
    /// Always light. Type is 8 or 9 pt on paper, and grows with the page beyond that.
    Look look() const;
};

/// Reads "12cmx8cm" (also mm, in, px, or one unit for both), "column", "two-columns" or "slide". An empty
/// text gives the preset that suits the figure. Throws InputError, also for a page that is too small or too
/// large.
PageSetup makePageSetup(const QString& size, const FigureKind& kind, std::optional<double> dpi = {});

/// A view of the screen as a page: at 300 dpi, or less where that would pass 16 million pixels.
PageSetup pageOfView(QSize size);

} // namespace halfspace
