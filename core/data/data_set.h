#pragma once

#include "core/base/matrix.h"

#include <QByteArray>
#include <QStringList>

#include <cstdint>
#include <vector>

namespace halfspace {

/// Numbers or texts along no, one or two axes.
struct DataArray {
    enum class Type : std::uint8_t { Real, Whole, Text };

    QByteArray name;     ///< valid in MATLAB and in Python; empty for what only a CSV file needs
    QStringList headers; ///< of its columns in a CSV file; none for what that leaves out
    Type type = Type::Real;
    int axes = 1;
    size_t width = 1;             ///< the length of the second axis
    std::vector<double> values{}; ///< row after row; of texts, indices into `words`
    QStringList words{};

    size_t rows() const { return values.size() / width; }
    const QString& text(size_t index) const { return words[static_cast<qsizetype>(values[index])]; }

    DataArray& operator<<(double value);
    DataArray& operator<<(const Vector& row);
    DataArray& operator<<(const QString& text);
};

DataArray matrixArray(const QByteArray& name, const Matrix& matrix);
DataArray vectorArray(const QByteArray& name, const std::vector<double>& values);
DataArray textsArray(const QByteArray& name, const QStringList& texts);
DataArray oneText(const QByteArray& name, const QStringList& headers, const QString& text);

/// What a CSV file, a MAT file and a NumPy archive are all written from.
struct DataSet {
    std::vector<DataArray> shared;
    std::vector<std::vector<DataArray>> rules; ///< each has the same names, in the same order
};

/// A MAT file of version 7, with the struct array `rules`. Throws InputError if it would pass 2 GB.
QByteArray toMat(const DataSet& data);

/// An archive without pickles, in which the rules' arrays are called `rule1_time` and so on. Throws likewise.
QByteArray toNpz(const DataSet& data);

} // namespace halfspace
