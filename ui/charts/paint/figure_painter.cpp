#include "ui/charts/paint/figure_painter.h"

#include "ui/charts/layout/mark_shapes.h"
#include "ui/charts/paint/axes.h"

namespace halfspace {

void paintFurniture(QPainter& painter, const Layout& layout) {
    paintShapes(painter, layout.furniture.shapes, layout.look);
    paintCaptions(painter, layout.furniture.captions, layout.look);
}

Drawing drawStill(const Figure& figure, const Layout& layout) {
    Drawing still;
    for (size_t i = 0; i < figure.plots.size(); ++i)
        still.append(drawMarks(figure.plots[i].still, layout.frames[i], layout.look));
    return still;
}

void paintMoving(QPainter& painter, const Figure& figure, const Layout& layout,
                 const std::vector<Caption>& stillCaptions) {
    for (size_t i = 0; i < figure.plots.size(); ++i) {
        const Drawing drawing =
            drawMarks(figure.plots[i].moving, layout.frames[i], layout.look, stillCaptions);
        paintShapes(painter, drawPlayhead(figure.plots[i], layout.frames[i]), layout.look);
        paintShapes(painter, drawing.shapes, layout.look);
        paintCaptions(painter, drawing.captions, layout.look);
    }
    paintCaptions(painter, stillCaptions, layout.look);
}

void paintFigure(QPainter& painter, const Figure& figure, const Layout& layout) {
    for (const Frame& frame : layout.frames)
        AxesChart().paint(painter, frame, layout.look);
    paintFurniture(painter, layout);
    const Drawing still = drawStill(figure, layout);
    paintShapes(painter, still.shapes, layout.look);
    paintMoving(painter, figure, layout, still.captions);
    paintShapes(painter, layout.inset.shapes, layout.look);
    paintCaptions(painter, layout.inset.captions, layout.look);
}

} // namespace halfspace
