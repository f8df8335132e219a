#pragma once

#include <QStringList>

#include <vector>

namespace halfspace {

/// The keys that lead to a value, as they are spelt. A place in a list is "#0", "#1", …
using TomlPath = QStringList;

QString placeInList(qsizetype index);
/// In any letter case, as files are read.
bool isWithin(const TomlPath& path, const TomlPath& ancestor);
bool isSamePath(const TomlPath& a, const TomlPath& b);

/// Where something stands in TOML text.
struct TomlPiece {
    enum class Form { Section, Table, List, Scalar };

    Form form = Form::Section;
    TomlPath path{};
    qsizetype begin = 0; ///< of its heading or key, if it has one
    qsizetype value = 0; ///< the start of the value; for a section, the end of its heading
    qsizetype end = 0;
    std::vector<TomlPiece> parts{};
};

/// The layout of valid TOML text, which the parser of values does not keep.
struct TomlOutline {
    explicit TomlOutline(QString source);

    /// Null if no heading, key or list entry has this path.
    const TomlPiece* find(const TomlPath& path) const;
    /// The outermost pieces at or below the path, in the order of the text.
    std::vector<const TomlPiece*> within(const TomlPath& path) const;
    QString valueOf(const TomlPiece& piece) const { return text.mid(piece.value, piece.end - piece.value); }
    /// Each with its line end.
    QString commentsBetween(qsizetype begin, qsizetype end) const;

    QString text;
    std::vector<TomlPiece> sections; ///< the first holds the keys before any heading
    std::vector<qsizetype> comments; ///< where each starts
};

} // namespace halfspace
