#include "core/data/values.h"

#include "core/base/input_error.h"
#include "core/base/limits.h"

#include <QStringList>

#include <algorithm>

namespace halfspace::datafile {
namespace {

void requireRoom(const DataFile& file) {
    if (file.matrices.size() + file.unread.size() >= mostValues)
        refuseAsTooLarge("2000 values");
}

} // namespace

void refuseAsDamaged(const std::string& cause) {
    throw InputError("The file is damaged: " + cause + ".");
}

void refuseAsTooLarge(const std::string& limit) {
    throw InputError("The file passes the limit of " + limit + ". Save A, B and K in a file of their own.");
}

QString nameFrom(std::string_view bytes) {
    bytes = bytes.substr(0, std::min<size_t>(bytes.find('\0'), 80));
    QString name = QString::fromUtf8(bytes.data(), static_cast<qsizetype>(bytes.size()));
    for (QChar& c : name)
        c = c.isPrint() ? c : QChar('?');
    return name;
}

void addMatrix(DataFile& file, NamedMatrix matrix) {
    requireRoom(file);
    file.matrices.push_back(std::move(matrix));
}

void addUnread(DataFile& file, const QString& name, const QString& why, bool isModel) {
    requireRoom(file);
    file.unread.push_back({name, name + ' ' + why + '.', isModel});
}

void addObject(DataFile& file, const QString& name, const QString& className) {
    if (!QStringList{"", "ss", "tf", "zpk", "idss", "idtf", "uss", "genss"}.contains(className))
        return addUnread(file, name, "is an object of the class " + className);
    const QString what =
        className.isEmpty() ? "is an object, or of a class that cannot be read. If it is a model, save"
                            : "is an object of the class " + className + ", which only MATLAB can read. Save";
    addUnread(file, name,
              what + " its matrices instead: [A, B] = ssdata(" + name +
                  "); save plant A B. Take d2c of a discrete-time model first",
              true);
}

bool admitShape(DataFile& file, const QString& name, const std::vector<std::uint64_t>& lengths) {
    const auto tooLong = [](std::uint64_t length) { return length > limits::states; };
    QStringList size;
    for (const std::uint64_t length : lengths)
        size << QString::number(length);
    if (std::ranges::count(lengths, 0U) > 0)
        addUnread(file, name, "is empty");
    else if (lengths.size() > 2)
        addUnread(file, name, QString("has %1 axes").arg(lengths.size()));
    else if (std::ranges::any_of(lengths, tooLong))
        addUnread(file, name, "has the size " + size.join("×") + ", but the limit is 100 states and inputs");
    else
        return true;
    return false;
}

std::uint64_t admitStructs(DataFile& file, const QString& name, const std::vector<std::uint64_t>& lengths,
                           std::uint64_t fields, int depth) {
    double count = 1;
    for (const std::uint64_t length : lengths)
        count = std::min(count * static_cast<double>(length), 1e9);
    if (count == 0 || fields == 0)
        addUnread(file, name, "is empty");
    else if (count * static_cast<double>(fields) > 500 || depth > 16)
        addUnread(file, name, "has too many fields, or levels of them");
    else
        return static_cast<std::uint64_t>(count);
    return 0;
}

QString fieldName(const QString& owner, std::uint64_t index, std::uint64_t count, std::string_view field) {
    return owner + (count == 1 ? QString() : '(' + QString::number(index + 1) + ')') + '.' + nameFrom(field);
}

bool scatter(Matrix& value, const std::vector<double>& rows, const std::vector<double>& starts,
             const std::vector<double>& entries) {
    const auto isWithin = [](double index, auto most) {
        return index >= 0 && index <= static_cast<double>(most);
    };
    const auto isStart = [&](double start) { return isWithin(start, std::min(rows.size(), entries.size())); };
    if (std::ssize(starts) != value.cols() + 1 || !std::ranges::all_of(starts, isStart) ||
        !std::ranges::is_sorted(starts))
        return false;
    for (Index j = 0; j < value.cols(); ++j) {
        for (auto k = static_cast<size_t>(starts[j]); k < static_cast<size_t>(starts[j + 1]); ++k) {
            if (!isWithin(rows[k], value.rows() - 1))
                return false;
            value(static_cast<Index>(rows[k]), j) = entries[k];
        }
    }
    return true;
}

} // namespace halfspace::datafile
