#pragma once

#include "core/files/scenario_source.h"
#include "core/scenario/scenario.h"

#include <QUndoGroup>
#include <QUndoStack>

#include <memory>

namespace halfspace {

/// Edits that come with the same gesture, such as those of one drag, are undone as one.
class Gesture {
public:
    /// Ends the gesture; later edits belong to a new one.
    void end() { *this = {}; }
    bool operator==(const Gesture&) const = default;

private:
    static inline std::uint64_t count = 0;
    std::uint64_t number_ = ++count;
};

/// The scenario that is being edited, with its file and its history. Its sizes always agree; its values may
/// be wrong.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Scenario&)>;

    explicit Document(Scenario scenario);
    ~Document() override;

    const Scenario& scenario() const { return active().scenario; }
    /// `what` completes "Undo …". If the change throws, nothing happens.
    void edit(const QString& what, const Change& change, Gesture gesture = {});
    /// Undoes the last step if it is that gesture's.
    void takeBack(Gesture gesture);
    /// That of the latest edit.
    Gesture lastGesture() const { return lastGesture_; }
    QUndoGroup& history() { return history_; }

    /// Starts afresh. The path is empty for a scenario that has no file.
    void replace(Scenario scenario, const QString& path = {});
    void markModified();
    /// Saves what is shown, which then is the user's own scenario unless that is parked. Says whether the
    /// layout of the file that it came from could be kept. Throws FileError.
    bool save(const QString& path);

    enum class FileState { Same, Changed, Missing };
    /// Compares the file with what it held when it was last read or written here.
    FileState checkFile();
    /// Takes what the file holds now, as a step that can be undone. Throws InputError.
    void reload();
    /// Stands for what the file held, so that another process can carry on with it.
    const QByteArray& fileDigest() const { return fileDigest_; }
    void setFileDigest(const QByteArray& digest) { fileDigest_ = digest; }

    /// Shows another scenario, such as a lesson's, and parks the user's own with its history.
    void borrow(Scenario scenario);
    void giveBack();
    bool isBorrowed() const { return borrowed_ != nullptr; }

    /// These are about the user's own scenario, parked or not.
    const Scenario& ownScenario() const { return own_.scenario; }
    const QString& path() const { return path_; }
    bool hasEdits() const { return !own_.steps.isClean(); }
    /// Whether closing would lose anything.
    bool isModified() const { return hasEdits() || fileIsMissing_; }

signals:
    void changed();
    /// Comes before changed() when the scenario is another one altogether.
    void replaced();
    void fileStateChanged();

private:
    struct Sheet {
        Scenario scenario;
        ScenarioSource source;
        QUndoStack steps;
    };
    class Step;

    const Sheet& active() const { return borrowed_ ? *borrowed_ : own_; }
    void activate(Sheet& sheet);
    void markSaved(const QByteArray& bytes);

    QUndoGroup history_;
    Gesture lastGesture_;
    Sheet own_;
    std::unique_ptr<Sheet> borrowed_;
    QString path_;
    QByteArray fileDigest_;
    bool fileIsMissing_ = false;
};

} // namespace halfspace
