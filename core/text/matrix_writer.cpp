#include "core/text/matrix_writer.h"

#include <QStringList>

#include <array>
#include <charconv>
#include <cmath>

namespace halfspace {
namespace {

QString entryIn(MatrixSyntax syntax, double value) {
    QString number = exactNumber(value);
    const bool scientific = number.contains(u'e');
    if (syntax == MatrixSyntax::Latex && scientific)
        return number.replace("e", " \\times 10^{") + '}';
    // Whole numbers would make an array of integers, which truncates what is later put in it.
    if (syntax == MatrixSyntax::NumPy && !scientific && !number.contains(u'.') && std::isfinite(value))
        return number + ".0";
    return number;
}

QString joinedEntries(const Matrix& matrix, MatrixSyntax syntax, const char* betweenEntries,
                      const char* betweenRows) {
    QStringList rows;
    for (Index i = 0; i < matrix.rows(); ++i) {
        QStringList entries;
        for (Index j = 0; j < matrix.cols(); ++j)
            entries.append(entryIn(syntax, matrix(i, j)));
        rows.append(entries.join(betweenEntries));
    }
    return rows.join(betweenRows);
}

} // namespace

QString writeMatrix(const Matrix& matrix, MatrixSyntax syntax) {
    switch (syntax) {
    case MatrixSyntax::Matlab:
        return '[' + joinedEntries(matrix, syntax, " ", "; ") + ']';
    case MatrixSyntax::NumPy:
        return "np.array([[" + joinedEntries(matrix, syntax, ", ", "],\n          [") + "]])";
    case MatrixSyntax::Latex:
        return "\\begin{bmatrix}\n  " + joinedEntries(matrix, syntax, " & ", " \\\\\n  ") +
               "\n\\end{bmatrix}";
    case MatrixSyntax::Cells:
        break;
    }
    return joinedEntries(matrix, syntax, "\t", "\n");
}

QString exactNumber(double value) {
    if (std::isnan(value))
        return "NaN";
    if (std::isinf(value))
        return value > 0 ? "Inf" : "-Inf";
    std::array<char, 32> buffer{};
    const auto write = [&](std::chars_format format) {
        const auto [end, error] = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format);
        return QString::fromLatin1(buffer.data(), error == std::errc() ? end - buffer.data() : 0);
    };
    // Everyday sizes read better in full, even where 1e3 would save a character.
    const double size = std::abs(value);
    if (size == 0 || (size >= 1e-4 && size < 1e6))
        return write(std::chars_format::fixed);
    const QString padded = write(std::chars_format::scientific);
    const QString scientific =
        padded.section(u'e', 0, 0) + 'e' + QString::number(padded.section(u'e', 1).toInt());
    const QString fixed = size < 1e16 ? write(std::chars_format::fixed) : QString();
    return !fixed.isEmpty() && fixed.size() <= scientific.size() ? fixed : scientific;
}

} // namespace halfspace
