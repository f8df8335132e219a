#include "ui/charts/text/typesetting.h"

#include <QFontMetricsF>
#include <QPainterPath>
#include <QTextBoundaryFinder>
#include <QThreadStorage>

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

namespace halfspace {

namespace {

constexpr uchar combinesAbove = 230;

/// Whether one glyph after another is all that it takes.
bool standsAlone(QChar letter) {
    if (letter.unicode() < 0x300)
        return letter != QChar::SoftHyphen;
    if (letter.isMark() || letter.isSurrogate() || letter.category() == QChar::Other_Format ||
        letter.category() == QChar::Symbol_Other)
        return false;
    const QChar::Script script = letter.script();
    return letter.direction() != QChar::DirAL &&
           (script == QChar::Script_Common || script == QChar::Script_Latin ||
            script == QChar::Script_Greek || script == QChar::Script_Cyrillic);
}

bool isAccented(const QString& letter) {
    return letter.size() > 1 && letter.size() <= 4 && standsAlone(letter[0]) &&
           std::all_of(letter.begin() + 1, letter.end(),
                       [](QChar mark) { return mark.combiningClass() == combinesAbove; });
}

bool needsShaping(const QString& letter) {
    return !isAccented(letter) && !std::ranges::all_of(letter, standsAlone);
}

bool isOfAWord(const QString& letter) {
    return QChar::isLetter(letter.toUcs4().front());
}

/// The end of the shaped words that start there. They are one piece, with the brackets that they open, so
/// that Arabic and Hebrew read from the right and leave the rest of the label in its place.
qsizetype endOfWords(const QStringList& letters, qsizetype from) {
    qsizetype end = from + 1;
    for (qsizetype i = end; isOfAWord(letters[from]) && i < letters.size(); ++i) {
        const QStringList words = letters.mid(from, end - from);
        const bool closes = letters[i] == ")" && words.count("(") > words.count(")");
        const bool numbers = letters[i][0].isDigit() && (i == end || (i == end + 1 && letters[end] == " "));
        const bool isEmoji = QChar::category(letters[i].toUcs4().front()) == QChar::Symbol_Other;
        if (isEmoji || (isOfAWord(letters[i]) && !needsShaping(letters[i])))
            break;
        if (isOfAWord(letters[i]) || closes || numbers)
            end = i + 1;
    }
    return end;
}

QRectF inkOf(const TypePiece& piece) {
    QPainterPath outline;
    outline.addText(piece.at, piece.font, piece.text);
    return outline.boundingRect();
}

class Typesetter {
public:
    Typesetter(const Look& look, double scale, bool bold) : look_(look), scale_(scale), bold_(bold) {}

    void add(const TextRun& run) {
        if (font_.italic() && run.level != TextRun::Level::Sub)
            pen_.rx() += 0.04 * look_.em * scale_; // room for the lean
        if (run.level != level_)
            changeLevel(run.level);
        const bool isScript = level_ != TextRun::Level::Base;
        font_ = look_.font(scale_ * (isScript ? 0.75 : 1), bold_ || run.bold);
        font_.setItalic(run.italic);
        addLetters(lettersOf(QString::fromStdString(run.text)));
    }

    TypeLine finish() && { return std::move(line_); }

private:
    /// A subscript and a superscript that follow each other start at the same place.
    void changeLevel(TextRun::Level level) {
        const double em = look_.em * scale_;
        const bool isScript = level != TextRun::Level::Base;
        const bool stacks = isScript && scriptStart_.has_value();
        const double x = stacks ? *scriptStart_ : std::max(pen_.x(), line_.width) + 0.02 * em;
        scriptStart_ = isScript && !stacks ? std::optional(x) : std::nullopt;
        pen_ = {x, !isScript ? 0 : level == TextRun::Level::Sub ? 0.2 * em : -0.38 * em};
        level_ = level;
    }

    void addLetters(const QStringList& letters) {
        QString waiting;
        for (qsizetype i = 0; i < letters.size();) {
            if (needsShaping(letters[i])) {
                addPiece(std::exchange(waiting, {}), font_);
                QFont shaped = font_;
                shaped.setStyleStrategy(QFont::NoSubpixelAntialias);
                const qsizetype end = endOfWords(letters, i);
                addPiece(letters.mid(i, end - i).join(QString()), shaped);
                i = end;
                continue;
            }
            const QString& letter = letters[i++];
            waiting += letter[0];
            if (isAccented(letter)) {
                addPiece(std::exchange(waiting, {}), font_);
                addAccents(letter);
            }
        }
        addPiece(waiting, font_);
    }

