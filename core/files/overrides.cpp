#include "core/files/overrides.h"

#include "core/files/scenario_numbers.h"
#include "core/files/toml/toml_section.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/scenario/scenario_keys.h"
#include "core/text/spelling.h"
#include "core/text/text_file.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace halfspace {
namespace {

/// The key as the table spells it, if it has it in any letter case.
std::string spelledIn(const toml::table& table, const QString& key) {
    std::string wanted = key.trimmed().toStdString();
    for (const auto& entry : table) {
        if (!table.contains(wanted) && equalIgnoringCase(entry.first.str(), wanted))
            return std::string(entry.first.str());
    }
    return wanted;
}

/// Entry `number` of a list of tables, counting from 1. The number after the last adds an entry.
toml::node& entryOf(toml::table& parent, const std::string& key, int number) {
    if (const toml::table* single = parent.get_as<toml::table>(key))
        parent.insert_or_assign(key, toml::array{*single});
    toml::array* list = parent.emplace<toml::array>(key).first->second.as_array();
    if (list == nullptr)
        throw InputError(key + " is not a list.");
    if (list->empty() && number == 2 && equalIgnoringCase(key, "rule")) // the default rule is the first
        list->push_back(toml::table());
    const auto size = static_cast<int>(list->size());
    if (number < 1 || number > size + 1)
        throw InputError("There is no " + key + " " + std::to_string(number) +
                         "; they count from 1, and there are " + std::to_string(size) + ".");
    if (number == size + 1)
        list->push_back(toml::table());
    return (*list)[static_cast<size_t>(number - 1)];
}

toml::table& tableAt(toml::table& root, const QStringList& path) {
    toml::table* table = &root;
    for (qsizetype i = 0; i < path.size(); ++i) {
        const std::string key = spelledIn(*table, path[i]);
        bool numbered = false;
        const int number = path.value(i + 1).toInt(&numbered);
        i += numbered ? 1 : 0;
        table = (numbered ? entryOf(*table, key, number) : table->emplace<toml::table>(key).first->second)
                    .as_table();
        if (table == nullptr)
            throw InputError(key + " has no keys of its own. Lists take a number, as in rule.1.sigma.");
    }
    return *table;
}

/// The keys of a rule or a disturbance of that kind.
template <class Entry>
std::vector<std::string> keysOfKind(const std::string& kind) {
    Entry entry;
    const auto choice = std::get<Key::Choice>(keysOf(entry).front().field);
    for (size_t i = 0; i < choice.names.size(); ++i) {
        if (equalIgnoringCase(choice.names[i], kind))
            choice.set(i);
    }
    std::vector<std::string> names;
    for (const Key& key : keysOf(entry)) {
        if (key.applies && key.scope != Scope::Grid) // a grid belongs to the old kind's parameter
            names.push_back(key.name);
    }
    return names;
}

/// A table that changes its kind loses what the file said about the keys that the new kind lacks.
void dropForeignKeys(toml::table& rule, const std::vector<std::string>& kept) {
    for (auto entry = rule.begin(); entry != rule.end();) {
        const auto matches = [&](const std::string& key) {
            return equalIgnoringCase(key, entry->first.str());
        };
        const bool fromFile = entry->second.source().begin.line > 0;
        entry = fromFile && std::none_of(kept.begin(), kept.end(), matches) ? rule.erase(entry)
                                                                            : std::next(entry);
    }
}

/// Numbers and matrices stay text here: the one reader of matrix text takes them in every form.
void assign(toml::table& table, const QString& tableName, const std::string& key, const QString& value) {
    const auto is = [&](const char* name) { return equalIgnoringCase(key, name); };
    if (is("vary") && !value.startsWith('[')) {
        table.insert_or_assign(key, toml::array{QString(value).remove('"').toStdString()});
        return;
    }
    const bool isOfFigure = tableName.compare("figure", Qt::CaseInsensitive) == 0;
    const bool isToml = is("states") || is("units") || is("vary") || is("kicks") || is("rule") ||
                        is("disturbance") || is("dynamics") || is("parameters") || is("setpoint") ||
                        is("pid") || is("nodes") ||
                        (is("law") && value.contains('"') && value.startsWith('['));
    if (isToml && !isOfFigure) {
        // Assigning a copy drops the source lines, which would point into no file.
        const toml::table parsed = parseToml("value = " + value);
        parsed.get("value")->visit([&](const auto& node) { table.insert_or_assign(key, node); });
        return;
    }
    QString text = value;
    if (text.startsWith('@'))
        text = readTextFile(text.mid(1));
    else if (text.size() >= 2 && text.front() == '"' && text.indexOf('"', 1) == text.size() - 1)
        text = text.mid(1, text.size() - 2);
    if (is("policy") && !text.startsWith("builtin:", Qt::CaseInsensitive))
        text = QFileInfo(text).absoluteFilePath();
    if (is("kind") && !isOfFigure)
        dropForeignKeys(table, tableName.compare("disturbance", Qt::CaseInsensitive) == 0
                                   ? keysOfKind<Disturbance>(text.toStdString())
                                   : keysOfKind<Rule>(text.toStdString()));
    table.insert_or_assign(key, text.toStdString());
}

QString keyOf(const QString& assignment) {
    return assignment.section('=', 0, 0).trimmed();
}

[[noreturn]] void refuseOverride(const QString& assignment, const InputError& error) {
    throw InputError("--set " + quotedForMessage(assignment.toStdString()) + ": " + error.what());
}

void applyOverride(toml::table& scenario, const QString& assignment) {
    const qsizetype equals = assignment.indexOf('=');
    QStringList path = assignment.left(equals).split('.');
    try {
        if (equals < 1 || path.size() > 4 || path.contains(QString()))
            throw InputError("KEY=VALUE is expected, as in run.horizon=10 or rule.1.sigma=0.2.");
        const QString last = path.takeLast();
        if (path.isEmpty() &&
            !QStringList{"format", "title", "notes", "rule", "disturbance", "setpoint"}.contains(
                last.trimmed(), Qt::CaseInsensitive))
            throw InputError("The key needs its table, as in plant.A, run.horizon or rule.1.sigma.");
        if (path.value(0).compare("figure", Qt::CaseInsensitive) == 0 && path.size() == 1)
            throw InputError("The key needs its figure, as in figure.phase.title.");
        toml::table& table = tableAt(scenario, path);
        // Parameters such as m and M differ.
        const bool isParameter = path.contains("parameters", Qt::CaseInsensitive);
        assign(table, path.value(0), isParameter ? last.trimmed().toStdString() : spelledIn(table, last),
               assignment.mid(equals + 1).trimmed());
    } catch (const InputError& error) {
        refuseOverride(assignment, error);
    }
}

} // namespace

