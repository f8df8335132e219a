#include "ui/charts/figure_view.h"

#include "ui/charts/geometry.h"
#include "ui/charts/paint/figure_pictures.h"

#include <QGuiApplication>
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

void FigureView::setActiveHandle(std::optional<HandleIndex> index) {
    activeHandle_ = index;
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
    if (!dimmed_) {
        if (!paintHandles(painter))
            paintReading(painter);
        return;
    }
    painter.fillRect(rect(), look_.colour(Ink::Paper, 0.68));
    painter.setFont(look_.font(1.05, true));
    painter.setPen(look_.colour(Ink::Text));
    painter.drawText(rect().adjusted(20, 0, -20, 0), Qt::AlignCenter | Qt::TextWordWrap, message_);
}

bool FigureView::paintHandles(QPainter& painter) {
    const std::optional<Grip> hovered = pointer_ ? gripAt(figure_, *layout_, *pointer_) : std::nullopt;
    const std::optional<HandleIndex> lit = activeHandle_ || !hovered ? activeHandle_ : hovered->index;
    std::vector<Shape> shapes;
    for (size_t plot = 0; plot < figure_.plots.size(); ++plot) {
        const Frame& frame = layout_->frames[plot];
        for (size_t i = 0; i < figure_.plots[plot].handles.size(); ++i) {
            const Handle& handle = figure_.plots[plot].handles[i];
            const bool isLit = lit == HandleIndex{plot, i};
            const Style halo{.ink = handle.ink, .size = isLit ? 4.8 : 3.8, .opacity = isLit ? 0.35 : 0.16};
            QPolygonF outline;
            for (const QPointF& point : isLit ? handle.outline : Points())
                outline << frame.toPage(point);
            if (!outline.isEmpty())
                shapes.push_back({Shape::Kind::Line, clipLine(outline, frame.area), halo.faded(0.25)});
            const QPolygonF knob{frame.toPage(handle.at)};
            if (!frame.area.contains(knob[0]))
                continue;
            shapes.push_back({Shape::Kind::Markers, {knob}, halo});
            if (!handle.outline.isEmpty()) {
                shapes.push_back({Shape::Kind::Markers, {knob}, {.ink = handle.ink, .size = 2.1}});
                shapes.push_back({Shape::Kind::Markers, {knob}, {.ink = Ink::Paper, .size = 1.3}});
            }
        }
    }
    paintShapes(painter, shapes, layout_->look);
    const Handle* handle = lit ? handleOf(figure_, *lit) : nullptr;
    if (lit && handle != nullptr && QGuiApplication::mouseButtons() == Qt::NoButton) {
        if (activeHandle_)
            paintBubble(painter, layout_->frames[lit->plot].toPage(handle->at),
                        {handle->hint, "or use the arrow keys"});
        else if (hovered)
            paintBubble(painter, hovered->place, {handle->hint});
    }
    return handle != nullptr;
}

void FigureView::paintReading(QPainter& painter) {
    const std::optional<Pick> pick = pointer_ ? pickAt(figure_, *layout_, *pointer_) : std::nullopt;
    if (!pick)
        return;
    const Look& look = layout_->look;
    const QPointF at = layout_->frames[pick->plot].toPage(pick->point());
    paintShapes(painter, {{Shape::Kind::Markers, {QPolygonF{at}}, {.marker = Marker::Ring, .size = 1.6}}},
                look);
    paintBubble(painter, at, readingOf(*pick, *layout_));
}

void FigureView::paintBubble(QPainter& painter, QPointF at, const QStringList& texts) {
    const Look& look = layout_->look;
    std::vector<Caption> lines;
    QRectF box;
    for (const QString& text : texts) {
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
    if (pointer_)
        setCursor(!dimmed_ && gripAt(figure_, figureLayout(), *pointer_) ? Qt::OpenHandCursor
                                                                         : Qt::ArrowCursor);
    update();
}

void FigureView::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    update();
}

} // namespace halfspace
