#include "ui/document/document.h"

#include "core/files/scenario_writer.h"

namespace halfspace {

/// Swaps the sheet's scenario with the one that it keeps, to undo and to redo alike.
class Document::Step : public QUndoCommand {
public:
    Step(Document& document, Sheet& sheet, Scenario other, const QString& what, Gesture gesture)
        : QUndoCommand(what), document_(document), sheet_(sheet), other_(std::move(other)),
          gesture_(gesture) {}

    int id() const override { return 1; }
    void undo() override { redo(); }

    void redo() override {
        std::swap(sheet_.scenario, other_);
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
    if (!(edited == sheet.scenario))
        sheet.steps.push(new Step(*this, sheet, std::move(edited), what, gesture));
}

void Document::replace(Scenario scenario, const QString& path) {
    borrowed_.reset();
    own_.scenario = std::move(scenario);
    path_ = path;
    own_.steps.clear();
    activate(own_);
}

void Document::markModified() {
    own_.steps.resetClean();
}

void Document::save(const QString& path) {
    saveScenario(scenario(), path);
    if (borrowed_)
        return;
    path_ = path;
    own_.steps.setClean();
    emit fileStateChanged();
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
