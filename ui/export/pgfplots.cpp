#include "ui/export/pgfplots.h"

#include "ui/charts/mark_shapes.h"
#include "ui/charts/tiles.h"
#include "ui/export/tex_text.h"

#include <QTextStream>

namespace halfspace {

namespace {

QString bigPoints(double pixels) {
    return QString::number(pixels * 72 / 96, 'f', 3) + "bp";
}

QString inkName(Ink ink) {
    return "halfspace" + QString::number(static_cast<int>(ink));
}

class PgfWriter {
public:
    /// The layout has that size, and is drawn at that scale.
    PgfWriter(const Layout& layout, QSizeF size, double scale)
        : look_(layout.look), size_(size), scale_(scale), out_(&text_) {}

    void open(bool transparent) {
        out_ << "% Made with Halfspace. Compile it with pdflatex, or \\input it after "
                "\\usepackage{pgfplots}.\n"
             << "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\n"
             << "  \\def\\halfspacebegin{}\\def\\halfspaceend{}%\n\\else\n"
             << "  "
                "\\def\\halfspacebegin{\\documentclass{article}\\usepackage{pgfplots}\\pgfplotsset{compat=1."
                "16}%\n"
             << "    \\begin{document}\\pdfpagewidth=" << bigPoints(scale_ * size_.width())
             << "\\pdfpageheight=" << bigPoints(scale_ * size_.height())
             << "\\hoffset=-1in\\voffset=-1in\\setbox0=\\hbox\\bgroup}%\n"
             << "  \\def\\halfspaceend{\\egroup\\shipout\\box0\\end{document}}%\n\\fi\n\\halfspacebegin\n"
             << (scale_ < 1 ? "\\scalebox{" + QString::number(scale_) + "}{%\n" : QString())
             << "\\begin{tikzpicture}[font=\\fontsize{10}{10}\\selectfont]\n";
        for (int ink = 0; ink <= static_cast<int>(Ink::Slate); ++ink)
            out_ << "\\definecolor{" << inkName(static_cast<Ink>(ink)) << "}{HTML}{"
                 << look_.colour(static_cast<Ink>(ink)).name().mid(1).toUpper() << "}\n";
        out_ << "\\useasboundingbox" << (transparent ? "" : "[fill=white]") << " (0,0) rectangle "
             << onPage({size_.width(), 0}) << ";\n";
    }

    void axis(const Frame& frame, const std::vector<Shape>& shapes) {
        for (const Shape& shape : shapes) {
            if (shape.kind == Shape::Kind::Tiles)
                pageShape(shape);
        }
        out_ << "\\begin{axis}[at={" << onPage(frame.area.bottomLeft())
             << "}, anchor=south west, scale only axis,\n  width=" << bigPoints(frame.area.width())
             << ", height=" << bigPoints(frame.area.height())
             << ", clip=false, unbounded coords=jump, scaled ticks=false,\n"
             << "  axis lines*=left, tick align=outside, major tick length=2bp, grid=major, grid "
                "style={black!8},\n"
             << "  tick label style={scale=" << typeScale(1) << "}, axis line style={" << inkName(Ink::Muted)
             << "}, tick style={" << inkName(Ink::Muted) << "}";
        out_ << (frame.colours ? ", grid=none" : "");
        axisOptions('x', frame.x, frame.xTicks, frame.labelsBelow);
        axisOptions('y', frame.y, frame.yTicks, true);
        out_ << "]\n";
        for (const Shape& shape : shapes) {
            if (shape.kind != Shape::Kind::Tiles && !isDust(shape))
                plot(shape, frame);
        }
        out_ << "\\end{axis}\n";
        for (const Shape& shape : shapes) {
            if (isDust(shape))
                dust(shape);
        }
    }

    void pageShape(const Shape& shape) {
        if (shape.kind == Shape::Kind::Tiles)
            return rectangles(shape.pieces.front(), tileColour(shape, look_));
        out_ << "\\path[" << optionsOf(shape) << "] plot coordinates {";
        for (const QPointF& point : shape.pieces.front())
            out_ << onPage(point);
        out_ << "};\n";
    }

    void caption(const Caption& caption) {
        const bool left = caption.align == Qt::AlignLeft;
        out_ << "\\node[inner sep=0, text height=1.5ex, text depth=0.2ex, text=" << inkName(caption.ink)
             << (left ? ", anchor=west" : "") << (caption.upright ? ", rotate=90" : "")
             << (caption.backed ? ", fill=white, fill opacity=0.75, text opacity=1" : "")
             << ", scale=" << typeScale(caption.scale)
             << (caption.bold ? ", font=\\fontsize{10}{10}\\bfseries" : "") << "] at "
             << onPage({left ? caption.box.left() : caption.box.center().x(), caption.box.center().y()})
             << " {" << toTex(caption.text) << "};\n";
    }

    QByteArray close() {
        out_ << "\\end{tikzpicture}" << (scale_ < 1 ? "}" : "") << "%\n\\halfspaceend\n";
        out_.flush();
        return text_.toUtf8();
    }

private:
    /// More small dots than TeX has the memory to plot.
    static bool isDust(const Shape& shape) {
        return shape.kind == Shape::Kind::Markers && shape.style.size < 0.33 &&
               shape.pieces.front().size() > 500;
    }

    void dust(const Shape& shape) {
        const QPointF half = 0.89 * look_.markerRadius(shape.style) * QPointF(1, 1); // of equal area
        QPolygonF corners;
        for (const QPointF& centre : shape.pieces.front())
            corners << centre - half << centre + half;
        rectangles(corners, tileColour(shape, look_));
    }

