#include "ui/document/document.h"

#include "core/base/limits.h"
#include "core/files/atomic_file.h"
#include "core/files/scenario_reader.h"
#include "ui/document/controller_forms.h"

#include <QCryptographicHash>
#include <QFileInfo>

namespace halfspace {

namespace {

/// Empty if the file cannot be read.
QByteArray bytesOfFile(const QString& path) {
    QFile file(path);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) ? file.read(limits::textBytes + 1)
                                                                      : QByteArray();
}

QByteArray digestOf(const QByteArray& bytes) {
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex();
}

} // namespace

/// Swaps the sheet's scenario and source with those that it keeps, to undo and to redo alike.
class Document::Step : public QUndoCommand {
public:
    Step(Document& document, Sheet& sheet, Scenario other, ScenarioSource source, const QString& what,
         Gesture gesture)
        : QUndoCommand(what), document_(document), sheet_(sheet), other_(std::move(other)),
          otherSource_(std::move(source)), gesture_(gesture) {}

    Gesture gesture() const { return gesture_; }
    int id() const override { return 1; }
    void undo() override { redo(); }

    void redo() override {
        std::swap(sheet_.scenario, other_);
        std::swap(sheet_.source, otherSource_);
        emit document_.changed();
    }

    bool mergeWith(const QUndoCommand* next) override {
        if (!(static_cast<const Step*>(next)->gesture_ == gesture_))
            return false;
        setObsolete(sheet_.scenario == other_);
        return true;
    }

private:
    Document& document_;
    Sheet& sheet_;
    Scenario other_;
    ScenarioSource otherSource_;
    Gesture gesture_;
};

Document::Document(Scenario scenario) {
    own_.scenario = std::move(scenario);
    own_.steps.setUndoLimit(500);
    history_.addStack(&own_.steps);
    history_.setActiveStack(&own_.steps);
    connect(&own_.steps, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

Document::~Document() {
    own_.steps.disconnect(this);
}

void Document::edit(const QString& what, const Change& change, Gesture gesture) {
    Sheet& sheet = borrowed_ ? *borrowed_ : own_;
    Scenario edited = sheet.scenario;
    change(edited);
    fitAroundController(edited, sheet.scenario);
    if (!(edited.plant == sheet.scenario.plant) || edited.controller.law != sheet.scenario.controller.law)
        refreshLinearisation(edited);
    if (edited == sheet.scenario)
        return;
    ScenarioSource source = sheet.source;
    source.follow(sheet.scenario, edited);
    lastGesture_ = gesture;
    sheet.steps.push(new Step(*this, sheet, std::move(edited), std::move(source), what, gesture));
}

void Document::takeBack(Gesture gesture) {
    QUndoStack& steps = *history_.activeStack();
    if (steps.canUndo() && static_cast<const Step*>(steps.command(steps.index() - 1))->gesture() == gesture)
        steps.undo();
}

void Document::replace(Scenario scenario, const QString& path) {
    borrowed_.reset();
    own_.scenario = std::move(scenario);
    const QByteArray bytes = bytesOfFile(path);
    own_.source = ScenarioSource(bytes);
    path_ = path;
    fileDigest_ = digestOf(bytes);
    fileIsMissing_ = false;
    own_.steps.clear();
    activate(own_);
}

void Document::markModified() {
    own_.steps.resetClean();
}

bool Document::save(const QString& path) {
    const RevisedFile file = active().source.revised(scenario(), QFileInfo(path).absolutePath());
    if (file.bytes != bytesOfFile(path))
        writeAtomically(path, file.bytes);
    if (!borrowed_) {
        path_ = path;
        markSaved(file.bytes);
    }
    return file.keepsLayout;
}

void Document::markSaved(const QByteArray& bytes) {
    fileDigest_ = digestOf(bytes);
    fileIsMissing_ = false;
    own_.steps.setClean();
    emit fileStateChanged();
}

Document::FileState Document::checkFile() {
    const bool missing = !path_.isEmpty() && !QFileInfo::exists(path_);
    if (std::exchange(fileIsMissing_, missing) != missing)
        emit fileStateChanged();
    if (missing)
        return FileState::Missing;
    return path_.isEmpty() || digestOf(bytesOfFile(path_)) == fileDigest_ ? FileState::Same
                                                                          : FileState::Changed;
}

void Document::reload() {
    const QByteArray bytes = bytesOfFile(path_);
    Scenario read = loadScenario(path_, {.checks = Checks::Shapes}).scenario;
    own_.steps.push(
        new Step(*this, own_, std::move(read), ScenarioSource(bytes), "loading the changed file", {}));
    markSaved(bytes);
}

void Document::borrow(Scenario scenario) {
    borrowed_ = std::make_unique<Sheet>();
    borrowed_->scenario = std::move(scenario);
    history_.addStack(&borrowed_->steps);
    activate(*borrowed_);
}

void Document::giveBack() {
    if (std::exchange(borrowed_, nullptr))
        activate(own_);
}

void Document::activate(Sheet& sheet) {
    history_.setActiveStack(&sheet.steps);
    emit replaced();
    emit changed();
    emit fileStateChanged();
}

} // namespace halfspace
