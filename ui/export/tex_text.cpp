#include "ui/export/tex_text.h"

#include "ui/figures/symbols.h"

#include <QHash>

namespace halfspace {

namespace {

bool isAccentedLatin(QChar letter) {
    const QString parts = letter.decomposition();
    static const QString accents = QStringLiteral("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327");
    return letter.unicode() < 0x180 &&
           (QStringLiteral("ßæÆøØłŁ").contains(letter) || (parts.size() == 2 && accents.contains(parts[1])));
}

QString texOf(char32_t code) {
    static const QHash<char32_t, QString> special{{'\\', R"($\backslash$)"},
                                                  {'{', R"($\{$)"},
                                                  {'}', R"($\}$)"},
                                                  {'$', R"(\$)"},
                                                  {'&', R"(\&)"},
                                                  {'#', R"(\#)"},
                                                  {'%', R"(\%)"},
                                                  {'_', R"(\_)"},
                                                  {'^', R"(\^{})"},
                                                  {'~', R"(\~{})"},
                                                  {'<', "$<$"},
                                                  {'>', "$>$"},
                                                  {'|', "$|$"},
                                                  {'"', R"(\texttt{"})"},
                                                  {'`', R"(\`{})"},
                                                  {'-', "{-}"},
                                                  {U'−', "$-$"},
                                                  {U'–', "--"},
                                                  {U'°', R"($^\circ$)"},
                                                  {U'‖', R"($\|$)"},
                                                  {U'µ', R"($\mu$)"},
                                                  {U'…', R"(\dots{})"},
                                                  {U'’', "'"},
                                                  {U'ẋ', R"($\dot x$)"}};
    if (special.contains(code))
        return special[code];
    if (code < 0x7f)
        return QChar(code);
    if (code <= 0xffff) {
        const QChar letter(code);
        if (letter.isSpace())
            return R"(\,)";
        if (const QString name = texNameOf(letter); !name.isEmpty())
            return "$\\" + name + "$";
        if (isAccentedLatin(letter))
            return letter;
    }
    return "{[}U+" + QString::number(code, 16).toUpper().rightJustified(4, '0') + "{]}";
}

/// ^ or _ for a raised or lowered character that has a plain form, else nothing.
char scriptOf(char32_t code) {
    const QString plain = QChar::decomposition(code);
    if (plain.size() != 1 || !(plain[0].unicode() < 0x7f || plain == "−"))
        return 0;
    const QChar::Decomposition tag = QChar::decompositionTag(code);
    return tag == QChar::Super ? '^' : tag == QChar::Sub ? '_' : '\0';
}

} // namespace

QString toTex(const QString& text) {
    const QList<uint> codes = text.toUcs4();
    QString tex;
    for (qsizetype i = 0; i < codes.size();) {
        const char script = scriptOf(codes[i]);
        if (script == 0) {
            tex += texOf(codes[i++]);
            continue;
        }
        QString run;
        for (; i < codes.size() && scriptOf(codes[i]) == script; ++i)
            run += QChar::decomposition(codes[i]).replace("−", "-");
        tex += QString("$%1{%2}$").arg(QChar(script), run);
    }
    return tex;
}

} // namespace halfspace
