#include "core/data/data_set.h"
#include "core/data/packing.h"

namespace halfspace {
namespace {

using datafile::putNumber;

/// The codes of MathWorks' "MAT-File Format".
enum class MatElement : std::uint8_t {
    Int8 = 1,
    Int32 = 5,
    Uint32 = 6,
    Double = 9,
    Array = 14,
    Compressed = 15,
    Utf16 = 17,
    Utf32 = 18
};
enum class MatClass : std::uint8_t { Cell = 1, Struct = 2, Char = 4, Double = 6 };

QByteArray matElement(MatElement type, const QByteArray& contents) {
    datafile::requireWritableSize(contents.size());
    QByteArray bytes;
    putNumber(bytes, static_cast<std::uint64_t>(type), 4);
    putNumber(bytes, static_cast<std::uint64_t>(contents.size()), 4);
    bytes += contents;
    return type == MatElement::Compressed ? bytes : bytes.append((8 - bytes.size() % 8) % 8, '\0');
}

QByteArray matArray(MatClass kind, size_t rows, size_t columns, const QByteArray& name,
                    const QByteArray& contents) {
    QByteArray flags;
    putNumber(flags, static_cast<std::uint64_t>(kind), 8);
    QByteArray lengths;
    putNumber(lengths, rows, 4);
    putNumber(lengths, columns, 4);
    return matElement(MatElement::Array, matElement(MatElement::Uint32, flags) +
                                             matElement(MatElement::Int32, lengths) +
                                             matElement(MatElement::Int8, name) + contents);
}

/// MATLAB's own encoding is UTF-16, but SciPy cannot read a letter that takes two of its units.
QByteArray matText(const QString& text, const QByteArray& name) {
    const auto letters = text.toUcs4();
    const bool isWide = letters.size() != text.size();
    QByteArray bytes;
    for (const auto letter : letters)
        putNumber(bytes, letter, isWide ? 4 : 2);
    return matArray(MatClass::Char, letters.isEmpty() ? 0 : 1, static_cast<size_t>(letters.size()), name,
                    matElement(isWide ? MatElement::Utf32 : MatElement::Utf16, bytes));
}

/// One axis makes a column, and texts a cell array.
QByteArray matValue(const DataArray& array, const QByteArray& name) {
    const bool isText = array.type == DataArray::Type::Text;
    if (isText && array.axes == 0)
        return matText(array.text(0), name);
    QByteArrayList cells;
    for (const QString& word : array.words)
        cells << matText(word, {});
    QByteArray bytes;
    for (size_t column = 0; column < array.width; ++column) {
        for (size_t i = column; i < array.values.size(); i += array.width) {
            if (isText)
                bytes += cells[static_cast<qsizetype>(array.values[i])];
            else
                datafile::putDouble(bytes, array.values[i]);
        }
    }
    return isText ? matArray(MatClass::Cell, array.rows(), array.width, name, bytes)
                  : matArray(MatClass::Double, array.rows(), array.width, name,
                             matElement(MatElement::Double, bytes));
}

QByteArray matStructs(const std::vector<std::vector<DataArray>>& structs, const QByteArray& name) {
    constexpr int nameWidth = 32;
    QByteArray bytes; // the width is an element of the short form
    putNumber(bytes, static_cast<std::uint64_t>(MatElement::Int32), 2);
    putNumber(bytes, 4, 2);
    putNumber(bytes, nameWidth, 4);
    QByteArray names;
    for (const DataArray& field : structs.front())
        names += field.name.isEmpty() ? QByteArray() : field.name.leftJustified(nameWidth, '\0');
    bytes += matElement(MatElement::Int8, names);
    for (const std::vector<DataArray>& fields : structs) {
        for (const DataArray& field : fields)
            bytes += field.name.isEmpty() ? QByteArray() : matValue(field, {});
        datafile::requireWritableSize(bytes.size());
    }
    return matArray(MatClass::Struct, 1, structs.size(), name, bytes);
}

} // namespace

QByteArray toMat(const DataSet& data) {
    QByteArray file = QByteArray("MATLAB 5.0 MAT-file, made with Halfspace").leftJustified(116, ' ');
    putNumber(file, 0, 8);
    putNumber(file, 0x100, 2);
    file += "IM";
    const auto add = [&file](const QByteArray& variable) {
        file += matElement(MatElement::Compressed,
                           datafile::deflated(variable, datafile::Unpacker::Wrapping::Zlib));
    };
    for (const DataArray& array : data.shared)
        add(matValue(array, array.name));
    if (!data.rules.empty())
        add(matStructs(data.rules, "rules"));
    return file;
}

} // namespace halfspace
