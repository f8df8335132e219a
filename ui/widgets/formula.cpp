#include "ui/widgets/formula.h"

#include "core/words/tex_reader.h"

#include <QStringList>

#include <algorithm>

namespace halfspace {

namespace {

constexpr qsizetype longestFormula = 2000;

QString formulaHtml(const TextRuns& runs) {
    QString html;
    bool afterRelation = false; // only there may the line break
    for (const TextRun& run : runs) {
        const QString text = QString::fromStdString(run.text).normalized(QString::NormalizationForm_C);
        QString piece = text.toHtmlEscaped().replace(u'⊤', u'T').replace(u'\u2009', u'\u202f');
        if (!afterRelation)
            piece.replace(' ', "&nbsp;");
        afterRelation = QStringLiteral("=<>≤≥≠≈→←⇒∈").contains(text);
        const auto wrap = [&](bool applies, const QString& tag) {
            if (applies)
                piece = QString("<%1>%2</%3>").arg(tag, piece, tag.section(' ', 0, 0));
        };
        wrap(run.italic, "i");
        wrap(run.bold, "b");
        wrap(run.isUnknown, "span style='background-color:#50ff0000'");
        wrap(run.level != TextRun::Level::Base, run.level == TextRun::Level::Sub ? "sub" : "sup");
        html += piece;
    }
    return html;
}

} // namespace

QString inlineFormula(const QString& tex) {
    return formulaHtml(readTex(tex.left(longestFormula).toStdString()).runs);
}

QString displayFormula(const QString& tex, const QString& colour) {
    const TexReading formula = readTex(tex.left(longestFormula).toStdString(), true);
    // The table has two rows, for the fractions. Every other cell spans both.
    const QString tall = "<td rowspan='2' valign='middle' %1>%2</td>";
    const QString centred = "align='center' style='white-space:nowrap; %1'";
    const QString rule = "1px solid " + colour;
    const QString bracket =
        "style='border-top:" + rule + "; border-bottom:" + rule + "; border-%1:" + rule + "'";
    QString above;
    QString below;
    auto stack = formula.stacks.begin();
    for (auto from = formula.runs.begin();; ++from, ++stack) {
        const auto to = std::find(from, formula.runs.end(), TextRun());
        const QString line = formulaHtml({from, to});
        above += tall.arg("", line.endsWith(' ') ? line + "&nbsp;" : line);
        from = to;
        if (from == formula.runs.end())
            break;
        if (stack->isFraction) {
            const QString cell = "<td " + centred + ">%2</td>";
            above += cell.arg("border-bottom:" + rule, formulaHtml(stack->columns[0][0]));
            below += cell.arg("", formulaHtml(stack->columns[0][1]));
            continue;
        }
        above += tall.arg(bracket.arg("left"), "&nbsp;");
        for (const std::vector<TextRuns>& column : stack->columns) {
            QStringList entries(std::ssize(stack->columns[0]), "&nbsp;");
            for (qsizetype row = 0; row < std::ssize(column); ++row)
                entries[row] += formulaHtml(column[static_cast<size_t>(row)]) + "&nbsp;";
            above += tall.arg(centred.arg(""), entries.join("<br>"));
        }
        above += tall.arg(bracket.arg("right"), "&nbsp;");
    }
    if (below.isEmpty())
        above.replace("<td rowspan='2'", "<td");
    return "<table align='center' cellspacing='0' cellpadding='1' style='border-collapse:collapse; "
           "margin-bottom:8px'><tr>" +
           above + "</tr>" + (below.isEmpty() ? "" : "<tr>" + below + "</tr>") + "</table>";
}

} // namespace halfspace
