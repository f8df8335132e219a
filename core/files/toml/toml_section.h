#pragma once

#include "core/base/input_error.h"
#include "core/base/matrix.h"

#include <QStringList>

#include <toml++/toml.h>

#include <map>
#include <optional>
#include <vector>

namespace halfspace {

/// Parses TOML, refusing deep nesting before the parser can recurse on it. Errors name the line.
toml::table parseToml(const QString& text);

/// What reading a file has gathered besides its values.
struct ReadingLog {
    std::map<std::string, int> lines; ///< by key; 0 for a value that no file line gave
    QStringList notes;

    /// The error with its line and key in front: "line 4, plant.A: …".
    InputError located(const InputError& error) const;
};

/// A matrix as a file gives it. A flat list or a vector in text has no orientation of its own.
struct LooseMatrix {
    Matrix value;
    bool mayTurn = false;

    /// Turned if it may be and that gives it this many rows.
    Matrix withRows(Index rows) const;
};

/// One table of a file, with keys in any letter case. Readers throw InputError with the key.
class TomlSection {
public:
    /// A missing table reads as an empty one.
    TomlSection(const toml::node* node, std::string path, ReadingLog& log);

    /// Refuses any other key, naming the nearest known one.
    void allowOnly(const std::vector<std::string>& keys) const;

    const toml::node* find(const std::string& key) const;
    std::string pathOf(const std::string& key) const { return path_.empty() ? key : path_ + "." + key; }

    /// The keys that the table has, in lower case.
    std::vector<std::string> names() const;
    TomlSection section(const std::string& key) const;
    std::vector<TomlSection> sections(const std::string& key) const;

    std::optional<double> number(const std::string& key) const;
    std::optional<std::int64_t> whole(const std::string& key, std::int64_t least, std::int64_t most) const;
    std::optional<bool> flag(const std::string& key) const;
    std::optional<std::string> text(const std::string& key) const;
    std::vector<std::string> texts(const std::string& key) const;
    std::vector<std::int64_t> wholes(const std::string& key) const;
    /// A table of numbers, whose names keep their letter case.
    std::map<std::string, double> namedNumbers(const std::string& key) const;
    /// Likewise, of numbers and matrices.
    std::map<std::string, MatrixValue> namedMatrices(const std::string& key) const;
    /// Lists of whole numbers from 1, which may differ in length. They come back counted from 0.
    std::vector<std::vector<Index>> groups(const std::string& key) const;
    std::optional<LooseMatrix> matrix(const std::string& key) const;
    std::optional<Vector> vector(const std::string& key) const;

    /// The index of the value among the choices, in any letter case.
    std::optional<size_t> choice(const std::string& key, const std::vector<std::string>& choices) const;

    template <class Value>
    Value required(std::optional<Value> value, const std::string& key) const {
        if (!value)
            throw InputError("This key is required but missing.", {pathOf(key)});
        return *std::move(value);
    }

    /// Refuses a format above the program's own. Call it first, since a newer format has keys unknown here.
    void checkFormat(int newest) const;

private:
    /// Reads each entry of a table, whose names keep their letter case.
    template <class Value, class Reader>
    std::map<std::string, Value> named(const std::string& key, Reader read) const;

    const toml::table* table_;
    std::string path_;
    ReadingLog* log_;
};

} // namespace halfspace
