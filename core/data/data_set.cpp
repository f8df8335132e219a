#include "core/data/data_set.h"

namespace halfspace {

DataArray& DataArray::operator<<(double value) {
    values.push_back(value);
    return *this;
}

DataArray& DataArray::operator<<(const Vector& row) {
    values.insert(values.end(), row.begin(), row.end());
    return *this;
}

DataArray& DataArray::operator<<(const QString& text) {
    if (!words.contains(text))
        words << text;
    return *this << static_cast<double>(words.indexOf(text));
}

DataArray matrixArray(const QByteArray& name, const Matrix& matrix) {
    DataArray array{.name = name, .headers = {}, .axes = 2, .width = static_cast<size_t>(matrix.cols())};
    for (Index i = 0; i < matrix.rows(); ++i)
        array << Vector(matrix.row(i));
    return array;
}

DataArray vectorArray(const QByteArray& name, const std::vector<double>& values) {
    return {.name = name, .headers = {}, .values = values};
}

DataArray textsArray(const QByteArray& name, const QStringList& texts) {
    DataArray array{name, {}, DataArray::Type::Text};
    for (const QString& text : texts)
        array << text;
    return array;
}

DataArray oneText(const QByteArray& name, const QStringList& headers, const QString& text) {
    return DataArray{name, headers, DataArray::Type::Text, 0} << text;
}

} // namespace halfspace
