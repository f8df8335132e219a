#include "core/files/data/mat_survey.h"

#include "core/files/data/bytes.h"
#include "core/files/data/values.h"

#include <algorithm>
#include <array>

namespace halfspace::datafile {
namespace {

/// The codes of MathWorks' "MAT-File Format", for elements and for the classes of arrays.
constexpr std::uint64_t matrixElement = 14, compressedElement = 15;
constexpr std::uint64_t cellClass = 1, structClass = 2, objectClass = 3, doubleClass = 6, uint64Class = 15,
                        opaqueClass = 17;
constexpr std::uint64_t complexFlag = 0x800;
constexpr std::array<std::uint64_t, 14> entrySizes{0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};

class MatSurvey {
public:
    explicit MatSurvey(bool bigEndian) : bigEndian_(bigEndian) {}

    DataFile survey(std::string_view body) {
        ByteReader reader(body, bigEndian_);
        while (reader.left() > 0) {
            const Element element = next(reader);
            if (element.type != compressedElement) {
                checkArray(element, {}, 0);
                continue;
            }
            const std::string bytes = unpacker_.inflated(element.bytes, Unpacker::Wrapping::Zlib);
            ByteReader inner(bytes, bigEndian_);
            checkArray(next(inner), {}, 0);
        }
        return std::move(objects_);
    }

private:
    struct Element {
        std::uint64_t type;
        std::string_view bytes;
    };

    static Element next(ByteReader& reader) {
        const std::uint64_t tag = reader.number(4);
        if (const std::uint64_t size = tag >> 16; size != 0) // up to 4 bytes share 8 with their tag
            return {tag & 0xffff, ByteReader(reader.take(4)).take(size)};
        const std::string_view bytes = reader.take(reader.number(4));
        if (tag != compressedElement)
            reader.take(std::min<size_t>((8 - bytes.size() % 8) % 8, reader.left()));
        return {tag, bytes};
    }

    ByteReader numbersIn(ByteReader& reader) const { return ByteReader(next(reader).bytes, bigEndian_); }

    /// A field or a cell has no name in the file, and is given one.
    void checkArray(const Element& element, QString name, int depth) {
        if (element.type != matrixElement)
            refuseAsDamaged("it has something else where an array should be");
        if (depth > deepestStruct)
            refuseAsTooLarge("32 levels of structs and cells");
        unpacker_.spend(256); // what libmatio takes for an array
        if (element.bytes.empty())
            return;
        ByteReader reader(element.bytes, bigEndian_);
        const std::uint64_t flags = numbersIn(reader).number(4);
        const std::uint64_t arrayClass = flags & 0xff;
        std::uint64_t count = 1;
        if (arrayClass != opaqueClass) {
            for (ByteReader lengths = numbersIn(reader); lengths.left() > 0;)
                count = std::min<std::uint64_t>(count * lengths.number(4), 0xffffffff);
        }
        const std::string_view ownName = next(reader).bytes;
        name = depth == 0 ? nameFrom(ownName) : name;

        if (arrayClass == opaqueClass || arrayClass == objectClass) {
            if (arrayClass == opaqueClass)
                next(reader); // the object system, MCOS
            addObject(objects_, name, nameFrom(next(reader).bytes));
        } else if (arrayClass == structClass) {
            checkFields(reader, name, count, depth);
        } else if (arrayClass == cellClass) {
            for (std::uint64_t i = 0; i < count; ++i)
                checkArray(next(reader), name + '{' + QString::number(i + 1) + '}', depth + 1);
        } else if (arrayClass >= doubleClass && arrayClass <= uint64Class && count > 0) {
            for (int parts = (flags & complexFlag) != 0 ? 2 : 1; parts > 0; --parts) {
                const Element part = next(reader);
                if (part.type >= entrySizes.size() || part.bytes.empty() ||
                    part.bytes.size() != count * entrySizes[part.type])
                    refuseAsDamaged("the data of " + name.toStdString() + " do not match its size");
            }
        }
    }

    void checkFields(ByteReader& reader, const QString& name, std::uint64_t count, int depth) {
        const std::uint64_t width = numbersIn(reader).number(4);
        const std::string_view names = next(reader).bytes;
        if (names.empty())
            return;
        if (width == 0 || names.size() % width != 0)
            refuseAsDamaged("the fields of " + name.toStdString() + " cannot be read");
        for (std::uint64_t i = 0; i < count; ++i) {
            for (size_t start = 0; start < names.size(); start += width)
                checkArray(next(reader), fieldName(name, i, count, names.substr(start, width)), depth + 1);
        }
    }

    bool bigEndian_;
    Unpacker unpacker_;
    DataFile objects_;
};

} // namespace

DataFile surveyMat5(std::string_view bytes) {
    ByteReader reader(bytes);
    const bool bigEndian = reader.take(128).ends_with("MI");
    return MatSurvey(bigEndian).survey(reader.take(reader.left()));
}

QString fieldName(const QString& owner, std::uint64_t index, std::uint64_t count, std::string_view field) {
    return owner + (count == 1 ? QString() : '(' + QString::number(index + 1) + ')') + '.' + nameFrom(field);
}

} // namespace halfspace::datafile
