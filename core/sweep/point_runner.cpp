#include "core/sweep/point_runner.h"

#include "core/base/input_error.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/dynamics.h"
#include "core/model/stability.h"
#include "core/scenario/feedback.h"
#include "core/scenario/validation.h"
#include "core/sim/growth.h"
#include "core/sim/non_idealities.h"
#include "core/study/runaway.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace halfspace {
namespace {

/// A nonlinear loop can be caught by another equilibrium or a cycle, which may lie nearer than its start.
bool isStalled(const Loop& loop, const GrowingRun& run) {
    const double rate = loop.closedPoles[0].real();
    return (loop.plant.hasFormulas() || loop.law || loop.plant.inputLimit.size() > 0) &&
           rate * run.endTime < -5 && run.growth > std::max(std::log(0.05), rate * run.endTime / 4) &&
           run.growthRate > rate / 4;
}

} // namespace

PointRunner::PointRunner(Scenario scenario, const SweepAxes& axes)
    : scenario_(std::move(scenario)), rules_(scenario_.rules.size()) {
    const auto varies = [&](const char* key) {
        return std::ranges::any_of(axes, [&](const SweepAxis& axis) { return axis.key.starts_with(key); });
    };
    spreadsStarts_ =
        varies("agents.count") && !varies("run.x0") && scenario_.agents.exist() &&
        identical(scenario_.run.x0, spreadStarts(scenario_.agents.size(), scenario_.plant.states()));
    varied_.reserve(axes.size());
    for (const SweepAxis& axis : axes)
        varied_.push_back({BoundNumber(scenario_, axis.key), axis.changesLoop(), ruleOfKey(axis.key)});
}

bool PointRunner::passes(const std::function<void()>& check) {
    try {
        check();
        return true;
    } catch (const InputError& error) {
        fault_ = error.what();
        return false;
    }
}

void PointRunner::buildLoop() {
    loop_.reset();
    isUnstable_ = false;
    passes([this] {
        Scenario bare = loopPartOf(scenario_);
        bare.plant = linearised(bare.plant);
        if (bare.agents.exist())
            validateShapes(bare);
        const Feedback feedback = feedbackOf(bare);
        isUnstable_ = (feedback.plant.B * feedback.K).allFinite() && !stabilises(feedback.plant, feedback.K);
        if (isUnstable_)
            return;
        if (spreadsStarts_)
            scenario_.run.x0 = spreadStarts(bare.agents.size(), bare.plant.states());
        bare.rules.resize(scenario_.rules.size());
        bare.study = scenario_.study;
        bare.gate = scenario_.gate;
        bare.energy = scenario_.energy;
        loop_ = makeLoop(bare);
    });
}

Sweep::Point PointRunner::moveTo(const std::array<double, 2>& values) {
    bool loopMoved = std::exchange(isNew_, false);
    bool runMoved = loopMoved;
    std::array<std::optional<std::size_t>, 2> movedRules;
    for (std::size_t axis = 0; axis < varied_.size(); ++axis) {
        Varied& varied = varied_[axis];
        if (std::exchange(varied.value, values[axis]) == values[axis])
            continue;
        varied.isRefused = !passes([&varied] { varied.number.set(varied.value); });
        loopMoved |= varied.changesLoop;
        runMoved |= !varied.changesLoop && !varied.rule;
        movedRules[axis] = varied.rule;
    }
    if (loopMoved)
        buildLoop();
    const RunSettings& settings = scenario_.run;
    bool premiseMoved = false;
    if (runMoved || loopMoved) {
        const std::pair premise(settings.step, nonIdealitiesOf(scenario_.plant, settings).empty());
        premiseMoved = std::exchange(premise_, premise) != premise;
        runIsValid_ = passes([this] {
            validate(scenario_.run, scenario_.plant, layoutOf(scenario_), scenario_.controller.isDynamic());
        });
        isPushed_ = settings.sensor.isNoisy() || !settings.setpoints.empty() ||
                    settings.observer.x0.size() > 0 ||
                    std::any_of(settings.disturbances.begin(), settings.disturbances.end(),
                                [](const Disturbance& disturbance) { return !disturbance.by.isZero(0); });
    }
    bool rulesAreValid = true;
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
        const bool ruleMoved = movedRules[0] == rule || movedRules[1] == rule;
        if (runMoved || ruleMoved)
            rules_[rule].isValid =
                passes([this, rule] { validate(scenario_.rules[rule], scenario_.run, "rule"); });
        rules_[rule].isCurrent &= !loopMoved && !ruleMoved && !premiseMoved;
        rulesAreValid &= rules_[rule].isValid;
    }
    if (isUnstable_)
        return Sweep::Point::Unstable;
    const bool isRefused = varied_.front().isRefused || varied_.back().isRefused;
    return loop_ && runIsValid_ && rulesAreValid && !isRefused ? Sweep::Point::Valid : Sweep::Point::Invalid;
}

void PointRunner::prepare(std::size_t rule) {
    const Rule& given = scenario_.rules[rule];
    const RuleKind& kind = kindOf(given);
    Prepared& prepared = rules_[rule];
    prepared.completed.reset();
    if (given.values.size() < kind.about().parameters.size())
        prepared.completed = withDefaults(*loop_, given);
    prepared.guarantee = guaranteeOf(*loop_, prepared.completed ? *prepared.completed : given, scenario_.run);
    prepared.isCurrent = true;
}

SweepRun PointRunner::run(std::size_t rule, const Job* job, std::int64_t mostEvents) {
    SweepRun kept;
    const Prepared& prepared = rules_[rule];
    if (!loop_ || !runIsValid_ || !prepared.isValid)
        return kept;
    try {
        if (!prepared.isCurrent)
            prepare(rule);
        const Rule& whole = prepared.completed ? *prepared.completed : scenario_.rules[rule];
        const auto run = simulateGrowth(*loop_, whole, scenario_.run, Detail::Totals, job, mostEvents);
        const bool shouldDecay = run.status == Status::Ok && !isPushed_ && whole.deadband == 0;
        const bool stalls = shouldDecay && !runsAway(*loop_, run) && isStalled(*loop_, run);
        kept = {.cost = run.cost,
                .growthRate = run.growthRate,
                .events = run.events,
                .status = run.status,
                .grows = runsAway(*loop_, run) || (shouldDecay && !stalls && run.growth > 1e-9),
                .stalls = stalls,
                .certified = prepared.guarantee.certificate.certified,
                .isGuaranteed = prepared.guarantee.holds()};
    } catch (const InputError& error) {
        fault_ = error.what();
    }
    return kept;
}

} // namespace halfspace
