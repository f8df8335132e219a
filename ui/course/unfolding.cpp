#include "ui/course/unfolding.h"

#include <QRegularExpression>
#include <QScrollArea>
#include <QScrollBar>
#include <QTimer>
#include <QToolButton>

namespace halfspace {

namespace {

QWidget* fieldOfKey(const QWidget& panel, const QString& key) {
    // Matrices go by their symbols.
    for (const QString& name : {key, key.section('.', -1)}) {
        if (auto* field = panel.findChild<QWidget*>(name))
            return field;
    }
    return panel.findChildren<QWidget*>(QRegularExpression('^' + QRegularExpression::escape(key + '.')))
        .value(0);
}

/// A fold is a hidden widget beside a toggle that is off.
QAbstractButton* toggleOfFold(const QWidget& fold) {
    for (QToolButton* button : fold.parentWidget()->findChildren<QToolButton*>(Qt::FindDirectChildrenOnly)) {
        if (button->isCheckable() && !button->isChecked())
            return button;
    }
    return nullptr;
}

} // namespace

void Unfolding::reveal(QWidget& panel, const QStringList& keys) {
    for (const QPointer<QAbstractButton>& toggle : std::exchange(opened_, {})) {
        if (!toggle.isNull())
            toggle->setChecked(false);
    }
    QList<QPointer<QWidget>> fields;
    for (const QString& key : keys) {
        QWidget* field = key.isEmpty() ? nullptr : fieldOfKey(panel, key);
        fields.prepend(field);
        for (QWidget* part = field; part != nullptr && part != &panel; part = part->parentWidget()) {
            if (QAbstractButton* toggle = part->isHidden() ? toggleOfFold(*part) : nullptr) {
                toggle->setChecked(true);
                opened_ << toggle;
            }
        }
    }
    if (auto* area = qobject_cast<QScrollArea*>(&panel)) {
        QTimer::singleShot(50, area, [area, fields] { // once the panel has been laid out anew
            area->verticalScrollBar()->setValue(0);
            for (const QPointer<QWidget>& field : fields) {
                if (!field.isNull())
                    area->ensureWidgetVisible(field, 0, 70);
            }
        });
    }
}

} // namespace halfspace
