#pragma once

#include <QByteArray>
#include <QString>

#include <stdexcept>

namespace halfspace {

/// A file could not be written. The message names it and says why.
class FileError : public std::runtime_error {
public:
    FileError(const QString& path, const QString& cause)
        : std::runtime_error(("Cannot write " + path + ": " + cause).toStdString()) {}
};

/// Replaces the file in one step; on failure the old one stays as it was. Throws FileError.
void writeAtomically(const QString& path, const QByteArray& bytes);

/// The path itself if nothing is there, else with the first free number, as in "figures-2".
QString unusedPath(const QString& path);

} // namespace halfspace
