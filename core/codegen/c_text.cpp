#include "core/codegen/c_text.h"

#include "core/base/input_error.h"
#include "core/text/table.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace::code {
namespace {

constexpr qsizetype commentWidth = 96;

/// Without what a compiler reads even inside a comment: its marks, trigraphs and control characters.
QString harmlessInComment(const QString& text) {
    QString safe;
    for (const char32_t letter : text.toUcs4()) {
        const QChar last = safe.isEmpty() ? QChar() : safe.back();
        if ((last == '*' && letter == '/') || (last == '/' && letter == '*') ||
            (last == '?' && letter == '?'))
            safe += ' ';
        const bool isVisible = QChar::isPrint(letter) && !QChar::isSpace(letter);
        safe += isVisible ? QString::fromUcs4(&letter, 1) : QString(' ');
    }
    return safe;
}

QStringList wrappedLines(const QString& paragraph) {
    if (paragraph.startsWith(' '))
        return {paragraph};
    const QString indent = paragraph.startsWith("- ") ? "  " : "";
    QStringList lines{QString()};
    for (const QString& word : paragraph.split(' ', Qt::SkipEmptyParts)) {
        if (lines.back().isEmpty())
            lines.back() = word;
        else if (lines.back().size() + 1 + word.size() <= commentWidth)
            lines.back() += ' ' + word;
        else
            lines << indent + word;
    }
    return lines;
}

} // namespace

QString blockComment(const QStringList& paragraphs) {
    QStringList lines;
    for (const QString& paragraph : paragraphs)
        lines << wrappedLines(harmlessInComment(paragraph));
    QString text;
    for (QString& line : lines) {
        while (line.endsWith(' '))
            line.chop(1);
        if (line.endsWith('\\'))
            line += '.';
        text += (text.isEmpty() ? "/*" : "\n *") + (line.isEmpty() ? line : ' ' + line);
    }
    return text + (lines.size() > 2 ? "\n */\n" : " */\n");
}

void Numbers::mustHold(double value) {
    // A float spans 1e-38 to 3e38, and the scaled state takes up some of that.
    needDouble_ = needDouble_ || (value != 0 && !(std::abs(value) >= 1e-30 && std::abs(value) <= 1e25));
}

QString Numbers::literal(double value) {
    if (!std::isfinite(value))
        throw InputError("A constant of the header is too large for double precision. Shorten run.step.",
                         {"run.step"});
    mustHold(value);
    QString digits = qt(typable(value == 0 ? 0.0 : value));
    const bool isWhole = !digits.contains('.') && !digits.contains('e');
    if (isWhole && std::abs(value) < 32768) // it fits the smallest int
        return digits;
    return "HALFSPACE_NUM(" + digits + (isWhole ? ".0)" : ")");
}

void Numbers::define(const QString& name, double value, const QString& meaning) {
    const QString number = literal(value);
    constants_ += '\n' + blockComment({meaning}) + "#define " + name + ' ' +
                  (number.endsWith(')') ? number : "HALFSPACE_NUM(" + number + ')') + '\n';
}

void Numbers::table(const QString& name, const Matrix& values, const QString& meaning) {
    constants_ += '\n' + blockComment({meaning}) + "static const halfspace_real " + name +
                  QString("[%1][%2] = {\n").arg(values.rows()).arg(values.cols());
    for (Index row = 0; row < values.rows(); ++row) {
        QString line = "    {";
        for (Index column = 0; column < values.cols(); ++column) {
            const QString entry = literal(values(row, column)) + (column + 1 < values.cols() ? "," : "},");
            if (line.size() + entry.size() > commentWidth) {
                constants_ += line + '\n';
                line = "    ";
            }
            line += (column > 0 ? " " : "") + entry;
        }
        constants_ += line + '\n';
    }
    constants_ += "};\n";
}

} // namespace halfspace::code
