#pragma once

#include <QByteArray>

namespace halfspace {

enum class Stream { Output, Error };

/// False where a double-click on Windows has left the stream leading nowhere.
bool isConnected(Stream stream);

/// A file or a pipe gets these very bytes, and a terminal shows them whatever its code page.
bool writeTo(Stream stream, const QByteArray& utf8);

} // namespace halfspace
