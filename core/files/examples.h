#pragma once

#include <QStringList>

namespace halfspace {

struct ExampleGroup {
    QString subject;
    QStringList names;
};

/// The built-in scenarios by subject. In resources/examples/index.txt, a line "# Subject" begins a group, and
/// each further line names an example.
QList<ExampleGroup> exampleGroups();

/// The names of the built-in scenarios, in the order of the gallery.
QStringList exampleNames();

/// Whether a source has the form example:NAME.
bool isExample(const QString& source);

/// The resource behind example:NAME. Throws InputError, naming the nearest, if there is none.
QString examplePath(const QString& source);

} // namespace halfspace
