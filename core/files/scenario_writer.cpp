#include "core/files/scenario_writer.h"

#include "core/files/atomic_file.h"
#include "core/files/scenario_keys.h"
#include "core/text/matrix_writer.h"

#include <QDir>
#include <QFileInfo>

#include <cmath>

namespace halfspace {
namespace {

QString tomlNumber(double value) {
    const QString text = exactNumber(value);
    // TOML would take these for integers, which have no −0 and only 64 bits.
    const bool looksWhole = !text.contains('.') && !text.contains('e');
    return looksWhole && (std::abs(value) > 1e15 || (value == 0 && std::signbit(value))) ? text + ".0" : text;
}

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

class TomlLines {
public:
    void heading(const QString& name) { text_ += '\n' + name + '\n'; }
    void add(const QString& key, const QString& value) { text_ += key + " = " + value + '\n'; }
    void add(const QString& key, double value) { add(key, tomlNumber(value)); }
    void addWhole(const QString& key, qint64 value) { add(key, QString::number(value)); }
    void addIfAny(const QString& key, const std::string& text) {
        if (!text.empty())
            add(key, tomlText(text));
    }
    const QString& text() const { return text_; }

private:
    QString text_;
};

void writeRule(TomlLines& out, const Rule& rule) {
    out.heading("[[rule]]");
    out.add("kind", tomlText(rule.kind));
    out.addIfAny("name", rule.name);
    for (const Parameter& parameter : kindOf(rule).about().parameters) {
        if (const auto value = rule.values.find(parameter.key); value != rule.values.end())
            out.add(QString::fromStdString(parameter.key), value->second);
    }
    if (rule.weight == Weight::Q && kindOf(rule).about().hasWeight)
        out.add("weight", tomlText("Q"));
    if (!rule.visible)
        out.add("visible", "false");
    if (!rule.grid.empty())
        out.add("grid", tomlList(rule.grid));
}

void writeRun(TomlLines& out, const RunSettings& run) {
    out.heading("[run]");
    out.add("x0", tomlList(run.x0));
    out.add("horizon", run.horizon);
    out.add("timing", tomlText(timingNames[static_cast<size_t>(run.timing)]));
    out.add("step", run.step);
    QString kicks;
    for (const Kick& kick : run.kicks)
        kicks += "  { time = " + tomlNumber(kick.time) + ", by = " + tomlList(kick.by) + " },\n";
    if (!kicks.isEmpty())
        out.add("kicks", "[\n" + kicks + ']');
}

void writeStudy(TomlLines& out, const StudySettings& study) {
    out.heading("[study]");
    out.addWhole("runs", study.runs);
    out.add("box", study.box.size() == 1 ? tomlNumber(study.box[0]) : tomlList(study.box));
    out.addWhole("seed", study.seed);
    out.add("lambda", study.lambda);
    if (study.baseline > 0)
        out.addWhole("baseline", study.baseline);
}

void writeGate(TomlLines& out, const GateSettings& gate, const QString& folder) {
    out.heading("[gate]");
    QString policy = QString::fromStdString(gate.policy);
    if (!folder.isEmpty() && !policy.startsWith("builtin:"))
        policy = QDir(folder).relativeFilePath(policy);
    out.add("policy", tomlText(policy.toStdString()));
    out.add("limit", gate.limit);
    out.add("step", gate.step);
    out.add("constant", gate.constant);
    out.addWhole("seed", gate.seed);
    if (gate.sigma)
        out.add("sigma", *gate.sigma);
}

} // namespace

QString writeScenario(const Scenario& scenario, const QString& folder) {
    TomlLines out;
    out.addWhole("format", scenario.gate.sigma ? 2 : 1);
    out.addIfAny("title", scenario.title);
    out.addIfAny("notes", scenario.notes);

    out.heading("[plant]");
    out.add("A", tomlMatrix(scenario.plant.A));
    out.add("B", tomlMatrix(scenario.plant.B));
    QStringList names;
    for (const std::string& name : scenario.stateNames)
        names << tomlText(name);
    if (!names.isEmpty())
        out.add("states", '[' + names.join(", ") + ']');

    out.heading("[controller]");
    out.add("K", tomlMatrix(scenario.K));
    out.add("Q", tomlMatrix(scenario.Q));
    for (const Rule& rule : scenario.rules)
        writeRule(out, rule);
    writeRun(out, scenario.run);
    writeStudy(out, scenario.study);
    writeGate(out, scenario.gate, folder);
    out.heading("[energy]");
    for (const auto& [key, member] : energyKeys)
        out.add(key, scenario.energy.*member);
    return out.text();
}

void saveScenario(const Scenario& scenario, const QString& path) {
    writeAtomically(path, writeScenario(scenario, QFileInfo(path).absolutePath()).toUtf8());
}

} // namespace halfspace
