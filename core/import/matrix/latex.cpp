#include "core/import/matrix/latex.h"

#include "core/import/evaluation/patterns.h"
#include "core/import/matrix/number_format.h"

namespace halfspace::text {
namespace {

const std::map<QString, QString>& latexReplacements() {
    static const std::map<QString, QString> table = [] {
        std::map<QString, QString> all{{"cdot", "×"}, {"times", "×"},    {"ast", "*"},      {"div", "/"},
                                       {"top", "T"},  {"intercal", "T"}, {"prime", "T"},    {"{", "("},
                                       {"}", ")"},    {"lbrack", "["},   {"rbrack", "]"},   {"coloneqq", "="},
                                       {"\\", "\n"},  {"approx", "="},   {"triangleq", "="}};
        for (const QString& name : QString(", ; : > quad qquad enspace thinspace [ ] ( )").split(u' '))
            all[name] = " ";
        all[" "] = all["\n"] = " ";
        const QString styles = "! left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr "
                               "hline toprule midrule bottomrule hdashline displaystyle textstyle mathbf "
                               "mathrm mathit mathsf mathcal boldsymbol bm bf rm text textbf textrm mbox "
                               "operatorname num vec nonumber notag centering small boxed";
        for (const QString& name : styles.split(u' '))
            all[name] = "";
        return all;
    }();
    return table;
}

class LatexTranslator {
public:
    LatexTranslator(QString source, Context& context) : source_(std::move(source)), context_(context) {}

    QString translateAll() {
        QString result;
        while (position_ < source_.size())
            appendNext(result, 0);
        return result;
    }

private:
    QChar peek() const { return charAt(source_, position_); }

    void skipSpaces() {
        while (peek().isSpace())
            ++position_;
    }

    bool accept(QStringView wanted) {
        const bool found =
            QStringView(source_).sliced(position_).startsWith(wanted) &&
            !(wanted.back().isLetter() && charAt(source_, position_ + wanted.size()).isLetter());
        position_ += found ? wanted.size() : 0;
        return found;
    }

    /// The text between the brackets that open here, untranslated.
    QString rawGroup(char16_t opening) {
        if (peek() != opening)
            return {};
        const qsizetype end = closingBracket(source_, position_);
        if (end < 0)
            refuse("a bracket is never closed");
        const qsizetype start = std::exchange(position_, end + 1) + 1;
        return source_.sliced(start, end - start);
    }

    QString argument(int depth) {
        skipSpaces();
        if (position_ == source_.size())
            refuse("a command lacks its argument");
        QString result;
        appendNext(result, depth + 1);
        return result.trimmed();
    }

    void appendNext(QString& result, int depth) {
        checkDepth(depth);
        context_.spend(10);
        const QChar c = source_[position_++];
        if (c == u'\\') {
            appendCommand(result, depth);
        } else if (c == u'{') {
            while (!accept(u"}")) {
                if (position_ == source_.size())
                    refuse("a brace is never closed");
                appendNext(result, depth + 1);
            }
        } else if (c == u'^') {
            appendExponent(result, depth);
        } else if (c == u'_') {
            result += '_' + argument(depth).remove(u' ');
        } else if (c.isSpace() || isOneOf(c, u"$&~")) {
            result += result.endsWith(u' ') ? "" : " ";
        } else {
            result += c;
        }
    }

    void appendExponent(QString& result, int depth) {
        QString exponent = argument(depth);
        if (exponent.isEmpty()) // a font command, as in ^\mathsf{T}
            exponent = argument(depth);
        result.chop(result.endsWith(u' ') ? 1 : 0);
        result += exponent == "T" ? QString("'") : "^(" + exponent + ')';
    }

    void appendCommand(QString& result, int depth) {
        static const QStringList invisible{"phantom", "hphantom",  "vphantom", "hspace",
                                           "vspace",  "label",     "tag",      "color",
                                           "end",     "textcolor", "cline",    "caption"};
        const qsizetype start = position_;
        while (peek().isLetter())
            ++position_;
        if (position_ == start && position_ < source_.size())
            ++position_;
        const QString name = source_.sliced(start, position_ - start);
        if (const auto found = latexReplacements().find(name); found != latexReplacements().end()) {
            if (name == "left" || name == "right")
                accept(u".");
            result += found->second;
        } else if (invisible.contains(name)) {
            rawGroup(u'{');
        } else if (name == "begin") {
            result += environment(depth + 1);
        } else if (name.endsWith("dots")) {
            refuseElision();
        } else {
            appendFactor(result, name, depth);
        }
    }

