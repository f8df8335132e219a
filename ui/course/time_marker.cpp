#include "ui/course/time_marker.h"

#include "ui/charts/figure_view.h"
#include "ui/widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace halfspace {

namespace {

void paintHiddenFuture(QPainter& painter, const Frame& frame, double revealTime, bool takesClicks) {
    const Look& look = Theme::instance().look();
    QRectF hidden = frame.area;
    hidden.setLeft(std::max(hidden.left(), frame.toPage({revealTime, frame.y.range.from}).x()));
    if (hidden.width() <= 0)
        return;
    painter.fillRect(hidden, look.colour(Ink::Muted, 0.1));
    if (hidden.width() < 6 * look.em)
        return;
    painter.setPen(look.colour(Ink::Muted));
    painter.drawText(hidden.adjusted(4, 4, -4, -4), Qt::AlignHCenter | Qt::AlignBottom | Qt::TextWordWrap,
                     takesClicks ? "Click your prediction here" : "Hidden until you predict");
}

void paintGuess(QPainter& painter, const Frame& frame, double guess) {
    if (!frame.x.range.contains(guess))
        return;
    const Look& look = Theme::instance().look();
    const double x = frame.toPage({guess, frame.y.range.from}).x();
    painter.setPen(QPen(look.colour(Ink::Purple), 2 * look.weight, Qt::DashLine));
    painter.drawLine(QPointF(x, frame.area.top()), QPointF(x, frame.area.bottom()));
    const QString label = "your guess";
    const double width = painter.fontMetrics().horizontalAdvance(label);
    painter.drawText(
        QPointF(x + 5 + width < frame.area.right() ? x + 5 : x - 5 - width, frame.area.top() + look.em + 2),
        label);
}

class MarkerSheet : public QWidget {
public:
    MarkerSheet(FigureView* view, const TimeMarker::State& state)
        : QWidget(view), view_(view), state_(state) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        setGeometry(view->rect());
        hide();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        if (view_->figure().plots.empty())
            return;
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        for (const Frame& frame : view_->figureLayout().frames) {
            if (frame.x.scale == Axis::Scale::Time && state_.revealTime)
                paintHiddenFuture(painter, frame, *state_.revealTime, state_.takesClicks);
            if (frame.x.scale == Axis::Scale::Time && state_.guess)
                paintGuess(painter, frame, *state_.guess);
        }
    }

private:
    FigureView* view_;
    const TimeMarker::State& state_;
};

} // namespace

void TimeMarker::cover(const QWidget& stage) {
    for (FigureView* view : stage.findChildren<FigureView*>()) {
        sheets_ << new MarkerSheet(view, state_);
        view->installEventFilter(this);
    }
}

void TimeMarker::setState(const State& state) {
    state_ = state;
    for (const QPointer<QWidget>& sheet : sheets_) {
        if (sheet.isNull())
            continue;
        sheet->setVisible(state.revealTime || state.guess);
        sheet->update();
    }
}

bool TimeMarker::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::Resize) {
        for (const QPointer<QWidget>& sheet : sheets_) {
            if (!sheet.isNull() && sheet->parent() == watched)
                sheet->setGeometry(sheet->parentWidget()->rect());
        }
    }
    const bool isPress =
        event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick;
    if (!state_.takesClicks || (!isPress && event->type() != QEvent::MouseMove))
        return false;
    const auto& mouse = *static_cast<QMouseEvent*>(event);
    const Layout& layout = static_cast<FigureView*>(watched)->figureLayout();
    const std::optional<size_t> plot = plotAt(layout, mouse.position());
    if (!mouse.buttons().testFlag(Qt::LeftButton) || !plot ||
        layout.frames[*plot].x.scale != Axis::Scale::Time)
        return false;
    emit clicked(layout.frames[*plot].toData(mouse.position()).x());
    return true;
}

} // namespace halfspace
