#pragma once

#include "core/files/toml/toml_outline.h"

namespace halfspace {

/// An entry of a list of tables, as the list is to be.
struct TomlEntry {
    qsizetype origin = -1;   ///< its place in the text now, or −1 if it is new
    QStringList assignments; ///< "key = value", for writing it anew
};

/// Changes valid TOML text in place. Only an entry of a list takes comments with it when it goes.
class TomlEditor {
public:
    /// The text ends in a line end.
    explicit TomlEditor(QString text) : outline_(std::move(text)) {}

    const TomlOutline& outline() const { return outline_; }

    /// Replaces the value, or adds the key, and its table if need be.
    void set(const TomlPath& path, const QString& value);
    /// Adds the heading at the end.
    void addTable(const TomlPath& path);
    /// Removes everything at or below the path.
    void remove(const TomlPath& path);
    /// Adds, removes and moves the entries of a list of tables, which gets headings if it is not there.
    void arrange(const TomlPath& list, const std::vector<TomlEntry>& entries);

private:
    struct Lines {
        qsizetype begin;
        qsizetype end;
    };

    void replace(qsizetype begin, qsizetype end, const QString& text);
    void addKey(const TomlPiece& table, const QString& assignment);
    void removePiece(const TomlPiece& piece);
    void arrangeInline(const TomlPiece& list, const std::vector<TomlEntry>& entries);
    void arrangeSections(const TomlPath& list, const std::vector<TomlEntry>& entries);

    qsizetype lineStart(qsizetype at) const;
    qsizetype nextLine(qsizetype at) const;
    /// What stands before this place on its line.
    QString lead(qsizetype at) const;
    bool isCommentLine(qsizetype start) const;
    /// The start of the comments that stand directly above this line.
    qsizetype withCommentsAbove(qsizetype at) const;
    /// The end of the comments directly below this line, unless they lead up to a heading.
    qsizetype withCommentsBelow(qsizetype at) const;

    TomlOutline outline_;
};

} // namespace halfspace
