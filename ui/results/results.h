#pragma once

#include "core/gate/gate.h"
#include "core/model/stable_delays.h"
#include "core/study/intervals.h"
#include "core/study/tuning.h"
#include "ui/results/playback.h"
#include "ui/results/unstable_loop.h"

#include <QFlags>

#include <functional>

namespace halfspace {

/// An immutable result with the model that it belongs to.
template <class Data>
struct Stage {
    std::shared_ptr<const Model> model;
    std::shared_ptr<const Data> data;

    explicit operator bool() const { return data != nullptr; }
    const Data* operator->() const { return data.get(); }
    const Data& operator*() const { return *data; }
    bool operator==(const Stage&) const = default;
};

struct AngleMap;
struct Bifurcation;
struct Sweep;

struct Analysis {
    std::vector<IntervalProfile> intervals; ///< per rule
    double largestStablePeriod = 0;
    std::vector<std::optional<StableDelays>> delays{}; ///< per rule, if it is purely periodic
    std::vector<std::optional<Span>> meanIntervals{};  ///< per rule: the least and greatest in the long run
};

struct GateOutcome : GateResult {
    QString policy; ///< the one that ran
    QString note;
};

enum class Need : std::uint16_t {
    Live = 1,
    Analysis = 2,
    Study = 4,
    Tuning = 8,
    Gate = 16,
    RunPeriodicBaselines = 32,
    StudyPeriodicBaselines = 64,
    Map = 128,
    AngleMaps = 256,
    Bifurcations = 512
};
using Needs = QFlags<Need>;
Q_DECLARE_OPERATORS_FOR_FLAGS(Needs)
inline constexpr std::array allNeeds{Need::Live,
                                     Need::Analysis,
                                     Need::Study,
                                     Need::Tuning,
                                     Need::Gate,
                                     Need::RunPeriodicBaselines,
                                     Need::StudyPeriodicBaselines,
                                     Need::Map,
                                     Need::AngleMaps,
                                     Need::Bifurcations};

/// Whatever has been computed so far. In the window, a stage may lag behind the model.
struct Results {
    std::shared_ptr<const Model> model;
    Stage<Playback> live;
    Stage<Analysis> analysis;
    Stage<std::vector<RuleStudy>> study;
    Stage<std::vector<Tuning>> tuning;
    Stage<GateOutcome> gate;
    Stage<std::vector<PeriodicBaseline>> runPeriodicBaselines;
    Stage<std::vector<PeriodicBaseline>> studyPeriodicBaselines;
    Stage<Sweep> map;
    Stage<std::vector<AngleMap>> angleMaps;       ///< per rule
    Stage<std::vector<Bifurcation>> bifurcations; ///< per rule
    /// Set while the scenario's loop is not stable. All of the above is then of an earlier scenario, or
    /// absent.
    std::shared_ptr<const UnstableLoop> unstable;

    /// The periodic baselines that belong to the live runs and to the study; null while they are not there.
    const std::vector<PeriodicBaseline>* periodicBaselinesOfRuns() const;
    const std::vector<PeriodicBaseline>* periodicBaselinesOfStudy() const;

    /// The stages that exist, and those of them that belong to the model.
    Needs present() const;
    Needs current() const;
    /// Those that belong to the model but are still coarse, and so not current.
    Needs drafted() const;

    /// Computes one stage for the model; of a study that is there, only the rules that differ. A map is put
    /// in place as drafts first, and `onDraft` is called after each. Throws InputError and Cancelled.
    void compute(Need need, int threads, Job* job, const std::function<void()>& onDraft = {});
    /// Hands a stage on to the model if nothing that it depends on has changed, and says whether it did.
    bool carryOver(Need need);
    void takeStage(Need need, const Results& from);
    bool sameStages(const Results& other, Needs needs) const;
    /// Whether they are the same but for the model that they have been handed on to.
    bool sameData(const Results& other, Needs needs) const;
    void dropStage(Need need) { takeStage(need, {}); }
};

/// Whether the two models differ only in what that stage does not depend on.
bool givesSame(Need need, const Model& a, const Model& b);

/// Throws InputError and Cancelled.
Results computeResults(const Scenario& scenario, Needs needs, int threads = 0, Job* job = nullptr);

} // namespace halfspace