    void addPiece(const QString& text, const QFont& font) {
        if (text.isEmpty())
            return;
        line_.pieces.push_back({text, font, pen_});
        pen_.rx() += QFontMetricsF(font).horizontalAdvance(text);
        line_.width = std::max(line_.width, pen_.x());
    }

    /// On the letter that has just been set.
    void addAccents(const QString& letter) {
        const double advance = QFontMetricsF(font_).horizontalAdvance(letter.first(1));
        QRectF below = inkOf({letter.first(1), font_, pen_ - QPointF(advance, 0)});
        for (const QChar mark : letter.sliced(1)) {
            TypePiece accent{mark, font_, {}, pen_};
            const QRectF ink = inkOf(accent);
            const double rise = below.height() / 2 + 0.08 * font_.pixelSize() + ink.height() / 2;
            accent.at = below.center() + QPointF(font_.italic() ? 0.2 * rise : 0, -rise) - ink.center();
            below = ink.translated(accent.at);
            line_.pieces.push_back(accent);
        }
    }

    const Look& look_;
    double scale_;
    bool bold_;
    TypeLine line_;
    QFont font_;
    QPointF pen_;
    TextRun::Level level_ = TextRun::Level::Base;
    std::optional<double> scriptStart_;
};

TypeLine typesetAfresh(const QString& label, const Look& look, double scale, bool bold) {
    if (!label.contains('$') && std::ranges::all_of(label, standsAlone)) {
        const QFont font = look.font(scale, bold);
        return {{{label, font, {}}}, QFontMetricsF(font).horizontalAdvance(label)};
    }
    Typesetter setter(look, scale, bold);
    for (const TextRun& run : readMarkup(label.toStdString()).runs)
        setter.add(run);
    return std::move(setter).finish();
}

} // namespace

TypeLine typeset(const QString& label, const Look& look, double scale, bool bold) {
    // Each frame measures and paints the same hundred labels again.
    static QThreadStorage<std::map<std::tuple<int, double, bool, bool, QString>, TypeLine>> ofThread;
    auto& known = ofThread.localData();
    if (known.size() > 1000)
        known.clear();
    const auto [entry, isNew] = known.try_emplace({look.em, scale, look.serif, bold, label});
    if (isNew)
        entry->second = typesetAfresh(label, look, scale, bold);
    return entry->second;
}

QPointF startOf(const Caption& caption, const Look& look) {
    const double baseline = 0.98 * look.em * caption.scale;
    return caption.upright ? caption.box.bottomLeft() + QPointF(baseline, 0)
                           : caption.box.topLeft() + QPointF(0, baseline);
}

QString plainLabel(const QString& label) {
    return label.contains('$') ? QString::fromStdString(plainText(label.toStdString())) : label;
}

QStringList lettersOf(const QString& text) {
    const QString composed = text.normalized(QString::NormalizationForm_C);
    QStringList letters;
    QTextBoundaryFinder finder(QTextBoundaryFinder::Grapheme, composed);
    for (qsizetype from = 0; finder.toNextBoundary() > 0; from = finder.position()) {
        if (composed[from].category() != QChar::Other_Format)
            letters << composed.mid(from, finder.position() - from);
    }
    return letters;
}

QStringList lettersWithoutGlyph(const TypeLine& line) {
    QStringList missing;
    for (const TypePiece& piece : line.pieces) {
        const QFontMetricsF metrics(piece.font);
        const auto isDrawn = [&](uint code) {
            const bool isSelector = code >= 0xfe00 && code <= 0xfe0f;
            return isSelector || QChar::category(code) == QChar::Other_Format || QChar::isSpace(code) ||
                   metrics.inFontUcs4(code);
        };
        for (const QString& letter : lettersOf(piece.text)) {
            if (!std::ranges::all_of(letter.toUcs4(), isDrawn))
                missing << letter;
        }
    }
    return missing;
}

} // namespace halfspace
