#pragma once

#include <QAbstractButton>
#include <QPointer>

namespace halfspace {

/// Brings the fields that a step needs into view, and folds away again what it opened for the step before.
class Unfolding {
public:
    /// A field's object name is its key. Of a table's key, the first field counts.
    void reveal(QWidget& panel, const QStringList& keys);

private:
    QList<QPointer<QAbstractButton>> opened_;
};

} // namespace halfspace
