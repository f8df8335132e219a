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

/// Turns on the toggle that shows a hidden widget, which stands beside it or beside its parent.
QAbstractButton* openFold(const QWidget& fold) {
    for (const QWidget* owner : {fold.parentWidget(), fold.parentWidget()->parentWidget()}) {
        for (QToolButton* button : owner->findChildren<QToolButton*>(Qt::FindDirectChildrenOnly)) {
            if (!button->isCheckable() || button->isChecked())
                continue;
            button->setChecked(true);
            if (!fold.isHidden())
                return button;
            button->setChecked(false);
        }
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
            if (QAbstractButton* toggle = part->isHidden() ? openFold(*part) : nullptr)
                opened_ << toggle;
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
