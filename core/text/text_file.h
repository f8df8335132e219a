#pragma once

#include <QByteArray>
#include <QString>

namespace halfspace {

/// Decodes UTF-8 or UTF-16, each with or without a byte-order mark, or Windows-1252, and turns every line
/// end into "\n". Throws InputError for binary data.
QString decodeText(const QByteArray& bytes);

/// The reverse: the text in the encoding of the original, with its byte-order mark and its line ends. A
/// character that the encoding lacks is escaped as in a TOML string.
QByteArray encodeLike(const QString& text, const QByteArray& original);

/// The decoded file. Throws InputError naming the file if it is missing, a folder, unreadable, binary or
/// larger than limits::textBytes.
QString readTextFile(const QString& path);

} // namespace halfspace