QStringList applyOverrides(toml::table& scenario, const QStringList& assignments) {
    static const QRegularExpression ofEntry(R"(\.[^.\d][^.]*(\.\d+){1,2}$)");
    QStringList ofEntries;
    for (const QString& assignment : assignments) {
        if (assignment.contains('=') && ofEntry.match(keyOf(assignment)).hasMatch()) {
            ofEntries << assignment;
            continue;
        }
        applyOverride(scenario, assignment);
        ofEntries.removeIf([&](const QString& earlier) {
            return earlier.trimmed().startsWith(keyOf(assignment) + '.', Qt::CaseInsensitive);
        });
    }
    return ofEntries;
}

void overrideEntries(Scenario& scenario, const QStringList& assignments) {
    for (const QString& assignment : assignments) {
        try {
            const QString key = keyOf(assignment);
            const QString value = assignment.section('=', 1).trimmed();
            const bool isOfLaw = key.startsWith("controller.law.", Qt::CaseInsensitive);
            const int formula = isOfLaw || key.startsWith("plant.dynamics.", Qt::CaseInsensitive)
                                    ? key.section('.', 2).toInt()
                                    : 0;
            std::vector<std::string>& formulas =
                isOfLaw ? scenario.controller.law : scenario.plant.dynamics.formulas;
            if (formula >= 1 && formula <= std::ssize(formulas)) {
                formulas[static_cast<size_t>(formula - 1)] = QString(value).remove('"').toStdString();
                refreshLinearisation(scenario);
            } else {
                setNumber(scenario, key.toStdString(), readNumber(value));
            }
        } catch (const InputError& error) {
            refuseOverride(assignment, error);
        }
    }
}

} // namespace halfspace
