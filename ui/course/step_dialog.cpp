#include "ui/course/step_dialog.h"

#include "core/lessons/lesson_checks.h"
#include "core/lessons/lesson_numbers.h"
#include "core/lessons/lesson_writer.h"
#include "ui/document/storage.h"
#include "ui/editors/file_chooser.h"
#include "ui/widgets/widgets.h"

#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace halfspace {

namespace {

enum class TaskChoice : std::uint8_t { None, Number, Time, Choice, Goal };

QPlainTextEdit* makeProseField(int lines) {
    auto* field = new QPlainTextEdit;
    field->setTabChangesFocus(true);
    field->setFixedHeight(lines * field->fontMetrics().lineSpacing() + 12);
    return field;
}

QStringList namesIn(const QLineEdit& field) {
    return field.text().remove(' ').split(',', Qt::SkipEmptyParts);
}

std::vector<Prediction::Choice> choicesFromLines(const QString& text) {
    std::vector<Prediction::Choice> choices;
    for (const QString& line : text.split('\n')) {
        const QString choice = line.trimmed();
        if (choice.startsWith('*'))
            choices.push_back({choice.mid(1).trimmed(), "true"});
        else if (!choice.isEmpty())
            choices.push_back({choice});
    }
    return choices;
}

} // namespace

StepDialog::StepDialog(Workspace& workspace, LessonStep step, std::function<void(const QString&)> open,
                       QWidget* parent)
    : QDialog(parent), workspace_(workspace), step_(std::move(step)), open_(std::move(open)),
      form_(new QFormLayout), title_(new QLineEdit), text_(makeProseField(4)), ask_(makeProseField(2)),
      explain_(makeProseField(3)), task_(makeChoice("Task", {"None", "Predict a number", "Predict an instant",
                                                             "Predict by choosing", "Reach a goal"})),
      formula_(new QLineEdit), choices_(makeProseField(3)), change_(new QLineEdit("rule")),
      only_(new QLineEdit), highlight_(new QLineEdit),
      file_(new QLineEdit(Settings().value("lessonFile").toString())), help_(makeParagraph("muted")),
      message_(makeParagraph("wrong")),
      trial_([this](const auto& error) { message_->setText(Fault::of(error).message); }) {
    setWindowTitle("Add this view to a lesson");
    setAttribute(Qt::WA_DeleteOnClose);
    message_->setObjectName("step message");
    const auto addRow = [this](QWidget* field, const QString& name, const QString& meaning) {
        form_->addRow(labelFor(field, name, meaning), field);
    };
    addRow(title_, "Title", "The step's title");
    addRow(text_, "Text", "Markdown, with $formulas$");
    addRow(ask_, "Question", "What the student should predict, reach or think about");
    addRow(task_, "Task", "What the app checks");
    addRow(formula_, "Formula", "Over N, J, certified, event(k) and more; N(2) is of the second rule");
    addRow(choices_, "Choices", "One to a line, with a star before the right one");
    addRow(change_, "May change", "Keys or tables of the scenario, with commas between them");
    form_->addRow(help_);
    addRow(explain_, "Explanation", "Shown after the task, or on request");
    addRow(only_, "Show only", "Views, parts and keys, with commas between them. Empty hides nothing.");
    addRow(highlight_, "Highlight", "Views, parts and keys, with commas between them");
    only_->setPlaceholderText("Everything; or, say: phase, scoreboard");
    highlight_->setPlaceholderText("Nothing; or, say: rule.1.sigma");
    QPushButton* browse = makeButton("Choose…", "A lesson file that exists, or a new one");
    form_->addRow(labelFor(file_, "Lesson file", "The step goes at its end. A new name begins a lesson."),
                  makeRow({file_, browse}));
    QPushButton* cancel = makeButton("Cancel", {});
    QPushButton* accept = makeButton("Add the step", {});
    accept->setDefault(true);
    QVBoxLayout* column = makeColumn(this, 12, 8);
    column->addLayout(form_);
    column->addWidget(message_);
    column->addStretch(1);
    column->addLayout(makeRow({nullptr, cancel, accept}));
    resize(620, 520);

    connect(task_, &QComboBox::currentIndexChanged, this, &StepDialog::followTask);
    connect(browse, &QPushButton::clicked, this, &StepDialog::chooseFile);
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(accept, &QPushButton::clicked, this, &StepDialog::add);
    connect(this, &QDialog::finished, this, [this] { trial_.cancel(); });
    followTask();
}

