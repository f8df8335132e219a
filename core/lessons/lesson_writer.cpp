#include "core/lessons/lesson_writer.h"

#include "core/base/input_error.h"
#include "core/files/atomic_file.h"
#include "core/files/scenario_writer.h"
#include "core/files/toml/toml_editor.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"
#include "core/text/text_file.h"

#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>

namespace halfspace {
namespace {

/// Nothing for an empty text.
QString textLine(const char* key, const QString& text) {
    return text.isEmpty() ? QString() : key + (" = " + tomlText(text.toStdString())) + '\n';
}

QString textsLine(const char* key, const QStringList& texts) {
    QStringList spelt;
    for (const QString& text : texts)
        spelt << tomlText(text.toStdString());
    return key + (" = [" + spelt.join(", ")) + "]\n";
}

QString numberLine(const char* key, double value) {
    return value == 0 ? QString() : key + (" = " + exactNumber(value)) + '\n';
}

QString predictionTables(const Prediction& prediction) {
    QString text = "\n[step.predict]\n" +
                   textLine("kind", qt(predictionKinds[static_cast<size_t>(prediction.kind)])) +
                   textLine("answer", prediction.answer);
    for (const Prediction::Choice& choice : prediction.choices)
        text +=
            "\n[[step.predict.choices]]\n" + textLine("text", choice.text) + textLine("right", choice.right);
    return text;
}

QString stepTables(const LessonStep& step, const QString& folder) {
    QString text = "\n[[step]]\n" + textLine("title", step.title) +
                   textLine("page", qt(pageNames[static_cast<size_t>(step.page)])) +
                   (step.only ? textsLine("only", *step.only) : textLine("view", step.view)) +
                   (step.highlight.isEmpty() ? QString() : textsLine("highlight", step.highlight)) +
                   numberLine("follow", step.follow) + numberLine("time", step.time) +
                   numberLine("until", step.until) + (step.play ? "play = true\n" : "") +
                   textLine("text", step.text) + textLine("ask", step.ask) +
                   textLine("explain", step.explain);
    if (step.predict)
        text += predictionTables(*step.predict);
    if (step.goal)
        text += "\n[step.goal]\n" + textLine("when", step.goal->when) +
                (step.goal->change.isEmpty() ? QString() : textsLine("change", step.goal->change));
    static const QRegularExpression heading(R"(^(\[\[?)(?=[a-z]+(?:\..+)?\]\]?$))",
                                            QRegularExpression::MultilineOption);
    return text + "\n[step.scenario]\n" +
           writeScenario(step.scenario, folder).replace(heading, "\\1step.scenario.");
}

} // namespace

size_t appendStep(const QString& path, LessonStep step) {
    const QFileInfo file(path);
    const QString folder = file.absolutePath();
    step.scenario.notes.clear(); // a lesson shows its own text in their place

    QByteArray original;
    const int format = step.only || !step.highlight.isEmpty() ? 3 : 2; // 2 is the first with scenario tables
    QString text = "format = " + QString::number(format) + '\n' + textLine("title", file.completeBaseName());
    if (file.exists() && (file.isDir() || file.size() > 0)) {
        text = readTextFile(path);
        if (!isLessonFile(path))
            throw InputError(path.toStdString() + " is not a lesson, so it was left as it is.");
        const Lesson before = loadLesson(path); // its own faults come first, with their lines
        if (QFile source(path); source.open(QIODevice::ReadOnly))
            original = source.readAll();
        TomlEditor editor(text.endsWith('\n') ? text : text + '\n');
        editor.set({"format"}, QString::number(std::max(before.format, format)));
        text = editor.outline().text;
        const TomlPiece* steps = editor.outline().find({"step"});
        if (steps != nullptr && steps->form != TomlPiece::Form::Section)
            throw InputError("A step can be added only to a lesson whose steps have [[step]] headings.");
    }
    text += stepTables(step, folder);
    const QByteArray bytes = original.isEmpty() ? text.toUtf8() : encodeLike(text, original);

    const Lesson lesson = parseLesson(decodeText(bytes), folder);
    if (!(lesson.steps.back().scenario == step.scenario))
        throw InputError("The step would not read back with this scenario, so nothing was written.");
    writeAtomically(path, bytes);
    return lesson.steps.size();
}

} // namespace halfspace
