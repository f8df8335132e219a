#include "core/codegen/c_header.h"

#include "core/base/input_error.h"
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
    RunSettings settings = scenario.run;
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
}

QString timingNote(const Scenario& scenario, size_t rule) {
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
    const Dynamics& dynamics = model.formulas;
    if (!dynamics.xEq.isZero(0))
        notes << "x is the deviation from the operating point: subtract x_eq = " + listInAscii(dynamics.xEq) +
                     " from what you measure.";
    if (!dynamics.uEq.isZero(0))
        notes << "u is the deviation from the operating point: add u_eq = " + listInAscii(dynamics.uEq) +
                     " to it.";
    return notes;
}

QString entriesOfState(const Scenario& scenario) {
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
    QStringList text{QString("Rule %1 (").arg(rule + 1) + qt(ruleName(scenario, rule)).left(200) +
                         ") and the gain" + title +
                         ", written by Halfspace. Plain C99, with no allocation and no library call.",
                     "",
                     "With tk the time of the last transmission and e = x - x(tk), the " +
                         qt(scenario.rules[rule].kind) + " rule sends x when",
                     ""};
    for (const QString& line : program.equation)
        text << "    " + line;
    text << "";
    if (!program.limits.isEmpty())
        text << program.limits.join(' ') << "";
    text << entriesOfState(scenario) << "" << QString(usageOfCHeader).split('\n') << "- " + header.trial;
    for (const QString& note : header.notes)
        text << "- " + note;
    text << "- No certificate is claimed for this code. Halfspace's certificates assume the ideal linear "
            "loop, "
            "and a rule that acts at the exact instant."
         << "" << licenceOfCHeader;
    return code::blockComment(text);
}

} // namespace

CHeader makeCHeader(const Scenario& scenario, size_t rule) {
    const Loop loop = makeLoop(scenario);
    if (rule >= scenario.rules.size())
        throw InputError("The scenario has no rule " + std::to_string(rule + 1) + ".");
    LoopModel model = describeLoop(loop, makeTrigger(loop, scenario.rules[rule]), scenario.run);
    if (!model.nodes.schedule.isOnGrid())
        model.nodes.schedule.check = scenario.run.step;
    if (model.sensor.observer.exists())
        throw InputError("The observer cannot be written as C: the header takes the state, not y. Without "
                         "observer.L you get the rule and the gain, to give an estimate of your own to.",
                         {"observer.L"});
    const code::Program program =
        code::programOf(model, scenario.rules[rule], "rule." + std::to_string(rule + 1));
    CHeader header;
    header.notes = QStringList{timingNote(scenario, rule)} + notesOnLoop(model) + program.notes;
    header.notes.removeAll(QString());
    tryChecks(loop, scenario, rule, header);
    header.text = (openingComment(scenario, rule, program, header) + program.text).toUtf8();
    return header;
}

} // namespace halfspace
