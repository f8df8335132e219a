#include "core/data/data_set.h"
#include "core/data/packing.h"

#include <zlib.h>

#include <algorithm>

namespace halfspace {
namespace {

/// Version 1.0 of NumPy's .npy format. Texts are in UTF-32, each as long as the longest.
QByteArray npyBytes(const DataArray& array) {
    QByteArrayList words;
    qsizetype wordBytes = 4;
    for (const QString& word : array.words) {
        words.emplace_back();
        for (const auto letter : word.toUcs4())
            datafile::putNumber(words.back(), letter, 4);
        wordBytes = std::max(wordBytes, words.back().size());
    }
    const QByteArray type = array.type == DataArray::Type::Real    ? QByteArray("f8")
                            : array.type == DataArray::Type::Whole ? QByteArray("i8")
                                                                   : "U" + QByteArray::number(wordBytes / 4);
    const QByteArray shape =
        (array.axes > 0 ? QByteArray::number(static_cast<qulonglong>(array.rows())) + "," : QByteArray()) +
        (array.axes > 1 ? QByteArray::number(static_cast<qulonglong>(array.width)) : QByteArray());
    constexpr int headerLength = 118; // the data then start at a multiple of 64
    const QByteArray header =
        "{'descr': '<" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    QByteArray bytes("\x93NUMPY");
    datafile::putNumber(bytes, 1, 2);
    datafile::putNumber(bytes, headerLength, 2);
    bytes += header.leftJustified(headerLength - 1) + '\n';
    for (const double value : array.values) {
        if (array.type == DataArray::Type::Real)
            datafile::putDouble(bytes, value);
        else if (array.type == DataArray::Type::Whole)
            datafile::putNumber(bytes, static_cast<std::uint64_t>(value), 8);
        else
            bytes += words[static_cast<qsizetype>(value)].leftJustified(wordBytes, '\0');
    }
    return bytes;
}

/// A ZIP archive, as PKWARE's APPNOTE has it. Its members all bear one date, so equal data give equal files.
class ZipWriter {
public:
    void add(const QByteArray& name, const QByteArray& contents) {
        const QByteArray packed = datafile::deflated(contents, datafile::Unpacker::Wrapping::None);
        const auto checksum = static_cast<std::int64_t>(
            crc32(0, reinterpret_cast<const Bytef*>(contents.data()), static_cast<uInt>(contents.size())));
        constexpr int version = 20, deflate = 8, firstOf1980 = 0x21;
        const QByteArray description = fields(2, {version, 0, deflate, 0, firstOf1980}) +
                                       fields(4, {checksum, packed.size(), contents.size()}) +
                                       fields(2, {name.size(), 0});
        directory_ += "PK\1\2" + fields(2, {version}) + description + fields(2, {0, 0, 0}) +
                      fields(4, {0, members_.size()}) + name;
        members_ += "PK\3\4" + description + name + packed;
        datafile::requireWritableSize(members_.size());
        ++count_;
    }

    QByteArray finished() const {
        return members_ + directory_ + "PK\5\6" + fields(2, {0, 0, count_, count_}) +
               fields(4, {directory_.size(), members_.size()}) + fields(2, {0});
    }

private:
    static QByteArray fields(int size, std::initializer_list<std::int64_t> numbers) {
        QByteArray bytes;
        for (const std::int64_t number : numbers)
            datafile::putNumber(bytes, static_cast<std::uint64_t>(number), size);
        return bytes;
    }

    QByteArray members_;
    QByteArray directory_;
    int count_ = 0;
};

} // namespace

QByteArray toNpz(const DataSet& data) {
    ZipWriter zip;
    const auto add = [&zip](const QByteArray& prefix, const std::vector<DataArray>& arrays) {
        for (const DataArray& array : arrays) {
            if (!array.name.isEmpty())
                zip.add(prefix + array.name + ".npy", npyBytes(array));
        }
    };
    add({}, data.shared);
    int number = 0;
    for (const std::vector<DataArray>& arrays : data.rules)
        add("rule" + QByteArray::number(++number) + "_", arrays);
    return zip.finished();
}

} // namespace halfspace
