#include "core/files/scenario_reader.h"

#include "core/base/limits.h"
#include "core/base/overloaded.h"
#include "core/files/examples.h"
#include "core/files/figure_keys.h"
#include "core/files/figure_overrides.h"
#include "core/files/imported_scenario.h"
#include "core/files/overrides.h"
#include "core/files/toml/toml_section.h"
#include "core/import/import.h"
#include "core/model/dynamics.h"
#include "core/scenario/scenario_keys.h"
#include "core/scenario/scenes.h"
#include "core/scenario/validation.h"
#include "core/text/spelling.h"
#include "core/text/text_file.h"
#include "core/words/checks.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include <set>

namespace halfspace {
namespace {

/// The matrices that were given as flat lists, and so may be turned.
using FlatMatrices = std::set<const Matrix*>;

/// A row for each agent, or all their states in one list. Their number is checked later.
Vector readAgentStates(const TomlSection& section, const std::string& name, Index states) {
    const LooseMatrix given = *section.matrix(name);
    if (!given.mayTurn && given.value.cols() != states && given.value.cols() != 1)
        throw InputError(name + " has rows of " + std::to_string(given.value.cols()) +
                             " entries, but needs a row for each agent with one entry for each of its " +
                             std::to_string(states) + " states.",
                         {section.pathOf(name)});
    return given.value.transpose().reshaped();
}

void readField(const TomlSection& section, const Key& key, FlatMatrices& flat) {
    const std::string& name = key.name;
    if (section.find(name) == nullptr) {
        if (key.presence == Key::Presence::Required)
            throw InputError("This key is required but missing.", {section.pathOf(name)});
        return;
    }
    const auto readMatrix = [&](Matrix* field) {
        const LooseMatrix given = *section.matrix(name);
        *field = given.value;
        if (given.mayTurn)
            flat.insert(field);
    };
    std::visit(
        Overloaded{[&](double* field) { *field = *section.number(name); },
                   [&](std::optional<double>* field) { *field = section.number(name); },
                   [&](Key::InMap field) { (*field.values)[name] = *section.number(name); },
                   [&](const Key::Whole& field) { field.set(*section.whole(name, field.least, field.most)); },
                   [&](const Key::Choice& field) { field.set(*section.choice(name, field.names)); },
                   [&](bool* field) { *field = *section.flag(name); },
                   [&](std::optional<bool>* field) { *field = section.flag(name); },
                   [&](std::optional<std::string>* field) { *field = section.text(name); },
                   [&](std::string* field) { *field = *section.text(name); }, readMatrix,
                   [&](Vector* field) { *field = *section.vector(name); },
                   [&](Key::OneOrEach field) { *field.values = *section.vector(name); },
                   [&](std::vector<std::string>* field) {
                       *field = name == "law" && section.find(name)->is_string()
                                    ? std::vector{*section.text(name)}
                                    : section.texts(name);
                   },
                   [&](std::vector<double>* field) {
                       const Vector given = *section.vector(name);
                       field->assign(given.begin(), given.end());
                   },
                   [&](std::vector<std::int64_t>* field) { *field = section.wholes(name); },
                   [&](std::map<std::string, double>* field) { *field = section.namedNumbers(name); },
                   [&](std::map<std::string, MatrixValue>* field) { *field = section.namedMatrices(name); },
                   [&](Key::Groups* field) { *field = section.groups(name); }},
        key.field);
}

/// One entry for each table of a list. Its kind, which is its first key, decides which others it has.
template <class Entry>
std::vector<Entry> entriesOfTheirKinds(const std::vector<TomlSection>& sections) {
    std::vector<Entry> entries(sections.size());
    FlatMatrices none;
    for (size_t i = 0; i < entries.size(); ++i)
        readField(sections[i], keysOf(entries[i]).front(), none);
    return entries;
}

/// Refuses any key but these and the `others`.
void readFields(const TomlSection& section, const std::vector<Key>& keys, std::vector<std::string> others,
                FlatMatrices& flat) {
    for (const Key& key : keys)
        others.push_back(key.name);
    section.allowOnly(others);
    for (const Key& key : keys)
        readField(section, key, flat);
}

/// Changes only what the table sets.
void readFigure(const TomlSection& section, FigureSettings& figure) {
    static const QRegularExpression ofPlot(R"(\Aplot([1-9][0-9]?)\z)");
    FlatMatrices none;
    std::vector<std::string> plots{plotKey(1)};
    for (const std::string& name : section.names()) {
        if (const int number = ofPlot.match(QString::fromStdString(name)).captured(1).toInt(); number > 0) {
            readFields(section.section(name), keysOf(figure.plots[number]), {}, none);
            plots.push_back(name);
        }
    }
    readFields(section, keysOf(figure), plots, none);
    dropUnsetPlots(figure);
}

void readFigures(const TomlSection& figures, Scenario& scenario, QStringList& notes) {
    figures.allowOnly(figures.names());
    for (const std::string& name : figures.names()) {
        const TomlSection section = figures.section(name);
        FigureSettings& figure = scenario.figures[name];
        readFigure(section, figure);
        figure.kind = QString::fromStdString(figure.kind).toLower().toStdString();
        checkFigureName(name, figure);
        for (const std::string& key : section.names()) {
            if (!bearsOnFigure(key, kindOfFigure(name, figure)))
                notes << QString::fromStdString(section.pathOf(key)) + " has no bearing on this figure.";
        }
    }
}

/// Turns flat lists to fit, and gives what was left out its size.
void completeSizes(Scenario& scenario, const FlatMatrices& flat) {
    const auto turn = [&](Matrix& m, Index rows) { m = LooseMatrix{m, flat.contains(&m)}.withRows(rows); };
    Plant& plant = scenario.plant;
    const Dynamics& dynamics = plant.dynamics;
    StateSpace& matrices = scenario.controller.matrices;
    const auto formulas = static_cast<Index>(dynamics.formulas.size());
    if (dynamics.givesA) {
        requireCount(formulas, limits::states, "formulas", "plant.dynamics");
        plant.A = Matrix::Zero(formulas, formulas);
    }
    if (dynamics.givesB) {
        const Matrix& gain = scenario.K.size() > 0   ? scenario.K
                             : matrices.D.size() > 0 ? matrices.D
                                                     : matrices.C;
        const Index byGain = !flat.contains(&gain) ? gain.rows() : plant.states() == 1 ? gain.size() : 1;
        plant.B =
            Matrix::Zero(plant.states(), std::max<Index>({1, byGain, std::ssize(scenario.controller.law)}));
    }
    turn(plant.B, plant.states());
    if (scenario.controller.form() != ControllerSettings::Form::Gain)
        scenario.K = Matrix::Zero(plant.inputs(), plant.states());
    turn(matrices.B, matrices.states());
    turn(matrices.C, plant.inputs());
    turn(matrices.D, plant.inputs());
    turn(scenario.agents.offsets, scenario.agents.size());
    turn(scenario.K, plant.inputs());
    turn(plant.C, plant.states() == 1 ? plant.C.size() : 1);
    turn(scenario.run.observer.L, plant.states());

    const Scenario usual = makeScenario(plant, scenario.K);
    if (scenario.Q.size() == 0)
        scenario.Q = usual.Q;
    if (scenario.run.x0.size() == 0)
        scenario.run.x0 =
            scenario.agents.exist() ? spreadStarts(scenario.agents.size(), plant.states()) : usual.run.x0;
}

/// Settles which of its two forms a key has, and which form the controller has, before the rows are made.
void readForms(const TomlSection& root, Scenario& scenario) {
    const TomlSection plant = root.section("plant");
    scenario.plant.dynamics.givesA = plant.find("dynamics") != nullptr && plant.find("A") == nullptr;
    scenario.plant.dynamics.givesB = plant.find("dynamics") != nullptr && plant.find("B") == nullptr;
    const TomlSection network = root.section("network");
    if (const std::optional<Vector> loss = network.vector("loss");
        loss && (loss->size() > 1 || network.find("loss")->is_array()))
        scenario.run.network.losses = {0};

    const TomlSection agents = root.section("agents");
    static const QRegularExpression word(R"(\A[a-z][a-z -]*\z)", QRegularExpression::CaseInsensitiveOption);
    if (const toml::node* graph = agents.find("graph");
        graph != nullptr && graph->is_string() &&
        word.match(QString::fromStdString(*agents.text("graph"))).hasMatch())
        scenario.agents.shape = graphShapes[*agents.choice("graph", graphShapes)];

    const TomlSection controller = root.section("controller");
    FlatMatrices none;
    for (const Key& key : rowsOf(scenario, "controller")) {
        if (key.presence == Key::Presence::IfSet)
            readField(controller, *findKey(scenario, "controller." + key.name), none);
    }
    requireOneForm(scenario.controller);
    if (scenario.controller.form() != ControllerSettings::Form::Gain && controller.find("K") != nullptr)
        throw InputError("The controller has two forms, K and " + scenario.controller.key().substr(11) +
                             ". Keep one of them.",
                         {scenario.controller.key()});
}

Scenario readScenario(const TomlSection& root, const QString& folder, QStringList& notes) {
    if (root.find("step") != nullptr && root.find("plant") == nullptr)
        throw InputError("This is a lesson, not a scenario. Open it in the window.");
    root.checkFormat(scenarioFormat);

    Scenario scenario;
    std::map<std::string, std::vector<std::string>> within{{"", {"format", "figure"}}, {"run", {"kicks"}}};
    for (const KeyTable& table : keyTables(scenario)) {
        if (!table.name.empty())
            within[""].push_back(table.name);
    }
    within[""].insert(within[""].end(), {"disturbance", "setpoint"});
    const std::map<std::string, std::vector<TomlSection>> lists{
        {"rule", root.sections("rule")},
        {"disturbance", root.sections("disturbance")},
        {"setpoint", root.sections("setpoint")},
        {"run.kicks", root.section("run").sections("kicks")}};
    if (root.find("rule") != nullptr)
        scenario.rules = entriesOfTheirKinds<Rule>(lists.at("rule"));
    scenario.run.disturbances = entriesOfTheirKinds<Disturbance>(lists.at("disturbance"));
    scenario.run.kicks.resize(lists.at("run.kicks").size());
    scenario.run.setpoints.resize(lists.at("setpoint").size());
    readForms(root, scenario);

    FlatMatrices flat;
    for (const KeyTable& table : keyTables(scenario)) {
        if (table.number > 0 && lists.at(table.name).empty()) // the default rule
            continue;
        const TomlSection section = table.number > 0
                                        ? lists.at(table.name)[static_cast<size_t>(table.number - 1)]
                                    : table.name.empty() ? root
                                                         : root.section(table.name);
        std::vector<Key> keys;
        for (const Key& key : table.keys) { // the plant and the agents come before their states
            if (key.isOfEachAgent && scenario.agents.exist() && section.find(key.name) != nullptr) {
                *std::get<Vector*>(key.field) = readAgentStates(section, key.name, scenario.plant.states());
                within[table.name].push_back(key.name);
            } else {
                keys.push_back(key);
            }
        }
        readFields(section, keys, within[table.name], flat);
    }
    scenario.agents.shape = QString::fromStdString(scenario.agents.shape).toLower().toStdString();
    readFigures(root.section("figure"), scenario, notes);
    completeSizes(scenario, flat);

    const QString policy = QString::fromStdString(scenario.gate.policy);
    const bool builtin = policy.startsWith("builtin:", Qt::CaseInsensitive);
    scenario.gate.policy =
        (builtin ? policy.toLower() : QDir::cleanPath(QDir(folder).absoluteFilePath(policy))).toStdString();
    return scenario;
}

} // namespace

FigureSettings withOverrides(FigureSettings figure, const FigureOverrides& overrides) {
    toml::table table;
    for (const auto& [key, value] : overrides) {
        toml::table* holder = &table;
        if (key.contains('.'))
            holder =
                table.emplace<toml::table>(key.section('.', 0, 0).toStdString()).first->second.as_table();
        holder->insert_or_assign(key.section('.', -1).toStdString(), value.toStdString());
    }
    ReadingLog log;
    readFigure({&table, "", log}, figure);
    return figure;
}

ScenarioReading parseScenario(const QString& text, const ReadOptions& options, const QString& folder) {
    toml::table table = parseToml(text);
    const QStringList ofEntries = applyOverrides(table, options.overrides);
    ReadingLog log;
    try {
        Scenario scenario = readScenario({&table, "", log}, folder, log.notes);
        validateShapes(scenario);
        refreshLinearisation(scenario);
        overrideEntries(scenario, ofEntries);
        if (options.checks == Checks::All)
            validate(scenario);
        else
            validateShapes(scenario);
        for (const std::string& name : unusedParameters(scenario.plant.dynamics, scenario.controller.law))
            log.notes << "plant.parameters: no formula of the plant uses " +
                             QString::fromStdString(quotedForMessage(name)) + ".";
        if (const std::string need = unmetNeed(sceneNamed(scenario.scene), scenario.plant); !need.empty())
            log.notes << QString::fromStdString("plant.scene: \"" + scenario.scene + "\" needs " + need +
                                                ", so the loop view shows gauges.");
        return {std::move(scenario), log.notes};
    } catch (const InputError& error) {
        throw log.located(error);
    }
}

ScenarioReading loadScenario(const QString& source, const ReadOptions& options) {
    const bool example = isExample(source);
    const bool imported = !example && isImported(source);
    const QString text = imported ? QString() : readTextFile(example ? examplePath(source) : source);
    try {
        if (imported)
            return importScenario(source, options);
        if (options.reading != 1)
            throw InputError("--reading is for a script or a data file.");
        return parseScenario(text, options, example ? QString() : QFileInfo(source).absolutePath());
    } catch (const InputError& error) {
        const bool named = imported && QString(error.what()).contains(QFileInfo(source).fileName());
        throw InputError((named ? "" : source.toStdString() + ": ") + error.what(), error.place());
    }
}

} // namespace halfspace