void StepDialog::followTask() {
    static const QStringList helps{
        "The step keeps the present scenario, page, enlarged view and instant.",
        "The right answer, such as N, J or N(2) - N(1). The run is hidden from the present instant on.",
        "The right instant, such as event(3) or runaway. The run is hidden from the present instant on.",
        "One to a line, with * before the right one. The run is hidden from the present instant on.",
        "A condition that does not hold yet, such as certified && N <= 80 && J < 28."};
    const auto task = static_cast<TaskChoice>(task_->currentIndex());
    help_->setText(helps[task_->currentIndex()]);
    form_->setRowVisible(formula_, task != TaskChoice::None && task != TaskChoice::Choice);
    form_->setRowVisible(choices_, task == TaskChoice::Choice);
    form_->setRowVisible(change_, task == TaskChoice::Goal);
}

LessonStep StepDialog::written() const {
    LessonStep step = step_;
    step.title = title_->text().trimmed();
    step.text = text_->toPlainText();
    step.ask = ask_->toPlainText();
    step.explain = explain_->toPlainText();
    if (const QStringList only = namesIn(*only_); !only.isEmpty())
        step.only = only;
    step.highlight = namesIn(*highlight_);
    const auto task = static_cast<TaskChoice>(task_->currentIndex());
    if (task == TaskChoice::Goal)
        step.goal = Goal{formula_->text(), {}, namesIn(*change_)};
    else if (task == TaskChoice::Choice)
        step.predict = {.kind = Prediction::Kind::Choice,
                        .choices = choicesFromLines(choices_->toPlainText())};
    else if (task != TaskChoice::None)
        step.predict = {task == TaskChoice::Time ? Prediction::Kind::Time : Prediction::Kind::Number,
                        formula_->text()};
    return step;
}

void StepDialog::chooseFile() {
    const QString path =
        QFileDialog::getSaveFileName(this, "The lesson file", QDir(folderToWriteIn()).filePath(file_->text()),
                                     "Lessons (*.toml)", nullptr, QFileDialog::DontConfirmOverwrite);
    if (!path.isEmpty())
        file_->setText(QDir::toNativeSeparators(path));
}

void StepDialog::add() {
    if (title_->text().trimmed().isEmpty())
        return message_->setText("The step needs a title.");
    if (formula_->isVisible() && formula_->text().trimmed().isEmpty())
        return message_->setText("The task needs a formula.");
    if (file_->text().trimmed().isEmpty())
        return message_->setText("Choose a lesson file, or name a new one.");
    QString path = QDir(folderToWriteIn()).absoluteFilePath(file_->text().trimmed());
    if (!path.endsWith(".toml", Qt::CaseInsensitive))
        path += ".toml";
    message_->clear();
    trial_.request([this, path, step = written()](Job& job) {
        withNumbers(step, &job);
        if (step.goal && checkGoal(step, step.scenario, &job).isMet())
            throw InputError("The goal is met already. Set the scenario as the student should find it.");
        return [this, path, step] {
            try {
                const size_t number = appendStep(path, step);
                Settings().setValue("lessonFile", path);
                emit workspace_.noticed({"This is now step " + QString::number(number) + " of " +
                                             QFileInfo(path).fileName() + ".",
                                         false, "Open the lesson", [open = open_, path] { open(path); }});
                accept();
            } catch (const std::exception&) {
                message_->setText(Fault::of(std::current_exception()).message);
            }
        };
    });
}

} // namespace halfspace
