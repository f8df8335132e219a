#include "ui/charts/figure_view.h"

#include "ui/charts/figure_painter.h"

#include <QMouseEvent>
#include <QPainter>
#include <QThreadPool>

namespace halfspace {

FigureView::FigureView(QWidget* parent) : QWidget(parent) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void FigureView::setFigure(Figure figure) {
    figure_ = std::move(figure);
    layout_.reset();
    update();
    // The pool strokes the curves while this thread lays out and paints the rest of the window.
    const auto startEarly = [this] {
        if (isVisible() && !size().isEmpty())
            startPictures();
    };
    QMetaObject::invokeMethod(this, startEarly, Qt::QueuedConnection);
}

void FigureView::changeMoving(const std::function<void(Figure&)>& change) {
    change(figure_);
    update();
}

void FigureView::setLook(const Look& look) {
    look_ = look;
    layout_.reset();
    update();
}

void FigureView::setDimmed(bool dimmed, const QString& message) {
    if (dimmed == dimmed_ && message == message_)
        return;
    dimmed_ = dimmed;
    message_ = message;
    update();
}

const Layout& FigureView::figureLayout() {
    if (!layout_) {
        layout_ = layOut(figure_, size(), look_);
        stillIsCurrent_ = false;
    }
    return *layout_;
}

/// The still marks are painted in Qt's own thread pool. There views are painted side by side, and Qt does not
/// hand each stroke's pixels to further threads, which costs more than it saves.
void FigureView::startPictures() {
    const Layout& laid = figureLayout();
    const QSize pixels = (QSizeF(size()) * devicePixelRatioF()).toSize();
    if (backdrop_.size() != pixels || backdropLayout_ != laid) {
        // A drag changes the numbers in the legend at every step, and the axes far less often.
        if (axes_.size() != pixels || backdropLayout_.frames != laid.frames ||
            backdropLayout_.look != laid.look) {
            axes_ = QImage(pixels, QImage::Format_RGB32);
            axes_.setDevicePixelRatio(devicePixelRatioF());
            axes_.fill(look_.colour(Ink::Paper));
            QPainter painter(&axes_);
            paintFrames(painter, laid);
        }
        backdrop_ = axes_;
        QPainter painter(&backdrop_);
        paintFurniture(painter, laid);
        backdropLayout_ = laid;
        stillIsCurrent_ = false;
    }
    if (std::exchange(stillIsCurrent_, true))
        return;
    Drawing drawing = drawStill(figure_, laid);
    stillCaptions_ = std::move(drawing.captions);
    auto task = std::make_shared<std::packaged_task<QImage()>>(
        [picture = backdrop_, shapes = std::move(drawing.shapes), look = laid.look]() mutable {
            QPainter painter(&picture);
            paintShapes(painter, shapes, look);
            painter.end();
            return std::move(picture);
        });
    comingStill_ = task->get_future();
    QThreadPool::globalInstance()->start([task] { (*task)(); });
}

void FigureView::awaitPictures() {
    startPictures();
    if (!comingStill_.valid())
        return;
    for (FigureView* view : window()->findChildren<FigureView*>()) { // an edit changes them all
        if (view->isVisible())
            view->startPictures();
    }
    still_ = comingStill_.get();
}

void FigureView::paintEvent(QPaintEvent* /*event*/) {
    awaitPictures();
    QPainter painter(this);
    painter.drawImage(0, 0, still_);
    paintMoving(painter, figure_, *layout_, stillCaptions_);
    if (!dimmed_)
        return paintReading(painter);
    painter.fillRect(rect(), look_.colour(Ink::Paper, 0.68));
    painter.setFont(look_.font(1.05, true));
    painter.setPen(look_.colour(Ink::Text));
    painter.drawText(rect().adjusted(20, 0, -20, 0), Qt::AlignCenter | Qt::TextWordWrap, message_);
}

void FigureView::paintReading(QPainter& painter) {
    const std::optional<Pick> pick = pointer_ ? pickAt(figure_, *layout_, *pointer_) : std::nullopt;
    if (!pick)
        return;
    const Look& look = layout_->look;
    const QPointF at = layout_->frames[pick->plot].toPage(pick->point());
    paintShapes(painter, {{Shape::Kind::Markers, {QPolygonF{at}}, {.marker = Marker::Ring, .size = 1.6}}},
                look);

    std::vector<Caption> lines;
    QRectF box;
    for (const QString& text : readingOf(*pick, *layout_)) {
        lines.push_back(measured({.text = text, .bold = lines.empty()}, look, width() - 2 * look.em));
        lines.back().box.moveTop(box.bottom());
        box |= lines.back().box;
    }
    const double gap = 1.3 * look.em;
    const QPointF corner(at.x() + gap + box.width() < width() - gap
                             ? at.x() + gap
                             : std::max(gap / 2, at.x() - gap - box.width()),
                         at.y() - gap - box.height() > gap / 2 ? at.y() - gap - box.height() : at.y() + gap);
    for (Caption& line : lines)
        line.box.translate(corner);
    painter.setPen(look.colour(Ink::Muted, 0.6));
    painter.setBrush(look.colour(Ink::Paper, 0.94));
    painter.drawRoundedRect(box.translated(corner).adjusted(-6, -4, 6, 4), 4, 4);
    paintCaptions(painter, lines, look);
}

void FigureView::resizeEvent(QResizeEvent* /*event*/) {
    layout_.reset();
}

void FigureView::hideEvent(QHideEvent* /*event*/) {
    comingStill_ = {};
    axes_ = backdrop_ = still_ = QImage(); // hidden pages hold no pictures
}

void FigureView::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->buttons() == Qt::NoButton ? std::optional(event->position()) : std::nullopt;
    update();
}

void FigureView::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    update();
}

} // namespace halfspace
