#include "core/codegen/c_header.h"

#include "core/base/input_error.h"
#include "core/codegen/c_controller.h"
#include "core/codegen/c_program.h"
#include "core/codegen/c_text.h"
#include "core/model/sampling_period.h"
#include "core/reports/findings.h"
#include "core/reports/judgement.h"
#include "core/sim/simulate.h"
#include "core/text/table.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace {
namespace {

constexpr auto usageOfCHeader = R"(Use, at the sensor:

    #define HALFSPACE_REAL float     // leave this out for double
    #include "rule.h"                // this file

    static halfspace_rule rule;
    halfspace_real x[HALFSPACE_STATES];

    read_state(x);                   // once, at t = 0
    halfspace_start(&rule, x);
    transmit(x);

    read_state(x);                   // then every HALFSPACE_STEP seconds, from a timer
    if (halfspace_check(&rule, x))
        transmit(x);

And at the actuator, whenever a state arrives:

    halfspace_real u[HALFSPACE_INPUTS];
    halfspace_control(arrived, u);   // apply u, and hold it until the next arrives
)";

constexpr auto usageWithController = R"(Use, at the sensor:

    #define HALFSPACE_REAL float     // leave this out for double
    #include "rule.h"                // this file

    static halfspace_rule rule;
    halfspace_real y[HALFSPACE_STATES], r[HALFSPACE_STATES];

    read_output(y);                  // once, at t = 0
    halfspace_start(&rule, y);
    transmit(y);

    halfspace_set(&rule, r);         // whenever the setpoint changes; it is 0 at first

    read_output(y);                  // every HALFSPACE_STEP seconds, from a timer
    if (halfspace_check(&rule, y))
        transmit(y);

And at the actuator:

    static halfspace_controller controller;
    halfspace_real u[HALFSPACE_INPUTS];

    halfspace_reset(&controller);                   // once
    halfspace_control(&controller, r, arrived, u);  // every HALFSPACE_STEP seconds; apply u
)";

constexpr auto licenceOfCHeader = "You may use, change and pass on this file freely, for any purpose. "
                                  "Halfspace's licence, the GPL, does not "
                                  "apply to it. It comes with no warranty.";

QString secondsInAscii(double seconds) {
    return qt(typable(seconds, 12)) + " s";
}

QString listInAscii(const Vector& values) {
    QStringList entries;
    for (const double value : values)
        entries << qt(typable(value));
    return '(' + entries.join(", ") + ')';
}

/// Runs the scenario with the header's checks, over as much of its horizon as takes a moment.
void tryChecks(const Loop& loop, const Scenario& scenario, size_t index, CHeader& header) {
    const Rule& rule = scenario.rules[index];
    RunSettings settings = timedBy(rule.check, scenario.run);
    if (settings.timing == Timing::Continuous)
        settings.timing = Timing::Sampled;
    const double mostSteps = std::floor(std::min(2e5, 2e7 / static_cast<double>(loop.P.size())));
    double longest = mostSteps * settings.step;
    if (!describeLoop(loop, makeTrigger(loop, rule), settings)
             .hasFastPath()) // its steps follow the fastest mode
        longest = std::min(longest, mostSteps / loop.openPoles.cwiseAbs().maxCoeff());
    settings.horizon = std::min(settings.horizon, longest);

    const Run run = simulate(loop, rule, settings);
    const Judgement judgement = judge(loop, rule, settings, run);
    header.works = judgement.works();
    const QString which = QString("the scenario's run, over %1%2 with a check every %3,")
                              .arg(settings.horizon < scenario.run.horizon ? "its first " : "",
                                   qt(typable(settings.horizon, 6)) + " s", secondsInAscii(settings.step));
    header.trial =
        header.works
            ? QString("In Halfspace, %1 sends at %2 of %3 checks.")
                  .arg(which)
                  .arg(run.events)
                  .arg(std::max<std::int64_t>(0, TimeGrid{settings.step}.atOrAfter(settings.horizon) - 1))
            : "WARNING: in Halfspace, " + which + " fails: " + judgement.failure + '.';
    // A short run need not show a slow growth.
    if (const std::optional<double> period = samplingPeriodOf(loop, rule, settings);
        header.works && period && !isStablePeriod(loop, *period)) {
        header.works = false;
        header.trial = "WARNING: the header sends every " + secondsInAscii(*period) +
                       ", and the linear model is not stable at that period.";
    }
    if (header.works && loop.controller.isDynamic() && !code::isStableInSteps(loop, settings.step)) {
        header.works = false;
        header.trial = "WARNING: the header's controller acts every " + secondsInAscii(settings.step) +
                       ", and the linear model is not stable at that step.";
    }
}

