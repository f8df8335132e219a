#include "ui/results/results.h"

#include "core/base/parallel.h"
#include "core/files/policy_loader.h"
#include "core/model/sampling_period.h"
#include "core/reports/findings.h"
#include "core/scenario/scenario_keys.h"
#include "core/sweep/suggestions.h"
#include "ui/results/exploring.h"

namespace halfspace {

namespace {

template <class Visitor>
auto visitStage(Need need, Visitor visit) {
    switch (need) {
    case Need::Live:
        return visit(&Results::live);
    case Need::Analysis:
        return visit(&Results::analysis);
    case Need::Study:
        return visit(&Results::study);
    case Need::Tuning:
        return visit(&Results::tuning);
    case Need::RunPeriodicBaselines:
        return visit(&Results::runPeriodicBaselines);
    case Need::StudyPeriodicBaselines:
        return visit(&Results::studyPeriodicBaselines);
    case Need::Map:
        return visit(&Results::map);
    case Need::AngleMaps:
        return visit(&Results::angleMaps);
    case Need::Bifurcations:
        return visit(&Results::bifurcations);
    default:
        return visit(&Results::gate);
    }
}

/// The scopes of the keys that a stage depends on.
Scope scopesOf(Need need) {
    const Scope rules = Scope::Loop | Scope::Timing | Scope::Rule;
    const Scope run = rules | Scope::Run | Scope::Start;
    switch (need) {
    case Need::Analysis:
    case Need::AngleMaps:
        return rules | Scope::Parameter;
    case Need::Study:
    case Need::StudyPeriodicBaselines:
        return rules | Scope::Parameter | Scope::Run | Scope::Study;
    case Need::Tuning:
        return rules | Scope::Grid | Scope::Run | Scope::Study;
    case Need::Gate:
        return run | Scope::Parameter | Scope::Gate;
    case Need::Map:
        return run | Scope::Parameter | Scope::Sweep;
    case Need::Bifurcations:
        return run;
    default:
        return run | Scope::Parameter;
    }
}

/// Whether a stage that varies a rule's main parameter does so over the same range in both models.
bool variesAlike(Need need, const Model& a, const Model& b, size_t rule) {
    if (need == Need::Bifurcations)
        return bifurcationAxis(a, rule) == bifurcationAxis(b, rule);
    const Rule& own = a.scenario.rules[rule];
    const bool scalesGrid = need == Need::Tuning && kindOf(own).about().isTyped && own.grid.empty();
    return !scalesGrid || own.values == b.scenario.rules[rule].values;
}

Analysis analyse(const Model& model, int threads, const Job* job) {
    Analysis analysis{std::vector<IntervalProfile>(model.rules.size())};
    analysis.meanIntervals.resize(model.rules.size());
    parallelFor(model.rules.size() + 1, threads, [&](size_t task, int /*thread*/) {
        if (task == 0) {
            analysis.largestStablePeriod = largestStablePeriod(*model.loop);
            return;
        }
        const Rule& rule = model.rules[task - 1].rule;
        analysis.intervals[task - 1] =
            intervalProfile(*model.loop, asRun(*model.loop, rule, model.scenario.run), job);
        if (const auto means = longRunMeanIntervals(*model.loop, rule, model.scenario.run, job))
            analysis.meanIntervals[task - 1] = Span{means->least, means->greatest};
    });
    const auto poll = [job] { throwIfCancelled(job); };
    for (const RuleModel& rule : model.rules) {
        const std::optional<double> period = samplingPeriodOf(*model.loop, rule.rule, model.scenario.run);
        const bool isExact = period && model.loop->controller.hold == Hold::ZeroOrder;
        analysis.delays.push_back(isExact ? std::optional(stableDelays(*model.loop, *period, poll))
                                          : std::nullopt);
    }
    return analysis;
}

std::vector<RuleStudy> studyAfter(const Stage<std::vector<RuleStudy>>& earlier, const Model& model,
                                  int threads, Job* job) {
    const Scope scopes = scopesOf(Need::Study);
    const std::vector<Rule>& wanted = model.scenario.rules;
    Scenario rest = model.scenario;
    rest.study.baseline = 0;
    rest.rules = earlier ? earlier.model->scenario.rules : std::vector<Rule>();
    const bool differsInRulesOnly = earlier && !overlap(changedScopes(rest, earlier.model->scenario), scopes);
    const std::vector<Rule> known = std::exchange(rest.rules, {});
    const auto isKnown = [&](size_t rule) {
        return differsInRulesOnly && rule < known.size() &&
               !overlap(changedScopes(keysToRead(known[rule]), keysToRead(wanted[rule]), Scope::Rule),
                        scopes);
    };
    for (size_t rule = 0; rule < wanted.size(); ++rule) {
        if (!isKnown(rule))
            rest.rules.push_back(wanted[rule]);
    }
    std::vector<RuleStudy> fresh;
    if (!rest.rules.empty())
        fresh = runStudy(*model.loop, rest, threads, job);

    std::vector<RuleStudy> studies(wanted.size());
    for (size_t rule = 0, next = 0; rule < wanted.size(); ++rule) {
        if (isKnown(rule))
            studies[rule] = (*earlier)[rule];
        else
            studies[rule] = std::move(fresh[next++]);
    }
    return studies;
}

GateOutcome gateOutcome(const Model& model, int threads, Job* job) {
    const LoadedPolicy policy = loadPolicy(*model.loop, model.scenario.gate);
    return {runGate(*model.loop, model.scenario, policy.make, threads, job), policy.name, policy.note};
}

} // namespace

const std::vector<PeriodicBaseline>* Results::periodicBaselinesOfRuns() const {
    const bool fits =
        live && runPeriodicBaselines && givesSame(Need::Live, *live.model, *runPeriodicBaselines.model);
    return fits ? runPeriodicBaselines.data.get() : nullptr;
}

const std::vector<PeriodicBaseline>* Results::periodicBaselinesOfStudy() const {
    const bool fits = study && studyPeriodicBaselines &&
                      givesSame(Need::Study, *study.model, *studyPeriodicBaselines.model);
    return fits ? studyPeriodicBaselines.data.get() : nullptr;
}

Needs Results::present() const {
    Needs needs;
    for (const Need need : allNeeds)
        needs.setFlag(need, visitStage(need, [&](auto stage) { return static_cast<bool>(this->*stage); }));
    return needs;
}

Needs Results::current() const {
    Needs needs;
    for (const Need need : allNeeds)
        needs.setFlag(need,
                      model && visitStage(need, [&](auto stage) { return (this->*stage).model == model; }));
    return needs & ~drafted();
}

Needs Results::drafted() const {
    return map && map.model == model && map->stride > 1 ? Need::Map : Needs();
}

void Results::compute(Need need, int threads, Job* job, const std::function<void()>& onDraft) {
    const auto staged = [&](auto data) {
        return Stage<decltype(data)>{model, std::make_shared<decltype(data)>(std::move(data))};
    };
    switch (need) {
    case Need::Live:
        live = {model, std::make_shared<Playback>(model, threads, job, live.data.get())};
        break;
    case Need::Analysis:
        analysis = staged(analyse(*model, threads, job));
        break;
    case Need::Study:
        study = staged(studyAfter(study, *model, threads, job));
        break;
    case Need::Tuning:
        tuning = staged(tune(*model->loop, model->scenario, threads, job));
        break;
    case Need::Gate:
        gate = staged(gateOutcome(*model, threads, job));
        break;
    case Need::RunPeriodicBaselines:
        runPeriodicBaselines = staged(halfspace::runPeriodicBaselines(*model->loop, model->scenario, job));
        break;
    case Need::StudyPeriodicBaselines:
        studyPeriodicBaselines =
            staged(halfspace::studyPeriodicBaselines(*model->loop, model->scenario, threads, job));
        break;
    case Need::Map: {
        std::function<void(const Sweep&)> takeDraft;
        if (onDraft) {
            takeDraft = [&](const Sweep& draft) {
                map = staged(draft);
                onDraft();
            };
        }
        map =
            staged(runSweep(model->scenario, axesOf(model->scenario, *model->loop), threads, job, takeDraft));
        break;
    }
    case Need::AngleMaps:
        angleMaps = staged(angleMapsOf(*model, threads, job));
        break;
    case Need::Bifurcations:
        bifurcations = staged(bifurcationsOf(*model, threads, job));
        break;
    }
}

bool Results::carryOver(Need need) {
    return visitStage(need, [&](auto member) {
        auto& stage = this->*member;
        if (stage && givesSame(need, *stage.model, *model))
            stage.model = model;
        return stage.model == model;
    });
}

void Results::takeStage(Need need, const Results& from) {
    visitStage(need, [&](auto stage) { this->*stage = from.*stage; });
}

bool Results::sameStages(const Results& other, Needs needs) const {
    return std::all_of(allNeeds.begin(), allNeeds.end(), [&](Need need) {
        return !needs.testFlag(need) ||
               visitStage(need, [&](auto stage) { return this->*stage == other.*stage; });
    });
}

bool Results::sameData(const Results& other, Needs needs) const {
    return std::all_of(allNeeds.begin(), allNeeds.end(), [&](Need need) {
        return !needs.testFlag(need) ||
               visitStage(need, [&](auto stage) { return (this->*stage).data == (other.*stage).data; });
    });
}

bool givesSame(Need need, const Model& a, const Model& b) {
    if (&a == &b)
        return true;
    const Scope changed = need == Need::Map ? changedScopes(apartFromMapPoint(a), apartFromMapPoint(b))
                                            : changedScopes(a.scenario, b.scenario);
    bool isSame = a.revealTime == b.revealTime && !overlap(changed, scopesOf(need));
    for (size_t rule = 0; isSame && rule < a.rules.size(); ++rule)
        isSame = variesAlike(need, a, b, rule);
    return isSame;
}

Results computeResults(const Scenario& scenario, Needs needs, int threads, Job* job) {
    Results results;
    results.model = makeModel(scenario);
    for (const Need need : allNeeds) {
        if (needs.testFlag(need))
            results.compute(need, threads, job);
    }
    return results;
}

} // namespace halfspace
