#include "core/files/toml/toml_outline.h"

#include <algorithm>
#include <map>

namespace halfspace {
namespace {

class OutlineScanner {
public:
    explicit OutlineScanner(TomlOutline& outline) : outline_(outline), text_(outline.text) {}

    void scan() {
        outline_.sections.emplace_back();
        while (skipBlanks()) {
            if (next() == '[') {
                outline_.sections.push_back(heading());
            } else {
                TomlPiece& section = outline_.sections.back();
                section.end = section.parts.emplace_back(assignment(section.path)).end;
            }
        }
    }

private:
    QChar next() const { return at_ < text_.size() ? text_[at_] : QChar(); }

    void skipUntil(QStringView stops) {
        while (at_ < text_.size() && !stops.contains(next()))
            ++at_;
    }

    /// Says whether any text is left.
    bool skipBlanks() {
        for (; next().isSpace() || next() == '#'; ++at_) {
            if (next() == '#') {
                outline_.comments.push_back(at_);
                skipUntil(u"\n");
            }
        }
        return at_ < text_.size();
    }

    void skipString() {
        const QChar quote = next();
        const QString fence(text_.mid(at_, 3) == QString(3, quote) ? 3 : 1, quote);
        for (at_ += fence.size(); at_ < text_.size() && !text_.mid(at_).startsWith(fence); ++at_)
            at_ += next() == '\\' && quote == '"' ? 1 : 0;
        at_ += fence.size();
        while (fence.size() == 3 && next() == quote) // quotes may stand just inside the fence
            ++at_;
    }

    /// Reads a dotted key and the sign that ends it.
    TomlPath key() {
        TomlPath names;
        do {
            skipBlanks();
            const qsizetype begin = at_;
            const qsizetype quotes = next() == '"' || next() == '\'' ? 1 : 0;
            if (quotes > 0)
                skipString();
            else
                skipUntil(u" \t.=]");
            names << text_.mid(begin + quotes, at_ - begin - 2 * quotes).toString();
        } while (skipBlanks() && text_[at_++] == '.');
        return names;
    }

    TomlPiece heading() {
        TomlPiece section{.begin = at_};
        const bool isEntry = text_.mid(at_).startsWith(u"[[");
        at_ += isEntry ? 2 : 1;
        const TomlPath names = key();
        at_ += isEntry ? 1 : 0;
        for (qsizetype i = 0; i < names.size(); ++i) {
            section.path << names[i];
            qsizetype& count = entries_[section.path.join('.').toLower()];
            count += isEntry && i + 1 == names.size() ? 1 : 0;
            if (count > 0)
                section.path << placeInList(count - 1);
        }
        section.value = section.end = at_;
        return section;
    }

    TomlPiece assignment(const TomlPath& table) {
        const qsizetype begin = at_;
        const TomlPath path = table + key();
        skipBlanks();
        TomlPiece piece = value(path);
        piece.begin = begin;
        return piece;
    }

    TomlPiece value(const TomlPath& path) {
        using enum TomlPiece::Form;
        TomlPiece piece{next() == '[' ? List : next() == '{' ? Table : Scalar, path, at_, at_};
        if (piece.form != Scalar) {
            for (++at_; skipBlanks() && next() != ']' && next() != '}';) {
                if (next() == ',')
                    ++at_;
                else if (piece.form == Table)
                    piece.parts.push_back(assignment(path));
                else
                    piece.parts.push_back(value(path + TomlPath{placeInList(std::ssize(piece.parts))}));
            }
            ++at_;
        } else if (next() == '"' || next() == '\'') {
            skipString();
        } else {
            skipUntil(u" \t\n#,]}");
        }
        piece.end = at_;
        return piece;
    }

    TomlOutline& outline_;
    QStringView text_;
    qsizetype at_ = 0;
    std::map<QString, qsizetype> entries_; ///< so far, of each list of tables
};

void collectWithin(const std::vector<TomlPiece>& pieces, const TomlPath& path,
                   std::vector<const TomlPiece*>& found) {
    for (const TomlPiece& piece : pieces) {
        if (isWithin(piece.path, path))
            found.push_back(&piece);
        else if (isWithin(path, piece.path))
            collectWithin(piece.parts, path, found);
    }
}

} // namespace

QString placeInList(qsizetype index) {
    return '#' + QString::number(index);
}

bool isWithin(const TomlPath& path, const TomlPath& ancestor) {
    return path.size() >= ancestor.size() &&
           std::equal(ancestor.begin(), ancestor.end(), path.begin(), [](const QString& a, const QString& b) {
               return a.compare(b, Qt::CaseInsensitive) == 0;
           });
}

bool isSamePath(const TomlPath& a, const TomlPath& b) {
    return a.size() == b.size() && isWithin(a, b);
}

TomlOutline::TomlOutline(QString source) : text(std::move(source)) {
    OutlineScanner(*this).scan();
}

std::vector<const TomlPiece*> TomlOutline::within(const TomlPath& path) const {
    std::vector<const TomlPiece*> found;
    collectWithin(sections, path, found);
    return found;
}

const TomlPiece* TomlOutline::find(const TomlPath& path) const {
    // Keys may be in any letter case, but names such as m and M can stand side by side.
    const TomlPiece* found = nullptr;
    for (const TomlPiece* piece : within(path)) {
        if (piece->path.size() == path.size() &&
            (found == nullptr || piece->path.endsWith(path.value(path.size() - 1))))
            found = piece;
    }
    return found;
}

QString TomlOutline::commentsBetween(qsizetype begin, qsizetype end) const {
    QString lines;
    for (const qsizetype at : comments) {
        if (at >= begin && at < end)
            lines += text.mid(at, text.indexOf('\n', at) - at) + '\n';
    }
    return lines;
}

} // namespace halfspace
