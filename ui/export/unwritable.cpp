#include "ui/export/unwritable.h"

#include "core/text/table.h"
#include "ui/export/page_text.h"
#include "ui/export/tex_text.h"

namespace halfspace {

namespace {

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
    QStringList remarks;
    QStringList lacking;
    QStringList cut;
    for (const Caption& caption : captionsOn(figure, page)) {
        for (const QString& letter :
             isTex ? toTex(caption.text, page.serif).unwritten
                   : lettersWithoutGlyph(typeset(caption.text, page.look(), caption.scale, caption.bold)))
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
