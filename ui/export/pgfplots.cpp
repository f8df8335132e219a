#include "ui/export/pgfplots.h"

#include "ui/charts/layout/mark_shapes.h"
#include "ui/charts/layout/tick_labels.h"
#include "ui/charts/paint/markers.h"
#include "ui/charts/text/typesetting.h"
#include "ui/export/tex_page.h"
#include "ui/export/tex_text.h"

#include <QTextStream>

#include <algorithm>
#include <cmath>
#include <set>

namespace halfspace {

namespace {

/// PGFPlots takes about a millisecond and some hundred words of TeX's memory for a point.
constexpr qsizetype mostPlottedPoints = 6000;

/// The numbers that PGFPlots gets for an axis: (value − origin)/unit. It counts with five digits, so a range
/// that is small against its values is measured from a round number nearby.
struct PgfScale {
    PgfScale(const Axis& axis, const Ticks& ticks) : unit(ticks.unit) {
        const Span range = axis.range;
        const double decade = std::pow(10.0, std::floor(std::log10(range.length())));
        if (std::abs(range.from) > 20 * range.length())
            origin = std::floor(range.from / (10 * decade)) * (10 * decade);
        if (origin != 0 || decade < 1e-3 * unit || decade > 1e4 * unit)
            unit = decade;
    }

    QString operator()(double value) const { return QString::number((value - origin) / unit, 'g', 7); }

    double origin = 0;
    double unit;
};

qsizetype plottingCost(const Shape& shape) {
    if (shape.kind == Shape::Kind::Tiles)
        return mostPlottedPoints + 1;
    qsizetype points = 0;
    for (const QPolygonF& piece : shape.pieces)
        points += piece.size() + 1;
    return shape.kind == Shape::Kind::Markers ? 3 * points : points;
}

class PgfWriter {
public:
    /// The layout has that size, and is drawn at that scale.
    PgfWriter(const Layout& layout, QSizeF size, double scale)
        : look_(layout.look), page_(size, layout.look), size_(size), scale_(scale), out_(&text_) {}