    /// By pairs of corners. PGF's system layer takes them in a small part of the time and memory of a path.
    void rectangles(const QPolygonF& corners, const QColor& colour) {
        if (!std::exchange(hasRectangles_, true))
            out_ << R"(\def\hsR#1,#2,#3,#4;{\csname pgfsys@rect\endcsname{#1bp}{#2bp}{#3bp}{#4bp}}%)" << '\n';
        out_ << R"(\begin{pgfscope}\definecolor{halfspaceTile}{HTML}{)" << colour.name().mid(1).toUpper()
             << R"(}\pgfsetfillcolor{halfspaceTile})";
        const auto length = [](double pixels) { return QString::number(pixels * 72 / 96, 'f', 2); };
        for (qsizetype i = 0; i + 1 < corners.size(); i += 2) {
            const QRectF box(corners[i], corners[i + 1]);
            out_ << (i % 8 == 0 ? "%\n" : "") << "\\hsR" << length(box.left()) << ','
                 << length(size_.height() - box.bottom()) << ',' << length(box.width()) << ','
                 << length(box.height()) << ';';
        }
        out_ << R"(\csname pgfsys@fill\endcsname\end{pgfscope}%)" << '\n';
    }

    QString onPage(QPointF point) const {
        return "(" + bigPoints(point.x()) + "," + bigPoints(size_.height() - point.y()) + ")";
    }

    /// Type is scaled from 10 pt, because TeX's smaller sizes are wider than the room that was measured.
    QString typeScale(double scale) const { return QString::number(look_.em * scale * 72 / 96 / 10, 'g', 3); }

    static QString coordinate(double value, const Ticks& ticks) {
        return QString::number(value / ticks.unit, 'g', 9);
    }

    void axisOptions(char name, const Axis& axis, const Ticks& ticks, bool labelled) {
        QStringList values;
        QStringList labels;
        for (const Tick& tick : ticks.marks) {
            values << coordinate(tick.value, ticks);
            labels << "{" + (labelled ? toTex(tick.label) : "") + "}";
        }
        out_ << ",\n  " << name << "min=" << coordinate(axis.range.from, ticks) << ", " << name
             << "max=" << coordinate(axis.range.to, ticks);
        if (values.isEmpty())
            out_ << ", hide " << name << " axis, " << name << "tick=\\empty";
        else
            out_ << ", " << name << "tick={" << values.join(',') << "},\n  " << name << "ticklabels={"
                 << labels.join(',') << "}";
    }

    QString optionsOf(const Shape& shape) const {
        const Style& style = shape.style;
        QString options =
            "color=" + inkName(style.ink) + ", opacity=" + QString::number(style.opacity, 'g', 3);
        if (shape.kind == Shape::Kind::Fill)
            return options + ", fill, draw=none";
        if (shape.kind == Shape::Kind::Markers) {
            static constexpr std::array names{
                "*", "triangle*", "square*", "diamond*", "triangle*, mark options={rotate=180}", "x", "o"};
            static constexpr std::array sizes{0.9, 1.2, 0.8, 1.2, 1.2, 1.4, 1.0};
            const auto marker = static_cast<size_t>(style.marker);
            return options + ", only marks, mark=" + names[marker] +
                   ", mark size=" + bigPoints(sizes[marker] * look_.markerRadius(style)) +
                   ", line width=" + bigPoints(look_.weight * (style.marker >= Marker::Cross ? 1.4 : 0.3));
        }
        options += ", draw, line join=bevel, line width=" + bigPoints(look_.lineWidth(style));
        const QList<double> dashes = dashPattern(style.dash);
        for (qsizetype i = 0; i < dashes.size(); ++i)
            options += (i == 0       ? ", dash pattern=on "
                        : i % 2 == 0 ? " on "
                                     : " off ") +
                       bigPoints(dashes[i] * look_.lineWidth(style));
        return options;
    }

    void plot(const Shape& shape, const Frame& frame) {
        out_ << "\\addplot[" << optionsOf(shape) << "] coordinates {";
        int written = 0;
        for (const QPolygonF& piece : shape.pieces) {
            out_ << (written > 0 ? "(nan,nan)" : "");
            for (const QPointF& place : piece) {
                const QPointF point = frame.toData(place);
                out_ << (written++ % 4 == 0 ? "\n  (" : "(") << coordinate(point.x(), frame.xTicks) << ','
                     << coordinate(point.y(), frame.yTicks) << ')';
            }
        }
        out_ << "};\n";
    }

    const Look& look_;
    QSizeF size_;
    double scale_;
    bool hasRectangles_ = false;
    QString text_;
    QTextStream out_;
};

} // namespace

QByteArray toPgfplots(const Figure& figure, const PageSetup& page) {
    const double scale = shrinkageFor(figure, page.logicalSize());
    const Layout layout = layOut(figure, page.logicalSize() / scale, page.look());
    PgfWriter writer(layout, page.logicalSize() / scale, scale);
    writer.open(page.transparent);
    std::vector<Caption> captions = layout.furniture.captions;
    for (size_t i = 0; i < figure.plots.size(); ++i) {
        const Drawing drawing = drawPlot(figure.plots[i], layout.frames[i], layout.look);
        writer.axis(layout.frames[i], drawing.shapes);
        captions.insert(captions.end(), drawing.captions.begin(), drawing.captions.end());
    }
    for (const Shape& shape : layout.furniture.shapes)
        writer.pageShape(shape);
    for (const Caption& caption : captions)
        writer.caption(caption);
    return writer.close();
}

} // namespace halfspace
