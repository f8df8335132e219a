#pragma once

#include "ui/charts/shape.h"

namespace halfspace {

/// A layout's pixels as TikZ's lengths, and the shapes that are drawn straight on the page.
class TexPage {
public:
    TexPage(QSizeF size, const Look& look);

    /// TeX's lengths end at 5.7 m, and its sums overflow sooner, so a large page is drawn so many times
    /// smaller and then magnified.
    double zoom() const { return zoom_; }
    double bigPoints(double pixels) const { return pixels * 72 / 96 / zoom_; }
    QString length(double pixels) const;
    QString place(QPointF point) const;

    /// The colours and commands that the other functions use.
    QString definitions() const;
    /// The colour, opacity and pen.
    QString optionsOf(const Shape& shape) const;
    /// Without the detail that lines and markers of this weight would hide.
    Shape coarsened(Shape shape) const;
    /// In PGF's system layer, which is far quicker than a plot. pdflatex writes each few thousand points to
    /// its file at once, so any number of them fits its memory.
    QString drawn(const Shape& shape) const;

private:
    QString pair(QPointF point) const;
    QString path(const QPolygonF& points) const;
    QStringList pathsOf(const Shape& shape) const;

    QSizeF size_;
    Look look_;
    double zoom_;
};

QString texInk(Ink ink);

} // namespace halfspace
