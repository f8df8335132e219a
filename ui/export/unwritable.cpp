#include "ui/export/unwritable.h"

#include "core/text/table.h"
#include "ui/charts/mark_shapes.h"
#include "ui/charts/typesetting.h"
#include "ui/export/tex_text.h"

namespace halfspace {

namespace {

std::vector<Caption> captionsOf(const Figure& figure, const Layout& layout) {
    Drawing all = layout.furniture;
    all.append(layout.inset);
    for (size_t i = 0; i < figure.plots.size(); ++i)
        all.append(drawPlot(figure.plots[i], layout.frames[i], layout.look));
    return all.captions;
}

QString someOf(QStringList items) {
    constexpr qsizetype most = 8;
    items.removeDuplicates();
    return items.mid(0, most).join(", ") +
           (items.size() > most ? QString(" and %1 more").arg(items.size() - most) : QString());
}

/// With its number, since the reader's screen may lack the letter too.
QString describedLetter(const QString& letter) {
    return letter + " (U+" + QString::number(letter.toUcs4().front(), 16).toUpper().rightJustified(4, '0') +
           ")";
}

} // namespace

QStringList unwritable(const Figure& figure, const PageSetup& page, const QString& ending) {
    if (!QStringList{"pdf", "svg", "png", "tex", "gif", "mp4"}.contains(ending))
        return {};
    const bool isTex = ending == "tex";
    const Layout layout =
        layOut(figure, page.logicalSize() / shrinkageFor(figure, page.logicalSize()), page.look());
    QStringList remarks;
    QStringList lacking;
    QStringList cut;
    for (const Caption& caption : captionsOf(figure, layout)) {
        for (const QString& letter :
             isTex ? toTex(caption.text, page.serif).unwritten
                   : lettersWithoutGlyph(typeset(caption.text, layout.look, caption.scale, caption.bold)))
            lacking << describedLetter(letter);
        for (const std::string& remark : readMarkup(caption.text.toStdString()).remarks)
            remarks << qt(remark);
        if (caption.cut)
            cut << "“" + plainLabel(caption.text) + "”";
    }
    if (!lacking.isEmpty())
        remarks << (isTex ? "pdflatex cannot write %1, so the TeX file has “?” there."
                          : QString("No installed font has %1, so the figure has an empty box there."))
                       .arg(someOf(lacking));
    if (!cut.isEmpty())
        remarks << "Cut short for lack of room: " + someOf(cut) + ".";
    remarks.removeDuplicates();
    return remarks;
}

} // namespace halfspace
