#include "core/files/toml/toml_patch.h"

#include "core/files/toml/toml_cells.h"
#include "core/files/toml/toml_editor.h"

#include <QMap>
#include <QRegularExpression>

#include <algorithm>
#include <numeric>
#include <tuple>

namespace halfspace {
namespace {

/// A value, or with no text a table without keys.
struct TomlField {
    TomlPath path;
    QString text;

    bool operator==(const TomlField&) const = default;
};
using TomlFields = std::vector<TomlField>;

void collectFields(const TomlOutline& outline, const TomlPiece& piece, TomlFields& fields) {
    using enum TomlPiece::Form;
    const bool holdsTables = piece.form == List && !piece.parts.empty() && piece.parts[0].form == Table;
    if (piece.form == Scalar || (piece.form == List && !holdsTables))
        return fields.push_back({piece.path, outline.valueOf(piece)});
    if (piece.parts.empty() && !piece.path.isEmpty())
        fields.push_back({piece.path, {}});
    for (const TomlPiece& part : piece.parts)
        collectFields(outline, part, fields);
}

/// What the writer wrote, with the lists of tables set apart.
struct WrittenVersion {
    explicit WrittenVersion(const QString& text) : outline(text) {
        static const QRegularExpression place("#.*");
        TomlFields all;
        for (const TomlPiece& section : outline.sections)
            collectFields(outline, section, all);
        for (const TomlField& field : all) {
            const qsizetype depth = field.path.indexOf(place);
            if (depth < 0) {
                fields.push_back(field);
                continue;
            }
            std::vector<TomlFields>& entries = lists[field.path.first(depth)];
            entries.resize(field.path[depth].mid(1).toUInt() + 1);
            entries.back().push_back({field.path.mid(depth + 1), field.text});
        }
    }

