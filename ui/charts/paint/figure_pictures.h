#pragma once

#include "ui/charts/paint/axes.h"

#include <QImage>
#include <future>

namespace halfspace {

/// A figure's layers as pictures, each painted again only when what it shows has changed.
class FigurePictures {
public:
    /// The figure's still marks or its layout have changed.
    void outdate() { stillIsCurrent_ = false; }
    /// Begins to paint the still marks on another thread.
    void start(const Figure& figure, const Layout& layout, QSize size, double pixelRatio);
    /// Paints all layers of the figure that was started.
    void paint(QPainter& painter, const Figure& figure, const Layout& layout);

private:
    void paintBackdrop(const Layout& layout, QSize pixels, double pixelRatio);

    std::vector<AxesChart> charts_;
    Layout backdropLayout_;
    QImage axes_;
    QImage backdrop_; ///< the axes, with the legend and the titles
    QImage still_;
    std::future<QImage> comingStill_;
    std::vector<Caption> stillCaptions_;
    bool stillIsCurrent_ = false;
};

} // namespace halfspace
