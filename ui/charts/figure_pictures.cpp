#include "ui/charts/figure_pictures.h"

#include "ui/charts/figure_painter.h"

#include <QPainter>
#include <QThreadPool>

namespace halfspace {

void FigurePictures::start(const Figure& figure, const Layout& layout, QSize size, double pixelRatio) {
    const QSize pixels = (QSizeF(size) * pixelRatio).toSize();
    if (backdrop_.size() != pixels || backdropLayout_ != layout) {
        // A drag changes the numbers in the legend at every step, and the axes far less often.
        if (axes_.size() != pixels || backdropLayout_.frames != layout.frames ||
            backdropLayout_.look != layout.look) {
            axes_ = QImage(pixels, QImage::Format_RGB32);
            axes_.setDevicePixelRatio(pixelRatio);
            axes_.fill(layout.look.colour(Ink::Paper));
            QPainter painter(&axes_);
            paintFrames(painter, layout);
        }
        backdrop_ = axes_;
        QPainter painter(&backdrop_);
        paintFurniture(painter, layout);
        backdropLayout_ = layout;
        stillIsCurrent_ = false;
    }
    if (std::exchange(stillIsCurrent_, true))
        return;
    Drawing drawing = drawStill(figure, layout);
    stillCaptions_ = std::move(drawing.captions);
    auto task = std::make_shared<std::packaged_task<QImage()>>(
        [picture = backdrop_, shapes = std::move(drawing.shapes), look = layout.look]() mutable {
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
