#pragma once

#include "ui/document/computation.h"
#include "ui/document/document.h"
#include "ui/document/fault.h"
#include "ui/results/results.h"

namespace halfspace {

/// Keeps the results that are being looked at up to date with the document. While the scenario has a fault,
/// the last valid ones stay.
class Workbench : public QObject {
    Q_OBJECT

public:
    explicit Workbench(Document& document);

    const Results& results() const { return results_; }
    /// Sets what one onlooker, such as a page, needs.
    void require(const QObject* onlooker, Needs needs);
    /// What all of them need. Work on anything else is cancelled.
    Needs required() const;

    /// Text that is being typed and is no value. It counts as the scenario's fault until it or the document
    /// changes.
    void setDraftFault(std::optional<Fault> fault);
    /// The scenario's fault, or else that of one of these stages.
    const Fault* fault(Needs needs = {}) const;

    /// Whether those stages are there for the scenario as it stands.
    bool isCurrent(Needs needs) const;
    bool isBusy() const;
    /// The progress of the first of those stages that is taking long.
    std::optional<double> slowProgress(Needs needs) const;

    /// A stopped stage waits for resume() or the next edit. Tuning over a large study starts out stopped.
    void stop(Needs needs);
    void resume(Needs needs);
    bool isStopped(Needs needs) const { return (stopped_ & needs) != 0; }
    /// Computes a stage again, for one that depends on a file.
    void refresh(Need need);

    /// Hides the future. The live runs end at that instant, and every other stage is withheld, with a fault
    /// that says so.
    void setRevealTime(std::optional<double> revealTime);
    std::optional<double> revealTime() const { return revealTime_; }

signals:
    void resultsChanged();
    /// The fault with the unstable loop, or the progress.
    void statusChanged();

private:
    struct Line {
        std::unique_ptr<Computation> computation;
        std::shared_ptr<const Model> model; ///< the last that it was asked to work on
        std::optional<Fault> fault;
    };

    void requestModel();
    void takeModel(std::shared_ptr<const Model> model);
    void takeFault(Fault fault, std::shared_ptr<const UnstableLoop> unstable = {});
    void requestStages();
    void takeStage(Need need, const Results& computed);

    Document& document_;
    Results results_;
    bool resultsAreOfAnother_ = false; ///< from the opening of a scenario until its first model
    std::optional<Fault> fault_;
    std::optional<Fault> draftFault_;
    std::map<const QObject*, Needs> required_;
    Needs stopped_;
    std::optional<double> revealTime_;
    QTimer handOver_; ///< runs while one page hides and the next shows, which may need the same work
    QTimer progressTicker_;
    QTimer editing_; ///< runs briefly after each edit; no periodic baseline starts meanwhile
    Computation modelling_;
    std::map<Need, Line> lines_;
};

} // namespace halfspace
