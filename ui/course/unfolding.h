#pragma once

#include <QAbstractButton>
#include <QPointer>

class QScrollArea;

namespace halfspace {

/// Brings the fields that a step needs into view, and undoes what it did for the step before.
class Unfolding {
public:
    /// Of a table's key, the first field counts. It says whether the panel has any of those fields. If it
    /// has, the sections without one can be hidden.
    bool reveal(QScrollArea& panel, const QStringList& keys, bool hidesRest);

private:
    void restore();

    QList<QPointer<QAbstractButton>> opened_;
    QWidgetList hidden_;
};

} // namespace halfspace
