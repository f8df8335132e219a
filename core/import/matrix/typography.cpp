#include "core/import/matrix/typography.h"

#include "core/import/evaluation/patterns.h"

namespace halfspace::text {
namespace {

bool isOddSpace(QChar c) {
    return c.unicode() > 0x7f && c.category() == QChar::Separator_Space;
}

bool standsBetweenDigitGroups(QStringView source, qsizetype i) {
    qsizetype before = 0;
    qsizetype after = 0;
    while (before < 4 && isDigit(charAt(source, i - before - 1)))
        ++before;
    while (after < 4 && isDigit(charAt(source, i + after + 1)))
        ++after;
    const QChar lead = charAt(source, i - before - 1);
    return after == 3 && before >= 1 && before <= 3 && lead != u'.' &&
           (source[i - before] != u'0' || isOddSpace(lead));
}

/// Web pages put no-break spaces anywhere, so these group digits only in a text that has them nowhere else.
bool oddSpacesGroupDigits(QStringView source) {
    for (qsizetype i = 0; i < source.size(); ++i) {
        if (isOddSpace(source[i]) && !standsBetweenDigitGroups(source, i))
            return false;
    }
    return true;
}

QChar plainCharacter(QChar c) {
    const char16_t code = c.unicode();
    if (code == u'\r' || code == u'\v' || code == u'\f' || code == 0x85 || code == 0x2028 || code == 0x2029)
        return u'\n';
    if (code < 0x80)
        return c;
    if (code >= 0xff01 && code <= 0xff5e) // full-width ASCII
        return QChar(code - 0xfee0);
    if (code >= 0x2080 && code <= 0x2089) // subscript digits
        return QChar(code - 0x2080 + u'0');
    if (code >= 0xf8eb && code <= 0xf8f0) // the Symbol font's bracket pieces, which PDFs keep
        return QStringView(u"⎡⎢⎣")[(code - 0xf8eb) % 3];
    if (code >= 0xf8f6 && code <= 0xf8fb)
        return QStringView(u"⎤⎥⎦")[(code - 0xf8f6) % 3];
    constexpr QStringView from = u"‐‑‒–—﹣⋅∙✕⨯∗÷⁄∕’‘′ᵀ⊤“”„⎛⎜⎝⎞⎟⎠⋯⋮⋱";
    constexpr QStringView into = u"−−−−−−··××*///'''''\"\"\"⎡⎢⎣⎤⎥⎦………";
    static_assert(from.size() == into.size());
    if (code < 0x1d40 && code != u'÷')
        return c;
    const qsizetype found = from.indexOf(c);
    return found < 0 ? c : into[found];
}

/// A PDF gives 10⁻³ as 10−3 and 10³ as 103.
QString restoreLostSuperscripts(const QString& source, Context& context) {
    static const Pattern negative(R"([×·] ?10 ?−(\d{1,3})(?![\d.]))");
    static const Pattern doubtful(R"(× ?10[1-9]\d?(?![\d.])|(?<![\w.])10−\d++(?!\.))");
    QString result = negative.replace(source, [&](const Match& found) {
        context.note("A negative number after ×10 was read as its exponent.");
        return "×10^(-" + found.captured(1) + ')';
    });
    if (const Match found = doubtful.match(result); found.hasMatch())
        refuseText(quoted(found.captured()) +
                   " is ambiguous: it may be a power of ten whose exponent is no longer raised; write it "
                   "as in 1e3 or 1e-3");
    return result;
}

} // namespace

QString plainCharacters(const QString& source) {
    const bool grouping = oddSpacesGroupDigits(source);
    QString result;
    result.reserve(source.size());
    for (qsizetype i = 0; i < source.size(); ++i) {
        QChar c = source[i];
        if (c == u'\r' && charAt(source, i + 1) == u'\n')
            continue;
        if (c.isSurrogate()) {
            // Word's equations use mathematical italics, which decompose to plain letters and digits.
            const bool paired = c.isHighSurrogate() && charAt(source, i + 1).isLowSurrogate();
            const QString plain = paired ? QChar::decomposition(QChar::surrogateToUcs4(c, source[++i])) : "";
            c = plain.size() == 1 ? plain[0] : QChar(QChar::ReplacementCharacter);
        }
        if (c.category() == QChar::Other_Format || c == u'\x1a')
            continue;
        c = isOddSpace(c) ? QChar(grouping ? groupingSpace : u' ') : plainCharacter(c);
        if (c.unicode() < 0x20 && c != u'\n' && c != u'\t')
            refuseText("The text holds control characters, as binary data does");
        const QChar last = charAt(result, result.size() - 1);
        if (c == u'\n' && last == u' ')
            result.chop(1);
        if ((c == u' ' && last == u' ') || (c == u'\n' && result.endsWith(u"\n\n")))
            continue;
        result += c;
    }
    return result;
}

QString plainNotation(const QString& source, Context& context) {
    static const Pattern raised("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]++");
    static const Pattern fraction("[¼-¾⅐-⅞]");
    const auto decomposed = [](const Match& found) {
        return '(' + found.captured().normalized(QString::NormalizationForm_KC).replace(u'⁄', u'/') + ')';
    };
    QString result = restoreLostSuperscripts(source, context);
    result = raised.replace(result, [&](const Match& found) { return '^' + decomposed(found); });
    return fraction.replace(result, decomposed).replace(u'−', u'-').replace("^'", "'");
}

QString joinPowersOfTen(const QString& source) {
    static const Pattern power(R"((?<![\w.])(\d++(?:[.,]\d++)?+) *+(?:[×·]|x) *+10 ?\^)"
                               R"((?:\( ?([-+]?) ?(\d{1,3}) ?\)|([-+]?)(\d{1,3}))(?![\d.^]))");
    return power.replace(source, [&](const Match& found) {
        qsizetype before = found.capturedStart() - 1;
        if (isOneOf(charAt(source, before), u"-+"))
            --before;
        if (charAt(source, before) == u' ')
            --before;
        // After these, the first factor belongs to what precedes it.
        if (isOneOf(charAt(source, before), u"/^√"))
            return found.captured();
        return QString(found.captured(1) + 'e' + found.captured(2) + found.captured(3) + found.captured(4) +
                       found.captured(5));
    });
}

} // namespace halfspace::text
