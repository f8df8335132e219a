#include "core/data/bytes.h"

#include "core/data/values.h"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <bit>
#include <memory>
#include <new>

namespace halfspace::datafile {

std::string_view ByteReader::take(std::uint64_t count) {
    if (count > rest_.size())
        refuseAsDamaged("it is cut short, or a size in it is wrong");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
}

std::uint64_t ByteReader::number(size_t size) {
    const std::string_view bytes = take(size);
    std::uint64_t value = 0;
    for (size_t i = 0; i < size; ++i)
        value = value << 8 | static_cast<unsigned char>(bytes[bigEndian_ ? i : size - 1 - i]);
    return value;
}

double ByteReader::entry(char kind, size_t size) {
    const std::uint64_t bits = number(size);
    const size_t unused = 64 - 8 * size;
    if (kind == 'i')
        return static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
    if (kind == 'u' || kind == 'b')
        return static_cast<double>(bits);
    if (size == 2)
        return static_cast<double>(Eigen::numext::bit_cast<Eigen::half>(static_cast<std::uint16_t>(bits)));
    return size == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits)) : std::bit_cast<double>(bits);
}

void Unpacker::spend(std::uint64_t count) {
    if (count > mostUnpackedBytes - spent_)
        refuseAsTooLarge("128 MB when it is unpacked");
    spent_ += count;
}

std::string Unpacker::inflated(std::string_view packed, Wrapping wrapping) {
    z_stream stream{};
    if (inflateInit2(&stream, wrapping == Wrapping::Zlib ? MAX_WBITS : -MAX_WBITS) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());
    std::string bytes;
    std::array<char, 16384> chunk{};
    for (int status = Z_OK; status != Z_STREAM_END;) {
        stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
        stream.avail_out = static_cast<uInt>(chunk.size());
        status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            refuseAsDamaged("its compressed data cannot be unpacked");
        spend(chunk.size() - stream.avail_out);
        bytes.append(chunk.data(), chunk.size() - stream.avail_out);
    }
    return bytes;
}

} // namespace halfspace::datafile
