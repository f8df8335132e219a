#include "core/study/fit.h"

#include "core/base/input_error.h"
#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/lyapunov.h"
#include "core/scenario/feedback.h"
#include "core/scenario/validation.h"
#include "core/sim/capped_run.h"
#include "core/sim/non_idealities.h"
#include "core/sim/steady_state.h"
#include "core/study/fit_real.h"
#include "core/study/fit_rules.h"
#include "core/study/fit_times.h"
#include "core/study/ideal_loop.h"
#include "core/words/round_numbers.h"
#include "core/words/time_units.h"
#include "core/words/wording.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace halfspace {
namespace {

void applyTimes(Scenario& scenario, const FittedTimes& times) {
    scenario.run.horizon = times.horizon;
    scenario.run.step = times.step;
    scenario.gate.step = times.gateStep;
}

/// Without a V, the rules can only go back to their defaults, which follow the loop once there is one.
Fit fitWithoutLoop(Scenario scenario, const InputError& cause) {
    Feedback feedback{scenario.plant, scenario.K};
    try {
        feedback = feedbackOf(scenario);
    } catch (const InputError&) { // `cause` tells of it
    }
    applyTimes(scenario, fitTimes(feedback.plant, feedback.K));
    for (Rule& rule : scenario.rules) {
        if (isFittable(rule)) {
            rule.values.clear();
            rule.grid.clear();
        }
    }
    scenario.gate.sigma.reset();
    const std::string note =
        "So the rules have their defaults, and only T = " + prettyTime(scenario.run.horizon) +
        " and the steps were fitted. Fit again when that is mended.";
    return {std::move(scenario), {cause.what(), note}, false};
}

/// Q = W + aP₁, where P₁ solves the Lyapunov equation of A_cl + (a/2)I with weight W, and a is the slowest
/// decay rate. Then P = P₁, so V̇ ≤ −aV however unlike the scales of the states are. W is I + cKᵀK/‖K‖²: a
/// weight on the input makes V depend less on the errors that the hold causes.
std::optional<Loop> reweighted(const Loop& loop, double c) {
    const double a = -loop.closedPoles[0].real();
    const Matrix identity = Matrix::Identity(loop.states(), loop.states());
    const Matrix k = loop.K.stableNormalized();
    const Matrix w = identity + c * k.transpose() * k;
    const Matrix q = symmetricPart(w + a * solveLyapunov(loop.closedLoop + a / 2 * identity, w));
    if (!q.allFinite())
        return std::nullopt;
    // As few digits as keep most of that rate.
    for (const int digits : {3, 5, 8, 17}) {
        try {
            Loop other = makeLoop(loop.plant, loop.K,
                                  q.unaryExpr([&](double x) { return roundedToDigits(x, digits); }));
            other.cost = loop.cost;
            other.nodes = loop.nodes;
            if (other.bounds.sigmaMaxTight > 0.9 * a)
                return other;
        } catch (const InputError&) {
            continue; // rounding has cost Q its definiteness
        }
    }
    return std::nullopt;
}

/// No rule fares worse than before, and one becomes good, meets the budget, or is only half as sluggish.
bool isBetter(const FittedRules& now, const FittedRules& before) {
    bool gains = false;
    for (size_t i = 0; i < now.rules.size(); ++i) {
        const FittedRule::Grade grade = now.rules[i].grade;
        if (grade < before.rules[i].grade && before.rules[i].grade >= FittedRule::Grade::Sluggish)
            return false;
        gains =
            gains || (grade > before.rules[i].grade && grade >= FittedRule::Grade::Sluggish) ||
            (grade == FittedRule::Grade::Sluggish && now.rules[i].costRatio < before.rules[i].costRatio / 2);
    }
    return gains;
}

/// Takes another Q if the rules fare better under it, and says whether it did.
bool improveQ(Loop& loop, FittedRules& fitted, const Scenario& scenario, const RunSettings& trial,
              double period, const Job* job) {
    using Grade = FittedRule::Grade;
    const auto some = [&](Grade grade) {
        return std::ranges::count(fitted.rules, grade, &FittedRule::grade) > 0;
    };
    bool changed = false;
    for (const double c : {0.0, 10.0, 1e3, 1e5}) {
        // Any shortfall is worth the first weight, and a slow rule the others; unless trials are dear.
        const bool wanting =
            some(Grade::Sluggish) || (c == 0 && (some(Grade::Busy) || some(Grade::Uncertified)));
        if (fitted.rules[0].grade != Grade::Busy && (!wanting || loop.states() > (c == 0 ? largePlant : 10)))
            break;
        std::optional<Loop> other = reweighted(loop, c);
        if (!other)
            continue;
        if (FittedRules refitted = fitRules(*other, scenario.rules, trial, period, job);
            isBetter(refitted, fitted)) {
            fitted = std::move(refitted);
            loop = *std::move(other);
            changed = true;
        }
    }
    return changed;
}

std::string transmissions(int count) {
    return count == 1 ? "once" : prettyCount(count) + " times";
}

std::string ruleNote(const std::string& name, const FittedRule& fitted, int patience) {
    if (fitted.grade == FittedRule::Grade::Untouched)
        return name + " stays as it was: no setting of it is certified.";
    const Rule& rule = fitted.rule;
    const RuleKind& kind = kindOf(rule);
    const std::string setting =
        name + ": " + kind.mainParameter().symbol + " = " +
        (rule.kind == "periodic" ? prettyTime(mainValue(rule)) : pretty(mainValue(rule))) +
        (kind.about().hasWeight && rule.weight == Weight::Q ? " with W = Q" : "");
    const std::string sends = "sends " + transmissions(fitted.events.value_or(0));
    if (fitted.isSpaced)
        return setting + " with a minimum inter-event time of " + prettyTime(rule.minInterval) + " " + sends +
               " and is not certified; without it, the rule sends over " + transmissions(patience) + ".";
    switch (fitted.grade) {
    case FittedRule::Grade::Busy:
        return setting + " is certified, but " + sends + "; no certified setting that was tried sends less.";
    case FittedRule::Grade::Uncertified:
        return setting + " " + sends + " and is not certified; the certified settings send over " +
               transmissions(patience) + ".";
    case FittedRule::Grade::Sluggish:
        return setting + " is certified and " + sends +
               ", but its J is over three times that of periodic sampling.";
    default:
        return setting + " is certified and " + sends + ".";
    }
}

/// The largest |xᵢ| on the way from x₀ under continuous feedback, at times that lie ever farther apart.
Vector peaksFrom(const Loop& loop, const Vector& x0, double horizon) {
    Vector x = deviationOf(loop, x0);
    Vector peaks = x.cwiseAbs();
    double step = 0.1 / loop.closedPoles.cwiseAbs().maxCoeff();
    for (Propagator flow(loop.closedLoop, step); step < horizon; flow.doubleTime(), step *= 2) {
        for (int i = 0; i < 8; ++i) {
            x = deviationOf(loop, x + flow.change * x);
            peaks = peaks.cwiseMax(x.cwiseAbs());
        }
    }
    const StateLayout layout = loop.layout(); // the box is that of one plant
    return Matrix::Map(peaks.data(), layout.plant, layout.agents).rowwise().maxCoeff();
}

/// Gives the study's box the size of those peaks if a side is over 50 times off, and says whether it did.
bool fitBox(Scenario& scenario, const Loop& loop) {
    const Vector peaks = peaksFrom(loop, scenario.run.x0, scenario.run.horizon);
    Vector box = scenario.study.box.replicate(peaks.size() / scenario.study.box.size(), 1);
    bool isOff = false;
    for (Index i = 0; i < box.size(); ++i) {
        const bool moves = peaks[i] > 1e-9 * peaks.maxCoeff(); // or else x₀ tells nothing of its scale
        const double side = roundedToDigits(moves ? peaks[i] : peaks.maxCoeff(), 1);
        isOff = isOff || (moves && (box[i] > 50 * side || box[i] < side / 50));
        box[i] = side;
    }
    if (isOff)
        scenario.study.box = box;
    return isOff;
}

/// The run of the trials: the scenario's own, but in the ideal loop and never at rest.
RunSettings trialSettings(const Loop& loop, const RunSettings& run) {
    RunSettings trial = idealised(run);
    trial.x0 = movingStart(loop, run);
    return trial;
}

/// The ideal loop. One plant gets a zero-order hold, since its exact model would leave nothing to send.
Loop trialLoop(Loop loop) {
    if (!loop.hasAgents())
        loop.controller.hold = Hold::ZeroOrder;
    return idealised(std::move(loop));
}

double defaultPeriod(const Loop& loop) {
    return mainValue(withDefaults(loop, Rule{.kind = "periodic"}));
}

/// The periodic transmissions cost about a tenth of the study's mean J under continuous feedback, E[x₀ᵀPx₀].
void fitLambda(StudySettings& study, const Loop& loop, const std::vector<Setpoint>& setpoints,
               int periodicEvents) {
    const Vector box = study.box.replicate(loop.layout().plants() / study.box.size(), 1);
    const double ofInput = loop.cost.R.size() > 0 ? (loop.K.transpose() * loop.cost.R * loop.K).trace() : 0.0;
    const double weight = (loop.costOfState().trace() + ofInput) / loop.Q.trace(); // of J, roughly, against Q
    double cost = loop.P.diagonal().head(box.size()).dot(box.cwiseAbs2()) / 3;
    Vector rest = Vector::Zero(loop.states());
    for (const SteadyState& steady : steadyStatesOf(loop, setpoints)) { // each is a new start
        const Vector step = steady.state - std::exchange(rest, steady.state);
        cost += step.dot(loop.P * step);
    }
    const double lambda = 0.1 * weight * cost / std::max(periodicEvents, 1);
    if (std::isnormal(lambda))
        study.lambda = roundedToDigits(lambda, 1);
}

Fit fitLoop(Scenario scenario, Loop loop, bool mayChangeQ, const Job* job) {
    const double period = defaultPeriod(loop);
    const FittedTimes times = fitTimes(loop, scenario.run, period);
    applyTimes(scenario, times);
    const RunSettings trial = trialSettings(loop, scenario.run);
    const bool hasOtherHold = scenario.controller.hold != loop.controller.hold;
    const bool hasChecks =
        std::ranges::any_of(scenario.rules, [](const Rule& rule) { return rule.check.has_value(); });
    const bool atRest = trial.x0 != scenario.run.x0;

    std::vector<std::string> notes{
        "T = " + prettyTime(times.horizon) +
        (times.cutShort ? " ends before the loop has settled, since a longer run would be slow"
                        : " lets the loop settle") +
        ": its slowest time constant is " + prettyTime(-1 / loop.closedPoles[0].real(), 3) + "."};
    FittedRules fitted = fitRules(loop, scenario.rules, trial, period, job);
    if (const double rate = loop.bounds.sigmaMaxTight;
        mayChangeQ && improveQ(loop, fitted, scenario, trial, period, job)) {
        scenario.Q = loop.Q;
        notes.push_back(std::string(scenario.cost.Q.size() > 0 ? "Q" : "Q, which also weighs J,") +
                        " was changed, since the rules fare worse under Q = I. V now "
                        "certifies a decay rate of " +
                        pretty(loop.bounds.sigmaMaxTight, 2) + "/s in place of " + pretty(rate, 2) + "/s.");
    }
    if (!isIdeal(scenario)) // first, since the window may have no room for the later notes
        notes.emplace_back("The counts and certificates that follow are the ideal loop's, without the link, "
                           "disturbances, sensor, limits or formulas.");
    if (hasOtherHold)
        notes.emplace_back(
            "The rules are fitted under a zero-order hold, since an exact model sends nothing.");
    if (loop.hasSeveralNodes())
        notes.emplace_back(
            "The counts that follow are of all nodes, and a certificate proves no minimum inter-event time.");
    if (scenario.run.timing != Timing::Continuous || hasChecks)
        notes.emplace_back(
            "The certificates that follow are for continuous timing, which this run does not have.");
    notes.push_back(std::string(!atRest            ? "From x₀"
                                : loop.hasAgents() ? "From starts that disagree"
                                                   : "From a state of all ones") +
                    ", periodic sampling at the default period (" + prettyTime(period, 3) + ") sends " +
                    transmissions(fitted.periodicEvents) + ", and the aim is at most 1.5 times that.");
    for (size_t i = 0; i < scenario.rules.size(); ++i)
        scenario.rules[i] = fitted.rules[i].rule;
    for (size_t i = 0; i < scenario.rules.size(); ++i)
        notes.push_back(ruleNote(ruleName(scenario, i), fitted.rules[i], fitted.patience));
    if (!isIdeal(scenario) || hasOtherHold || hasChecks) {
        const std::vector<std::string> more = tryInRealLoop(scenario, job);
        notes.insert(notes.end(), more.begin(), more.end());
    }

    if (scenario.run.setpoints.empty() && fitBox(scenario, loop)) // or else x₀ tells nothing of the scale
        notes.emplace_back("The study's box now reaches about as far as each state does from x₀.");
    fitLambda(scenario.study, loop, scenario.run.setpoints, fitted.periodicEvents);
    notes.push_back("λ = " + pretty(scenario.study.lambda) +
                    " prices the periodic transmissions at about a tenth of J.");
    if (!loop.reduced) { // the gate takes neither agents nor a dynamic controller
        scenario.gate.sigma = roundedToDigits(0.4 * loop.bounds.sigmaMaxGate, 2);
        notes.back() += " The gate has a certified σ = " + pretty(*scenario.gate.sigma) + " and a step of " +
                        prettyTime(times.gateStep) + ".";
    }
    return {std::move(scenario), std::move(notes)};
}

} // namespace

