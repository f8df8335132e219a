#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace halfspace::datafile {

/// Walks through bytes from a file. To pass their end throws InputError.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes, bool bigEndian = false)
        : rest_(bytes), bigEndian_(bigEndian) {}

    size_t left() const { return rest_.size(); }
    std::string_view take(std::uint64_t count);

    /// An unsigned number of up to 8 bytes.
    std::uint64_t number(size_t size);

    /// A number of one of NumPy's kinds: 'f' for floating, 'i' for signed, 'u' for unsigned.
    double entry(char kind, size_t size);

private:
    std::string_view rest_;
    bool bigEndian_;
};

/// Unpacks the streams of one file, within one limit for them all. Throws InputError.
class Unpacker {
public:
    enum class Wrapping { Zlib, None };

    std::string inflated(std::string_view packed, Wrapping wrapping);

    /// Counts bytes against the limit.
    void spend(std::uint64_t count);

private:
    std::uint64_t spent_ = 0;
};

} // namespace halfspace::datafile
