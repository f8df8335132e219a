#include "ui/charts/figure_painter.h"

#include "ui/charts/axes.h"
#include "ui/charts/mark_shapes.h"

namespace halfspace {

void paintBackdrop(QPainter& painter, const Layout& layout) {
    for (const Frame& frame : layout.frames)
        paintAxes(painter, frame, layout.look);
}

std::vector<Caption> paintStill(QPainter& painter, const Figure& figure, const Layout& layout) {
    paintShapes(painter, layout.furniture.shapes, layout.look);
    paintCaptions(painter, layout.furniture.captions, layout.look);
    std::vector<Caption> captions;
    for (size_t i = 0; i < figure.plots.size(); ++i) {
        const Drawing drawing = drawMarks(figure.plots[i].still, layout.frames[i], layout.look);
        paintShapes(painter, drawing.shapes, layout.look);
        captions.insert(captions.end(), drawing.captions.begin(), drawing.captions.end());
    }
    return captions;
}

void paintMoving(QPainter& painter, const Figure& figure, const Layout& layout,
                 const std::vector<Caption>& stillCaptions) {
    for (size_t i = 0; i < figure.plots.size(); ++i) {
        const Drawing drawing = drawMarks(figure.plots[i].moving, layout.frames[i], layout.look);
        paintShapes(painter, drawPlayhead(figure.plots[i], layout.frames[i]), layout.look);
        paintShapes(painter, drawing.shapes, layout.look);
        paintCaptions(painter, drawing.captions, layout.look);
    }
    paintCaptions(painter, stillCaptions, layout.look);
}

void paintFigure(QPainter& painter, const Figure& figure, const Layout& layout) {
    paintBackdrop(painter, layout);
    paintMoving(painter, figure, layout, paintStill(painter, figure, layout));
}

} // namespace halfspace
