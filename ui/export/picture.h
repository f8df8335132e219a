#pragma once

#include "ui/export/page_setup.h"

#include <QImage>

namespace halfspace {

/// A figure as a picture. The page is exactly the size asked for.

QByteArray toSvg(const Figure& figure, const PageSetup& page, const QString& title);
QByteArray toPdf(const Figure& figure, const PageSetup& page, const QString& title);
/// Throws InputError above 100 million pixels.
QImage toImage(const Figure& figure, const PageSetup& page);
QByteArray toPng(const Figure& figure, const PageSetup& page);

} // namespace halfspace
