#include "ui/export/page_text.h"

#include "ui/charts/layout/mark_shapes.h"
#include "ui/charts/paint/figure_painter.h"

#include <QRawFont>
#include <QRegularExpression>

#include <map>
#include <set>

namespace halfspace {

namespace {

using LettersByFont = std::map<QFont, std::set<QChar>>;

/// That letter if it was written, and else one that was written with its glyph.
QChar writtenTwinOf(QChar letter, const LettersByFont& written) {
    if (std::ranges::any_of(written, [&](const auto& entry) { return entry.second.contains(letter); }))
        return letter;
    for (const auto& [font, letters] : written) {
        const QRawFont raw = QRawFont::fromFont(font);
        const QList<quint32> glyph = raw.glyphIndexesForString(letter);
        for (const QChar other : letters) {
            if (glyph.value(0) != 0 && !other.isSurrogate() && raw.glyphIndexesForString(other) == glyph)
                return other;
        }
    }
    return letter;
}

} // namespace

std::vector<Caption> captionsOn(const Figure& figure, const PageSetup& page) {
    const Layout layout =
        layOut(figure, page.logicalSize() / shrinkageFor(figure, page.logicalSize()), page.look());
    Drawing all = layout.furniture;
    all.append(layout.inset);
    for (size_t i = 0; i < figure.plots.size(); ++i)
        all.append(drawPlot(figure.plots[i], layout.frames[i], layout.look));
    return all.captions;
}

void nameGlyphsAsIn(const std::vector<Caption>& captions, const Look& look, QByteArray& pdf) {
    LettersByFont written;
    for (const Caption& caption : captions) {
        for (const TypePiece& piece : typeset(caption.text, look, caption.scale, caption.bold).pieces)
            written[piece.font].insert(piece.text.begin(), piece.text.end());
    }
    // A row of a ToUnicode map that names its glyphs one by one: <first> <last> [<letter> …], or one alone.
    static const QRegularExpression row(R"(^(<\w{4}>) (?|<\w{4}> \[([<\w> ]+)\]|\1 (<\w{4}>))$)",
                                        QRegularExpression::MultilineOption);
    const QString bytes = QString::fromLatin1(pdf.constData(), pdf.size());
    for (const QRegularExpressionMatch& match : row.globalMatch(bytes)) {
        for (qsizetype at = match.capturedStart(2) + 1; at + 4 < match.capturedEnd(2); at += 7) {
            const QChar named(pdf.mid(at, 4).toUShort(nullptr, 16));
            if (!named.isNull())
                pdf.replace(at, 4,
                            QByteArray::number(writtenTwinOf(named, written).unicode(), 16)
                                .rightJustified(4, '0')
                                .toUpper());
        }
    }
}

} // namespace halfspace