    TomlOutline outline;
    TomlFields fields;
    QMap<TomlPath, std::vector<TomlFields>> lists;
};

const TomlField* fieldAt(const TomlFields& fields, const TomlPath& path) {
    const auto found =
        std::find_if(fields.begin(), fields.end(), [&](const TomlField& f) { return f.path == path; });
    return found == fields.end() ? nullptr : &*found;
}

/// Negative for entries that are not one: a first value that is text names the kind of thing.
double likeness(const TomlFields& a, const TomlFields& b) {
    if (a[0] != b[0] && a[0].text.startsWith('"'))
        return -1;
    const auto shared = std::count_if(a.begin(), a.end(), [&](const TomlField& field) {
        return std::find(b.begin(), b.end(), field) != b.end();
    });
    return static_cast<double>(shared) / static_cast<double>(std::max(a.size(), b.size()));
}

/// The origin of each entry of `after`, given those of `before`. The most alike are paired first.
std::vector<qsizetype> followEntries(const std::vector<TomlFields>& before,
                                     const std::vector<qsizetype>& origins,
                                     const std::vector<TomlFields>& after) {
    std::vector<std::tuple<double, size_t, size_t, size_t>> pairs;
    for (size_t i = 0; i < before.size(); ++i) {
        for (size_t j = 0; j < after.size(); ++j) {
            // With as many entries as before, one that kept its place was edited there.
            const double alike = likeness(before[i], after[j]);
            if (alike >= 0)
                pairs.emplace_back(-alike, before.size() == after.size() && i == j ? 0 : 1, i, j);
        }
    }
    std::sort(pairs.begin(), pairs.end());
    std::vector<qsizetype> followed(after.size(), -1);
    std::vector<bool> taken(before.size());
    std::vector<bool> given(after.size());
    for (const auto& [unlike, moved, i, j] : pairs) {
        if (taken[i] || given[j])
            continue;
        taken[i] = given[j] = true;
        followed[j] = origins[i];
    }
    return followed;
}

void patchFields(TomlEditor& editor, const TomlPath& table, const TomlFields& before,
                 const TomlFields& after) {
    const auto isWanted = [&](const TomlPath& path) {
        return std::any_of(after.begin(), after.end(),
                           [&](const TomlField& f) { return isWithin(f.path, path); });
    };
    for (const TomlField& field : before) {
        if (field.path.isEmpty() ||
            (field.text.isEmpty() ? isWanted(field.path) : fieldAt(after, field.path) != nullptr))
            continue;
        editor.remove(table + field.path);
        for (TomlPath above = field.path; above.removeLast(), !above.isEmpty() && !isWanted(above);) {
            if (const TomlPiece* left = editor.outline().find(table + above);
                left != nullptr && left->parts.empty())
                editor.remove(table + above);
        }
    }
    for (const TomlField& field : after) {
        const TomlField* old = fieldAt(before, field.path);
        if (old != nullptr && old->text == field.text)
            continue;
        const TomlPath path = table + field.path;
        const TomlPiece* spelt = editor.outline().find(path);
        if (field.text.isEmpty() && spelt == nullptr && table.isEmpty())
            editor.addTable(path);
        else if (field.text.isEmpty() && spelt == nullptr)
            editor.set(path, "{}");
        else if (!field.text.isEmpty() && old != nullptr && spelt != nullptr)
            editor.set(path, respell(path.last(), editor.outline().valueOf(*spelt), old->text, field.text));
        else if (!field.text.isEmpty())
            editor.set(path, field.text);
    }
}

void patchList(TomlEditor& editor, const TomlPath& list, const std::vector<WrittenVersion>& versions) {
    const std::vector<TomlFields> before = versions.front().lists.value(list);
    const std::vector<TomlFields> after = versions.back().lists.value(list);
    if (before == after)
        return;
    const bool isAbsent = editor.outline().within(list).empty(); // though it may have a default
    if (const TomlPiece* written = versions.back().outline.find(list); isAbsent && written != nullptr)
        return editor.set(list, versions.back().outline.valueOf(*written));

    std::vector<qsizetype> unmoved(before.size());
    std::iota(unmoved.begin(), unmoved.end(), 0);
    std::vector<qsizetype> origins = unmoved;
    for (size_t i = 1; i < versions.size(); ++i)
        origins = followEntries(versions[i - 1].lists.value(list), origins, versions[i].lists.value(list));

    const bool isPlainTable = editor.outline().find(list + TomlPath{placeInList(0)}) == nullptr;
    if (isAbsent || origins != unmoved) {
        if (isPlainTable && editor.outline().find(list) == nullptr)
            origins.assign(after.size(), -1);
        std::vector<TomlEntry> entries;
        for (size_t j = 0; j < after.size(); ++j) {
            TomlEntry& entry = entries.emplace_back(TomlEntry{origins[j], {}});
            for (const TomlField& field : after[j]) {
                if (!field.path.isEmpty())
                    entry.assignments
                        << field.path.join('.') + " = " + (field.text.isEmpty() ? "{}" : field.text);
            }
        }
        editor.arrange(list, entries);
    }
    for (size_t j = 0; j < after.size(); ++j) {
        const TomlPath entry = list + TomlPath{placeInList(static_cast<qsizetype>(j))};
        if (origins[j] >= 0)
            patchFields(editor, editor.outline().find(entry) != nullptr ? entry : list,
                        before[static_cast<size_t>(origins[j])], after[j]);
    }
}

} // namespace

QString patchToml(const QString& text, const QStringList& versions) {
    const std::vector<WrittenVersion> written(versions.begin(), versions.end());
    const bool endsOpen = !text.endsWith('\n');
    TomlEditor editor(endsOpen ? text + '\n' : text);
    patchFields(editor, {}, written.front().fields, written.back().fields);
    auto lists = written.front().lists;
    lists.insert(written.back().lists);
    for (const TomlPath& list : lists.keys())
        patchList(editor, list, written);
    return editor.outline().text.chopped(endsOpen ? 1 : 0);
}

} // namespace halfspace
