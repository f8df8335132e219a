#include "core/files/toml/toml_cells.h"

#include "core/files/toml/toml_outline.h"
#include "core/files/toml/toml_section.h"
#include "core/linalg/linear_algebra.h"

#include <QRegularExpression>

#include <algorithm>
#include <map>

namespace halfspace {
namespace {

struct SpeltCell {
    qsizetype begin;
    QString text;
    QString place{}; ///< in the lists around it
};
using SpeltCells = std::vector<SpeltCell>;

constexpr QStringView anyKey = u"key = ";

void collectCells(const TomlOutline& outline, const TomlPiece& piece, SpeltCells& cells) {
    if (piece.form != TomlPiece::Form::List)
        return cells.push_back({piece.value - anyKey.size(), outline.valueOf(piece), piece.path.join("")});
    for (const TomlPiece& part : piece.parts)
        collectCells(outline, part, cells);
}

SpeltCells cellsOfList(const QString& value) {
    const TomlOutline outline(anyKey.toString() + value);
    SpeltCells cells;
    collectCells(outline, outline.sections[0].parts.at(0), cells);
    return cells;
}

/// Whatever could be a cell in a TOML string. Names and other statements are among them.
SpeltCells cellsOfText(const QString& quoted) {
    static const QRegularExpression layout(
        R"(^["']+|["']+\z|[%#].*?(?=\\n|$)|\\\\(?![a-z])|\\[nt](?!imes|heta))",
        QRegularExpression::MultilineOption);
    // Spaces divide cells, except within parentheses and around an operator.
    static const QRegularExpression cell(
        R"(((?:[^\s,;&=\[\]()]|(\((?:[^()\[\]]++|(?2))*\)))++)(?:(?: +[-+−] +|(?<=[-+−*/^]) +| +(?=[*/^]))(?1))*)");
    QString bare = quoted;
    for (const QRegularExpressionMatch& match : layout.globalMatch(quoted))
        std::fill_n(bare.begin() + match.capturedStart(), match.capturedLength(), ';');
    SpeltCells cells;
    for (const QRegularExpressionMatch& match : cell.globalMatch(bare))
        cells.push_back({match.capturedStart(), match.captured()});
    return cells;
}

/// The text with each cell that has a replacement replaced.
QString withCells(QString text, const SpeltCells& cells, const QStringList& replacements) {
    std::map<qsizetype, size_t, std::greater<>> lastFirst;
    for (size_t i = 0; i < cells.size(); ++i)
        lastFirst[cells[i].begin] = i;
    for (const auto& [begin, i] : lastFirst) {
        if (const QString& replacement = replacements[static_cast<qsizetype>(i)]; !replacement.isEmpty())
            text.replace(begin, cells[i].text.size(), replacement);
    }
    return text;
}

std::optional<Matrix> matrixIn(const QString& key, const QString& value) {
    try {
        const toml::table table = parseToml(key + " = " + value);
        ReadingLog log;
        const Matrix matrix =
            TomlSection(&table, "", log).matrix(key.toStdString()).value_or(LooseMatrix{}).value;
        return matrix.cols() == 1 ? Matrix(matrix.transpose()) : matrix;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// The cells of a matrix in text, row by row. A guess is right if other numbers in those places give the
/// matrix of those numbers.
SpeltCells locateCells(const QString& key, const QString& quoted, const Matrix& matrix) {
    constexpr Index mostGuesses = 40;
    const SpeltCells found = cellsOfText(quoted);
    const Matrix probe = Vector::LinSpaced(matrix.size(), 101, 100 + static_cast<double>(matrix.size()))
                             .reshaped(matrix.cols(), matrix.rows())
                             .transpose();
    QStringList numbers;
    for (Index i = 0; i < matrix.size(); ++i)
        numbers << QString::number(101 + i);
    const Index last = std::ssize(found) - matrix.size();
    for (Index first = last; first >= std::max<Index>(0, last - mostGuesses); --first) {
        for (const bool transposed : {false, true}) {
            SpeltCells guess;
            for (Index i = 0; i < matrix.size(); ++i) {
                const Index place = transposed ? i % matrix.cols() * matrix.rows() + i / matrix.cols() : i;
                guess.push_back(found[static_cast<size_t>(first + place)]);
            }
            if (const auto read = matrixIn(key, withCells(quoted, guess, numbers));
                read && identical(*read, probe))
                return guess;
        }
    }
    return {};
}

/// A cell of a matrix in text as an entry of a list; empty if it needs the text around it.
QString asListEntry(const QString& key, const QString& cell, const QString& number) {
    const auto value = matrixIn(key, '[' + number + ']');
    for (const QString& entry : {cell, QString('"' + cell + '"')}) {
        if (const auto read = matrixIn(key, '[' + entry + ']'); read && value && identical(*read, *value))
            return entry;
    }
    return {};
}

} // namespace

QString respell(const QString& key, const QString& spelt, const QString& before, const QString& after) {
    if (!before.startsWith('[') || !after.startsWith('['))
        return after;
    const SpeltCells old = cellsOfList(before);
    const SpeltCells wanted = cellsOfList(after);
    const auto matrix =
        spelt.startsWith('"') || spelt.startsWith('\'') ? matrixIn(key, before) : std::nullopt;
    const SpeltCells cells = matrix ? locateCells(key, spelt, *matrix) : cellsOfList(spelt);
    if (cells.size() != old.size())
        return after;

    QStringList replacements;
    const auto samePlace = [](const SpeltCell& a, const SpeltCell& b) { return a.place == b.place; };
    if (std::equal(old.begin(), old.end(), wanted.begin(), wanted.end(), samePlace)) {
        for (size_t i = 0; i < old.size(); ++i)
            replacements << (old[i].text == wanted[i].text ? QString() : wanted[i].text);
        return withCells(spelt, cells, replacements);
    }
    // Another size takes the new layout, with the old spelling of the cells that stay.
    std::map<std::pair<QString, QString>, QString> spellings;
    for (size_t i = 0; i < old.size(); ++i) {
        if (cells[i].text != old[i].text)
            spellings[{old[i].place, old[i].text}] =
                matrix ? asListEntry(key, cells[i].text, old[i].text) : cells[i].text;
    }
    for (const SpeltCell& cell : wanted)
        replacements << spellings[{cell.place, cell.text}];
    return withCells(after, wanted, replacements);
}

} // namespace halfspace
