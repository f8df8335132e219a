#include "core/lessons/lesson.h"

#include "core/files/examples.h"
#include "core/files/scenario_reader.h"
#include "core/files/toml/toml_section.h"
#include "core/formula/parse.h"
#include "core/lessons/lesson_parts.h"
#include "core/text/matrix_writer.h"
#include "core/text/spelling.h"
#include "core/text/table.h"
#include "core/text/text_file.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include <sstream>

namespace halfspace {
namespace {

constexpr size_t mostLessonSteps = 200;
constexpr size_t mostChoices = 8;

QStringList qtTexts(const TomlSection& section, const std::string& key) {
    QStringList texts;
    for (const std::string& text : section.texts(key))
        texts << qt(text);
    return texts;
}

QString textOrNothing(const TomlSection& section, const std::string& key) {
    return qt(section.text(key).value_or(""));
}

QString readFormula(const TomlSection& section, const std::string& key) {
    if (const toml::node* node = section.find(key); node != nullptr && node->is_boolean())
        return *section.flag(key) ? "true" : "false";
    if (const toml::node* node = section.find(key); node != nullptr && node->is_number())
        return exactNumber(*section.number(key));
    QString source = qt(section.required(section.text(key), key)).trimmed();
    try {
        formula::parse(source.toStdString());
    } catch (const InputError& error) {
        throw InputError(error.what(), {section.pathOf(key)});
    }
    return source;
}

Prediction readPrediction(const TomlSection& step) {
    if (step.find("predict")->is_string())
        return {.answer = readFormula(step, "predict")};
    const TomlSection section = step.section("predict");
    Prediction prediction;
    prediction.kind = static_cast<Prediction::Kind>(
        section.choice("kind", predictionKinds).value_or(section.find("choices") != nullptr ? 2 : 0));
    if (prediction.kind == Prediction::Kind::Choice) {
        section.allowOnly({"kind", "choices"});
        for (const TomlSection& choice : section.sections("choices")) {
            choice.allowOnly({"text", "right", "reply"});
            prediction.choices.push_back({qt(choice.required(choice.text("text"), "text")),
                                          choice.find("right") != nullptr ? readFormula(choice, "right") : "",
                                          textOrNothing(choice, "reply")});
        }
        if (prediction.choices.size() < 2 || prediction.choices.size() > mostChoices)
            throw InputError("A prediction has from 2 to 8 choices.", {section.pathOf("choices")});
        return prediction;
    }
    std::vector<std::string> keys{"kind", "answer", "within", "low", "high"};
    if (prediction.kind == Prediction::Kind::Number)
        keys.emplace_back("unit");
    section.allowOnly(keys);
    prediction.answer = readFormula(section, "answer");
    prediction.within = section.number("within");
    if (prediction.within.value_or(0) < 0)
        throw InputError("within must not be negative.", {section.pathOf("within")});
    prediction.unit = textOrNothing(section, "unit");
    prediction.low = textOrNothing(section, "low");
    prediction.high = textOrNothing(section, "high");
    return prediction;
}

/// The source is a path, an example, or the tables of a scenario.
Scenario readSource(const toml::node* source, const QStringList& overrides, const QDir& folder) {
    const ReadOptions options{overrides, Checks::Shapes};
    if (source != nullptr && source->is_table()) {
        std::ostringstream text;
        toml::table tables = *source->as_table();
        tables.is_inline(false);
        text << toml::toml_formatter(tables);
        try {
            return parseScenario(qt(text.str()), options, folder.path()).scenario;
        } catch (const InputError& error) { // its lines are not the file's
            throw InputError(
                QString(error.what()).remove(QRegularExpression(R"(^line \d+, )")).toStdString());
        }
    }
    if (source != nullptr && !source->is_string())
        throw InputError("An example, a file or a table is expected here.");
    const QString name = source != nullptr ? qt(source->as_string()->get()) : "example:paper";
    return loadScenario(isExample(name) ? name : folder.filePath(name), options).scenario;
}

/// Puts any fault at that key.
Scenario readSource(const toml::node* source, const QStringList& overrides, const QDir& folder,
                    const std::string& key) {
    try {
        return readSource(source, overrides, folder);
    } catch (const InputError& error) {
        throw InputError(error.what(), {key});
    }
}

/// Gives the step's scenario with further overrides.
using StepSource = std::function<Scenario(const QStringList& more, const std::string& key)>;

Goal readGoal(const TomlSection& step, const StepSource& source) {
    if (step.find("goal")->is_string())
        return {readFormula(step, "goal")};
    const TomlSection section = step.section("goal");
    section.allowOnly({"when", "labels", "change", "hint", "solution"});
    Goal goal{readFormula(section, "when"), qtTexts(section, "labels")};
    if (section.find("change") != nullptr)
        goal.change = qtTexts(section, "change");
    if (goal.change.isEmpty())
        throw InputError("The student must be allowed to change something.", {section.pathOf("change")});
    goal.hint = textOrNothing(section, "hint");
    if (section.find("solution") != nullptr)
        goal.solution = source(qtTexts(section, "solution"), section.pathOf("solution"));
    return goal;
}

QStringList readParts(const TomlSection& section, const std::string& key, const Scenario& scenario) {
    const std::vector<std::string> known = partNames(scenario);
    for (const std::string& name : section.texts(key)) {
        if (std::ranges::find(known, name) == known.end())
            throw InputError(quotedForMessage(name) +
                                 " is neither a part of the window nor a key of this step's scenario." +
                                 didYouMean(name, known),
                             {section.pathOf(key)});
    }
    return qtTexts(section, key);
}

/// Reads `only` and `highlight` into a step that has all else.
void readEmphasis(const TomlSection& section, LessonStep& step) {
    step.highlight = readParts(section, "highlight", step.scenario);
    if (section.find("only") == nullptr)
        return;
    if (section.find("view") != nullptr)
        throw InputError("A step has view or only, not both. Name the view in only.",
                         {section.pathOf("view")});
    step.only = readParts(section, "only", step.scenario);
    if (step.goal && section.find("highlight") == nullptr)
        step.highlight = step.goal->change;
}

LessonStep readStep(const TomlSection& section, const TomlSection& root, const QDir& folder) {
    section.allowOnly({"title", "scenario", "set", "page", "view", "follow", "show", "time", "until", "play",
                       "text", "ask", "explain", "predict", "goal", "only", "highlight"});
    LessonStep step;
    step.title = qt(section.required(section.text("title"), "title"));
    step.page = static_cast<Page>(section.choice("page", pageNames).value_or(0));
    step.view = qt(lessonViews[section.choice("view", lessonViews).value_or(0)]);
    for (const auto& [key, value] : {std::pair{"time", &step.time}, {"until", &step.until}}) {
        *value = section.number(key).value_or(0);
        if (*value < 0)
            throw InputError(std::string(key) + " must not be negative.", {section.pathOf(key)});
    }
    step.play = section.flag("play").value_or(false);
    step.text = textOrNothing(section, "text");
    step.ask = textOrNothing(section, "ask");
    step.explain = textOrNothing(section, "explain");
    step.show = qtTexts(section, "show");

    const toml::node* own = section.find("scenario");
    const QStringList overrides =
        (own != nullptr ? QStringList() : qtTexts(root, "set")) + qtTexts(section, "set");
    const StepSource source = [&](const QStringList& more, const std::string& key) {
        return readSource(own != nullptr ? own : root.find("scenario"), overrides + more, folder, key);
    };
    step.scenario = source({}, section.pathOf(section.find("set") == nullptr ? "scenario" : "set"));
    step.follow = static_cast<int>(section.whole("follow", 1, std::ssize(step.scenario.rules)).value_or(0));

    if (section.find("predict") != nullptr && section.find("goal") != nullptr)
        throw InputError("A step has one task: predict or goal.", {section.pathOf("goal")});
    if (section.find("predict") != nullptr)
        step.predict = readPrediction(section);
    if (section.find("goal") != nullptr)
        step.goal = readGoal(section, source);
    if (step.goal && section.find("show") == nullptr)
        step.show = step.goal->change;
    readEmphasis(section, step);
    return step;
}

Lesson readLesson(const TomlSection& root, const QDir& folder) {
    root.checkFormat(lessonFormat);
    root.allowOnly({"format", "title", "summary", "scenario", "set", "takeaway", "next", "step"});
    Lesson lesson{qt(root.required(root.text("title"), "title")), textOrNothing(root, "summary"), {}};
    lesson.takeaway = textOrNothing(root, "takeaway");
    lesson.format = static_cast<int>(root.number("format").value_or(1));
    if (const QStringList overrides = qtTexts(root, "set"); !overrides.isEmpty())
        readSource(root.find("scenario"), overrides, folder, "set"); // or a step would get the blame
    if (const QString next = textOrNothing(root, "next"); !next.isEmpty())
        lesson.next = QDir::cleanPath(folder.filePath(next));
    const std::vector<TomlSection> steps = root.sections("step");
    if (steps.empty() || steps.size() > mostLessonSteps)
        throw InputError("A lesson has from 1 to 200 [[step]] tables.", {"step"});
    for (const TomlSection& step : steps)
        lesson.steps.push_back(readStep(step, root, folder));
    return lesson;
}

} // namespace

Lesson parseLesson(const QString& text, const QString& folder) {
    ReadingLog log;
    try {
        const toml::table table = parseToml(text);
        return readLesson({&table, "", log}, folder);
    } catch (const InputError& error) {
        throw log.located(error);
    }
}

Lesson loadLesson(const QString& path) {
    const QString text = readTextFile(path);
    try {
        Lesson lesson = parseLesson(text, QFileInfo(path).absolutePath());
        const QStringList course = builtinLessons();
        if (course.contains(path))
            lesson.next = course.value(course.indexOf(path) + 1);
        return lesson;
    } catch (const InputError& error) {
        throw InputError(path.toStdString() + ": " + error.what());
    }
}

bool isLessonFile(const QString& path) {
    try {
        const toml::table table = parseToml(readTextFile(path));
        ReadingLog log;
        const TomlSection root(&table, "", log);
        return root.find("step") != nullptr && root.find("plant") == nullptr;
    } catch (const InputError&) {
        return false; // whoever reads it next reports the fault
    }
}

QStringList builtinLessons() {
    QStringList paths;
    for (const QFileInfo& file : QDir(":/lessons").entryInfoList({"*.toml"}, QDir::Files, QDir::Name))
        paths << file.filePath();
    return paths;
}

} // namespace halfspace
