#include "core/data/npz_reader.h"

#include "core/data/bytes.h"
#include "core/data/values.h"
#include "core/data/zip_archive.h"

#include <QRegularExpression>
#include <QStringList>

namespace halfspace::datafile {
namespace {

struct ArrayHeader {
    QString type; ///< such as "f8", without the byte order; empty for a record
    bool bigEndian = false;
    bool byColumns = false;
    std::vector<std::uint64_t> shape{};
};

/// The header is a Python dictionary, such as {'descr': '<f8', 'fortran_order': False, 'shape': (2, 2), }.
ArrayHeader readArrayHeader(ByteReader& reader, const QString& name) {
    const std::string fault = "the header of " + name.toStdString() + " cannot be read";
    if (reader.take(6) != "\x93NUMPY")
        refuseAsDamaged(fault);
    const bool isFirstVersion = reader.take(2)[0] == 1;
    const std::string_view bytes = reader.take(reader.number(isFirstVersion ? 2 : 4)).substr(0, 65536);
    const QString text = QString::fromLatin1(bytes.data(), static_cast<qsizetype>(bytes.size()))
                             .remove(' ')
                             .replace('"', '\'');
    static const QRegularExpression typePattern(R"('descr':(?:'([<>|=]?)([^']+)'|\[))");
    static const QRegularExpression orderPattern("'fortran_order':(True|False)");
    static const QRegularExpression shapePattern(R"('shape':\(((?:\d{1,18}L?(?:,|(?=\)))){0,64})\))");
    const auto type = typePattern.match(text);
    const auto order = orderPattern.match(text);
    const auto shape = shapePattern.match(text);
    if (!type.hasMatch() || !order.hasMatch() || !shape.hasMatch())
        refuseAsDamaged(fault);
    ArrayHeader header{type.captured(2), type.captured(1) == ">", order.captured(1) == "True"};
    for (const QString& length : shape.captured(1).remove('L').split(',', Qt::SkipEmptyParts))
        header.shape.push_back(length.toULongLong());
    return header;
}

void readArray(DataFile& file, const QString& name, std::string_view contents) {
    static const QRegularExpression numeric("^(b1|[iu][1248]|f[248]|c8|c16)$");
    ByteReader reader(contents);
    const ArrayHeader header = readArrayHeader(reader, name);
    if (header.type.startsWith('O'))
        return addUnread(file, name,
                         "holds Python objects, which are not read. Save plain arrays instead, as in "
                         "np.savez(file, A=sys.A, B=sys.B)",
                         header.shape.empty());
    if (!numeric.match(header.type).hasMatch())
        return addUnread(file, name, "holds no numbers of a usual type");

    const size_t size = header.type.mid(1).toUInt();
    auto expected = static_cast<double>(size);
    for (const std::uint64_t length : header.shape)
        expected *= static_cast<double>(length);
    if (expected != static_cast<double>(reader.left()))
        refuseAsDamaged("the data of " + name.toStdString() + " do not match its shape");
    if (!admitShape(file, name, header.shape))
        return;

    const char kind = header.type[0].toLatin1();
    const size_t partSize = kind == 'c' ? size / 2 : size;
    const auto rows = static_cast<Index>(header.shape.size() == 2 ? header.shape[0] : 1);
    const auto columns = static_cast<Index>(header.shape.empty() ? 1 : header.shape.back());
    Matrix value(rows, columns);
    ByteReader entries(reader.take(reader.left()), header.bigEndian);
    for (Index i = 0; i < value.size(); ++i) {
        (header.byColumns ? value(i % rows, i / rows) : value(i / columns, i % columns)) =
            entries.entry(kind, partSize);
        if (kind == 'c' && entries.entry(kind, partSize) != 0)
            return addUnread(file, name, "is complex");
    }
    addMatrix(file, {name, value, header.shape.size() == 1});
}

} // namespace

DataFile readNpz(std::string_view bytes) {
    DataFile file;
    forEachZipMember(bytes, [&](std::string_view name, std::string_view contents) {
        if (name.ends_with(".npy"))
            readArray(file, nameFrom(name.substr(0, name.size() - 4)), contents);
        else
            addUnread(file, nameFrom(name), "is no NumPy array");
    });
    return file;
}

} // namespace halfspace::datafile