QString timingNote(const Scenario& scenario, size_t rule) {
    if (scenario.rules[rule].check)
        return {};
    const QString step = secondsInAscii(scenario.run.step);
    if (scenario.run.timing == Timing::Euler)
        return "The scenario moves the plant by forward Euler. A real plant flows, as with run.timing = "
               "\"sampled\", so its events can differ.";
    if (scenario.run.timing == Timing::Sampled)
        return {};
    return (scenario.rules[rule].kind == "periodic"
                ? "The scenario's period is exact, but the header counts steps of run.step = " + step
                : "The scenario watches the rule at every instant, but the header checks it every run.step "
                  "= " +
                      step) +
           ". Its events are those of run.timing = \"sampled\".";
}

/// The parts of the scenario that exist only in the simulation.
QString simulatedOnlyNote(const LoopModel& model) {
    const Network& channel = model.channel;
    const std::initializer_list<std::pair<bool, const char*>> parts{
        {channel.delay > 0 || channel.jitter > 0, "the link's delay"},
        {channel.losesPackets(), "lost packets"},
        {channel.airtime > 0, "the airtime"},
        {!model.exogenous.setpoints.empty(), "the setpoints' times and values"},
        {!model.exogenous.disturbances.empty(), "disturbances"},
        {!model.exogenous.kicks.empty(), "kicks"},
        {model.sensor.isNoisy(), "sensor noise"},
        {!model.formulas.formulas.empty(), "the plant's formulas"}};
    QStringList names;
    for (const auto& [isPresent, name] : parts) {
        if (isPresent)
            names << name;
    }
    return names.isEmpty() ? QString()
                           : "These are only simulated, and are not in the header: " + names.join(", ") + '.';
}

QStringList notesOnLoop(const LoopModel& model) {
    QStringList notes{simulatedOnlyNote(model)};
    if (model.channel.retry)
        notes << "network.retry is not in the header, which never learns of a loss. Sending again is left to "
                 "your link.";
    const Loop& loop = *model.design;
    if (loop.compensator.states() > 0)
        notes << "The controller's state is exact at each step, but the header holds u for a step, where "
                 "Halfspace lets it flow. So the events can differ, the less so the shorter the step.";
    const Dynamics& dynamics = model.formulas;
    if (loop.controller.isDynamic() && !dynamics.xEq.isZero(0))
        notes << "y and r are deviations from the operating point: subtract C x_eq = " +
                     listInAscii(loop.ownPlant().outputMatrix() * dynamics.xEq) + " from them.";
    else if (!dynamics.xEq.isZero(0))
        notes << "x is the deviation from the operating point: subtract x_eq = " + listInAscii(dynamics.xEq) +
                     " from what you measure.";
    if (!dynamics.uEq.isZero(0))
        notes << "u is the deviation from the operating point: add u_eq = " + listInAscii(dynamics.uEq) +
                     " to it.";
    return notes;
}

QString entriesOfState(const Scenario& scenario) {
    if (scenario.controller.isDynamic())
        return "Here x stands for the measured output y, and HALFSPACE_STATES counts its entries. All must "
               "be finite.";
    QStringList entries;
    for (size_t i = 0; i < static_cast<size_t>(scenario.plant.states()); ++i) {
        const auto given = [i](const std::vector<std::string>& texts) {
            return i < texts.size() ? qt(texts[i]).left(60) : QString();
        };
        const QString name = given(scenario.stateNames);
        const QString unit = given(scenario.stateUnits);
        entries << QString("x[%1] is ").arg(i) + (name.isEmpty() ? QString("x%1").arg(i + 1) : name) +
                       (unit.isEmpty() ? unit : " in " + unit);
    }
    return entries.join(", ") + ". All must be finite.";
}

