#include "ui/export/tex_page.h"

#include "ui/charts/geometry.h"
#include "ui/charts/layout/tiles.h"
#include "ui/charts/paint/markers.h"

#include <QStringList>
#include <QTransform>

#include <cmath>
#include <set>

namespace halfspace {

namespace {

constexpr double longestTexSide = 4000; // pixels
constexpr qsizetype mostPointsInPath = 2000;
constexpr qsizetype mostLettersInForm = 100'000;

QString texColour(const QString& name, const QColor& colour) {
    return "\\definecolor{" + name + "}{HTML}{" + colour.name().mid(1).toUpper() + "}%\n";
}

bool isRing(const Shape& shape) {
    return shape.kind == Shape::Kind::Markers && shape.style.marker == Marker::Ring;
}

} // namespace

QString texInk(Ink ink) {
    return "halfspace" + QString::number(static_cast<int>(ink));
}

TexPage::TexPage(QSizeF size, const Look& look)
    : size_(size), look_(look), zoom_(std::ceil(std::max(size.width(), size.height()) / longestTexSide)) {}

QString TexPage::length(double pixels) const {
    return QString::number(bigPoints(pixels), 'f', 3) + "bp";
}

QString TexPage::place(QPointF point) const {
    return "(" + length(point.x()) + "," + length(size_.height() - point.y()) + ")";
}

QString TexPage::definitions() const {
    QString tex;
    for (int ink = 0; ink <= static_cast<int>(Ink::Slate); ++ink)
        tex += texColour(texInk(static_cast<Ink>(ink)), look_.colour(static_cast<Ink>(ink)));
    return tex + texColour("halfspaceGrid", look_.gridColour()) +
           QString(R"(\def\hsM#1,#2;{\csname pgfsys@moveto\endcsname{#1bp}{#2bp}}%
\def\hsL#1,#2;{\csname pgfsys@lineto\endcsname{#1bp}{#2bp}}%
\def\hsR#1,#2;#3,#4;{\csname pgfsys@rect\endcsname{#1bp}{#2bp}{#3bp}{#4bp}}%
\def\hsStroke{\csname pgfsys@stroke\endcsname}\def\hsFill{\csname pgfsys@fill\endcsname}%
\def\hsDot#1;{\hsM#1;\hsL#1;\hsStroke}%
\def\hsForm#1{\setbox2\hbox to%1{\vrule width0pt height%2\relax#1\hss}%
  \ifnum0\ifdefined\pdfxform\number\pdfoutput\fi>0 \immediate\pdfxform2 \setbox2\hbox{\pdfrefxform\pdflastxform}\fi
  \wd2=0pt\ht2=0pt\box2 }%
)")
               .arg(length(size_.width()), length(size_.height()));
}

QString TexPage::optionsOf(const Shape& shape) const {
    const Style style = isRing(shape) ? ringStyle(shape.style) : shape.style;
    QString options = "color=" + texInk(style.ink);
    if (style.opacity < 1)
        options += ", opacity=" + QString::number(style.opacity, 'f', 3);
    if (shape.kind != Shape::Kind::Line && !isRing(shape))
        return options;
    const double width = look_.lineWidth(style);
    options += ", line join=bevel, line width=" + length(width);
    const QList<double> dashes = dashPattern(style.dash);
    for (qsizetype i = 0; i < dashes.size(); ++i)
        options += (i == 0       ? ", dash pattern=on "
                    : i % 2 == 0 ? " on "
                                 : " off ") +
                   length(dashes[i] * width);
    return options;
}

Shape TexPage::coarsened(Shape shape) const {
    if (look_.weight < 2 || shape.kind == Shape::Kind::Tiles)
        return shape;
    for (QPolygonF& piece : shape.pieces) {
        if (shape.kind != Shape::Kind::Markers) {
            piece = thinned(piece, 0.1 * look_.weight);
            continue;
        }
        std::set<std::pair<int, int>> taken;
        QPolygonF kept;
        for (const QPointF& centre : piece) {
            if (const QPoint cell = (2 * centre / look_.weight).toPoint();
                taken.emplace(cell.x(), cell.y()).second)
                kept << centre;
        }
        piece = kept;
    }
    return shape;
}

QString TexPage::pair(QPointF point) const {
    return QString::number(bigPoints(point.x()), 'f', 2) + ',' +
           QString::number(bigPoints(size_.height() - point.y()), 'f', 2) + ';';
}

QString TexPage::path(const QPolygonF& points) const {
    QString tex;
    for (qsizetype i = 0; i < points.size(); ++i)
        tex += (i == 0 ? "\\hsM" : i % 6 == 0 ? "%\n\\hsL" : "\\hsL") + pair(points[i]);
    return tex;
}

QStringList TexPage::pathsOf(const Shape& shape) const {
    QStringList paths;
    const double radius = look_.markerRadius(shape.style);
    const QPolygonF outline =
        isRing(shape) ? roundOutline(radius)
                      : QTransform::fromScale(radius, radius).map(markerOutline(shape.style.marker));
    for (const QPolygonF& piece : shape.pieces) {
        switch (shape.kind) {
        case Shape::Kind::Fill:
            paths << path(piece) + "\\hsFill";
            break;
        case Shape::Kind::Line:
            for (qsizetype from = 0; from + 1 < piece.size(); from += mostPointsInPath)
                paths << path(piece.mid(from, mostPointsInPath + 1)) + "\\hsStroke";
            break;
        case Shape::Kind::Markers:
            for (const QPointF& centre : piece)
                paths << (outline.isEmpty() ? "\\hsDot" + pair(centre)
                                            : path(outline.translated(centre)) +
                                                  (isRing(shape) ? "\\hsStroke" : "\\hsFill"));
            break;
        case Shape::Kind::Tiles:
            for (qsizetype i = 0; i + 1 < piece.size(); i += 2) {
                const QRectF box(piece[i], piece[i + 1]);
                paths << "\\hsR" + pair(box.bottomLeft()) +
                             pair({box.width(), size_.height() - box.height()}) + "\\hsFill";
            }
        }
    }
    return paths;
}

QString TexPage::drawn(const Shape& shape) const {
    const bool isTiles = shape.kind == Shape::Kind::Tiles;
    QString tex = isTiles ? texColour("halfspaceTile", tileColour(shape, look_)) : QString();
    tex += "\\begin{scope}[" + (isTiles ? "color=halfspaceTile" : optionsOf(shape));
    if (shape.kind == Shape::Kind::Markers && !isRing(shape)) // a dot is a line of no length
        tex += ", line cap=round, line width=" + length(2 * look_.markerRadius(shape.style));
    tex += "]\\hsForm{%\n";
    qsizetype formStart = tex.size();
    for (const QString& path : pathsOf(shape)) {
        if (tex.size() - formStart > mostLettersInForm) {
            tex += "}\\hsForm{%\n";
            formStart = tex.size();
        }
        tex += path + "%\n";
    }
    return tex + "}\\end{scope}\n";
}

} // namespace halfspace
