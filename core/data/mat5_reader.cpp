#include "core/data/mat5_reader.h"

#include "core/data/bytes.h"
#include "core/data/values.h"

#include <algorithm>

namespace halfspace::datafile {
namespace {

/// The codes of MathWorks' "MAT-File Format", for elements and for the classes of arrays.
constexpr std::uint64_t matrixElement = 14, compressedElement = 15;
constexpr std::uint64_t cellClass = 1, structClass = 2, objectClass = 3, charClass = 4, sparseClass = 5,
                        uint64Class = 15, opaqueClass = 17;
constexpr std::uint64_t complexFlag = 0x800, logicalFlag = 0x200;

/// The kind and the size of the numbers in an element, by its type. The size 0 is for other types.
constexpr std::string_view entryKinds = "-iuiuiuf-f--iu";
constexpr std::string_view entrySizes = "01122444080088";
constexpr std::uint64_t byteElement = 2;

class Mat5Reader {
public:
    explicit Mat5Reader(bool bigEndian) : bigEndian_(bigEndian) {}

    DataFile readAll(std::string_view body) {
        ByteReader reader(body, bigEndian_);
        while (reader.left() > 0) {
            const Element element = next(reader);
            if (element.type != compressedElement) {
                addArray(element, {}, 0);
                continue;
            }
            const std::string bytes = unpacker_.inflated(element.bytes, Unpacker::Wrapping::Zlib);
            ByteReader inner(bytes, bigEndian_);
            addArray(next(inner), {}, 0);
        }
        return std::move(file_);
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

    /// A field has no name of its own, and is given one.
    void addArray(const Element& element, QString name, int depth) {
        if (element.type != matrixElement)
            refuseAsDamaged("it has something else where an array should be");
        if (element.bytes.empty())
            return addUnread(file_, name, "is empty");
        ByteReader reader(element.bytes, bigEndian_);
        const std::uint64_t flags = numbersIn(reader).number(4);
        const std::uint64_t arrayClass = flags & 0xff;
        std::vector<std::uint64_t> lengths;
        if (arrayClass != opaqueClass) {
            for (ByteReader numbers = numbersIn(reader); numbers.left() > 0 && lengths.size() < 64;)
                lengths.push_back(numbers.number(4));
            if (lengths.size() < 2)
                refuseAsDamaged("an array has no size");
        }
        const std::string_view ownName = next(reader).bytes;
        name = depth == 0 ? nameFrom(ownName) : name;
        if (name.isEmpty()) // the objects' data
            return;

        if (arrayClass == opaqueClass || arrayClass == objectClass) {
            if (arrayClass == opaqueClass)
                next(reader); // the object system, MCOS
            addObject(file_, name, nameFrom(next(reader).bytes));
        } else if (arrayClass == structClass) {
            addFields(reader, name, lengths, depth);
        } else if (arrayClass < sparseClass || arrayClass > uint64Class) {
            addUnread(file_, name,
                      arrayClass == cellClass   ? "is a cell array"
                      : arrayClass == charClass ? "is text"
                                                : "holds no numbers");
        } else if ((flags & complexFlag) != 0) {
            addUnread(file_, name, "is complex");
        } else if (admitShape(file_, name, lengths)) {
            Matrix value = Matrix::Zero(static_cast<Index>(lengths[0]), static_cast<Index>(lengths[1]));
            if (!(arrayClass == sparseClass ? fillSparse(reader, value, flags) : fillDense(reader, value)))
                refuseAsDamaged("the data of " + name.toStdString() + " do not match its size");
            addMatrix(file_, {name, value});
        }
    }

    void addFields(ByteReader& reader, const QString& name, const std::vector<std::uint64_t>& lengths,
                   int depth) {
        const std::uint64_t width = numbersIn(reader).number(4);
        const std::string_view names = next(reader).bytes;
        if (!names.empty() && (width == 0 || names.size() % width != 0))
            refuseAsDamaged("the fields of " + name.toStdString() + " cannot be read");
        const std::uint64_t count =
            admitStructs(file_, name, lengths, names.empty() ? 0 : names.size() / width, depth);
        for (std::uint64_t i = 0; i < count; ++i) {
            for (size_t start = 0; start < names.size(); start += width)
                addArray(next(reader), fieldName(name, i, count, names.substr(start, width)), depth + 1);
        }
    }

    /// Whatever their class, numbers may be stored in any type that holds them. None if they are damaged.
    std::vector<double> entriesOf(const Element& element, Index most) const {
        const size_t size = element.type < entrySizes.size() ? entrySizes[element.type] - '0' : 0;
        if (size == 0 || element.bytes.size() % size != 0)
            return {};
        std::vector<double> entries(std::min<size_t>(element.bytes.size() / size, most));
        ByteReader reader(element.bytes, bigEndian_);
        for (double& entry : entries)
            entry = reader.entry(entryKinds[element.type], size);
        return entries;
    }

    bool fillDense(ByteReader& reader, Matrix& value) const {
        const std::vector<double> entries = entriesOf(next(reader), value.size() + 1);
        if (std::ssize(entries) != value.size())
            return false;
        std::copy(entries.begin(), entries.end(), value.data());
        return true;
    }

    bool fillSparse(ByteReader& reader, Matrix& value, std::uint64_t flags) const {
        const std::vector<double> rows = entriesOf(next(reader), value.size());
        const std::vector<double> starts = entriesOf(next(reader), value.cols() + 2);
        Element numbers = next(reader);
        if ((flags & logicalFlag) != 0 && !starts.empty() &&
            static_cast<double>(numbers.bytes.size()) == starts.back())
            numbers.type = byteElement; // MATLAB calls them doubles
        return scatter(value, rows, starts, entriesOf(numbers, value.size()));
    }

    bool bigEndian_;
    Unpacker unpacker_;
    DataFile file_;
};

} // namespace

DataFile readMat5(std::string_view bytes) {
    ByteReader reader(bytes);
    const bool bigEndian = reader.take(128).ends_with("MI");
    return Mat5Reader(bigEndian).readAll(reader.take(reader.left()));
}

} // namespace halfspace::datafile
