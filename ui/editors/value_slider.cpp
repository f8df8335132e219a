#include "ui/editors/value_slider.h"

#include "core/words/round_numbers.h"
#include "ui/widgets/widgets.h"

#include <QMouseEvent>
#include <QPainter>

#include <utility>

namespace halfspace {

ValueSlider::ValueSlider(Writer write) : QSlider(Qt::Horizontal), write_(std::move(write)) {
    setFocusPolicy(Qt::StrongFocus);
    ignoreStrayWheel(this);
    connect(this, &QSlider::valueChanged, this,
            [this](int position) { write_(roundedToDigits(scale_ * position / maximum(), 4), gesture_); });
}

void ValueSlider::present(double value, double reach, bool mayBeZero) {
    if (isSliderDown())
        return;
    number_ = value;
    reach = std::clamp(value > reach ? roundAtLeast(std::min(1.05 * value, 1e300)) : reach, 1e-300, 1e300);
    const double step = roundAtMost(reach / 400);
    const QSignalBlocker silence(this);
    setRange(mayBeZero ? 0 : 1, static_cast<int>(std::ceil(reach / step - 1e-6)));
    setSingleStep(5);
    setPageStep(50);
    if (const double scale = step * maximum(); std::exchange(scale_, scale) != scale)
        update();
    setValue(static_cast<int>(std::lround(std::clamp(value / step, 0.0, 1e6))));
}

void ValueSlider::setLook(Ink ink, double bound) {
    if (ink == ink_ && bound == bound_)
        return;
    ink_ = ink;
    bound_ = bound;
    update();
}

void ValueSlider::mirror(const ValueSlider& other) {
    present(other.number_, other.scale_, other.minimum() == 0);
    setLook(other.ink_, other.bound_);
}

QRectF ValueSlider::groove() const {
    const double margin = 0.4 * height();
    return QRectF(rect()).adjusted(margin, height() / 2.0 - 2, -margin, 2 - height() / 2.0);
}

void ValueSlider::paintEvent(QPaintEvent* /*event*/) {
    const Look& look = Theme::instance().look();
    const QRectF track = groove();
    const double y = track.center().y();
    const double bound = track.left() + track.width() * std::min(1.0, bound_ / scale_);
    const double radius = 0.27 * height();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(look.colour(ink_, 0.55), 4, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QLineF(track.left(), y, bound, y));
    painter.setPen(QPen(look.colour(Ink::Muted, 0.8), 2, Qt::DotLine, Qt::FlatCap));
    painter.drawLine(QLineF(bound, y, track.right(), y));
    painter.setPen(QPen(look.colour(Ink::Text), 1.5));
    if (bound_ > 0 && bound_ <= scale_)
        painter.drawLine(QLineF(bound, y - radius - 2, bound, y + radius + 2));

    const QPointF handle(track.left() + track.width() * sliderPosition() / maximum(), y);
    painter.setPen(hasFocus() ? QPen(look.colour(Ink::Text), 1.5) : QPen(look.colour(Ink::Paper), 1.5));
    painter.setBrush(look.colour(ink_));
    painter.drawEllipse(handle, radius, radius);
}

void ValueSlider::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return event->ignore();
    gesture_.end();
    setSliderDown(true);
    const double handle = groove().left() + groove().width() * value() / maximum();
    if (std::abs(event->position().x() - handle) >
        0.3 * height()) // taking hold of the handle changes nothing
        mouseMoveEvent(event);
}

void ValueSlider::mouseMoveEvent(QMouseEvent* event) {
    if (isSliderDown())
        setSliderPosition(qRound(maximum() * (event->position().x() - groove().left()) / groove().width()));
}

void ValueSlider::mouseReleaseEvent(QMouseEvent* /*event*/) {
    setSliderDown(false);
    gesture_.end();
}

void ValueSlider::focusOutEvent(QFocusEvent* event) {
    gesture_.end();
    QSlider::focusOutEvent(event);
}

} // namespace halfspace