    void open(bool transparent) {
        const QSizeF paper = size_ * scale_ * 72 / 96;
        out_
            << QString(
                   R"(% Made with Halfspace. Compile it with pdflatex, or \input it after \usepackage{pgfplots}.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\halfspacebegin{}\def\halfspaceend{}%
\else
  \def\halfspacebegin{\documentclass{article}\usepackage{pgfplots}\pgfplotsset{compat=1.16}%
    \begin{document}\pdfpagewidth=%1bp\pdfpageheight=%2bp\hoffset=-1in\voffset=-1in\setbox0=\hbox\bgroup}%
  \def\halfspaceend{\egroup\shipout\box0\end{document}}%
\fi
\halfspacebegin
{\setbox4\hbox{\begin{tikzpicture}[font=\normalfont%3\fontsize{10}{10}\selectfont]
% Text at a scale, and no wider than the room that it has.
\def\hsText#1#2#3{\setbox2\hbox{\vphantom{0}#3}%
  \scalebox{#1}{\ifdim\wd2>#2\resizebox{#2}{\height}{\box2}\else\box2\fi}}%
)")
                   .arg(QString::number(paper.width(), 'f', 3), QString::number(paper.height(), 'f', 3),
                        look_.serif ? "\\rmfamily" : "\\sffamily")
            << page_.definitions() << "\\useasboundingbox" << (transparent ? "" : "[fill=white]")
            << " (0,0) rectangle " << page_.place({size_.width(), 0}) << ";\n";
    }

    /// Shapes are plots in the axis as long as TeX can afford that, and the rest lie on top of it.
    void axis(const Frame& frame, std::vector<Shape> shapes) {
        for (Shape& shape : shapes)
            shape = page_.coarsened(shape);
        const auto onPage = std::find_if(shapes.begin(), shapes.end(), [&](const Shape& shape) {
            const qsizetype cost = plottingCost(shape);
            const bool affordable = plotted_ + cost <= mostPlottedPoints;
            plotted_ += affordable ? cost : 0;
            return !affordable;
        });
        std::for_each(shapes.begin(), onPage, [&](const Shape& shape) { declareMark(shape); });
        const QString pen = "line width=" + page_.length(std::max(0.6, 0.8 * look_.weight));
        out_ << "\\begin{axis}[at={" << page_.place(frame.area.bottomLeft())
             << "}, anchor=south west, scale only axis,\n  width=" << page_.length(frame.area.width())
             << ", height=" << page_.length(frame.area.height())
             << ", clip=false, unbounded coords=jump, scaled ticks=false,\n"
             << "  axis lines*=left, tick align=outside, major tick length=" << page_.length(tickLength)
             << ", grid=major, grid style={halfspaceGrid, " << pen << "},\n  axis line style={"
             << texInk(Ink::Muted) << ", " << pen << "}, tick style={" << texInk(Ink::Muted) << ", " << pen
             << "},\n  tick label style={text=" << texInk(Ink::Slate) << ", inner sep=0, outer sep=0}";
        axisOptions('x', frame.x, frame.xTicks, frame.labelsBelow);
        axisOptions('y', frame.y, frame.yTicks, true);
        out_ << "]\n";
        std::for_each(shapes.begin(), onPage, [&](const Shape& shape) { plot(shape, frame); });
        out_ << "\\end{axis}\n";
        std::for_each(onPage, shapes.end(), [&](const Shape& shape) { out_ << page_.drawn(shape); });
    }

    void draw(const Drawing& drawing) {
        for (const Shape& shape : drawing.shapes)
            out_ << page_.drawn(shape);
        for (const Caption& caption : drawing.captions)
            write(caption);
    }

    QByteArray close() {
        out_ << "\\end{tikzpicture}}\\scalebox{" << scale_ * page_.zoom() << "}{\\box4}}%\n\\halfspaceend\n";
        out_.flush();
        return text_.toUtf8();
    }

private:
    void write(const Caption& caption) {
        if (const QRectF patch = caption.box.adjusted(-1, 1, 1, -1); caption.backed)
            out_ << "\\fill[white, opacity=0.75] " << page_.place(patch.topLeft()) << " rectangle "
                 << page_.place(patch.bottomRight()) << ";\n";
        const double width = caption.upright ? caption.box.height() : caption.box.width();
        const bool left = caption.align == Qt::AlignLeft;
        const bool right = caption.align == Qt::AlignRight;
        const double along = left ? 0 : right ? width : width / 2;
        out_ << "\\node[inner sep=0, outer sep=0, text=" << texInk(caption.ink) << ", anchor=base"
             << (left    ? " west"
                 : right ? " east"
                         : "")
             << (caption.upright ? ", rotate=90" : "") << "] at "
             << page_.place(startOf(caption, look_) +
                            (caption.upright ? QPointF(0, -along) : QPointF(along, 0)))
             << " {" << text(caption.text, caption.scale, caption.bold) << "};\n";
    }

    /// Type is scaled from 10 pt, because TeX's smaller sizes are wider than the room that was measured.
    QString text(const QString& label, double scale, bool bold) const {
        const double em = look_.font(scale).pixelSize();
        const double room = typeset(label, look_, scale, bold).width / em + 0.4;
        return "\\hsText{" + QString::number(page_.bigPoints(em) / 10 * 72.27 / 72, 'f', 4) + "}{" +
               QString::number(10 * room, 'f', 1) + "pt}{" + (bold ? "\\bfseries\\boldmath{}" : "") +
               toTex(label, look_.serif).tex + "}";
    }

    void axisOptions(char name, const Axis& axis, const Ticks& ticks, bool labelled) {
        const PgfScale scale(axis, ticks);
        const Caption sample = tickCaption({}, {}, name == 'x' ? Qt::Horizontal : Qt::Vertical, look_);
        const QPointF shift =
            startOf(sample, look_) - (name == 'x' ? QPointF(0, tickLength) : QPointF(-tickLength, 0));
        QStringList values;
        QStringList labels;
        for (const Tick& tick : ticks.marks) {
            values << scale(tick.value);
            labels << "{" + (labelled ? text(tick.label, sample.scale, false) : "") + "}";
        }
        out_ << ",\n";
        if (scale.origin != 0 || scale.unit != 1)
            out_ << "  % " << name << " stands for " << QString::number(scale.origin, 'g', 15) << " + "
                 << QString::number(scale.unit, 'g', 15) << " " << name << "\n";
        out_ << "  " << name << "min=" << scale(axis.range.from) << ", " << name
             << "max=" << scale(axis.range.to);
        if (values.isEmpty())
            out_ << (axis.scale == Axis::Scale::Bare ? QString(", hide %1 axis").arg(name) : "") << ", "
                 << name << "tick=\\empty";
        else
            out_ << ", " << name << "tick={" << values.join(',') << "}, " << name
                 << "ticklabel style={anchor=base" << (name == 'x' ? "" : " east")
                 << ", xshift=" << page_.length(shift.x()) << ", yshift=" << page_.length(-shift.y())
                 << "},\n  " << name << "ticklabels={" << labels.join(',') << "}";
    }

    static QString markName(Marker marker) {
        return marker == Marker::Ring ? "o" : "halfspace" + QString::number(static_cast<int>(marker));
    }

    void declareMark(const Shape& shape) {
        const Marker marker = shape.style.marker;
        if (shape.kind != Shape::Kind::Markers || marker == Marker::Ring || !declared_.insert(marker).second)
            return;
        out_ << "\\pgfdeclareplotmark{" << markName(marker) << "}{";
        const QPolygonF outline = markerOutline(marker);
        if (outline.isEmpty())
            out_ << R"(\pgfpathcircle{\pgfpointorigin}{\pgfplotmarksize})";
        for (qsizetype i = 0; i < outline.size(); ++i)
            out_ << (i == 0 ? "\\pgfpathmoveto" : "\\pgfpathlineto") << "{\\pgfqpoint{" << outline[i].x()
                 << "\\pgfplotmarksize}{" << -outline[i].y() << "\\pgfplotmarksize}}";
        out_ << "\\pgfusepathqfill}\n";
    }

    void plot(const Shape& shape, const Frame& frame) {
        out_ << "\\addplot[" << page_.optionsOf(shape);
        if (shape.kind == Shape::Kind::Fill)
            out_ << ", fill, draw=none";
        else if (shape.kind == Shape::Kind::Markers)
            out_ << ", only marks, mark=" << markName(shape.style.marker)
                 << ", mark size=" << page_.length(look_.markerRadius(shape.style));
        out_ << "] coordinates {";
        const PgfScale x(frame.x, frame.xTicks);
        const PgfScale y(frame.y, frame.yTicks);
        int written = 0;
        for (const QPolygonF& piece : shape.pieces) {
            out_ << (written > 0 ? "(nan,nan)" : "");
            for (const QPointF& place : piece) {
                const QPointF point = frame.toData(place);
                out_ << (written++ % 4 == 0 ? "\n  (" : "(") << x(point.x()) << ',' << y(point.y()) << ')';
            }
        }
        out_ << "};\n";
    }

    const Look& look_;
    TexPage page_;
    QSizeF size_;
    double scale_;
    qsizetype plotted_ = 0;
    std::set<Marker> declared_;
    QString text_;
    QTextStream out_;
};

} // namespace

QByteArray toPgfplots(const Figure& figure, const PageSetup& page) {
    const double scale = shrinkageFor(figure, page.logicalSize());
    const Layout layout = layOut(figure, page.logicalSize() / scale, page.look());
    PgfWriter writer(layout, page.logicalSize() / scale, scale);
    writer.open(page.transparent);
    Drawing above = layout.furniture;
    for (size_t i = 0; i < figure.plots.size(); ++i) {
        const Drawing drawing = drawPlot(figure.plots[i], layout.frames[i], layout.look);
        writer.axis(layout.frames[i], drawing.shapes);
        above.append({{}, drawing.captions});
    }
    writer.draw(above);
    writer.draw(layout.inset);
    return writer.close();
}

} // namespace halfspace
