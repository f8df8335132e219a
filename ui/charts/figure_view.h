#pragma once

#include "ui/charts/layout/picking.h"

#include <QWidget>
#include <functional>
#include <memory>

namespace halfspace {

class FigurePictures;

/// Shows a figure with its handles, and reads off values under the pointer. Axes and still marks are kept as
/// pictures, so a frame of playback costs one copy and the moving marks.
class FigureView : public QWidget {
    Q_OBJECT

public:
    explicit FigureView(QWidget* parent = nullptr);
    ~FigureView() override;

    const Figure& figure() const { return figure_; }
    void setFigure(Figure figure);
    /// Lets the caller change the moving marks and playheads, and nothing else.
    void changeMoving(const std::function<void(Figure&)>& change);

    void setLook(const Look& look);
    /// A dimmed figure is out of date. The message stands over it.
    void setDimmed(bool dimmed, const QString& message = {});
    bool isDimmed() const { return dimmed_; }

    /// The handle that is being dragged, or that the keyboard has reached.
    std::optional<HandleIndex> activeHandle() const { return activeHandle_; }
    void setActiveHandle(std::optional<HandleIndex> index);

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
    /// Returns whether one of them is lit.
    bool paintHandles(QPainter& painter);
    void paintReading(QPainter& painter);
    void paintBubble(QPainter& painter, QPointF at, const QStringList& texts);

    Figure figure_;
    Look look_;
    std::optional<Layout> layout_;
    std::unique_ptr<FigurePictures> pictures_;
    bool dimmed_ = false;
    QString message_;
    std::optional<QPointF> pointer_;
    std::optional<HandleIndex> activeHandle_;
};

} // namespace halfspace
