#pragma once

#include "ui/charts/picking.h"

#include <QImage>
#include <QWidget>
#include <future>

namespace halfspace {

/// Shows a figure, and reads off values under the pointer. Axes and still marks are kept as pictures, so a
/// frame of playback costs one copy and the moving marks.
class FigureView : public QWidget {
    Q_OBJECT

public:
    explicit FigureView(QWidget* parent = nullptr);

    const Figure& figure() const { return figure_; }
    void setFigure(Figure figure);
    /// Lets the caller change the moving marks and playheads, and nothing else.
    void changeMoving(const std::function<void(Figure&)>& change);

    void setLook(const Look& look);
    /// A dimmed figure is out of date. The message stands over it.
    void setDimmed(bool dimmed, const QString& message = {});
    bool isDimmed() const { return dimmed_; }

    const Layout& figureLayout();
    QSize minimumSizeHint() const override { return {160, 110}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void startPictures();
    void awaitPictures();
    void paintReading(QPainter& painter);

    Figure figure_;
    Look look_;
    std::optional<Layout> layout_;
    Layout backdropLayout_;
    QImage axes_;
    QImage backdrop_; ///< the axes, with the legend and the titles
    QImage still_;
    std::future<QImage> comingStill_;
    std::vector<Caption> stillCaptions_;
    bool stillIsCurrent_ = false;
    bool dimmed_ = false;
    QString message_;
    std::optional<QPointF> pointer_;
};

} // namespace halfspace
