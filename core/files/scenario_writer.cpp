#include "core/files/scenario_writer.h"

#include "core/base/overloaded.h"
#include "core/files/atomic_file.h"
#include "core/files/figure_keys.h"
#include "core/text/matrix_writer.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include <cmath>

namespace halfspace {
namespace {

QString tomlNumber(double value) {
    const QString text = exactNumber(value);
    // TOML would take these for integers, which have no −0 and only 64 bits.
    const bool looksWhole = !text.contains('.') && !text.contains('e');
    return looksWhole && (std::abs(value) > 1e15 || (value == 0 && std::signbit(value))) ? text + ".0" : text;
}

template <class Values>
QString tomlList(const Values& values) {
    QStringList entries;
    for (const double value : values)
        entries << tomlNumber(value);
    return '[' + entries.join(", ") + ']';
}

QString tomlMatrix(const Matrix& m) {
    QStringList rows;
    for (Index i = 0; i < m.rows(); ++i)
        rows << tomlList(m.row(i));
    const QString oneLine = '[' + rows.join(", ") + ']';
    return oneLine.size() <= 72 ? oneLine : "[\n  " + rows.join(",\n  ") + ",\n]";
}

template <class Values, class Spell>
QString spelledList(const Values& values, Spell spell) {
    QStringList entries;
    for (const auto& value : values)
        entries << spell(value);
    return entries.join(", ");
}

/// A number, or a matrix on one line, as an inline table needs it.
QString tomlValue(const MatrixValue& parameter) {
    return parameter.value.size() == 1 ? tomlNumber(parameter.value(0))
                                       : tomlMatrix(parameter.value).simplified();
}

QString tomlValue(double number) {
    return tomlNumber(number);
}

QString spellingOf(const Key& key, const Scenario& scenario) {
    const auto named = [](const auto& entry) {
        const QString name = QString::fromStdString(entry.first);
        static const QRegularExpression bare(R"(\A[A-Za-z0-9_]+\z)");
        return (bare.match(name).hasMatch() ? name : tomlText(entry.first)) + " = " + tomlValue(entry.second);
    };
    const auto flag = [](bool on) { return QString(on ? "true" : "false"); };
    const auto whole = [](std::int64_t number) { return QString::number(number); };
    const auto bracketed = [](const QString& entries) -> QString { return '[' + entries + ']'; };
    return std::visit(
        Overloaded{
            [](double* value) { return tomlNumber(*value); },
            [](std::optional<double>* value) { return tomlNumber(value->value_or(0)); },
            [&](Key::InMap field) { return tomlNumber(field.values->at(key.name)); },
            [&](const Key::Whole& field) { return whole(field.get()); },
            [](const Key::Choice& field) { return tomlText(field.names[field.get()]); },
            [&](bool* on) { return flag(*on); },
            [&](std::optional<bool>* on) { return flag(on->value_or(false)); },
            [](std::string* text) { return tomlText(*text); },
            [](std::optional<std::string>* text) { return tomlText(text->value_or("")); },
            [](Matrix* matrix) { return tomlMatrix(*matrix); },
            [&](Vector* values) {
                const Index states = scenario.plant.states();
                if (!key.isOfEachAgent || !scenario.agents.exist() || values->size() % states != 0)
                    return tomlList(*values);
                return tomlMatrix(values->reshaped(states, values->size() / states).transpose());
            },
            [&](Key::Groups* groups) {
                return bracketed(spelledList(*groups, [&](const std::vector<Index>& group) {
                    return bracketed(spelledList(group, [&](Index entry) { return whole(entry + 1); }));
                }));
            },
            [](Key::OneOrEach field) {
                return field.values->size() == 1 ? tomlNumber((*field.values)[0]) : tomlList(*field.values);
            },
            [](std::vector<double>* values) { return tomlList(*values); },
            [&](std::vector<std::string>* texts) { return bracketed(spelledList(*texts, tomlText)); },
            [&](std::vector<std::int64_t>* values) { return bracketed(spelledList(*values, whole)); },
            [&]<class Value>(std::map<std::string, Value>* values) -> QString {
                return "{ " + spelledList(*values, named) + " }";
            }},
        key.field);
}

/// Raises the format to what the table's keys need.
QStringList assignmentsOf(const KeyTable& table, const Scenario& scenario, int& format) {
    QStringList lines;
    for (const Key& key : table.keys) {
        if (key.presence == Key::Presence::Computed || (key.presence == Key::Presence::IfSet && !key.isSet()))
            continue;
        lines << QString::fromStdString(key.name) + " = " + spellingOf(key, scenario);
        format = std::max(format, key.format);
    }
    return lines;
}

} // namespace

QString tomlText(const std::string& utf8) {
    const QString text = QString::fromStdString(' ' + utf8).mid(1); // Qt would drop a leading U+FEFF
    const bool paragraphs = text.contains('\n');
    QString escaped;
    for (const QChar c : text) {
        if (c == '"' || c == '\\')
            escaped += '\\';
        // Beyond ASCII, a parser may take unusual spaces and separators for layout.
        const bool unusual = c.category() == QChar::Other_Control || c.category() == QChar::Other_Format ||
                             (c.isSpace() && c != ' ');
        if (unusual && c != '\n')
            escaped += QString("\\u%1").arg(static_cast<int>(c.unicode()), 4, 16, QChar('0'));
        else
            escaped += c;
    }
    if (!paragraphs)
        return '"' + escaped + '"';
    if (escaped.startsWith('\n')) // the parser drops line ends that follow the opening fence
        escaped.replace(0, 1, "\\n");
    return "\"\"\"\n" + escaped + R"(""")";
}

