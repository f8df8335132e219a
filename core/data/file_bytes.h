#pragma once

#include <QByteArray>
#include <QString>

#include <optional>

namespace halfspace {

/// All of an ordinary file, or nothing if it has more bytes than `most`. Throws InputError with the cause.
std::optional<QByteArray> fileBytes(const QString& path, qint64 most);

} // namespace halfspace