QString openingComment(const Scenario& scenario, size_t rule, const code::Program& program,
                       const CHeader& header) {
    const QString title = scenario.title.empty() ? QString() : " of \"" + qt(scenario.title).left(200) + '"';
    QStringList text{QString("Rule %1 (").arg(rule + 1) + qt(ruleName(scenario, rule)).left(200) + ") and " +
                         header.controller + title + ", written by Halfspace. Plain C99, with no allocation" +
                         (program.text.contains("<math.h>") ? "." : " and no library call."),
                     "",
                     "With tk the time of the last transmission and e = x - x(tk), the " +
                         qt(scenario.rules[rule].kind) + " rule sends x when",
                     ""};
    for (const QString& line : program.equation)
        text << "    " + line;
    text << "";
    if (!program.limits.isEmpty())
        text << program.limits.join(' ') << "";
    for (size_t i = 0; i < scenario.controller.law.size(); ++i)
        text << QString("The law is u%1 = ").arg(i + 1) + qt(scenario.controller.law[i]) << "";
    text << entriesOfState(scenario) << ""
         << QString(scenario.controller.isDynamic() ? usageWithController : usageOfCHeader).split('\n')
         << "- " + header.trial;
    for (const QString& note : header.notes)
        text << "- " + note;
    text << "- No certificate is claimed for this code. Halfspace's certificates assume the ideal linear "
            "loop, "
            "and a rule that acts at the exact instant."
         << "" << licenceOfCHeader;
    return code::blockComment(text);
}

void refuseWhatCLacks(const LoopModel& model, const std::string& ruleKey) {
    const Loop& loop = *model.design;
    const auto refuseIf = [](bool isThere, const std::string& what, const std::string& why,
                             const std::string& key) {
        if (isThere)
            throw InputError(what + " cannot be written as C: " + why + ".", {key});
    };
    refuseIf(loop.hasAgents(), "Agents", "the header has one sensor and one actuator", "agents.graph");
    refuseIf(loop.hasSeveralNodes(), "Several nodes", "the header has one sensor", "sensor.nodes");
    refuseIf(model.sensor.observer.exists(), "The observer",
             "the header takes the state, not y. Without observer.L you get the rule and the gain, to give "
             "an estimate of your own to",
             "observer.L");
    refuseIf(model.hold == Hold::Model, "A model hold", "the header holds the last sample",
             "controller.hold");
    refuseIf(model.channel.onLoss == Network::OnLoss::Zero, "Zeroing the input on a loss",
             "the header never learns of a loss", "network.on_loss");
    refuseIf(!model.exogenous.setpoints.empty() && !loop.controller.isDynamic(),
             "A setpoint under state feedback",
             "the header has u = -Kx. Without it, you can pass x - x_r and add u_r yourself", "setpoint.1");
    refuseIf(model.nodes.trigger.isSelfTriggered, "Self-triggering",
             "the header checks at every step, and predicts nothing", ruleKey + ".self_triggered");
    refuseIf(model.nodes.trigger.memory == Trigger::Memory::Typed, "A typed eta",
             "the header does not integrate eta_rate", ruleKey + ".eta_rate");
}

} // namespace

CHeader makeCHeader(const Scenario& scenario, size_t rule) {
    const Loop loop = makeLoop(scenario);
    if (rule >= scenario.rules.size())
        throw InputError("The scenario has no rule " + std::to_string(rule + 1) + ".");
    LoopModel model = describeLoop(loop, makeTrigger(loop, scenario.rules[rule]), scenario.run);
    if (!model.nodes.schedule.isOnGrid())
        model.nodes.schedule.check = scenario.run.step;
    const std::string key = "rule." + std::to_string(rule + 1);
    refuseWhatCLacks(model, key);
    const code::Program program = code::programOf(model, scenario.rules[rule], key);
    CHeader header;
    header.controller = loop.controller.isDynamic() ? "the controller" : loop.law ? "the law" : "the gain";
    header.notes = QStringList{timingNote(scenario, rule)} + notesOnLoop(model) + program.notes;
    header.notes.removeAll(QString());
    tryChecks(loop, scenario, rule, header);
    header.text = (openingComment(scenario, rule, program, header) + program.text).toUtf8();
    return header;
}

} // namespace halfspace
