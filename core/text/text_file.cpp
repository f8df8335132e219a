#include "core/text/text_file.h"

#include "core/base/input_error.h"
#include "core/base/limits.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QHash>
#include <QStringDecoder>
#include <QStringEncoder>

#include <algorithm>
#include <array>
#include <optional>

namespace halfspace {
namespace {

std::optional<QString> decodedAs(QStringConverter::Encoding encoding, const QByteArray& bytes) {
    QStringDecoder decoder(encoding, QStringConverter::Flag::Stateless);
    QString decoded = decoder(bytes);
    if (decoder.hasError() || !QStringView(decoded).isValidUtf16())
        return std::nullopt;
    return decoded;
}

// Windows-1252 is Latin-1 but for these. The five codes that it leaves undefined become null, which marks
// binary data.
constexpr QStringView from0x80(u"€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ", 32);

QByteArray toWindows1252(const QString& text) {
    QByteArray bytes;
    for (const char32_t c : text.toUcs4()) {
        if (c < 0x80 || (c >= 0xa0 && c <= 0xff))
            bytes += static_cast<char>(c);
        else if (const qsizetype at = c > 0xffff ? -1 : from0x80.indexOf(QChar(static_cast<char16_t>(c)));
                 at >= 0)
            bytes += static_cast<char>(0x80 + at);
        else
            bytes += "\\U" + QByteArray::number(c, 16).rightJustified(8, '0');
    }
    return bytes;
}

QString fromWindows1252(const QByteArray& bytes) {
    QString decoded = QString::fromLatin1(bytes.constData(), bytes.size());
    for (QChar& c : decoded) {
        if (c.unicode() >= 0x80 && c.unicode() < 0xa0)
            c = from0x80[c.unicode() - 0x80];
    }
    return decoded;
}

/// UTF-8, or Windows-1252 for each line that is not, so that a stray byte spoils no other line.
QString fromEightBits(const QByteArray& bytes) {
    if (std::optional<QString> whole = decodedAs(QStringConverter::Utf8, bytes))
        return *std::move(whole);
    QStringList lines;
    for (const QByteArray& line : (bytes.startsWith("\xef\xbb\xbf") ? bytes.sliced(3) : bytes).split('\n')) {
        const std::optional<QString> decoded = decodedAs(QStringConverter::Utf8, line);
        lines << (decoded ? *decoded : fromWindows1252(line));
    }
    return lines.join(u'\n');
}

/// Whether it is not UTF-8, and no line of it is either, but for those in ASCII.
bool isWindows1252(const QByteArray& bytes) {
    return !decodedAs(QStringConverter::Utf8, bytes) && fromEightBits(bytes) == fromWindows1252(bytes);
}

/// Text that is mostly ASCII has a zero in every other byte of its UTF-16.
std::optional<QStringConverter::Encoding> utf16Of(const QByteArray& bytes) {
    if (bytes.startsWith("\xff\xfe"))
        return QStringConverter::Utf16LE;
    if (bytes.startsWith("\xfe\xff"))
        return QStringConverter::Utf16BE;
    std::array<qsizetype, 2> zeros{};
    for (qsizetype i = 0; i < bytes.size(); ++i)
        zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
    if (std::max(zeros[0], zeros[1]) * 4 <= bytes.size())
        return std::nullopt;
    return zeros[1] > zeros[0] ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

bool endsLine(QChar c) {
    return c == u'\n' || c == u'\r' || c == u'\u0085' || c == u'\u2028' || c == u'\u2029';
}

/// With the line ends as they are.
std::optional<QString> decodedCharacters(const QByteArray& bytes) {
    if (const auto utf16 = utf16Of(bytes))
        return bytes.size() % 2 == 0 ? decodedAs(*utf16, bytes) : std::nullopt;
    return fromEightBits(bytes);
}

/// A line that the original has keeps its end, and any other gets the commonest.
QString withLineEndsOf(const QString& original, const QString& text) {
    QHash<QString, QStringList> ends;
    QHash<QString, qsizetype> counts;
    QString commonest = "\n";
    for (qsizetype start = 0, at = 0; at < original.size(); ++at) {
        if (!endsLine(original[at]))
            continue;
        const QString end = original.mid(at, original.mid(at, 2) == "\r\n" ? 2 : 1);
        ends[original.mid(start, at - start)] << end;
        if (const qsizetype count = ++counts[end]; count > counts.value(commonest))
            commonest = end;
        at += end.size() - 1;
        start = at + 1;
    }
    QStringList lines = text.split(u'\n');
    for (qsizetype i = 0; i + 1 < lines.size(); ++i) {
        QStringList& known = ends[lines[i]];
        lines[i] += known.isEmpty() ? commonest : known.takeFirst();
    }
    return lines.join(QString()) + (original.endsWith(u'\x1a') ? "\x1a" : "");
}

std::optional<QString> decodedText(const QByteArray& bytes) {
    std::optional<QString> decoded = decodedCharacters(bytes);
    if (!decoded)
        return std::nullopt;
    if (decoded->endsWith(u'\x1a')) // the end-of-file mark of DOS
        decoded->chop(1);
    const auto isBinary = [](QChar c) { return c.unicode() < 0x20 && !c.isSpace(); };
    if (std::any_of(decoded->cbegin(), decoded->cend(), isBinary))
        return std::nullopt;

    QString result;
    result.reserve(decoded->size());
    QChar previous;
    for (const QChar c : std::as_const(*decoded)) {
        if (c != u'\n' || previous != u'\r')
            result += endsLine(c) ? QChar(u'\n') : c;
        previous = c;
    }
    return result;
}

QString whyNotText(const QByteArray& bytes) {
    if (bytes.startsWith("PK\x03\x04") || bytes.startsWith("\xd0\xcf\x11\xe0"))
        return "is binary, not text; if it is a spreadsheet, save it as CSV";
    return "is binary, not text in UTF-8, UTF-16 or Windows-1252";
}

} // namespace

QString decodeText(const QByteArray& bytes) {
    if (std::optional<QString> decoded = decodedText(bytes))
        return *std::move(decoded);
    throw InputError(("The data " + whyNotText(bytes) + '.').toStdString());
}

QByteArray encodeLike(const QString& text, const QByteArray& original) {
    const QString ended = withLineEndsOf(decodedCharacters(original).value_or(QString()), text);
    const auto utf16 = utf16Of(original);
    QByteArray mark;
    for (const char* known : {"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"}) {
        if (original.startsWith(known))
            mark = known;
    }
    if (utf16)
        return mark + QByteArray(QStringEncoder(*utf16).encode(ended));
    return mark + (isWindows1252(original) ? toWindows1252(ended) : ended.toUtf8());
}

QString readTextFile(const QString& path) {
    const auto failure = [&](const QString& cause) {
        return InputError(("“" + QDir::toNativeSeparators(path) + "” " + cause + '.').toStdString());
    };
    const QFileInfo info(path);
    if (!info.exists())
        throw failure("does not exist");
    if (info.isDir())
        throw failure("is a folder, not a file");
    // Opening a pipe or a terminal can wait for ever.
    if (!info.isFile())
        throw failure("is a device or a pipe, not a file");
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw failure("cannot be read: " + file.errorString());
    // The size that a file reports may be wrong, or out of date.
    QByteArray bytes = file.read(limits::textBytes + 1);
    if (file.error() != QFile::NoError)
        throw failure("cannot be read: " + file.errorString());
    if (bytes.size() > limits::textBytes)
        throw failure(QString("is larger than %1 MB, which is the limit").arg(limits::textBytes >> 20));
    // A script's comments may be in any code page, such as Shift JIS or GBK; its code is ASCII.
    if (QStringList{"m", "py"}.contains(info.suffix(), Qt::CaseInsensitive) && !decodedText(bytes))
        std::replace_if(
            bytes.begin(), bytes.end(), [](char c) { return (c & 0x80) != 0; }, '?');
    if (std::optional<QString> decoded = decodedText(bytes))
        return *std::move(decoded);
    throw failure(whyNotText(bytes));
}

} // namespace halfspace
