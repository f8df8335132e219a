#include "ui/window/file_commands.h"

#include "core/files/atomic_file.h"
#include "core/files/examples.h"
#include "core/files/scenario_reader.h"
#include "core/lessons/lesson.h"
#include "ui/document/storage.h"
#include "ui/editors/file_chooser.h"
#include "ui/editors/matrix_editor.h"
#include "ui/pages/pages.h"
#include "ui/widgets/widgets.h"

#include <QDir>
#include <QMessageBox>

namespace halfspace {

namespace {

constexpr qsizetype mostRecentFiles = 10;

/// A double integrator under a gain that works, so that there is something to edit.
Scenario blankScenario() {
    Scenario scenario = makeScenario({Matrix{{0, 1}, {0, 0}}, Vector::Unit(2, 1)}, Matrix{{1, 2}});
    scenario.run.horizon = 20;
    return scenario;
}

} // namespace

FileCommands::FileCommands(Workspace& workspace, QWidget* window)
    : workspace_(workspace), window_(window), recovery_(workspace.document()),
      watch_(workspace.document(), [this] { followFile(); }) {}

void FileCommands::startNew() {
    if (mayDiscard())
        workspace_.document().replace(blankScenario());
}

void FileCommands::chooseAndOpen() {
    const QString path = chooseFileToRead(
        window_, "Open",
        "All that can be opened (*.toml *.m *.py *.txt *.mat *.npz);;Scenarios and lessons (*.toml);;"
        "Scripts and data (*.m *.py *.txt *.mat *.npz);;All files (*)");
    if (!path.isEmpty())
        open(path);
}

void FileCommands::open(const QString& source) {
    static const QStringList matrixEndings{"csv", "tsv", "txt", "m", "py", "jl", "tex", "mat", "npz"};
    const QString ending = QFileInfo(source).suffix().toLower();
    if (!isExample(source) && QFileInfo::exists(source))
        rememberFolderOf(source);
    if (ending == "onnx") {
        usePolicyFile(workspace_, source);
        emit policyOpened();
    } else if (matrixEndings.contains(ending)) {
        pasteFile(workspace_, source, {});
    } else if (!isExample(source) && isLessonFile(source)) {
        emit lessonRequested(source);
    } else {
        openScenario(source);
    }
}

void FileCommands::openScenario(const QString& source) {
    try {
        const auto read = [&] { return loadScenario(source, {.checks = Checks::Shapes}); };
        read(); // a file that cannot be opened is no reason to ask about unsaved work
        if (!mayDiscard())
            return;
        const ScenarioReading reading = read(); // the answer may have been to save this very file
        workspace_.document().replace(reading.scenario,
                                      isExample(source) ? QString() : QFileInfo(source).absoluteFilePath());
        fileWasTroubled_ = false;
        workspace_.clock().setPlaying(true);
        remember(workspace_.document().path());
        emit workspace_.noticed({reading.notes.join(' ')});
    } catch (const InputError& error) {
        emit workspace_.noticed({error.what(), true});
    }
}

bool FileCommands::save() {
    const Document& document = workspace_.document();
    if (document.path().isEmpty() || document.isBorrowed())
        return saveAs();
    return followFile() && saveTo(document.path());
}

bool FileCommands::saveAs() {
    const Document& document = workspace_.document();
    const bool isNew = document.path().isEmpty() || document.isBorrowed();
    const QString path = chooseFileToWrite(window_, "Save the scenario",
                                           isNew ? "scenario.toml" : document.path(), "Scenarios", {"toml"});
    return !path.isEmpty() && saveTo(path);
}

bool FileCommands::saveTo(const QString& path) {
    try {
        const bool keptLayout = workspace_.document().save(QFileInfo(path).absoluteFilePath());
        remember(QFileInfo(path).absoluteFilePath());
        fileWasTroubled_ = false;
        emit workspace_.noticed(
            {keptLayout
                 ? ""
                 : "Saved. The file's layout could not be kept, so its comments now stand at its end."});
        return true;
    } catch (const FileError& error) {
        emit workspace_.noticed({error.what(), true, "Save as…", [this] { saveAs(); }});
        return false;
    }
}

bool FileCommands::mayDiscard() {
    if (!workspace_.document().isModified())
        return true;
    const auto answer = QMessageBox::question(
        window_, "Unsaved changes", "Your scenario has changes that are not saved.",
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    if (answer != QMessageBox::Save)
        return answer == QMessageBox::Discard;
    workspace_.document().giveBack();
    return save();
}

bool FileCommands::mayClose() {
    if (!mayDiscard())
        return false;
    recovery_.release();
    return true;
}

bool FileCommands::followFile() {
    Document& document = workspace_.document();
    const QString name = QFileInfo(document.path()).fileName();
    const Document::FileState state = document.checkFile();
    if (std::exchange(fileWasTroubled_, state != Document::FileState::Same) && !fileWasTroubled_)
        emit workspace_.noticed({});
    if (state == Document::FileState::Missing)
        emit workspace_.noticed({name + " was moved or deleted. Saving writes it again.", true});
    if (state != Document::FileState::Changed)
        return true;
    if (document.hasEdits())
        offerBothVersions(name + " was changed by another program, and there are unsaved edits here.");
    else
        reload();
    return document.checkFile() == Document::FileState::Same;
}

void FileCommands::reload() {
    Document& document = workspace_.document();
    const bool hadEdits = document.hasEdits();
    try {
        document.reload();
        fileWasTroubled_ = false;
        emit workspace_.noticed({hadEdits ? "This is the file's version. Undo brings yours back." : ""});
    } catch (const InputError& error) {
        offerBothVersions(QString("The changed file cannot be loaded. ") + error.what());
    }
}

void FileCommands::offerBothVersions(const QString& problem) {
    const auto keepMine = [this] {
        workspace_.document().giveBack();
        saveTo(workspace_.document().path());
    };
    emit workspace_.noticed(
        {problem, true, "Save mine over it", keepMine, "Load the file", [this] { reload(); }});
}

void FileCommands::recover(bool atOnce) {
    const auto restore = [this] {
        if (mayDiscard() && recovery_.restore())
            emit workspace_.noticed(
                {"Halfspace did not close properly last time. This is the work that was not saved."});
    };
    if (recovery_.hasLeftovers() && atOnce)
        restore();
    else if (recovery_.hasLeftovers())
        emit workspace_.noticed(
            {"Halfspace did not close properly last time, and has kept the work that was not saved.", false,
             "Restore it", restore});
}

void FileCommands::fillRecentMenu(QMenu& menu) {
    menu.clear();
    for (const QString& path : Settings().value("recentFiles").toStringList())
        menu.addAction(withoutMnemonic(QDir::toNativeSeparators(path)), this, [this, path] { open(path); });
    if (menu.isEmpty())
        menu.addAction("None yet")->setEnabled(false);
}

void FileCommands::remember(const QString& path) {
    if (path.isEmpty())
        return;
    Settings settings;
    QStringList paths = settings.value("recentFiles").toStringList();
    paths.removeAll(path);
    paths.prepend(path);
    settings.setValue("recentFiles", paths.mid(0, mostRecentFiles));
}

} // namespace halfspace
