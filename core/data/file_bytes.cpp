#include "core/data/file_bytes.h"

#include "core/base/input_error.h"

#include <QFile>
#include <QFileInfo>

namespace halfspace {

std::optional<QByteArray> fileBytes(const QString& path, qint64 most) {
    QFile file(path);
    if (!QFileInfo(path).isFile())
        throw InputError(file.exists() ? "This is not an ordinary file." : "There is no such file.");
    if (file.size() > most)
        return std::nullopt;
    if (!file.open(QIODevice::ReadOnly))
        throw InputError(file.errorString().toStdString() + ".");
    return file.read(file.size());
}

} // namespace halfspace