    void appendFactor(QString& result, const QString& name, int depth) {
        static const Pattern wholeNumber(R"(\A\d++\z)");
        if (result.endsWith(u' ') && isDigit(charAt(result, result.size() - 2)))
            result.chop(1);
        const QChar last = charAt(result, result.size() - 1);
        if (name.endsWith("frac")) {
            const QString numerator = argument(depth);
            const QString denominator = argument(depth);
            if (isDigit(last) && wholeNumber.isIn(numerator) && wholeNumber.isIn(denominator))
                refuse("a number before a fraction is ambiguous; put + or \\cdot between them");
            result += "((" + numerator + ")/(" + denominator + "))";
            return;
        }
        if (!charAt(name, 0).isLetter() || (name == "sqrt" && peek() == u'['))
            refuse(quoted('\\' + name + peek()) + " cannot be read");
        result += (last.isLetter() ? " " : "") + name;
        if (name == "sqrt")
            result += '(' + argument(depth) + ')';
    }

    QString environment(int depth) {
        skipSpaces();
        const QString name = rawGroup(u'{');
        const bool hasColumns = name.endsWith("array", Qt::CaseInsensitive) && name != "eqnarray";
        if (name == "tabular" || hasColumns || name.endsWith("matrix*") || name == "table")
            rawGroup(u'[');
        if (name == "tabular" || hasColumns) {
            skipSpaces();
            rawGroup(u'{');
        } else if (!name.contains("matrix", Qt::CaseInsensitive)) {
            return " ";
        }
        if (name.startsWith("vmatrix", Qt::CaseInsensitive))
            context_.note("The bars of vmatrix were read as brackets, not as a determinant or a norm.");
        QStringList rows;
        for (const QStringList& cells : cellsUntilEnd(depth))
            rows.append(name == "tabular" ? cells.join(u'\t') : '(' + cells.join("), (") + ')');
        if (name == "tabular")
            return '\n' + rows.join(u'\n') + '\n';
        return '[' + withDecimalPoints(rows.join(u';'), context_) + ";]";
    }

    std::vector<QStringList> cellsUntilEnd(int depth) {
        std::vector<QStringList> rows;
        QStringList cells;
        QString cell;
        for (bool ended = false; !ended;) {
            if (position_ == source_.size())
                refuse("\\begin has no \\end");
            ended = accept(u"\\end");
            const bool rowEnded = ended || accept(u"\\\\") || accept(u"\\cr");
            if (rowEnded || accept(u"&")) {
                cells.append(std::exchange(cell, {}).trimmed());
                checkSize(static_cast<Index>(rows.size()) - 1, cells.size() - 1);
            } else if (!isDigit(charAt(cell, cell.size() - 1)) || !accept(u"\\,")) {
                try {
                    appendNext(cell, depth);
                } catch (const Fault& fault) {
                    throw fault.at(static_cast<Index>(rows.size()), cells.size());
                }
            }
            if (rowEnded) {
                rawGroup(ended ? u'{' : u'[');
                if (cells.size() > 1 || !cells[0].isEmpty())
                    rows.push_back(cells);
                cells.clear();
            }
        }
        return rows;
    }

    QString source_;
    Context& context_;
    qsizetype position_ = 0;
};

} // namespace

bool looksLikeLatex(const QString& source) {
    static const Pattern sign(R"(\\(?:begin|[dt]?frac|times|cdot|sqrt|pi|left|mathbf|mathrm|operatorname|)"
                              R"(text|q?quad|top|intercal)(?![a-zA-Z])|\\[,;]|)"
                              R"(\^\{|\d ?\\\\|\A\s*+\$[^$]++\$[\s$.]*+\z|\A\s*+\$\$)");
    static const Pattern bareRow(R"(\A[-+.\d\s]++&[-+.&\d\s]++\z)");
    return sign.isIn(source) || (bareRow.isIn(source) && !source.trimmed().contains(u'\n'));
}

QString translateLatex(const QString& source, Context& context) {
    const bool bareRows = !source.contains(u"\\begin") && !source.contains(u'=') &&
                          (source.contains(u'&') || source.contains(u"\\\\"));
    return LatexTranslator(bareRows ? "\\begin{matrix}" + source + "\\end{matrix}" : source, context)
        .translateAll();
}

} // namespace halfspace::text
