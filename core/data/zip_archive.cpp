#include "core/data/zip_archive.h"

#include "core/base/input_error.h"
#include "core/data/bytes.h"
#include "core/data/values.h"

#define ZLIB_CONST
#include <zlib.h>

namespace halfspace::datafile {
namespace {

struct ZipMember {
    std::string_view name;
    std::uint64_t flags = 0;
    std::uint64_t method = 0;
    std::uint64_t checksum = 0;
    std::uint64_t packedSize = 0;
    std::uint64_t size = 0;
    std::uint64_t offset = 0;
};

ByteReader readerAt(std::string_view archive, std::uint64_t offset) {
    ByteReader reader(archive);
    reader.take(offset);
    return reader;
}

void requireSignature(ByteReader& reader, std::string_view signature) {
    if (reader.take(4) != signature)
        refuseAsDamaged("its table of contents is wrong");
}

/// A size or offset of all ones stands in the Zip64 field instead.
void readZip64(ByteReader extra, ZipMember& member) {
    while (extra.left() >= 4) {
        const bool isZip64 = extra.number(2) == 1;
        ByteReader field(extra.take(extra.number(2)));
        for (std::uint64_t* value : {&member.size, &member.packedSize, &member.offset})
            *value = isZip64 && *value == 0xffffffff ? field.number(8) : *value;
    }
}

ZipMember nextMember(ByteReader& directory) {
    ZipMember member;
    requireSignature(directory, "PK\1\2");
    directory.take(4); // versions
    member.flags = directory.number(2);
    member.method = directory.number(2);
    directory.take(4); // time and date
    member.checksum = directory.number(4);
    member.packedSize = directory.number(4);
    member.size = directory.number(4);
    const std::uint64_t nameSize = directory.number(2);
    const std::uint64_t extraSize = directory.number(2);
    const std::uint64_t commentSize = directory.number(2);
    directory.take(8); // disk and attributes
    member.offset = directory.number(4);
    member.name = directory.take(nameSize);
    readZip64(ByteReader(directory.take(extraSize)), member);
    directory.take(commentSize);
    return member;
}

std::vector<ZipMember> membersOf(std::string_view archive) {
    const size_t last = archive.rfind("PK\5\6");
    if (last == std::string_view::npos)
        refuseAsDamaged("it is cut short before its table of contents");
    ByteReader end = readerAt(archive, last + 10);
    const std::uint64_t count = end.number(2);
    if (count > mostValues)
        refuseAsTooLarge("2000 values");
    end.take(4); // the table's size
    ByteReader directory = readerAt(archive, end.number(4));
    std::vector<ZipMember> members(count);
    Unpacker claimed; // so that a file that admits to its size is refused at once
    for (ZipMember& member : members) {
        member = nextMember(directory);
        claimed.spend(std::max(member.size, member.packedSize));
    }
    return members;
}

std::string_view packedBytes(std::string_view archive, const ZipMember& member) {
    ByteReader local = readerAt(archive, member.offset);
    requireSignature(local, "PK\3\4");
    local.take(22); // what the table has said
    const std::uint64_t nameSize = local.number(2);
    const std::uint64_t extraSize = local.number(2);
    if (local.take(nameSize) != member.name)
        refuseAsDamaged("its table of contents is wrong");
    local.take(extraSize);
    return local.take(member.packedSize);
}

} // namespace

void forEachZipMember(std::string_view archive,
                      const std::function<void(std::string_view, std::string_view)>& visit) {
    Unpacker unpacker;
    for (const ZipMember& member : membersOf(archive)) {
        if ((member.flags & 1) != 0 || (member.method != 0 && member.method != Z_DEFLATED))
            throw InputError("The archive is encrypted, or packed in a way that np.savez does not use.");
        const std::string_view packed = packedBytes(archive, member);
        const std::string contents =
            member.method == 0 ? std::string(packed) : unpacker.inflated(packed, Unpacker::Wrapping::None);
        if (contents.size() != member.size ||
            crc32_z(0, reinterpret_cast<const Bytef*>(contents.data()), contents.size()) != member.checksum)
            refuseAsDamaged("the checksum of " + nameFrom(member.name).toStdString() + " is wrong");
        visit(member.name, contents);
    }
}

} // namespace halfspace::datafile
