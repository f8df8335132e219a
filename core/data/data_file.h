#pragma once

#include "core/base/matrix.h"

#include <QString>

#include <vector>

namespace halfspace {

struct NamedMatrix {
    QString name; ///< a struct's field as "sys.A", or "plants(2).A"
    Matrix value;
    bool flat = false; ///< it had one axis, and is given as a row
};

/// A value that is no real matrix of up to 100×100.
struct UnreadValue {
    QString name;
    QString reason;       ///< whole sentences that begin with the name
    bool isModel = false; ///< an ss object or the like; the reason says what to save instead
};

struct DataFile {
    std::vector<NamedMatrix> matrices; ///< in the order of the file; entries need not be finite
    std::vector<UnreadValue> unread;
};

/// Whether the name ends in .mat or .npz.
bool isDataFile(const QString& path);

/// Reads a MAT file of version 4 to 7.3, or a NumPy archive. Throws InputError, naming the file, if it is
/// missing, damaged or too large, or holds no matrix.
DataFile readDataFile(const QString& path);

} // namespace halfspace