Fit fitScenario(const Scenario& scenario, FitOptions options) {
    validateShapes(scenario);
    try {
        // The ideal loop, without the values that are about to be replaced and may be wrong.
        Scenario ideal = loopPartOf(scenario);
        if (!ideal.controller.law.empty())
            ideal.K = feedbackOf(scenario).K;
        ideal.controller.law.clear();
        ideal.plant = {scenario.plant.A, scenario.plant.B, scenario.plant.C};
        ideal.run.kicks = scenario.run.kicks;
        const Loop loop = trialLoop(makeLoop(ideal));
        const bool mayChangeQ = !options.keepQ && !loop.reduced && scenario.Q.isIdentity(0);
        return fitLoop(scenario, loop, mayChangeQ, options.job);
    } catch (const InputError& error) {
        return fitWithoutLoop(scenario, error);
    }
}

Fit withNewRule(Scenario scenario, const std::string& kind, const Job* job) {
    Rule& rule = scenario.rules.emplace_back(Rule{.kind = kind});
    std::vector<std::string> notes;
    try {
        validate(scenario);
        const Loop ideal = trialLoop(makeLoop(scenario));
        const RunSettings trial = trialSettings(ideal, scenario.run);
        const double period = defaultPeriod(ideal);
        const RunCap chatter{std::max(3000.0, 30 * trial.horizon / period * nodeCountOf(ideal))};
        if (cappedRun(ideal, rule, trial, chatter, job).status != Status::Ok) {
            const FittedRules fitted = fitRules(ideal, {rule}, trial, period, job);
            rule = fitted.rules[0].rule;
            notes = {
                "The default setting would chatter, so the rule was fitted to the ideal loop. " +
                ruleNote(ruleName(scenario, scenario.rules.size() - 1), fitted.rules[0], fitted.patience)};
        }
    } catch (const InputError&) { // the scenario's own fault is reported where it stands
        notes.clear();
    }
    return {std::move(scenario), std::move(notes)};
}

} // namespace halfspace
