#include "ui/widgets/formula.h"

#include "core/words/symbols.h"

#include <QHash>
#include <QStringList>

namespace halfspace {

namespace {

/// A stretch of a formula; with a denominator, a fraction.
struct FormulaPart {
    QString html;
    QString denominator{};
};

class FormulaReader {
public:
    explicit FormulaReader(const QString& tex) : tex_(tex.left(2000)) {}

    QList<FormulaPart> parts(bool stacked) {
        QList<FormulaPart> parts{{}};
        while (at_ < tex_.size()) {
            if (stacked && take("\\frac")) {
                const QString numerator = argument();
                parts << FormulaPart{numerator, argument()} << FormulaPart{};
            } else {
                parts.back().html += atom();
            }
        }
        return parts;
    }

private:
    bool take(const QString& word) {
        const bool there = QStringView(tex_).mid(at_).startsWith(word);
        at_ += there ? word.size() : 0;
        return there;
    }

    QString argument() {
        while (take(" ")) {
        }
        afterOperand_ = false;
        QString html = at_ < tex_.size() ? atom() : QString();
        afterOperand_ = true;
        return html;
    }

    QString rawArgument() {
        if (!take("{"))
            return {};
        const QString text = tex_.mid(at_).section('}', 0, 0);
        at_ = std::min(at_ + text.size() + 1, tex_.size());
        return text.toHtmlEscaped().replace(' ', "&nbsp;");
    }

    QString atom() {
        const QChar letter = tex_[at_++];
        if (letter == '{' && depth_ < 20) {
            QString html;
            ++depth_;
            while (at_ < tex_.size() && !take("}"))
                html += atom();
            --depth_;
            return html;
        }
        if ((letter == '^' || letter == '_' || letter == '\\') && depth_ < 20) {
            ++depth_;
            QString html = letter == '\\' ? command() : script(letter == '^' ? "sup" : "sub");
            --depth_;
            return html;
        }
        return letter.isSpace() ? QString() : symbol(letter);
    }

    QString script(const QString& tag) {
        const bool outer = std::exchange(inScript_, true);
        const QString html = argument();
        inScript_ = outer;
        return "<" + tag + ">" + html + "</" + tag + ">";
    }

    QString symbol(QChar letter) {
        const QString text = letter == '-' ? "−" : letter == '\'' ? "′" : QString(letter).toHtmlEscaped();
        const bool relation = QStringLiteral("=<>≤≥≠≈→←⇒∈").contains(letter);
        const bool operation = afterOperand_ && QStringLiteral("+-−±×·").contains(letter);
        afterOperand_ = !relation && !QStringLiteral("+-−±×·([,").contains(letter);
        if ((relation || operation) && !inScript_)
            return "&nbsp;" + text + (relation ? " " : "&nbsp;");
        if (letter == ',' && !inScript_)
            return ",&#8239;";
        return letter.isLetter() && !(letter.script() == QChar::Script_Greek && letter.isUpper())
                   ? "<i>" + text + "</i>"
                   : text;
    }

    QString command() {
        QString name;
        while (at_ < tex_.size() && tex_[at_].isLetter())
            name += tex_[at_++];
        if (name.isEmpty() && at_ < tex_.size())
            name = tex_[at_++];

        static const QHash<QString, QString> plain{{"|", "‖"},
                                                   {",", "&#8239;"},
                                                   {";", "&nbsp;"},
                                                   {" ", "&nbsp;"},
                                                   {"!", ""},
                                                   {"quad", "&emsp;"},
                                                   {"qquad", "&emsp;&emsp;"},
                                                   {"left", ""},
                                                   {"right", ""},
                                                   {"{", "{"},
                                                   {"}", "}"},
                                                   {"%", "%"},
                                                   {"top", "T"}};
        static const QStringList functions{"min", "max", "exp", "log", "ln", "sin", "cos"};
        if (plain.contains(name) || functions.contains(name)) {
            afterOperand_ = true;
            return plain.value(name, name);
        }
        if (name == "text" || name == "mathrm") {
            afterOperand_ = true;
            return rawArgument();
        }
        if (const std::string accent(accentNamed(name.toStdString())); !accent.empty()) {
            QString html = argument();
            const qsizetype end = html.lastIndexOf("</i>");
            return html.insert(end < 0 ? html.size() : end, QString::fromStdString(accent))
                .normalized(QString::NormalizationForm_C);
        }
        if (name == "sqrt")
            return "√<span style='text-decoration:overline'>" + argument() + "</span>";
        if (name == "frac") {
            const auto grouped = [](const QString& html) {
                return html.contains("&nbsp;") ? "(" + html + ")" : html;
            };
            const QString numerator = grouped(argument());
            const QString denominator = argument();
            return numerator + "/" +
                   (denominator.count("<i>") + denominator.count("‖") > 1 ? "(" + denominator + ")"
                                                                          : grouped(denominator));
        }
        const QString named = QString::fromStdString(std::string(symbolNamed(name.toStdString())));
        return named.isEmpty() ? "\\" + name.toHtmlEscaped() + (take(" ") ? " " : "") : symbol(named[0]);
    }

    QString tex_;
    qsizetype at_ = 0;
    int depth_ = 0;
    bool afterOperand_ = false;
    bool inScript_ = false;
};

} // namespace

QString inlineFormula(const QString& tex) {
    return FormulaReader(tex).parts(false).front().html;
}

QString displayFormula(const QString& tex, const QString& colour) {
    QString above;
    QString below;
    for (const FormulaPart& part : FormulaReader(tex).parts(true)) {
        if (part.denominator.isEmpty()) {
            above += "<td rowspan='2' valign='middle'>" + part.html +
                     (part.html.endsWith(' ') ? "&nbsp;" : "") + "</td>";
        } else {
            above += "<td align='center' style='border-bottom:1px solid " + colour +
                     "; white-space:nowrap'>" + part.html + "</td>";
            below += "<td align='center' style='white-space:nowrap'>" + part.denominator + "</td>";
        }
    }
    if (below.isEmpty())
        above.remove(" rowspan='2'");
    return "<table align='center' cellspacing='0' cellpadding='1' style='border-collapse:collapse; "
           "margin-bottom:8px'><tr>" +
           above + "</tr>" + (below.isEmpty() ? "" : "<tr>" + below + "</tr>") + "</table>";
}

} // namespace halfspace
