#include "ui/charts/figure_view.h"

#include "ui/charts/paint/figure_pictures.h"

#include <QMouseEvent>
#include <QPainter>

namespace halfspace {

FigureView::FigureView(QWidget* parent) : QWidget(parent), pictures_(std::make_unique<FigurePictures>()) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

FigureView::~FigureView() = default;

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
        pictures_->outdate();
    }
    return *layout_;
}

void FigureView::startPictures() {
    pictures_->start(figure_, figureLayout(), size(), devicePixelRatioF());
}

void FigureView::paintEvent(QPaintEvent* /*event*/) {
    startPictures();
    QPainter painter(this);
    pictures_->paint(painter, figure_, *layout_);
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
    pictures_ = std::make_unique<FigurePictures>(); // hidden pages hold no pictures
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
