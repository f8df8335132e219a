#include "core/study/chatter.h"

#include "core/model/sampling_period.h"
#include "core/sim/capped_run.h"
#include "core/sim/loop_model.h"
#include "core/sim/non_idealities.h"
#include "core/study/ideal_loop.h"
#include "core/study/runaway.h"
#include "core/trigger/condition.h"
#include "core/words/round_numbers.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace halfspace {
namespace {

constexpr double chatterFactor = 4;

/// Round values that rise from the first to the last.
std::vector<double> ladderOf(std::initializer_list<double> rungs, double first, double last) {
    std::vector<double> values;
    if (!std::isnormal(first) || !std::isnormal(last))
        return values;
    for (auto decade = static_cast<int>(std::floor(std::log10(first))); decade <= std::log10(last);
         ++decade) {
        for (const double rung : rungs) {
            if (const double value = rung * std::pow(10.0, decade); value >= first && value <= last)
                values.push_back(roundedToDigits(value, 2));
        }
    }
    return values;
}

/// Whether agents that agree still move, so that their held samples go stale.
bool keepsMoving(const Loop& loop) {
    return loop.hasAgents() && loop.controller.hold == Hold::ZeroOrder && !loop.unit.A.isZero(0) &&
           loop.openPoles[0].real() > loop.closedPoles[0].real();
}

class ChatterTrials {
public:
    using Cause = Chatter::Cause;

    ChatterTrials(const Loop& loop, const Rule& rule, const RunSettings& settings, const Job* job)
        : loop_(loop), rule_(rule), settings_(settings), job_(job),
          tooMany_(chatterFactor * nodeCountOf(loop) *
                   std::max(15.0, settings.horizon * loop.closedPoles.cwiseAbs().minCoeff())) {}

    /// Whether so many events are far more than usual. The ideal loop is run only if that may tell.
    bool areTooMany(double events, bool knownToChatter) {
        if (!knownToChatter && events <= tooMany_)
            return false;
        if (keepsMoving(loop_) && isRelative() && rule_.deadband == 0 && events > 10 * tooMany_)
            return true; // in the ideal loop too
        Loop ideal = idealised(loop_);
        if (!ideal.hasAgents()) // an exact model would send nothing
            ideal.controller.hold = Hold::ZeroOrder;
        RunSettings plain = idealised(settings_);
        plain.x0 = movingStart(loop_, {.x0 = plain.x0, .setpoints = plain.setpoints});
        const Outcome usual =
            cappedRun(ideal, idealised(rule_), plain, {std::max(events, 10 * tooMany_)}, job_);
        if (usual.status == Status::Ok)
            tooMany_ = std::max(tooMany_, chatterFactor * usual.events);
        // A rule that rests on its deadband, or sends as much in the ideal loop, has no count to be held to.
        return knownToChatter || (usual.status == Status::Ok && events > tooMany_);
    }

    Cause cause() const {
        std::vector<std::pair<Cause, RunSettings>> suspects;
        const auto suspect = [&](Cause which, const auto& restore) {
            RunSettings alone = idealised(settings_);
            restore(alone);
            if (!nonIdealitiesOf(idealised(loop_.plant), alone).empty()) {
                alone.observer = settings_.observer;
                alone.seed = settings_.seed;
                suspects.emplace_back(which, alone);
            }
        };
        const Network& link = settings_.network;
        suspect(Cause::Noise, [&](RunSettings& s) { s.sensor = settings_.sensor; });
        suspect(Cause::Disturbance, [&](RunSettings& s) { s.disturbances = settings_.disturbances; });
        suspect(Cause::Delay, [&](RunSettings& s) { s.network = {link.delay, link.jitter}; });
        suspect(Cause::Loss, [&](RunSettings& s) {
            s.network = link;
            s.network.delay = s.network.jitter = s.network.airtime = 0;
        });

        Cause worst = causeInRule();
        RunSettings without = idealised(settings_);
        without.observer = settings_.observer;
        double highest = suspects.empty() ? 0 : eventRate(without);
        for (const auto& [which, alone] : suspects) {
            // Together, harmless non-idealities may chatter, so the first counts unless the rule is Zeno
            // alone.
            const double rate = eventRate(alone);
            if (rate > highest || (which == suspects.front().first && std::isfinite(highest)))
                std::tie(worst, highest) = std::pair(which, rate);
        }
        return worst;
    }

