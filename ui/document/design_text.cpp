#include "ui/document/design_text.h"

#include "core/model/input_error.h"
#include "core/text/matrix_reader.h"
#include "core/text/spelling.h"

#include <QRegularExpression>

namespace halfspace {

Poles readPoles(const QString& text) {
    static const QRegularExpression decimalComma(R"(\d,\d)");
    static const QRegularExpression spacedSign(
        R"((?<=[\d.])\s*(±|[+-]\s+|\+)\s*(?=[\d.]*(e[+-]?\d+)?\s*\*?[ij]))");
    static const QRegularExpression separators(R"([\s,;\[\]()]+)");
    static const QRegularExpression complex(
        R"(^(.*?)(?:(?<![eE])([+\-±])([\d.]*(?:[eE][+-]?\d+)?)|^([\d.]*))\*?[ij]$)");
    if (text.contains(decimalComma))
        throw InputError("Write decimals with a point, and put a space after the comma between two poles.");
    QString joined = text.left(20'000).replace("−", "-").replace("+-", "±").replace("+/-", "±");
    for (QRegularExpressionMatch match;
         (match = spacedSign.match(joined, match.hasMatch() ? match.capturedStart() + 1 : 0)).hasMatch();)
        joined.replace(match.capturedStart(), match.capturedLength(), match.captured(1).trimmed());

    std::vector<std::complex<double>> poles;
    for (const QString& word : joined.split(separators, Qt::SkipEmptyParts)) {
        const QRegularExpressionMatch match =
            word.endsWith("pi") ? QRegularExpressionMatch() : complex.match(word);
        try {
            if (!match.hasMatch()) {
                poles.emplace_back(readNumber(word));
                continue;
            }
            const QString size = match.captured(3) + match.captured(4);
            const double imaginary =
                (match.captured(2) == "-" ? -1 : 1) * (size.isEmpty() ? 1 : readNumber(size));
            poles.emplace_back(match.captured(1).isEmpty() ? 0 : readNumber(match.captured(1)), imaginary);
            if (match.captured(2) == "±")
                poles.push_back(std::conj(poles.back()));
        } catch (const InputError&) {
            throw InputError(quotedForMessage(word.toStdString()) +
                             " is no pole. Write them as -1, -2 ± 3i.");
        }
    }
    return Poles::Map(poles.data(), static_cast<Index>(poles.size()));
}

Matrix readWeight(const QString& text, Index size, const QString& symbol) {
    Matrix value;
    try {
        value = readMatrix(text).value;
    } catch (const InputError& error) {
        throw InputError(symbol.toStdString() + ": " + error.what());
    }
    if (value.size() == 1)
        return value(0, 0) * Matrix::Identity(size, size);
    if (value.size() == size && std::min(value.rows(), value.cols()) == 1)
        return value.reshaped().asDiagonal();
    if (value.rows() != size || value.cols() != size)
        throw InputError(QString("%1 takes one number, %2 for its diagonal, or a %2×%2 matrix.")
                             .arg(symbol)
                             .arg(size)
                             .toStdString());
    if (!value.isApprox(value.transpose()))
        throw InputError(symbol.toStdString() + " is not symmetric.");
    return value;
}

} // namespace halfspace
