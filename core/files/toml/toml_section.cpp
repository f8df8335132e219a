#include "core/files/toml/toml_section.h"

#include "core/base/limits.h"
#include "core/import/script/script_reader.h"
#include "core/text/spelling.h"

#include <cmath>

namespace halfspace {
namespace {

int lineOf(const toml::node& node) {
    return static_cast<int>(node.source().begin.line);
}

double numberFrom(const toml::node& node) {
    double value = 0;
    if (const auto* integer = node.as_integer())
        value = static_cast<double>(integer->get());
    else if (const auto* real = node.as_floating_point())
        value = real->get();
    else if (const auto* text = node.as_string())
        value = readNumber(QString::fromStdString(text->get()));
    else
        throw InputError("A number is expected here.");
    if (!std::isfinite(value))
        throw InputError("The value is not a finite number.");
    return value;
}

void checkExtent(size_t count, const std::string& things) {
    if (count == 0)
        throw InputError("The list is empty.");
    if (count > limits::states)
        throw InputError(std::to_string(count) + " " + things + " pass the limit of 100 states or inputs.");
}

LooseMatrix matrixFromList(const toml::array& list) {
    const bool nested = !list.empty() && list[0].is_array();
    const size_t rows = nested ? list.size() : 1;
    const size_t columns = nested ? list[0].as_array()->size() : list.size();
    checkExtent(rows, "rows");
    checkExtent(columns, nested ? "columns" : "entries");
    Matrix value(rows, columns);
    for (size_t i = 0; i < rows; ++i) {
        const toml::array* row = nested ? list[i].as_array() : &list;
        const std::string rowName = "Row " + std::to_string(i + 1);
        if (row == nullptr)
            throw InputError(rowName + " is not a list.");
        if (row->size() != columns)
            throw InputError(rowName + " is " + (row->size() < columns ? "shorter" : "longer") +
                             " than row 1: " + std::to_string(row->size()) + " against " +
                             std::to_string(columns) + " entries.");
        for (size_t j = 0; j < columns; ++j) {
            try {
                value(static_cast<Index>(i), static_cast<Index>(j)) = numberFrom((*row)[j]);
            } catch (const InputError& error) {
                throw InputError(rowName + ", column " + std::to_string(j + 1) + ": " + error.what());
            }
        }
    }
    return {value, !nested};
}

/// Reads a value if it is there, and gives any fault its key.
template <class Reader>
auto readKey(const TomlSection& section, const std::string& key, Reader read)
    -> std::optional<decltype(read(std::declval<const toml::node&>()))> {
    const toml::node* node = section.find(key);
    if (node == nullptr)
        return std::nullopt;
    try {
        return read(*node);
    } catch (const InputError& error) {
        throw InputError(error.what(), {section.pathOf(key), error.place().row, error.place().column});
    }
}

std::string textFrom(const toml::node& node) {
    if (!node.is_string())
        throw InputError("Text in quotation marks is expected here.");
    return node.as_string()->get();
}

} // namespace

InputError ReadingLog::located(const InputError& error) const {
    const std::string& key = error.place().key;
    if (key.empty())
        return error;
    // A key that is missing is reported at its table.
    auto line = lines.find(key);
    if (line == lines.end())
        line = lines.find(key.substr(0, key.rfind('.')));
    const std::string where =
        line != lines.end() && line->second > 0 ? "line " + std::to_string(line->second) + ", " : "";
    return InputError(where + key + ": " + error.what(), error.place());
}

Matrix LooseMatrix::withRows(Index rows) const {
    return mayTurn && value.rows() != rows && value.cols() == rows ? Matrix(value.transpose()) : value;
}

TomlSection::TomlSection(const toml::node* node, std::string path, ReadingLog& log)
    : table_(node != nullptr ? node->as_table() : nullptr), path_(std::move(path)), log_(&log) {
    if (node != nullptr && !path_.empty())
        log.lines[path_] = lineOf(*node);
    if (node != nullptr && table_ == nullptr)
        throw InputError("A table of keys is expected here.", {path_});
}

void TomlSection::allowOnly(const std::vector<std::string>& keys) const {
    if (table_ == nullptr)
        return;
    for (const auto& [name, node] : *table_) {
        const std::string_view given = name.str();
        const auto known = std::find_if(
            keys.begin(), keys.end(), [&](const std::string& key) { return equalIgnoringCase(key, given); });
        if (known != keys.end() && find(*known) == &node)
            continue;
        const std::string shown = quotedForMessage(given);
        const std::string path = pathOf(shown.substr(1, shown.size() - 2));
        log_->lines[path] = lineOf(node);
        if (known != keys.end())
            throw InputError("This key is given twice, in different letter case.", {path});
        throw InputError("The key " + shown + " is unknown." + didYouMean(given, keys) +
                             " Known here: " + listed(keys) + ".",
                         {path});
    }
}

const toml::node* TomlSection::find(const std::string& key) const {
    if (table_ == nullptr)
        return nullptr;
    for (const auto& [name, node] : *table_) {
        if (equalIgnoringCase(name.str(), key)) {
            log_->lines[pathOf(key)] = lineOf(node);
            return &node;
        }
    }
    return nullptr;
}

std::vector<std::string> TomlSection::names() const {
    std::vector<std::string> all;
    if (table_ == nullptr)
        return all;
    all.reserve(table_->size());
    for (const auto& entry : *table_)
        all.push_back(QString::fromStdString(std::string(entry.first.str())).toLower().toStdString());
    return all;
}

TomlSection TomlSection::section(const std::string& key) const {
    return {find(key), pathOf(key), *log_};
}

std::vector<TomlSection> TomlSection::sections(const std::string& key) const {
    std::vector<TomlSection> all;
    const toml::node* node = find(key);
    if (node != nullptr && !node->is_array()) {
        all.emplace_back(node, pathOf(key) + ".1", *log_);
    } else if (node != nullptr) {
        for (const toml::node& item : *node->as_array())
            all.emplace_back(&item, pathOf(key) + "." + std::to_string(all.size() + 1), *log_);
    }
    return all;
}

std::optional<double> TomlSection::number(const std::string& key) const {
    return readKey(*this, key, numberFrom);
}

std::optional<std::int64_t> TomlSection::whole(const std::string& key, std::int64_t least,
                                               std::int64_t most) const {
    return readKey(*this, key, [&](const toml::node& node) {
        const double value = numberFrom(node);
        if (value != std::floor(value) || value < static_cast<double>(least) ||
            value > static_cast<double>(most))
            throw InputError("A whole number is expected, from " + std::to_string(least) +
                             " up to the limit of " + std::to_string(most) + ".");
        return static_cast<std::int64_t>(value);
    });
}

std::optional<bool> TomlSection::flag(const std::string& key) const {
    const toml::node* node = find(key);
    if (node != nullptr && node->is_boolean())
        return node->as_boolean()->get();
    const auto index = choice(key, {"false", "true"});
    return index ? std::optional(*index == 1) : std::nullopt;
}

std::optional<std::string> TomlSection::text(const std::string& key) const {
    return readKey(*this, key, textFrom);
}

std::vector<std::string> TomlSection::texts(const std::string& key) const {
    const auto read = [](const toml::node& node) {
        if (!node.is_array())
            throw InputError(R"(A list of texts is expected here, such as ["angle", "rate"].)");
        std::vector<std::string> all;
        for (const toml::node& item : *node.as_array())
            all.push_back(textFrom(item));
        return all;
    };
    return readKey(*this, key, read).value_or(std::vector<std::string>());
}

std::vector<std::int64_t> TomlSection::wholes(const std::string& key) const {
    const auto read = [](const toml::node& node) {
        std::vector<double> numbers;
        if (node.is_array()) {
            for (const toml::node& item : *node.as_array())
                numbers.push_back(numberFrom(item));
        } else if (node.is_string()) {
            numbers = readEntries(QString::fromStdString(textFrom(node)));
        } else {
            numbers.push_back(numberFrom(node));
        }
        for (const double number : numbers) {
            if (number != std::floor(number) || std::abs(number) > 1e15)
                throw InputError("A list of whole numbers is expected here, such as [2, 3, 7].");
        }
        return std::vector<std::int64_t>(numbers.begin(), numbers.end());
    };
    return readKey(*this, key, read).value_or(std::vector<std::int64_t>());
}

template <class Value, class Reader>
std::map<std::string, Value> TomlSection::named(const std::string& key, Reader read) const {
    std::map<std::string, Value> values;
    const TomlSection entries = section(key);
    if (entries.table_ == nullptr)
        return values;
    for (const auto& [name, node] : *entries.table_) {
        const std::string shown = quotedForMessage(name.str());
        const std::string path = entries.pathOf(shown.substr(1, shown.size() - 2));
        log_->lines[path] = lineOf(node);
        try {
            values[std::string(name.str())] = read(node);
        } catch (const InputError& error) {
            throw InputError(error.what(), {path});
        }
    }
    return values;
}

std::map<std::string, double> TomlSection::namedNumbers(const std::string& key) const {
    return named<double>(key, numberFrom);
}

std::map<std::string, MatrixValue> TomlSection::namedMatrices(const std::string& key) const {
    return named<MatrixValue>(key, [](const toml::node& node) -> MatrixValue {
        if (node.is_array())
            return {matrixFromList(*node.as_array()).value};
        if (node.is_string())
            return {readMatrixOrScript(QString::fromStdString(textFrom(node)), {}).value};
        return {Matrix::Constant(1, 1, numberFrom(node))};
    });
}

std::vector<std::vector<Index>> TomlSection::groups(const std::string& key) const {
    const auto read = [](const toml::node& node) {
        const char* const expected = "Lists of whole numbers are expected here, such as [[1, 2], [3]].";
        if (!node.is_array())
            throw InputError(expected);
        std::vector<std::vector<Index>> all;
        for (const toml::node& list : *node.as_array()) {
            if (!list.is_array())
                throw InputError(expected);
            all.emplace_back();
            for (const toml::node& item : *list.as_array()) {
                const double number = numberFrom(item);
                if (number != std::floor(number) || std::abs(number) > 1e9)
                    throw InputError(expected);
                all.back().push_back(static_cast<Index>(number) - 1);
            }
        }
        return all;
    };
    return readKey(*this, key, read).value_or(std::vector<std::vector<Index>>());
}

std::optional<LooseMatrix> TomlSection::matrix(const std::string& key) const {
    return readKey(*this, key, [&](const toml::node& node) -> LooseMatrix {
        if (node.is_array())
            return matrixFromList(*node.as_array());
        if (!node.is_string())
            return {Matrix::Constant(1, 1, numberFrom(node))};
        const MatrixReading reading =
            readMatrixOrScript(QString::fromStdString(textFrom(node)), QString::fromStdString(key));
        for (const QString& note : reading.notes)
            log_->notes << QString::fromStdString(pathOf(key)) + ": " + note;
        return {reading.value, reading.value.rows() == 1 || reading.value.cols() == 1};
    });
}

std::optional<Vector> TomlSection::vector(const std::string& key) const {
    const auto loose = matrix(key);
    if (!loose)
        return std::nullopt;
    if (loose->value.rows() != 1 && loose->value.cols() != 1)
        throw InputError("One row or one column is expected here, not a matrix.", {pathOf(key)});
    return loose->value.reshaped();
}

std::optional<size_t> TomlSection::choice(const std::string& key,
                                          const std::vector<std::string>& choices) const {
    return readKey(*this, key, [&](const toml::node& node) {
        const std::string given = node.is_string() ? textFrom(node) : "";
        for (size_t i = 0; i < choices.size(); ++i) {
            if (equalIgnoringCase(given, choices[i]))
                return i;
        }
        throw InputError((given.empty()
                              ? ""
                              : quotedForMessage(given) + " is unknown." + didYouMean(given, choices) + " ") +
                         "The choices are: " + listed(choices) + ".");
    });
}

void TomlSection::checkFormat(int newest) const {
    const double format = number("format").value_or(1);
    if (format > newest)
        throw InputError("This file needs a newer Halfspace: this one reads formats up to " +
                             std::to_string(newest) + ".",
                         {"format"});
    whole("format", 1, newest);
}

} // namespace halfspace
