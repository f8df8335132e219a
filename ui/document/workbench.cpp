#include "ui/document/workbench.h"

#include "core/scenario/feedback.h"
#include "core/scenario/validation.h"
#include "ui/results/split_agents.h"

namespace halfspace {

namespace {

constexpr std::int64_t mostRunsTunedUnasked = 1000;

} // namespace

Workbench::Workbench(Document& document)
    : document_(document), modelling_([this](const auto& error) { takeFault(Fault::of(error)); }) {
    for (const Need need : allNeeds) {
        lines_[need].computation = std::make_unique<Computation>([this, need](const auto& error) {
            lines_[need].fault = Fault::of(error);
            emit statusChanged();
        });
    }
    progressTicker_.setInterval(100);
    connect(&progressTicker_, &QTimer::timeout, this, [this] {
        if (!isBusy())
            progressTicker_.stop();
        emit statusChanged();
    });
    handOver_.setSingleShot(true);
    connect(&handOver_, &QTimer::timeout, this, [this] {
        requestStages();
        emit statusChanged();
    });
    editing_.setSingleShot(true);
    editing_.setInterval(250);
    connect(&editing_, &QTimer::timeout, this, &Workbench::requestStages);
    connect(&document, &Document::replaced, this, [this] { resultsAreOfAnother_ = true; });
    connect(&document, &Document::changed, this, &Workbench::requestModel);
    requestModel();
}

void Workbench::require(const QObject* onlooker, Needs needs) {
    if (!needs)
        required_.erase(onlooker);
    else
        required_[onlooker] = needs;
    handOver_.start(0);
    requestStages();
}

Needs Workbench::required() const {
    Needs all;
    for (const auto& [onlooker, needs] : required_)
        all |= needs;
    return all;
}

void Workbench::setDraftFault(std::optional<Fault> fault) {
    if (!fault && !draftFault_)
        return;
    draftFault_ = std::move(fault);
    emit statusChanged();
}

const Fault* Workbench::fault(Needs needs) const {
    if (draftFault_ || fault_)
        return draftFault_ ? &*draftFault_ : &*fault_;
    static const Fault withheld{"This stays hidden until you have made your prediction.", {}};
    if (revealTime_ && (needs | Need::Live) != Need::Live)
        return &withheld;
    for (const auto& [need, line] : lines_) {
        if (needs.testFlag(need) && line.fault)
            return &*line.fault;
    }
    return nullptr;
}

bool Workbench::isCurrent(Needs needs) const {
    return results_.model && fault() == nullptr && !modelling_.isBusy() &&
           (results_.current() & needs) == needs;
}

bool Workbench::isBusy() const {
    return modelling_.isBusy() || std::any_of(lines_.begin(), lines_.end(), [](const auto& line) {
               return line.second.computation->isBusy();
           });
}

std::optional<double> Workbench::slowProgress(Needs needs) const {
    if (modelling_.isSlow())
        return 0;
    for (const auto& [need, line] : lines_) {
        if (needs.testFlag(need) && line.computation->isSlow())
            return line.computation->progress();
    }
    return std::nullopt;
}

void Workbench::stop(Needs needs) {
    stopped_ |= needs & ~results_.current();
    requestStages();
    emit statusChanged();
}

void Workbench::resume(Needs needs) {
    stopped_ &= ~needs;
    requestStages();
    emit statusChanged();
}

void Workbench::refresh(Need need) {
    results_.dropStage(need);
    lines_[need].model.reset();
    requestStages();
}

void Workbench::setRevealTime(std::optional<double> revealTime) {
    if (std::exchange(revealTime_, revealTime) == revealTime)
        return;
    for (auto& [need, line] : lines_) {
        line.computation->cancel();
        line.model.reset();
        if (need != Need::Live)
            results_.dropStage(need);
    }
    modelling_.cancel();
    requestModel();
}

void Workbench::requestModel() {
    setDraftFault({});
    modelling_.request([this, scenario = document_.scenario(), previous = results_.model,
                        revealTime = revealTime_](Job&) mutable -> Computation::Delivery {
        validate(scenario);
        try {
            auto model = std::make_shared<Model>(*makeModel(scenario, previous.get()));
            model->revealTime = revealTime;
            return [this, model] { takeModel(model); };
        } catch (const InputError& error) {
            const bool hasAgents = scenario.agents.exist();
            const Fault fault{error.what(), error.place(), diagnose(scenario)};
            const bool drawable = hasAgents
                                      ? fault.diagnosis.has_value()
                                      : fault.diagnosis && error.place().key == scenario.controller.key();
            if (revealTime)
                scenario.run.horizon *= std::clamp(*revealTime / scenario.run.horizon, 1e-12, 1.0);
            return [this, fault,
                    unstable = drawable ? std::make_shared<const UnstableLoop>(
                                              hasAgents ? splitAgents(scenario) : UnstableLoop(scenario))
                                        : nullptr] { takeFault(fault, unstable); };
        }
    });
    if (!progressTicker_.isActive())
        progressTicker_.start();
}

void Workbench::takeModel(std::shared_ptr<const Model> model) {
    resultsAreOfAnother_ = false;
    fault_.reset();
    results_.unstable.reset();
    editing_.start();
    results_.model = std::move(model);
    stopped_ = {};
    for (auto& [need, line] : lines_) {
        line.fault.reset();
        if (!results_.carryOver(need) && need == Need::Tuning &&
            results_.model->scenario.study.runs > mostRunsTunedUnasked)
            stopped_ |= need;
    }
    requestStages();
    emit resultsChanged();
    emit statusChanged();
}

void Workbench::takeFault(Fault fault, std::shared_ptr<const UnstableLoop> unstable) {
    // The last valid picture stays through a wrong edit, but does not stand in for another file.
    const bool forgets = std::exchange(resultsAreOfAnother_, false);
    if (forgets) {
        results_ = {};
        requestStages(); // which without a model stops them
    }
    results_.unstable = std::move(unstable);
    fault_ = std::move(fault);
    if (forgets)
        emit resultsChanged();
    emit statusChanged();
}

void Workbench::requestStages() {
    const Needs seen = required();
    Needs wanted = seen;
    if (editing_.isActive()) // they take many runs, and would slow a drag
        wanted &= ~(Need::RunPeriodicBaselines | Need::StudyPeriodicBaselines);
    if (revealTime_)
        wanted &= Need::Live;
    if (results_.model && results_.model->revealTime != revealTime_) // its successor is on the way
        wanted = {};
    for (auto& [key, line] : lines_) {
        const Need need = key; // older Clang captures no structured binding
        // Work that is under way goes on if the edit did not touch it, and somebody will see it.
        const bool underWay = results_.model && line.computation->isBusy() && line.model &&
                              givesSame(need, *line.model, *results_.model);
        const bool needed =
            !stopped_.testFlag(need) && !results_.current().testFlag(need) &&
            (wanted.testFlag(need) || (underWay && (seen.testFlag(need) || handOver_.isActive())));
        if (!needed || !results_.model) {
            line.computation->cancel();
            line.model.reset();
        } else if (!underWay && line.model != results_.model) {
            line.model = results_.model;
            line.fault.reset();
            line.computation->request([this, need, model = results_.model,
                                       live = need == Need::Live ? results_.live : Stage<Playback>(),
                                       study = results_.study,
                                       computation = line.computation.get()](Job& job) {
                Results computed;
                computed.model = model;
                computed.live = live;
                computed.study = study;
                const auto delivery = [&] { return [this, need, computed] { takeStage(need, computed); }; };
                computed.compute(need, 0, &job, [&] { computation->deliverEarly(job, delivery()); });
                return delivery();
            });
            if (!progressTicker_.isActive())
                progressTicker_.start();
        }
    }
}

void Workbench::takeStage(Need need, const Results& computed) {
    results_.takeStage(need, computed);
    results_.carryOver(need);
    emit resultsChanged();
    emit statusChanged();
}

} // namespace halfspace
