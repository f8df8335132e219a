#include "ui/widgets/prose_view.h"

#include "ui/widgets/formula.h"
#include "ui/widgets/theme.h"

#include <QAbstractTextDocumentLayout>
#include <QDesktopServices>
#include <QRegularExpression>
#include <QTextBlock>

namespace halfspace {

namespace {

constexpr QChar formulaMark(0xe000); // of private use, so that Markdown leaves it alone
constexpr qsizetype longestProse = 20'000;

} // namespace

ProseView::ProseView() {
    setFrameShape(QFrame::NoFrame);
    viewport()->setAutoFillBackground(false);
    setFocusPolicy(Qt::TabFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setOpenLinks(false);
    connect(this, &QTextBrowser::anchorClicked, this, [](const QUrl& url) {
        if (url.scheme() == "https" || url.scheme() == "http")
            QDesktopServices::openUrl(url);
    });
    connect(&Theme::instance(), &Theme::changed, this, &ProseView::compose);
}

void ProseView::setProse(const QString& markdown) {
    if (std::exchange(markdown_, markdown) != markdown)
        compose();
}

void ProseView::fitHeight(int mostLines) {
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            [this, mostLines](QSizeF size) {
                setFixedHeight(std::min(static_cast<int>(size.height()) + 2,
                                        mostLines * fontMetrics().lineSpacing() + 8));
            });
}

QVariant ProseView::loadResource(int /*type*/, const QUrl& /*name*/) {
    return QImage(); // an empty variant would make the document read the file itself
}

void ProseView::compose() {
    // A formula has no space just inside its dollars, so that "$5 and $6" stays text. Code is skipped:
    // fenced, or between backticks.
    static const QRegularExpression formula(
        R"(\$\$([^$`]+)\$\$ *(?:\n(?!\n))?|(?<!\\)\$([^\s$`](?:[^$`]*[^\s$`])?)\$(?!\d)|)"
        R"((?:(?<![^\n]) *(```|~~~)[^`\n]*\n[\s\S]*?(?:\3|\z)|)"
        R"((?<![\\`])(`++)(?:(?!\n\n)[\s\S])+?(?<!`)\4(?!`))(*SKIP)(*FAIL))");
    // No line breaks before a unit, or within "$J$ = 27".
    static const QRegularExpression tied(R"((?<=\d) (?=(m?s|[mkµ]J)\b|%)|(?<=\$) (?== )|(?<=\$ =) )");
    const QString source = markdown_.left(longestProse).remove(formulaMark).replace(tied, QChar(QChar::Nbsp));
    QString marked;
    QStringList formulas;
    qsizetype copied = 0;
    for (const QRegularExpressionMatch& match : formula.globalMatch(source)) {
        const bool display = match.hasCaptured(1);
        formulas << (display ? displayFormula(match.captured(1),
                                              Theme::instance().look().colour(Ink::Text).name())
                             : inlineFormula(match.captured(2)));
        marked += source.mid(copied, match.capturedStart() - copied) + formulaMark;
        copied = match.capturedEnd();
    }
    QTextDocument& text = *document();
#if QT_CONFIG(textmarkdownreader)
    text.setMarkdown(marked + source.mid(copied),
                     QTextDocument::MarkdownFeatures(QTextDocument::MarkdownDialectCommonMark) |
                         QTextDocument::MarkdownNoHTML);
#else
    text.setPlainText(marked + source.mid(copied));
#endif
    text.setDocumentMargin(0);
    text.setIndentWidth(18);

    QTextCursor cursor(&text);
    for (const QString& html : formulas) {
        cursor = text.find(formulaMark, cursor);
        if (cursor.isNull())
            break;
        cursor.removeSelectedText();
        cursor.insertHtml("<span style=\"font-family:'DejaVu Serif', serif\">" + html + "</span>");
    }
    for (QTextBlock block = text.begin(); block.isValid(); block = block.next()) {
        const bool spaced =
            block.next().isValid() && block.length() > 1 && QTextCursor(block).currentTable() == nullptr;
        QTextBlockFormat format = block.blockFormat();
        format.setTopMargin(0);
        format.setBottomMargin(spaced ? 0.5 * fontMetrics().height() : 0);
        QTextCursor(block).setBlockFormat(format);
    }
    moveCursor(QTextCursor::Start);
}

} // namespace halfspace