std::vector<std::pair<QString, QString>> settingsOf(Scenario scenario) {
    std::vector<std::pair<QString, QString>> settings;
    int format = 1;
    for (const KeyTable& table : keyTablesWithFigures(scenario)) {
        QString prefix = table.name.empty() ? QString() : QString::fromStdString(table.name) + '.';
        if (table.number > 0)
            prefix += QString::number(table.number) + '.';
        for (const QString& line : assignmentsOf(table, scenario, format))
            settings.emplace_back(prefix + line.section(" = ", 0, 0), line.section(" = ", 1));
    }
    return settings;
}

QString writeScenario(const Scenario& scenario, const QString& folder) {
    Scenario written = scenario;
    const QString policy = QString::fromStdString(scenario.gate.policy);
    if (!folder.isEmpty() && !policy.startsWith("builtin:"))
        written.gate.policy = QDir(folder).relativeFilePath(policy).toStdString();

    int format = 1;
    QString text;
    for (const KeyTable& table : keyTablesWithFigures(written)) {
        const QStringList lines = assignmentsOf(table, scenario, format);
        const QString name = QString::fromStdString(table.name);
        if (table.name == "run.kicks") { // one to a line, within the run's table
            text += QString(table.number == 1 ? "kicks = [\n" : "") + "  { " + lines.join(", ") + " },\n";
            text += table.number == std::ssize(scenario.run.kicks) ? "]\n" : "";
        } else if (!lines.isEmpty()) {
            text += name.isEmpty() ? "" : table.number > 0 ? "\n[[" + name + "]]\n" : "\n[" + name + "]\n";
            text += lines.join('\n') + '\n';
        } else if (table.isOfFigure() && name.count('.') == 1) { // the heading alone keeps a figure
            text += "\n[" + name + "]\n";
            format = std::max(format, 2);
        }
    }
    return "format = " + QString::number(format) + '\n' + text;
}

void saveScenario(const Scenario& scenario, const QString& path) {
    writeAtomically(path, writeScenario(scenario, QFileInfo(path).absolutePath()).toUtf8());
}

} // namespace halfspace
