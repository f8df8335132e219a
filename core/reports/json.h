#pragma once

#include "core/base/matrix.h"

#include <QJsonArray>
#include <QJsonValue>

#include <cmath>
#include <optional>

namespace halfspace {

/// JSON has no infinity and no NaN.
inline QJsonValue jsonNumber(std::optional<double> value) {
    return value && std::isfinite(*value) ? QJsonValue(*value) : QJsonValue();
}

template <class Values>
QJsonArray jsonList(const Values& values) {
    QJsonArray list;
    for (const double value : values)
        list.append(jsonNumber(value));
    return list;
}

inline QJsonArray jsonRows(const Matrix& m) {
    QJsonArray rows;
    for (Index i = 0; i < m.rows(); ++i)
        rows.append(jsonList(m.row(i)));
    return rows;
}

} // namespace halfspace
