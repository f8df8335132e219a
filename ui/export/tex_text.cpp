#include "ui/export/tex_text.h"

#include "core/words/symbols.h"
#include "ui/charts/text/typesetting.h"

#include <QHash>

#include <optional>

namespace halfspace {

namespace {

struct TexLetter {
    QString tex;
    bool isMath = false;
};

QString fromView(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QString inT1(const QString& tex) {
    return R"({\fontencoding{T1}\selectfont)" + tex + "}";
}

/// Letters and signs that text fonts have under another name. Braces keep ligatures and babel's shorthands
/// from forming.
QString textSpelling(QChar letter) {
    static const QHash<QChar, QString> spellings{{u'$', R"({\char36})"},
                                                 {u'&', R"(\&)"},
                                                 {u'#', R"(\#)"},
                                                 {u'%', R"(\%)"},
                                                 {u'_', R"(\_)"},
                                                 {u'^', R"(\^{})"},
                                                 {u'~', R"(\~{})"},
                                                 {u'"', R"(\texttt{\char34})"},
                                                 {u'`', R"(\`{})"},
                                                 {u'-', "{-}"},
                                                 {u'‐', "{-}"},
                                                 {u'–', "{--}"},
                                                 {u'—', "{---}"},
                                                 {u'‘', "{`}"},
                                                 {u'’', "{'}"},
                                                 {u'\'', "{'}"},
                                                 {u'“', "{``}"},
                                                 {u'”', "{''}"},
                                                 {u'‚', ","},
                                                 {u'„', R"({,\kern-.1em,})"},
                                                 {u'…', R"(\dots{})"},
                                                 {u'¡', "{!`}"},
                                                 {u'¿', "{?`}"},
                                                 {u'⁄', "/"},
                                                 {u'ß', R"(\ss{})"},
                                                 {u'æ', R"(\ae{})"},
                                                 {u'Æ', R"(\AE{})"},
                                                 {u'œ', R"(\oe{})"},
                                                 {u'Œ', R"(\OE{})"},
                                                 {u'ø', R"(\o{})"},
                                                 {u'Ø', R"(\O{})"},
                                                 {u'ł', R"(\l{})"},
                                                 {u'Ł', R"(\L{})"},
                                                 {u'ı', R"(\i{})"},
                                                 {u'đ', inT1(R"(\dj)")},
                                                 {u'Đ', inT1(R"(\DJ)")},
                                                 {u'ð', inT1(R"(\dh)")},
                                                 {u'Ð', inT1(R"(\DH)")},
                                                 {u'þ', inT1(R"(\th)")},
                                                 {u'Þ', inT1(R"(\TH)")},
                                                 {u'«', inT1(R"(\guillemotleft)")},
                                                 {u'»', inT1(R"(\guillemotright)")},
                                                 {u'€', R"(\texteuro{})"},
                                                 {u'£', R"(\pounds{})"},
                                                 {u'¥', R"(\textyen{})"},
                                                 {u'§', R"(\S{})"},
                                                 {u'©', R"(\copyright{})"},
                                                 {u'‰', R"(\textperthousand{})"},
                                                 {u'ї', R"(\"{\i})"},
                                                 {u'Ї', R"(\"{I})"}};
    return spellings.value(letter);
}

QString mathSpelling(QChar letter) {
    static const QHash<QChar, QString> spellings{{u'\\', R"(\backslash)"},
                                                 {u'{', R"(\{)"},
                                                 {u'}', R"(\})"},
                                                 {u'<', "<"},
                                                 {u'>', ">"},
                                                 {u'|', "|"},
                                                 {u'−', "-"},
                                                 {u'°', R"({}^\circ)"},
                                                 {u'′', "{}'"},
                                                 {u'‖', R"(\|)"}};
    const QString name = fromView(texNameOf(QString(letter).toStdString()));
    const QString tex = spellings.value(letter, name.isEmpty() ? QString() : "\\" + name);
    // In braces, a sign takes no more room than it was measured with.
    return tex.isEmpty() ? tex : letter.isLetter() ? tex + ' ' : '{' + tex + '}';
}

class TexSpeller {
public:
    explicit TexSpeller(bool serif) : serif_(serif) {}

    void add(const TextRun& run) {
        for (const QString& letter : lettersOf(QString::fromStdString(run.text))) {
            TextRun style{{}, run.level, run.italic, run.bold};
            const QChar::Decomposition tag = letter[0].decompositionTag();
            if (run.level == TextRun::Level::Base && (tag == QChar::Super || tag == QChar::Sub))
                style.level = tag == QChar::Sub ? TextRun::Level::Sub : TextRun::Level::Super;
            if (const std::optional<TexLetter> spelt = spell(letter, style)) {
                append(*spelt, style.level);
            } else {
                append({"?"}, style.level);
                text_.unwritten << letter;
            }
        }
    }

    TexText finish() && {
        append({}, TextRun::Level::Base);
        return std::move(text_);
    }

private:
    std::optional<TexLetter> spell(const QString& letter, const TextRun& style) const {
        if (std::optional<TexLetter> whole = letter.size() == 1 ? bare(letter[0], style) : std::nullopt)
            return whole;
        // Taken apart, ẍ is x with an accent, ₁ is 1 and ℃ is °C.
        const QString parts = letter.normalized(QString::NormalizationForm_KD);
        if (parts.size() > 1 && parts.back().isMark())
            return accented(parts.chopped(1), parts.back(), style);
        if (parts == letter)
            return std::nullopt;
        if (parts.size() == 1)
            return bare(parts[0], style);
        TexLetter joined;
        for (const QChar part : parts) {
            const std::optional<TexLetter> spelt = bare(part, style);
            if (!spelt)
                return std::nullopt;
            joined.tex += spelt->isMath ? '$' + spelt->tex + "${}" : spelt->tex;
        }
        return joined;
    }

    std::optional<TexLetter> bare(QChar letter, const TextRun& style) const {
        static const QString greek = QStringLiteral("ΑΒΕΖΗΙΚΜΝΟΡΤΧο");
        if (const qsizetype at = greek.indexOf(letter); at >= 0)
            letter = QStringLiteral("ABEZHIKMNOPTXo")[at];
        if (letter.isSpace())
            return TexLetter{letter == ' ' || letter == QChar::Nbsp ? " " : R"(\,)"};
        if (const QString text = textSpelling(letter); !text.isEmpty())
            return TexLetter{text};
        if (const QString math = mathSpelling(letter);
            !math.isEmpty() || (style.italic && letter.unicode() < 0x7f)) {
            const QString tex = math.isEmpty() ? letter : math;
            return style.bold ? TexLetter{R"({\boldmath$)" + tex + "$}"} : TexLetter{tex, true};
        }
        if (letter.unicode() < 0x20 || letter.unicode() > 0x7e)
            return cyrillic(letter, style);
        if (style.bold)
            return TexLetter{QString(R"(\textbf{%1})").arg(letter)};
        if (style.level != TextRun::Level::Base && letter.isLetterOrNumber())
            return TexLetter{uprightMath() + letter + '}', true};
        return TexLetter{letter};
    }

    /// From the Cyrillic fonts of the AMS, which every TeX has. A letter's place in the string is its code.
    std::optional<TexLetter> cyrillic(QChar letter, const TextRun& style) const {
        static const QString codes = QStringLiteral("ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя"
                                                    "   Ѣ       ѣ                    "
                                                    " АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ"
                                                    " абцдефгхијклмнопчрстувщшыз  №ьъ");
        const qsizetype code = codes.indexOf(letter);
        if (code < 0)
            return std::nullopt;
        return TexLetter{QString(R"({\font\hsF=%1 at%2pt\hsF\char%3})")
                             .arg(serif_ ? "wncyr10" : "wncyss10")
                             .arg(style.level == TextRun::Level::Base ? 10 : 7)
                             .arg(code)};
    }

    std::optional<TexLetter> accented(const QString& letter, QChar mark, const TextRun& style) const {
        static const QString marks = QStringLiteral(
            "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0331\u0326");
        static const QString commands = QStringLiteral("`'^~=u.\"rHvdcbc");
        const std::optional<TexLetter> base = spell(letter, style);
        if (!base)
            return std::nullopt;
        const bool isLatin = letter.size() == 1 && letter[0].unicode() < 0x7f && letter[0].isLetter();
        if (isLatin && !style.italic && !style.bold) {
            const bool losesDot = (letter == "i" || letter == "j") && mark.combiningClass() == 230;
            const QString argument = (losesDot ? "{\\" : "{") + letter + '}';
            if (mark == u'\u0328')
                return TexLetter{inT1(R"(\k)" + argument)};
            if (const qsizetype at = marks.indexOf(mark); at >= 0)
                return TexLetter{QString('\\') + commands[at] + argument};
        }
        const QString name = fromView(texNameOfAccent(QString(mark).toStdString()));
        if (name.isEmpty())
            return std::nullopt;
        return TexLetter{'\\' + name + '{' + inMath(*base, style.level).trimmed() + '}', true};
    }

    QString uprightMath() const { return serif_ ? R"(\mathrm{)" : R"(\mathsf{)"; }

    static QString inMath(const TexLetter& letter, TextRun::Level level) {
        if (letter.isMath)
            return letter.tex;
        return (level == TextRun::Level::Base ? R"(\mbox{)" : R"(\mbox{\fontsize{7}{7}\selectfont{})") +
               letter.tex + '}';
    }

    void append(const TexLetter& letter, TextRun::Level level) {
        QString& tex = text_.tex;
        const bool isScript = level != TextRun::Level::Base;
        const bool continues = level == level_;
        if (!continues && level_ != TextRun::Level::Base)
            tex += '}';
        if (const bool isMath = letter.isMath || isScript; std::exchange(inMath_, isMath) != isMath)
            tex += '$';
        if (!continues && isScript) { // a letter takes one script of each level
            tex += scripts_++ % 2 == 0 && scripts_ > 1 ? "{}" : "";
            tex += level == TextRun::Level::Sub ? "_{" : "^{";
        }
        const bool isUpright = isScript && letter.tex.startsWith(uprightMath());
        if (std::exchange(afterUpright_, isUpright) && isUpright && continues)
            tex.replace(tex.size() - 1, 1, letter.tex.mid(uprightMath().size()));
        else
            tex += isScript ? inMath(letter, level) : letter.tex;
        scripts_ = isScript ? scripts_ : 0;
        level_ = level;
    }

    bool serif_;
    TexText text_;
    TextRun::Level level_ = TextRun::Level::Base;
    bool inMath_ = false;
    bool afterUpright_ = false;
    int scripts_ = 0; ///< since the last letter on the baseline
};

} // namespace

TexText toTex(const QString& label, bool serif) {
    TexSpeller speller(serif);
    for (const TextRun& run : readMarkup(label.toStdString()).runs)
        speller.add(run);
    return std::move(speller).finish();
}

} // namespace halfspace
