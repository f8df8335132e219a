#include "ui/charts/text/caption.h"

#include "ui/charts/text/typesetting.h"

#include <QGlyphRun>
#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <QRawFont>
#include <QTextLayout>

#include <algorithm>

namespace halfspace {

namespace {

constexpr qsizetype longestCaption = 600;

/// Without so much of its middle that it fits. Formulas become plain text first, as a part of one is none.
QString elided(const Caption& caption, const Look& look, double width) {
    const QStringList letters = lettersOf(plainLabel(caption.text));
    const auto keeping = [&](qsizetype count) {
        return QString(letters.first((count + 1) / 2).join(QString()) + "…" +
                       letters.last(count / 2).join(QString()))
            .replace("$", "\\$");
    };
    qsizetype fitting = 0;
    for (qsizetype tooMany = letters.size(); fitting + 1 < tooMany;) {
        const qsizetype count = (fitting + tooMany) / 2;
        (typeset(keeping(count), look, caption.scale, caption.bold).width <= width ? fitting : tooMany) =
            count;
    }
    return keeping(fitting);
}

/// Emoji in colour have no outline that a PDF or an SVG could hold.
bool isInColour(const TypePiece& piece) {
    if (std::ranges::all_of(piece.text, [](QChar letter) { return letter.unicode() < 0x2190; }))
        return false;
    QTextLayout layout(piece.text, piece.font);
    layout.beginLayout();
    layout.createLine();
    layout.endLayout();
    return std::ranges::any_of(layout.glyphRuns(), [](const QGlyphRun& run) {
        const QRawFont font = run.rawFont();
        return !(font.fontTable("CBLC") + font.fontTable("CPAL")).isEmpty() ||
               !font.fontTable("sbix").isEmpty();
    });
}

void paintAsPicture(QPainter& painter, const TypePiece& piece, QPointF origin) {
    constexpr int size = 96;
    QFont large = piece.font;
    large.setPixelSize(size);
    QImage image(QFontMetrics(large).horizontalAdvance(piece.text) + 1, 3 * size / 2,
                 QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    {
        QPainter onImage(&image);
        onImage.setFont(large);
        onImage.setPen(painter.pen());
        onImage.drawText(0, size, piece.text);
    }
    const double scale = 1.0 * piece.font.pixelSize() / size;
    painter.drawImage(QRectF(origin + piece.at - QPointF(0, size * scale), QSizeF(image.size()) * scale),
                      image);
}

/// For searches and screen readers, where outlines show the text.
void paintUnseen(QPainter& painter, const QString& text, const QFont& font, QPointF at) {
    const QPen pen = painter.pen();
    painter.setFont(font);
    painter.setPen(QColor(Qt::transparent));
    painter.drawText(at, text);
    painter.setPen(pen);
}

void paintText(QPainter& painter, const Caption& caption, const Look& look, QPointF origin) {
    const QPaintEngine::Type engine = painter.paintEngine()->type();
    const QColor colour = look.colour(caption.ink);
    painter.setPen(colour);
    QPainterPath outlines;
    outlines.setFillRule(Qt::WindingFill);
    for (const TypePiece& piece : typeset(caption.text, look, caption.scale, caption.bold).pieces) {
        if (engine != QPaintEngine::Raster && isInColour(piece)) {
            paintAsPicture(painter, piece, origin);
        } else if (engine == QPaintEngine::SVG) {
            outlines.addText(origin + piece.at, piece.font, piece.text);
        } else if (engine == QPaintEngine::Pdf && piece.inText) {
            outlines.addText(origin + piece.at, piece.font, piece.text);
            paintUnseen(painter, piece.text, piece.font, origin + *piece.inText);
        } else {
            painter.setFont(piece.font);
            painter.drawText(origin + piece.at, piece.text);
        }
    }
    if (!outlines.isEmpty())
        painter.fillPath(outlines, colour);
    if (engine == QPaintEngine::SVG) // whose outlines need no font
        paintUnseen(painter, plainLabel(caption.text), look.font(caption.scale, caption.bold), origin);
}

} // namespace

Caption measured(Caption caption, const Look& look, double width) {
    caption.cut = caption.text.size() > longestCaption;
    caption.text = caption.text.left(longestCaption).simplified();
    for (QChar& letter : caption.text) {
        if (letter.category() == QChar::Other_Control || letter.isNonCharacter())
            letter = ' ';
    }
    const auto naturalWidth = [&] { return typeset(caption.text, look, caption.scale, caption.bold).width; };
    double natural = naturalWidth();
    if (natural > width) {
        caption.scale *= std::max(0.76, width / natural);
        natural = naturalWidth();
    }
    if (natural > width + 1) {
        caption.text = elided(caption, look, width + 1);
        caption.cut = true;
        natural = naturalWidth();
    }
    const QSizeF size(natural, 1.25 * look.em * caption.scale);
    caption.box = {{}, caption.upright ? size.transposed() : size};
    return caption;
}

void paintCaptions(QPainter& painter, const std::vector<Caption>& captions, const Look& look) {
    for (const Caption& caption : captions) {
        if (caption.backed)
            painter.fillRect(caption.box.adjusted(-1, 1, 1, -1), look.colour(Ink::Paper, 0.75));
        if (caption.upright) {
            painter.save();
            painter.translate(startOf(caption, look));
            painter.rotate(-90);
            paintText(painter, caption, look, {});
            painter.restore();
        } else {
            paintText(painter, caption, look, startOf(caption, look));
        }
    }
}

} // namespace halfspace
