#pragma once

#include "ui/export/page_setup.h"

namespace halfspace {

/// PGFPlots axes in the coordinates of the data, with text in the document's fonts. The file compiles by
/// itself with pdflatex, and can also be \input into a document that loads pgfplots.
QByteArray toPgfplots(const Figure& figure, const PageSetup& page);

} // namespace halfspace
