#include "core/study/fit_rules.h"

#include "core/base/limits.h"
#include "core/sim/capped_run.h"
#include "core/sim/guarantee.h"
#include "core/words/round_numbers.h"

#include <algorithm>
#include <cmath>

namespace halfspace {
namespace {

using Grade = FittedRule::Grade;

/// More events than this cannot be told apart in the timeline.
constexpr int legibleEvents = 150;

class RuleTrials {
public:
    RuleTrials(const Loop& loop, const RunSettings& run, double period, const Job* job)
        : loop_(loop), run_(run), period_(period), job_(job),
          periodic_(outcomeOf({.kind = "periodic", .values = {{"period", period}}}, limits::events)),
          budget_(periodic_.events + periodic_.events / 2), patience_(std::max(budget_, legibleEvents)) {}

    FittedRules fitAll(const std::vector<Rule>& rules) const {
        FittedRules fitted{{}, periodic_.events, patience_};
        for (const Rule& given : rules) {
            FittedRule own =
                isFittable(given) ? fit({.kind = given.kind, .weight = given.weight}) : FittedRule{};
            Rule rule = given;
            if (own.grade != Grade::Untouched) {
                rule.values = own.rule.values;
                rule.weight = own.rule.weight;
                rule.grid.clear();
                // A minimum inter-event time from another plant's fit may be longer than any stable period.
                if (own.isSpaced || rule.minInterval > 2 * period_)
                    rule.minInterval = std::min(own.rule.minInterval, rule.maxInterval.value_or(period_));
            }
            own.rule = rule;
            fitted.rules.push_back(own);
        }
        return fitted;
    }

private:
    struct Trial {
        FittedRule fitted;
        double shortfall = 0; ///< orders the trials of one grade
    };

    Outcome outcomeOf(const Rule& rule, double mostEvents) const {
        return cappedRun(loop_, rule, run_, {mostEvents}, job_);
    }

    bool settles(const Outcome& outcome) const { return !(outcome.cost > 3 * periodic_.cost); }

    /// Without a certificate, a low J does not rule out that x climbs again towards the end.
    bool endsSmall(const Outcome& outcome) const {
        return outcome.growth <= std::max(0.5 * periodic_.growth, std::log(0.01));
    }

    bool isCertified(const Rule& rule) const { return guaranteeOf(loop_, rule, run_).certificate.certified; }

    static Rule at(Rule rule, double value) {
        rule.values[kindOf(rule).mainParameter().key] = roundedToDigits(value, 2);
        return rule;
    }

    /// A trial of a large plant is dear, so it gets every fifth value.
    std::vector<double> thinned(const std::vector<double>& values) const {
        std::vector<double> kept;
        for (size_t i = 0; i<values.size(); i += loop_.states()> largePlant ? 5 : 1)
            kept.push_back(values[i]);
        return kept;
    }

    /// The default first, then shares of the certified bound; with the rule's own W, then with the other.
    std::vector<Rule> settingsOf(Rule rule) const {
        if (rule.kind == "periodic")
            return {at(rule, period_), at(rule, 1.4 * period_), at(rule, 0.9 * period_)};
        if (rule.kind == "dynamic") // θ is a time
            rule.values["theta"] = roundedToDigits(-0.5 / loop_.closedPoles[0].real(), 1);
        std::vector<Rule> settings;
        const RuleKind& kind = kindOf(rule);
        for (int weights = kind.about().hasWeight ? 2 : 1; weights > 0; --weights) {
            if (rule.weight == Weight::P)
                settings.push_back(at(rule, mainValue(withDefaults(loop_, rule))));
            if (const double bound = kind.bound(loop_, rule); std::isfinite(bound)) {
                for (const double share : thinned({0.5, 0.7, 0.9, 0.3, 0.6, 0.8, 0.99}))
                    settings.push_back(at(rule, share * bound));
            }
            rule.weight = rule.weight == Weight::P ? Weight::Q : Weight::P;
        }
        return settings;
    }

    Trial tryCertified(const Rule& rule) const {
        const Outcome outcome = outcomeOf(rule, patience_);
        if (outcome.status != Status::Ok) // the farther it came, the better
            return {{rule, Grade::Busy}, patience_ * run_.horizon / outcome.endTime};
        if (outcome.events > budget_)
            return {{rule, Grade::Busy, outcome.events}, static_cast<double>(outcome.events)};
        return {{rule, settles(outcome) ? Grade::Good : Grade::Sluggish, outcome.events, false,
                 outcome.cost / periodic_.cost},
                outcome.cost};
    }

    /// The disc's bound is often a hundred times too cautious. This is the least radius past it that will do.
    std::optional<FittedRule> widenDisc(const Rule& rule) const {
        std::optional<FittedRule> best;
        for (const double sigma :
             thinned({0.9, 0.7, 0.5, 0.4, 0.3, 0.2, 0.15, 0.1, 0.07, 0.05, 0.03, 0.02, 0.01})) {
            const Rule wider = at(rule, sigma);
            if (isCertified(wider))
                break;
            const Outcome outcome = outcomeOf(wider, patience_);
            if (outcome.status == Status::Ok && settles(outcome) && endsSmall(outcome) &&
                (!best || outcome.events <= budget_))
                best = {wider, Grade::Uncertified, outcome.events};
            else if (best && outcome.events > budget_)
                break;
        }
        return best;
    }

    /// The last resort. A minimum inter-event time bounds the events whatever the rule does.
    FittedRule spaceOut(FittedRule busy) const {
        Rule rule = busy.rule;
        for (const double share : {0.7, 0.2, 0.05}) {
            rule.minInterval = roundedToDigits(share * period_, 2);
            const Outcome outcome = outcomeOf(rule, limits::events);
            const bool willDo = outcome.status == Status::Ok && settles(outcome);
            if (willDo || !busy.isSpaced)
                busy = {rule, Grade::Busy, outcome.events, true};
            if (willDo)
                break;
        }
        return busy;
    }

    FittedRule fit(const Rule& given) const {
        Trial best{{given}};
        for (const Rule& rule : settingsOf(given)) {
            if (!isCertified(rule))
                continue;
            const Trial trial = tryCertified(rule);
            if (trial.fitted.grade > best.fitted.grade ||
                (trial.fitted.grade == best.fitted.grade && trial.shortfall < best.shortfall))
                best = trial;
            // A disc starts near its bound, and a smaller one only sends more.
            const bool isHopeless = given.kind == "isotropic" && !best.fitted.events;
            if (best.fitted.grade == Grade::Good || isHopeless)
                break;
        }
        if (best.fitted.grade != Grade::Busy || best.fitted.events)
            return best.fitted;
        const auto wider = given.kind == "isotropic" ? widenDisc(best.fitted.rule) : std::nullopt;
        return wider ? *wider : spaceOut(best.fitted);
    }

    const Loop& loop_;
    const RunSettings& run_;
    double period_;
    const Job* job_;
    Outcome periodic_;
    int budget_;
    int patience_;
};

} // namespace

bool isFittable(const Rule& rule) {
    return !kindOf(rule).about().isTyped && rule.on == Watched::State;
}

FittedRules fitRules(const Loop& loop, const std::vector<Rule>& rules, const RunSettings& run, double period,
                     const Job* job) {
    return RuleTrials(loop, run, period, job).fitAll(rules);
}

} // namespace halfspace
