#include "ui/course/highlight.h"

#include "ui/course/window_parts.h"
#include "ui/widgets/theme.h"

#include <QEvent>
#include <QLabel>
#include <QPainter>

#include <utility>

namespace halfspace {

namespace {

constexpr QMargins ringMargins(3, 3, 3, 3);

/// The widget, and the label and slider that stand in its row and belong to it.
QWidgetList withItsRow(QWidget* widget) {
    QWidgetList row{widget};
    const QString slider = widget->objectName().section('.', 0, -2) + ".slider";
    for (QWidget* other : widget->parentWidget()->findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
        const auto* label = qobject_cast<QLabel*>(other);
        if (other->objectName() == slider ||
            (label != nullptr && !label->text().isEmpty() && label->text() == widget->accessibleName()))
            row << other;
    }
    return row;
}

} // namespace

Highlight::Highlight(QWidget& window) : QWidget(&window) {
    setObjectName("highlight");
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
    placing_.setSingleShot(true); // once for all the moves of one layout
    connect(&placing_, &QTimer::timeout, this, &Highlight::place);
}

void Highlight::setParts(const QStringList& names) {
    names_ = names;
    place();
}

bool Highlight::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::Move || type == QEvent::Resize || type == QEvent::Show || type == QEvent::Hide)
        placing_.start(0);
    return false;
}

/// Also watches whatever can change that area.
QRect Highlight::visibleAreaOf(const QString& name) {
    QRect area;
    for (QWidget* named : widgetsNamed(*parentWidget(), name)) {
        for (QWidget* widget : withItsRow(named)) {
            QRect seen = widget->isVisible() ? parentWidget()->rect() : QRect();
            for (QWidget* owner = widget; owner != nullptr; owner = owner->parentWidget()) {
                seen &= QRect(owner->mapTo(parentWidget(), QPoint()), owner->size());
                owner->installEventFilter(this);
                watched_ << owner;
            }
            area |= seen;
        }
    }
    return area;
}

void Highlight::place() {
    for (const QPointer<QWidget>& widget : std::exchange(watched_, {})) {
        if (!widget.isNull())
            widget->removeEventFilter(this);
    }
    const QList<QRect> before = std::exchange(rings_, {});
    QRegion covered; // no more than the rings, so that a moving figure does not repaint them
    for (const QString& name : names_) {
        if (const QRect area = visibleAreaOf(name); !area.isEmpty()) {
            rings_ << area + ringMargins;
            covered += QRegion(rings_.back()) - QRegion(area - QMargins(1, 1, 1, 1));
        }
    }
    if (rings_ == before)
        return;
    hide(); // a new mask alone would leave the old rings on the screen
    setGeometry(parentWidget()->rect());
    setMask(covered);
    setVisible(!rings_.isEmpty());
    raise();
}

void Highlight::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(Theme::instance().look().colour(Ink::Purple), 3));
    for (const QRect& ring : rings_)
        painter.drawRoundedRect(QRectF(ring).adjusted(1.5, 1.5, -1.5, -1.5), 6, 6);
}

} // namespace halfspace