    std::optional<Remedy> remedy(Remedy::Kind kind, const Outcome& run) const {
        const double period = std::min(largestStablePeriod(loop_), -2 / loop_.closedPoles[0].real());
        const double size = explainedSize(loop_, settings_);
        const bool finished = run.status == Status::Ok;
        const double most = finished ? std::min(tooMany_, 0.7 * run.events) : tooMany_;
        // A run that stopped has no J to compare with; fast periodic sampling stands in.
        const Rule periodic{.kind = "periodic", .values = {{"period", period / 10}}};
        const Outcome fair = finished ? run : cappedRun(loop_, periodic, settings_, {1e5}, job_);
        const double dearest = fair.status == Status::Ok ? (finished ? 1.25 : 2) * fair.cost
                                                         : std::numeric_limits<double>::infinity();
        int failures = 0;
        std::optional<Remedy> cheapest; // for a run that stopped, to finish is a gain at any price
        for (const double value :
             kind == Remedy::Kind::Deadband
                 ? ladderOf({1, 2, 5}, std::max(1e-4 * size, 1.1 * rule_.deadband), size)
                 : ladderOf({1, 1.5, 2, 3, 5, 7}, std::max(period / 50, 1.1 * rule_.minInterval),
                            std::min(period, rule_.maxInterval.value_or(period)))) {
            Remedy remedy{kind, value};
            remedy.outcome = cappedRun(loop_, remedy.appliedTo(rule_), settings_, {most}, job_);
            const bool escapes = runsAway(loop_, remedy.outcome);
            if (remedy.outcome.status == Status::Ok && !escapes) {
                if (remedy.outcome.cost <= dearest)
                    return remedy;
                if (!finished && (!cheapest || remedy.outcome.cost < cheapest->outcome.cost))
                    cheapest = remedy;
            }
            const bool harms = escapes || (finished && remedy.outcome.cost > dearest);
            if (harms && ++failures == 3) // larger values only do more harm
                break;
        }
        return cheapest;
    }

private:
    /// Whether the error that the rule allows shrinks with the state.
    bool isRelative() const {
        const Trigger trigger = makeTrigger(loop_, rule_);
        if (!kindOf(rule_).about().isTyped)
            return !trigger.state.isZero(0) || trigger.sigma > 0;
        Condition condition(loop_, trigger, settings_.observer.L);
        const Vector exact = Vector::Zero(condition.inputs().sample - condition.inputs().error);
        const Vector x = Vector::LinSpaced(loop_.states(), 1, 2).cwiseAbs2();
        return condition.homogeneity() > 0 && condition.margin(x, exact, 0, 0) > 0;
    }

    Cause causeInRule() const {
        if (keepsMoving(loop_) && isRelative())
            return Cause::CommonMotion;
        const bool seesPart = loop_.hasSeveralNodes() || loop_.controller.isDynamic();
        if (kindOf(rule_).about().isTyped) // which need not read e at all
            return seesPart && isRelative() ? Cause::ZeroCrossing : Cause::StillHolds;
        if (makeTrigger(loop_, rule_).memory == Trigger::Memory::Restarting)
            return Cause::SlowDecay;
        const bool watchesPart = rule_.on != Watched::State || (seesPart && rule_.kind == "isotropic");
        return watchesPart && isRelative() ? Cause::ZeroCrossing : Cause::NoRoom;
    }

    double eventRate(const RunSettings& settings) const {
        const Outcome run = cappedRun(loop_, rule_, settings, {10 * tooMany_}, job_);
        return run.status == Status::Zeno ? std::numeric_limits<double>::infinity()
                                          : run.events / run.endTime;
    }

    const Loop& loop_;
    const Rule& rule_;
    const RunSettings& settings_;
    const Job* job_;
    double tooMany_;
};

} // namespace

Rule Remedy::appliedTo(Rule rule) const {
    (kind == Kind::Deadband ? rule.deadband : rule.minInterval) = value;
    return rule;
}

std::optional<Chatter> findChatter(const Loop& loop, const Rule& rule, const RunSettings& settings,
                                   const Run& run, const Job* job) {
    const bool isZeno = run.status == Status::Zeno;
    const bool hasNoCause = nonIdealitiesOf(loop.plant, settings).empty() && !keepsMoving(loop);
    if (makeTrigger(loop, rule).period || (!isZeno && (runsAway(loop, run) || hasNoCause)))
        return std::nullopt;
    ChatterTrials trials(loop, rule, settings, job);
    // Events that the maximum inter-event time forces are not chatter.
    const double forced = nodeCountOf(loop) * run.endTime / rule.maxInterval.value_or(never);
    if (!trials.areTooMany(run.events - forced, isZeno))
        return std::nullopt;

    Chatter chatter{trials.cause()};
    if (isZeno && loop.hasSeveralNodes())
        chatter.node = (loop.hasAgents() ? "agent " : "node ") + std::to_string(run.zenoNode + 1);
    const bool needsFloor = chatter.cause == Chatter::Cause::Noise ||
                            chatter.cause == Chatter::Cause::Disturbance ||
                            chatter.cause == Chatter::Cause::CommonMotion ||
                            (chatter.cause == Chatter::Cause::ZeroCrossing &&
                             (loop.hasSeveralNodes() || loop.controller.isDynamic()));
    using enum Remedy::Kind;
    chatter.remedy = trials.remedy(needsFloor ? Deadband : MinInterval, run);
    if (!chatter.remedy)
        chatter.remedy = trials.remedy(needsFloor ? MinInterval : Deadband, run);
    return chatter;
}

} // namespace halfspace
