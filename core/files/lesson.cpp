#include "core/files/lesson.h"

#include "core/files/examples.h"
#include "core/files/scenario_reader.h"
#include "core/files/toml_section.h"
#include "core/text/table.h"
#include "core/text/text_file.h"

#include <QDir>
#include <QFileInfo>

namespace halfspace {
namespace {

constexpr size_t mostLessonSteps = 200;

LessonStep readStep(const TomlSection& section, const std::string& defaultSource, const QDir& folder) {
    section.allowOnly(
        {"title", "scenario", "set", "page", "view", "time", "until", "play", "text", "ask", "explain"});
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
    step.text = qt(section.text("text").value_or(""));
    step.ask = qt(section.text("ask").value_or(""));
    step.explain = qt(section.text("explain").value_or(""));

    ReadOptions options{.checks = Checks::Shapes};
    for (const std::string& assignment : section.texts("set"))
        options.overrides << qt(assignment);
    const QString source = qt(section.text("scenario").value_or(defaultSource));
    try {
        step.scenario = loadScenario(isExample(source) ? source : folder.filePath(source), options).scenario;
    } catch (const InputError& error) {
        throw InputError(error.what(), {section.pathOf(options.overrides.isEmpty() ? "scenario" : "set")});
    }
    return step;
}

Lesson readLesson(const TomlSection& root, const QDir& folder) {
    root.checkFormat(lessonFormat);
    root.allowOnly({"format", "title", "summary", "scenario", "step"});
    Lesson lesson{qt(root.required(root.text("title"), "title")), qt(root.text("summary").value_or("")), {}};
    const std::string source = root.text("scenario").value_or("example:paper");
    const std::vector<TomlSection> steps = root.sections("step");
    if (steps.empty() || steps.size() > mostLessonSteps)
        throw InputError("A lesson has from 1 to 200 [[step]] tables.", {"step"});
    for (const TomlSection& step : steps)
        lesson.steps.push_back(readStep(step, source, folder));
    return lesson;
}

} // namespace

Lesson loadLesson(const QString& path) {
    const QString text = readTextFile(path);
    ReadingLog log;
    try {
        const toml::table table = parseToml(text);
        return readLesson({&table, "", log}, QFileInfo(path).absoluteDir());
    } catch (const InputError& error) {
        throw InputError(path.toStdString() + ": " + log.located(error).what());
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
