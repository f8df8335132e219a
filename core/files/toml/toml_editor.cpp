#include "core/files/toml/toml_editor.h"

#include <QRegularExpression>

#include <algorithm>

namespace halfspace {
namespace {

QString headingName(const TomlPath& path) {
    return path.filter(QRegularExpression("^[^#]")).join('.');
}

QString inlineTable(const TomlEntry& entry) {
    return "{ " + entry.assignments.join(", ") + " }";
}

/// Whether a key of that table may be written in this piece, with dots if need be.
bool mayHold(const TomlPiece& piece, const TomlPath& table) {
    return piece.form == TomlPiece::Form::Table || isSamePath(piece.path, table) ||
           std::any_of(piece.parts.begin(), piece.parts.end(), [&](const TomlPiece& part) {
               return isWithin(part.path, table.first(piece.path.size() + 1));
           });
}

} // namespace

qsizetype TomlEditor::lineStart(qsizetype at) const {
    return at == 0 ? 0 : outline_.text.lastIndexOf('\n', at - 1) + 1;
}

qsizetype TomlEditor::nextLine(qsizetype at) const {
    const qsizetype end = outline_.text.indexOf('\n', at);
    return end < 0 ? outline_.text.size() : end + 1;
}

QString TomlEditor::lead(qsizetype at) const {
    return outline_.text.mid(lineStart(at), at - lineStart(at));
}

bool TomlEditor::isCommentLine(qsizetype start) const {
    const auto comment = std::lower_bound(outline_.comments.begin(), outline_.comments.end(), start);
    return comment != outline_.comments.end() && *comment < nextLine(start) &&
           lead(*comment).trimmed().isEmpty();
}

qsizetype TomlEditor::withCommentsAbove(qsizetype at) const {
    qsizetype start = lineStart(at);
    while (start > 0 && isCommentLine(lineStart(start - 1)))
        start = lineStart(start - 1);
    // A key that is commented out belongs with the keys directly above it.
    static const QRegularExpression oldKey(R"(\G[ \t]*#+ *[\w.]+ *=)");
    if (start > 0 && !lead(start - 1).trimmed().isEmpty()) {
        while (oldKey.match(outline_.text, start).hasMatch())
            start = nextLine(start);
    }
    return start;
}

qsizetype TomlEditor::withCommentsBelow(qsizetype at) const {
    qsizetype end = nextLine(at);
    while (isCommentLine(end))
        end = nextLine(end);
    return outline_.text.mid(end, nextLine(end) - end).trimmed().isEmpty() ? end : withCommentsAbove(end);
}

void TomlEditor::replace(qsizetype begin, qsizetype end, const QString& text) {
    outline_ = TomlOutline(outline_.text.left(begin) + text + outline_.text.mid(end));
}

void TomlEditor::set(const TomlPath& path, const QString& value) {
    if (const TomlPiece* piece = outline_.find(path)) {
        const bool keepsComments = !TomlOutline("key = " + value).comments.empty();
        const QString comments = keepsComments ? "" : outline_.commentsBetween(piece->value, piece->end);
        return replace(lineStart(piece->begin), piece->end, comments + lead(piece->value) + value);
    }
    const TomlPath table = path.first(path.size() - 1);
    for (qsizetype depth = table.size(); depth >= 0; --depth) {
        const TomlPiece* holder = outline_.find(table.first(depth));
        const bool isEntry = depth > 0 && table[depth - 1].startsWith('#');
        if (holder != nullptr && (isEntry || mayHold(*holder, table)))
            return addKey(*holder, path.mid(depth).join('.') + " = " + value);
    }
    addTable(table);
    addKey(outline_.sections.back(), path.last() + " = " + value);
}

void TomlEditor::addTable(const TomlPath& path) {
    const QString& text = outline_.text;
    replace(text.size(), text.size(), (text.endsWith("\n\n") ? "[" : "\n[") + headingName(path) + "]\n");
}

void TomlEditor::addKey(const TomlPiece& table, const QString& assignment) {
    if (table.form == TomlPiece::Form::Table && table.parts.empty()) {
        replace(table.value, table.end, "{ " + assignment + " }");
    } else if (table.form == TomlPiece::Form::Table) {
        replace(table.parts.back().end, table.parts.back().end, ", " + assignment);
    } else if (table.path.isEmpty() && table.parts.empty()) {
        const qsizetype at = outline_.sections.size() > 1 ? withCommentsAbove(outline_.sections[1].begin) : 0;
        replace(at, at, assignment + "\n\n");
    } else {
        const QString indent = lead(table.parts.empty() ? table.begin : table.parts.back().begin);
        replace(nextLine(table.end), nextLine(table.end), indent + assignment + '\n');
    }
}

void TomlEditor::remove(const TomlPath& path) {
    for (auto found = outline_.within(path); !found.empty(); found = outline_.within(path))
        removePiece(*found.back());
}

void TomlEditor::removePiece(const TomlPiece& piece) {
    if (lead(piece.begin).trimmed().isEmpty()) {
        qsizetype begin = lineStart(piece.begin);
        const qsizetype end = nextLine(piece.end);
        const QString comments = outline_.commentsBetween(begin, end);
        if (piece.form == TomlPiece::Form::Section && comments.isEmpty() &&
            outline_.text.left(begin).endsWith("\n\n"))
            --begin;
        return replace(begin, end, comments);
    }
    // Within braces, one comma goes too.
    static const QRegularExpression commaBefore(R"([ \t]*,[ \t]*\z)");
    static const QRegularExpression commaAfter(R"(\G[ \t]*,[ \t]*)");
    const qsizetype before = commaBefore.match(lead(piece.begin)).capturedLength();
    const qsizetype after = before > 0 ? 0 : commaAfter.match(outline_.text, piece.end).capturedLength();
    replace(piece.begin - before, piece.end + after, {});
}

void TomlEditor::arrange(const TomlPath& list, const std::vector<TomlEntry>& entries) {
    // A list of one may stand as a plain table.
    if (const TomlPiece* single = outline_.find(list);
        single != nullptr && single->form != TomlPiece::Form::List) {
        const qsizetype begin = single->form == TomlPiece::Form::Section ? single->begin : single->value;
        const qsizetype end = single->form == TomlPiece::Form::Section ? single->value : single->end;
        replace(begin, end, '[' + outline_.text.mid(begin, end - begin) + ']');
    }
    const TomlPiece* bracketed = outline_.find(list);
    if (bracketed != nullptr && entries.empty())
        remove(list);
    else if (bracketed != nullptr)
        arrangeInline(*bracketed, entries);
    else
        arrangeSections(list, entries);
}

void TomlEditor::arrangeInline(const TomlPiece& list, const std::vector<TomlEntry>& entries) {
    const std::vector<TomlPiece>& parts = list.parts;
    const bool hasOwnLines = !parts.empty() && nextLine(parts.back().end) < list.end &&
                             std::all_of(parts.begin(), parts.end(), [&](const TomlPiece& part) {
                                 return lead(part.begin).trimmed().isEmpty();
                             });
    QStringList texts;
    for (const TomlEntry& entry : entries) {
        if (entry.origin < 0) {
            texts << (hasOwnLines ? lead(parts[0].begin) + inlineTable(entry) + ",\n" : inlineTable(entry));
            continue;
        }
        const auto origin = static_cast<size_t>(entry.origin);
        QString text = outline_.valueOf(parts[origin]);
        if (hasOwnLines) {
            const qsizetype begin =
                origin == 0 ? withCommentsAbove(parts[0].begin) : nextLine(parts[origin - 1].end);
            const QString rest =
                outline_.text.mid(parts[origin].end, nextLine(parts[origin].end) - parts[origin].end);
            text = outline_.text.mid(begin, parts[origin].end - begin) +
                   (rest.trimmed().startsWith(',') ? "" : ",") + rest;
        }
        texts << text;
    }
    if (hasOwnLines)
        replace(withCommentsAbove(parts[0].begin), nextLine(parts.back().end), texts.join(""));
    else
        set(TomlPath(list.path), '[' + texts.join(", ") + ']');
}

void TomlEditor::arrangeSections(const TomlPath& list, const std::vector<TomlEntry>& entries) {
    std::vector<Lines> blocks;
    for (std::vector<const TomlPiece*> found;
         !(found = outline_.within(list + TomlPath{placeInList(std::ssize(blocks))})).empty();)
        blocks.push_back({withCommentsAbove(found.front()->begin), withCommentsBelow(found.back()->end)});
    if (blocks.empty())
        remove(list); // a list of one in dotted keys

    // The entries that stay fill the places of those that stay, so whatever stands between them stays too.
    const QString& text = outline_.text;
    QString result;
    qsizetype copied = 0;
    auto entry = entries.begin();
    const auto addNewEntries = [&] {
        for (; entry != entries.end() && entry->origin < 0; ++entry) {
            result += (result.endsWith("\n\n") ? "[[" : "\n[[") + headingName(list) + "]]\n";
            for (const QString& assignment : entry->assignments)
                result += assignment + '\n';
        }
    };
    for (qsizetype place = 0; place < std::ssize(blocks); ++place) {
        const Lines block = blocks[static_cast<size_t>(place)];
        result += text.mid(copied, block.begin - copied);
        copied = block.end;
        addNewEntries();
        if (std::any_of(entries.begin(), entries.end(),
                        [&](const TomlEntry& e) { return e.origin == place; })) {
            const Lines moved = blocks[static_cast<size_t>((entry++)->origin)];
            result += text.mid(moved.begin, moved.end - moved.begin);
            addNewEntries();
        } else if (result.endsWith("\n\n")) {
            result.chop(1);
        }
    }
    result += text.mid(copied);
    addNewEntries();
    outline_ = TomlOutline(result);
}

} // namespace halfspace
