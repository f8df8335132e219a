#include "ui/charts/paint/figure_pictures.h"

#include "ui/charts/paint/figure_painter.h"

#include <QPainter>
#include <QThreadPool>

#include <cstring>
#include <utility>

namespace halfspace {

namespace {

/// Into the memory that is there, if it fits: fresh memory costs more than the copy.
void copyPicture(const QImage& from, QImage& to) {
    if (to.size() != from.size() || to.devicePixelRatio() != from.devicePixelRatio() || !to.isDetached())
        to = from.copy();
    else
        std::memcpy(to.bits(), from.constBits(), static_cast<size_t>(from.sizeInBytes()));
}

} // namespace

void FigurePictures::paintBackdrop(const Layout& layout, QSize pixels, double pixelRatio) {
    const bool fits = axes_.size() == pixels && axes_.devicePixelRatio() == pixelRatio;
    if (fits && backdropLayout_ == layout)
        return;
    if (!fits) {
        axes_ = QImage(pixels, QImage::Format_RGB32);
        axes_.setDevicePixelRatio(pixelRatio);
    }
    // A drag changes the numbers in the legend at every step, and the axes far less often.
    if (!fits || backdropLayout_.frames != layout.frames || backdropLayout_.look != layout.look) {
        axes_.fill(layout.look.colour(Ink::Paper));
        QPainter painter(&axes_);
        charts_.resize(layout.frames.size());
        for (size_t i = 0; i < charts_.size(); ++i)
            charts_[i].paint(painter, layout.frames[i], layout.look);
    }
    copyPicture(axes_, backdrop_);
    QPainter painter(&backdrop_);
    paintFurniture(painter, layout);
    backdropLayout_ = layout;
    stillIsCurrent_ = false;
}

void FigurePictures::start(const Figure& figure, const Layout& layout, QSize size, double pixelRatio) {
    paintBackdrop(layout, (QSizeF(size) * pixelRatio).toSize(), pixelRatio);
    if (std::exchange(stillIsCurrent_, true))
        return;
    Drawing drawing = drawStill(figure, layout);
    stillCaptions_ = std::move(drawing.captions);
    auto task = std::make_shared<std::packaged_task<QImage()>>(
        [backdrop = backdrop_, picture = std::exchange(still_, {}), shapes = std::move(drawing.shapes),
         look = layout.look]() mutable {
            copyPicture(std::exchange(backdrop, {}), picture);
            QPainter painter(&picture);
            paintShapes(painter, shapes, look);
            painter.end();
            return std::move(picture);
        });
    comingStill_ = task->get_future();
    QThreadPool::globalInstance()->start([task] { (*task)(); });
}

void FigurePictures::paint(QPainter& painter, const Figure& figure, const Layout& layout) {
    if (comingStill_.valid())
        still_ = comingStill_.get();
    painter.drawImage(0, 0, still_);
    paintMoving(painter, figure, layout, stillCaptions_);
}

} // namespace halfspace
