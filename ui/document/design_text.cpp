#include "ui/document/design_text.h"

#include "core/base/input_error.h"
#include "core/import/evaluation/expression.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/import/script/script_reader.h"
#include "core/text/matrix_writer.h"
#include "core/text/spelling.h"

#include <QRegularExpression>

namespace halfspace {

namespace {

/// One expression or assignment of MATLAB or Python; nothing if it gives no numbers.
std::optional<text::Value> valueAsCode(const QString& source, const Plant& plant) {
    static const QRegularExpression frame(R"(\A\s*\w+\s*=|;\s*\z)");
    text::Context context{.dialect = dialectOfScript(source), .variables = {}, .notes = {}, .isCode = true};
    const auto algebra = context.dialect == text::Dialect::Python ? text::Value::Algebra::Arrays
                                                                  : text::Value::Algebra::Matrices;
    for (const auto& [name, matrix] : {std::pair{"A", plant.A}, {"B", plant.B}, {"C", plant.outputMatrix()}})
        context.variables[name] = {matrix, text::Value::Shape::Grid, algebra};
    try {
        text::Value value = text::evaluate(source.left(20'000).remove(frame), context);
        return value.entries.size() > 0 ? std::optional(value) : std::nullopt;
    } catch (const text::Fault&) {
        return {};
    }
}

Poles listedPoles(const QString& text) {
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

} // namespace

Poles readPoles(const QString& text) {
    if (const auto value = text.contains(u'[') || text.contains(u'(') ? valueAsCode(text, {}) : std::nullopt)
        return value->complexEntries().reshaped();
    return listedPoles(text);
}

QString polesAsText(const Poles& poles) {
    QStringList words;
    for (const std::complex<double>& pole : poles) {
        if (pole.imag() >= 0)
            words << QString::number(pole.real(), 'g', 12) +
                         (pole.imag() > 0 ? " +- " + QString::number(pole.imag(), 'g', 12) + 'i' : "");
    }
    return words.join(", ");
}

QString weightAsText(const Matrix& weight) {
    if (weight == weight(0) * Matrix::Identity(weight.rows(), weight.cols()))
        return QString::number(weight(0), 'g', 12);
    const bool diagonal = weight.isDiagonal(0);
    const QString entries =
        writeMatrix(diagonal ? Matrix(weight.diagonal().transpose()) : weight, MatrixSyntax::Matlab)
            .simplified();
    return diagonal ? "diag(" + entries + ')' : entries;
}

Matrix readWeight(const QString& text, Index size, const QString& symbol, const Plant& plant) {
    Matrix value;
    try {
        value = readMatrix(text).value;
    } catch (const InputError& error) {
        const std::optional<text::Value> computed = valueAsCode(text, plant);
        if (!computed || computed->isComplex())
            throw InputError(symbol.toStdString() + ": " + error.what());
        value = computed->entries;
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
