#pragma once

#include <QStringList>

namespace halfspace {

/// The names of the built-in scenarios, in the order of the gallery.
QStringList exampleNames();

/// Whether a source has the form example:NAME.
bool isExample(const QString& source);

/// The resource behind example:NAME. Throws InputError, naming the nearest, if there is none.
QString examplePath(const QString& source);

} // namespace halfspace
