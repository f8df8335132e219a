#pragma once

#include "ui/export/page_setup.h"

#include <QStringList>

namespace halfspace {

/// Sentences on the text that a file with that ending, such as "pdf", does not show as it was meant: letters
/// that no font or pdflatex has, formulas that cannot be read, and labels that had to be cut short.
QStringList unwritable(const Figure& figure, const PageSetup& page, const QString& ending);

} // namespace halfspace
