#include "core/data/data_file.h"

#include "core/base/input_error.h"
#include "core/data/file_bytes.h"
#include "core/data/mat5_reader.h"
#include "core/data/matio_reader.h"
#include "core/data/npz_reader.h"
#include "core/data/values.h"

#include <QFileInfo>

#include <algorithm>
#include <functional>

namespace halfspace {
namespace {

QByteArray bytesOfDataFile(const QString& path) {
    const std::optional<QByteArray> bytes = fileBytes(path, datafile::mostFileBytes);
    if (!bytes)
        datafile::refuseAsTooLarge("64 MB");
    return *bytes;
}

DataFile readMat(const QString& path, std::string_view bytes) {
    if (bytes.starts_with("# Created by Octave") || bytes.starts_with("Octave-1"))
        throw InputError("This is Octave's own format. Save with: save -v7 plant.mat A B K");
    // Version 4 has no header, and begins with a small number.
    const bool isVersion4 = bytes.substr(0, 4).find('\0') != std::string_view::npos;
    const std::string_view version = bytes.size() < 128 ? "" : bytes.substr(124, 4);
    if (!isVersion4 && !version.ends_with("IM") && !version.ends_with("MI"))
        throw InputError("This is not a MAT file, or its beginning is damaged.");
    const bool isVersion73 = version.find('\2') != std::string_view::npos;
    return isVersion4 || isVersion73 ? datafile::readWithMatio(path) : datafile::readMat5(bytes);
}

DataFile valuesIn(const QString& path) {
    const QByteArray bytes = bytesOfDataFile(path);
    const std::string_view view(bytes.data(), static_cast<size_t>(bytes.size()));
    if (view.empty())
        throw InputError("The file is empty.");
    if (view.starts_with("PK"))
        return datafile::readNpz(view);
    if (view.starts_with("\x93NUMPY"))
        throw InputError("This is one array without a name. Save with np.savez(file, A=A, B=B, K=K).");
    if (path.endsWith(".npz", Qt::CaseInsensitive))
        throw InputError("This is not a NumPy archive.");
    return readMat(path, view);
}

} // namespace

bool isDataFile(const QString& path) {
    return path.endsWith(".mat", Qt::CaseInsensitive) || path.endsWith(".npz", Qt::CaseInsensitive);
}

DataFile readDataFile(const QString& path) {
    try {
        DataFile file = valuesIn(path);
        if (!file.matrices.empty())
            return file;
        std::stable_partition(file.unread.begin(), file.unread.end(), std::mem_fn(&UnreadValue::isModel));
        QString message = "The file holds no matrix that can be used.";
        for (size_t i = 0; i < std::min<size_t>(file.unread.size(), 3); ++i)
            message += ' ' + file.unread[i].reason;
        throw InputError(message.toStdString());
    } catch (const InputError& error) {
        throw InputError(path.toStdString() + ": " + error.what());
    }
}

} // namespace halfspace
