#include "ui/course/unfolding.h"

#include "ui/course/window_parts.h"

#include <QScrollArea>
#include <QScrollBar>
#include <QTimer>
#include <QToolButton>

namespace halfspace {

namespace {

/// Of a table's key, the first field.
QWidget* fieldOfKey(const QWidget& panel, const QString& key) {
    const QWidgetList fields = widgetsNamed(panel, key);
    // The last, since the row of a rule that has just been replaced lingers.
    const auto own = std::find_if(fields.rbegin(), fields.rend(),
                                  [&](const QWidget* field) { return field->objectName() == key; });
    return own != fields.rend() ? *own : fields.value(0);
}

/// A new row is hidden too, but only until its layout has run.
bool isFolded(const QWidget& widget) {
    return widget.isHidden() && widget.testAttribute(Qt::WA_WState_ExplicitShowHide);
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

bool Unfolding::reveal(QScrollArea& panel, const QStringList& keys, bool hidesRest) {
    restore();
    QWidgetList rest = panel.widget()->findChildren<QWidget*>(Qt::FindDirectChildrenOnly);
    QList<QPointer<QWidget>> fields;
    for (const QString& key : keys) {
        QWidget* field = fieldOfKey(panel, key);
        if (field == nullptr)
            continue;
        fields.prepend(field);
        for (QWidget* part = field; part != &panel; part = part->parentWidget()) {
            rest.removeOne(part);
            if (QAbstractButton* toggle = isFolded(*part) ? openFold(*part) : nullptr)
                opened_ << toggle;
        }
    }
    for (QWidget* section : rest) {
        if (hidesRest && !fields.isEmpty() && !section->isHidden()) {
            hidden_ << section;
            section->hide();
        }
    }
    QTimer::singleShot(50, &panel, [&panel, fields] { // once the panel has been laid out anew
        panel.verticalScrollBar()->setValue(0);
        for (const QPointer<QWidget>& field : fields) {
            if (!field.isNull())
                panel.ensureWidgetVisible(field, 0, 70);
        }
    });
    return !fields.isEmpty();
}

void Unfolding::restore() {
    for (const QPointer<QAbstractButton>& toggle : std::exchange(opened_, {})) {
        if (!toggle.isNull())
            toggle->setChecked(false);
    }
    for (QWidget* section : std::exchange(hidden_, {}))
        section->show();
}

} // namespace halfspace
