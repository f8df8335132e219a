#include "ui/results/results.h"

#include "core/base/parallel.h"
#include "core/files/policy_loader.h"
#include "core/model/sampling_period.h"
#include "core/reports/findings.h"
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

/// The scenario with everything cleared that the stage does not depend on.
Scenario essenceOf(Scenario scenario, Need need) {
    scenario.title.clear();
    scenario.notes.clear();
    scenario.stateNames.clear();
    scenario.stateUnits.clear();
    scenario.scene.clear();
    scenario.figures.clear();
    scenario.energy = {};
    scenario.study.baseline = 0;
    for (Rule& rule : scenario.rules) {
        rule.name.clear();
        rule.visible = true;
        if (need != Need::Tuning)
            rule.grid.clear();
        else if (!kindOf(rule).about().isTyped || !rule.grid.empty()) // else σ sets the scale of the grid
            rule.values.erase(kindOf(rule).mainParameter().key);
    }
    if (need == Need::Study || need == Need::Tuning || need == Need::StudyPeriodicBaselines)
        scenario.run.x0.setZero();
    else
        scenario.study = {};
    if (need != Need::Gate)
        scenario.gate = {};
    if (need == Need::Analysis || need == Need::AngleMaps)
        scenario.run = {.x0 = {}, .timing = scenario.run.timing, .step = scenario.run.step};
    if (need != Need::Map && need != Need::Bifurcations)
        scenario.sweep.clear();
    return scenario;
}

/// The same for a model. What a stage varies, it depends on only through the range.
Scenario essenceOf(const Model& model, Need need) {
    Scenario scenario = need == Need::Map ? apartFromMapPoint(model) : model.scenario;
    if (need == Need::Bifurcations) {
        scenario.sweep.clear();
        for (size_t rule = 0; rule < scenario.rules.size(); ++rule) {
            scenario.sweep.push_back(bifurcationAxis(model, rule).text());
            scenario.rules[rule].values.erase(kindOf(scenario.rules[rule]).mainParameter().key);
        }
    }
    return essenceOf(std::move(scenario), need);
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
        analysis.delays.push_back(period ? std::optional(stableDelays(*model.loop, *period, poll))
                                         : std::nullopt);
    }
    return analysis;
}

std::vector<RuleStudy> studyAfter(const Stage<std::vector<RuleStudy>>& earlier, const Model& model,
                                  int threads, Job* job) {
    Scenario rest = essenceOf(model.scenario, Need::Study);
    const std::vector<Rule> wanted = std::exchange(rest.rules, {});
    std::vector<Rule> known;
    if (earlier) {
        Scenario before = essenceOf(earlier.model->scenario, Need::Study);
        known = std::exchange(before.rules, {});
        if (!(before == rest))
            known.clear();
    }
    const auto isKnown = [&](size_t rule) { return rule < known.size() && known[rule] == wanted[rule]; };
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
    return &a == &b || (a.revealTime == b.revealTime && essenceOf(a, need) == essenceOf(b, need));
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
