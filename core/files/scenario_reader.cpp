#include "core/files/scenario_reader.h"

#include "core/files/examples.h"
#include "core/files/overrides.h"
#include "core/files/scenario_keys.h"
#include "core/files/toml_section.h"
#include "core/model/limits.h"
#include "core/scenario/validation.h"
#include "core/text/text_file.h"

#include <QDir>
#include <QFileInfo>

namespace halfspace {
namespace {

constexpr std::int64_t largestSeed = 0xffffffff;

Scenario readModel(const TomlSection& plant, const TomlSection& controller) {
    plant.allowOnly({"A", "B", "states"});
    controller.allowOnly({"K", "Q"});
    const Matrix a = plant.required(plant.matrix("A"), "A").value;
    const Matrix b = plant.required(plant.matrix("B"), "B").withRows(a.rows());
    Scenario scenario =
        makeScenario({a, b}, controller.required(controller.matrix("K"), "K").withRows(b.cols()));
    scenario.stateNames = plant.texts("states");
    if (const auto q = controller.matrix("Q"))
        scenario.Q = q->value;
    return scenario;
}

Rule readRule(const TomlSection& section) {
    std::vector<std::string> names;
    for (const RuleKind* kind : ruleKinds())
        names.push_back(kind->about().name);
    Rule rule;
    rule.kind = names[section.choice("kind", names).value_or(0)];

    const RuleKind::Description& about = kindOf(rule).about();
    std::vector<std::string> keys{"kind"};
    for (const Parameter& parameter : about.parameters) {
        keys.push_back(parameter.key);
        if (const auto value = section.number(parameter.key))
            rule.values[parameter.key] = *value;
    }
    if (about.hasWeight)
        keys.emplace_back("weight");
    keys.insert(keys.end(), {"name", "visible", "grid"});
    section.allowOnly(keys);

    rule.weight = static_cast<Weight>(section.choice("weight", {"P", "Q"}).value_or(0));
    rule.name = section.text("name").value_or("");
    rule.visible = section.flag("visible").value_or(true);
    if (const auto grid = section.vector("grid"))
        rule.grid.assign(grid->begin(), grid->end());
    return rule;
}

void readRun(const TomlSection& section, RunSettings& run) {
    section.allowOnly({"x0", "horizon", "timing", "step", "kicks"});
    run.x0 = section.vector("x0").value_or(run.x0);
    run.horizon = section.number("horizon").value_or(run.horizon);
    run.timing = static_cast<Timing>(section.choice("timing", timingNames).value_or(0));
    run.step = section.number("step").value_or(run.step);
    for (const TomlSection& kick : section.sections("kicks")) {
        kick.allowOnly({"time", "by"});
        run.kicks.push_back(
            {kick.required(kick.number("time"), "time"), kick.required(kick.vector("by"), "by")});
    }
}

void readStudy(const TomlSection& section, StudySettings& study) {
    section.allowOnly({"runs", "box", "seed", "lambda", "baseline"});
    study.runs = section.whole("runs", 1, limits::runs).value_or(study.runs);
    study.box = section.vector("box").value_or(study.box);
    study.seed = static_cast<std::uint32_t>(section.whole("seed", 0, largestSeed).value_or(study.seed));
    study.lambda = section.number("lambda").value_or(study.lambda);
    study.baseline = static_cast<int>(section.whole("baseline", 1, limits::rules).value_or(0));
}

void readGate(const TomlSection& section, const QString& folder, GateSettings& gate) {
    section.allowOnly({"policy", "limit", "step", "constant", "seed", "sigma"});
    gate.sigma = section.number("sigma");
    const QString policy = QString::fromStdString(section.text("policy").value_or(gate.policy));
    const bool builtin = policy.startsWith("builtin:", Qt::CaseInsensitive);
    gate.policy =
        (builtin ? policy.toLower() : QDir::cleanPath(QDir(folder).absoluteFilePath(policy))).toStdString();
    gate.limit = section.number("limit").value_or(gate.limit);
    gate.step = section.number("step").value_or(gate.step);
    gate.constant = section.number("constant").value_or(gate.constant);
    gate.seed = static_cast<std::uint32_t>(section.whole("seed", 0, largestSeed).value_or(gate.seed));
}

void readEnergy(const TomlSection& section, EnergyBudget& energy) {
    std::vector<std::string> keys;
    for (const auto& [key, member] : energyKeys) {
        keys.emplace_back(key);
        energy.*member = section.number(key).value_or(energy.*member);
    }
    section.allowOnly(keys);
}

Scenario readScenario(const TomlSection& root, const QString& folder) {
    if (root.find("step") != nullptr && root.find("plant") == nullptr)
        throw InputError("This is a lesson, not a scenario. Open it in the window.");
    root.checkFormat(scenarioFormat);
    root.allowOnly(
        {"format", "title", "notes", "plant", "controller", "rule", "run", "study", "gate", "energy"});
    Scenario scenario = readModel(root.section("plant"), root.section("controller"));
    scenario.title = root.text("title").value_or("");
    scenario.notes = root.text("notes").value_or("");
    if (root.find("rule") != nullptr) {
        scenario.rules.clear();
        for (const TomlSection& rule : root.sections("rule"))
            scenario.rules.push_back(readRule(rule));
    }
    readRun(root.section("run"), scenario.run);
    readStudy(root.section("study"), scenario.study);
    readGate(root.section("gate"), folder, scenario.gate);
    readEnergy(root.section("energy"), scenario.energy);
    return scenario;
}

} // namespace

ScenarioReading parseScenario(const QString& text, const ReadOptions& options, const QString& folder) {
    toml::table table = parseToml(text);
    for (const QString& assignment : options.overrides)
        applyOverride(table, assignment);
    ReadingLog log;
    try {
        Scenario scenario = readScenario({&table, "", log}, folder);
        if (options.checks == Checks::All)
            validate(scenario);
        else
            validateShapes(scenario);
        return {std::move(scenario), log.notes};
    } catch (const InputError& error) {
        throw log.located(error);
    }
}

ScenarioReading loadScenario(const QString& source, const ReadOptions& options) {
    const bool example = isExample(source);
    const QString text = readTextFile(example ? examplePath(source) : source);
    try {
        return parseScenario(text, options, example ? QString() : QFileInfo(source).absolutePath());
    } catch (const InputError& error) {
        throw InputError(source.toStdString() + ": " + error.what(), error.place());
    }
}

} // namespace halfspace
