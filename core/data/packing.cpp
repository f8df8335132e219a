#include "core/data/packing.h"

#include "core/base/input_error.h"

#include <QtEndian>

#include <array>
#include <bit>
#include <new>

namespace halfspace::datafile {

void putNumber(QByteArray& bytes, std::uint64_t number, int size) {
    const auto ordered = std::bit_cast<std::array<char, 8>>(qToLittleEndian<quint64>(number));
    bytes.append(ordered.data(), size);
}

void putDouble(QByteArray& bytes, double value) {
    putNumber(bytes, std::bit_cast<std::uint64_t>(value), 8);
}

void requireWritableSize(qsizetype bytes) {
    if (bytes > 2'000'000'000)
        throw InputError(
            "The data pass the 2 GB that this format holds. Export them as CSV, or take fewer runs.");
}

QByteArray deflated(const QByteArray& bytes, Unpacker::Wrapping wrapping) {
    requireWritableSize(bytes.size());
    // Qt puts 4 bytes of its own before a zlib stream, which has 2 before the deflated data and 4 after them.
    const QByteArray packed = qCompress(bytes, 1);
    if (packed.isEmpty())
        throw std::bad_alloc();
    return wrapping == Unpacker::Wrapping::Zlib ? packed.mid(4) : packed.mid(6, packed.size() - 10);
}

} // namespace halfspace::datafile
