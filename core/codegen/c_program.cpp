#include "core/codegen/c_program.h"

#include "core/base/assertion.h"
#include "core/base/input_error.h"
#include "core/codegen/c_controller.h"
#include "core/codegen/c_rule.h"
#include "core/linalg/linear_algebra.h"
#include "core/text/table.h"
#include "core/words/wording.h"

namespace halfspace::code {
namespace {

constexpr std::int64_t mostStepsInC = 0xFFFFFFFF; // of the smallest unsigned long

constexpr auto openingInC = R"(#ifndef HALFSPACE_RULE_H
#define HALFSPACE_RULE_H

#include <float.h> /* for its constants only */

#ifndef HALFSPACE_REAL
#define HALFSPACE_REAL double
#endif
typedef HALFSPACE_REAL halfspace_real;
#define HALFSPACE_NUM(value) ((halfspace_real)(value))

#define HALFSPACE_STATES %1
#define HALFSPACE_INPUTS %2
)";

constexpr auto rangeInC = R"(
/* What the types can hold */
#define HALFSPACE_IS_SINGLE (sizeof(halfspace_real) < 8)
#define HALFSPACE_GREATEST (HALFSPACE_IS_SINGLE ? HALFSPACE_NUM(FLT_MAX) : HALFSPACE_NUM(DBL_MAX))
)";

constexpr auto epsilonInC = "#define HALFSPACE_EPSILON (HALFSPACE_IS_SINGLE ? HALFSPACE_NUM(FLT_EPSILON) : "
                            "HALFSPACE_NUM(DBL_EPSILON))\n";

constexpr auto doubleGuardInC = R"(
/* Some constants are beyond single precision, so this stops such a build. */
typedef char halfspace_real_must_be_double[HALFSPACE_IS_SINGLE ? -1 : 1];
)";

constexpr auto squareInC = R"(
/* |a|^2 */
static inline halfspace_real halfspace_square(const halfspace_real a[]) {
    halfspace_real sum = a[0] * a[0];
    for (int i = 1; i < HALFSPACE_STATES; ++i)
        sum += a[i] * a[i];
    return sum;
}
)";

constexpr auto scaledMeasureInC = R"(
/* s = scale x and e = scale (x - sent). The rule is the same at any scale, and this one keeps the
 * squares from underflowing or overflowing. Returns 0 at rest. */
static inline int halfspace_measure(halfspace_rule *rule, const halfspace_real x[], halfspace_real s[],
                                    halfspace_real e[]) {
    for (;;) {
        halfspace_real size, factor;
        for (int i = 0; i < HALFSPACE_STATES; ++i) {
            s[i] = rule->scale * %3;
            e[i] = rule->scale * (x[i] - rule->sent[i]);
        }
        size = halfspace_square(s) + halfspace_square(e)%1;
        if (size < HALFSPACE_NUM(1e-4) && rule->scale < HALFSPACE_GREATEST / 256)
            factor = 16;
        else if (size > HALFSPACE_NUM(1e4) && rule->scale > 256 / HALFSPACE_GREATEST)
            factor = HALFSPACE_NUM(0.0625);
        else
            return size > 0;
        rule->scale *= factor;
%2    }
}
)";

constexpr auto plainMeasureInC = R"(
/* e = x - sent. Returns 0 at rest. */
static inline int halfspace_measure(const halfspace_rule *rule, const halfspace_real x[], halfspace_real e[]) {
    for (int i = 0; i < HALFSPACE_STATES; ++i)
        e[i] = x[i] - rule->sent[i];
    return halfspace_square(x) + halfspace_square(e) > 0;
}
)";

constexpr auto holdInC = R"(
/* Notes that x is sent. */
static inline void halfspace_hold(halfspace_rule *rule, const halfspace_real x[]) {
    volatile halfspace_real *sent = rule->sent; /* so that no compiler calls memcpy */
    for (int i = 0; i < HALFSPACE_STATES; ++i)
        sent[i] = x[i];
%1}

/* Call at t = 0, when x is sent. */
static inline void halfspace_start(halfspace_rule *rule, const halfspace_real x[]) {
%2    halfspace_hold(rule, x);
}

/* Call every HALFSPACE_STEP after that. Returns 1 if x must be sent now, and takes it as sent. */
static inline int halfspace_check(halfspace_rule *rule, const halfspace_real x[]) {
%3    return send;
}
)";

constexpr auto setpointInC = R"(
/* Call when the setpoint changes, before that step's check. The rule sees y less its steady value. */
static inline void halfspace_set(halfspace_rule *rule, const halfspace_real r[]) {
    for (int i = 0; i < HALFSPACE_STATES; ++i) {
        rule->steady[i] = 0;
        for (int j = 0; j < HALFSPACE_STATES; ++j)
            rule->steady[i] += halfspace_steady[i][j] * r[j];
    }
}
)";

constexpr auto noSetpointInC =
    R"(    volatile halfspace_real *steady = rule->steady; /* so that no compiler calls memset */
    for (int i = 0; i < HALFSPACE_STATES; ++i)
        steady[i] = 0;
)";

constexpr auto deviationInC = R"(    halfspace_real s[HALFSPACE_STATES], e[HALFSPACE_STATES];
    for (int i = 0; i < HALFSPACE_STATES; ++i)
        s[i] = x[i] - rule->steady[i];
)";

class ProgramWriter {
public:
    ProgramWriter(const LoopModel& model, const Rule& rule, const std::string& key)
        : model_(model), trigger_(model.nodes.trigger), grid_(model.nodes.schedule.grid()), key_(key + '.') {
        HALFSPACE_ASSERT(model.nodes.schedule.isOnGrid());
        numbers_.define("HALFSPACE_STEP", grid_.step, "The time between checks, in s");
        const Loop& loop = *model.design;
        if (hasSetpoint())
            numbers_.table("halfspace_steady", -loop.plant.C * solve(loop.closedLoop, loop.minimal().plant.B),
                           "The steady y is this times r");
        else if (!loop.law)
            numbers_.table("halfspace_K", model.controller.gain, "u = -K sent");
        rule_ = ruleCode(model, rule, key, numbers_);
    }

    Program write() {
        program_.equation = rule_.equation;
        program_.notes = rule_.notes;
        const QString decision = decisionWithinLimits();
        QString functions = (measures() ? squareInC + measure() : QString()) + rule_.functions +
                            QString(holdInC).arg(afterSending(), start(), check(decision)) +
                            (hasSetpoint() ? setpointInC : "");
        functions += controllerCode(model_, functions, numbers_);
        if (model_.controller.limit.size() > 0)
            program_.limits << "halfspace_control() clips the inputs to their limits.";
        if (functions.contains("<math.h>"))
            program_.notes
                << "The header needs <math.h> for its formulas, so link with the maths library (-lm).";
        program_.text =
            QString(openingInC).arg(model_.design->signalCount()).arg(model_.controller.gain.rows()) +
            numbers_.constants() + counts_ + ranges(functions) + stateType() + functions + "\n#endif\n";
        return program_;
    }

private:
    bool hasSetpoint() const { return model_.design->controller.isDynamic(); }
    bool measures() const { return !trigger_.period || trigger_.deadband > 0; }
    bool scales() const { return measures() && rule_.isHomogeneous; }
    bool counts() const { return rule_.countsSteps || !counts_.isEmpty(); }

    /// Defines a time as whole steps, and returns it in words.
    QString defineSteps(const QString& name, double seconds, const std::string& key) {
        const std::int64_t steps = model_.nodes.schedule.checksIn(seconds);
        if (steps > mostStepsInC)
            throw InputError(key + " is " + pretty(seconds / grid_.step) +
                                 (trigger_.check ? " times check" : " times run.step") +
                                 ", and the header counts only to 2³² − 1.",
                             {key_ + key});
        QString rounded = qt(typable(grid_.time(steps), 12)) + " s";
        if (grid_.atOrBefore(seconds) != steps)
            program_.notes << qt(key) + " is rounded up to whole steps, from " + qt(typable(seconds)) +
                                  " s to " + rounded + '.';
        counts_ +=
            '\n' + blockComment({qt(key) + ", in steps"}) + QString("#define %1 %2UL\n").arg(name).arg(steps);
        return rounded;
    }

    QString decisionWithinLimits() {
        QString text = rule_.decide;
        if (trigger_.period) {
            defineSteps("HALFSPACE_PERIOD_STEPS", *trigger_.period, "period");
            text = measures() ? "    int send = moving && " : "    int send = ";
            text += "rule->steps >= HALFSPACE_PERIOD_STEPS;\n";
        }
        if (trigger_.deadband > 0) {
            numbers_.define("HALFSPACE_DEADBAND", trigger_.deadband, "A smaller error is not sent");
            if (!scales())
                numbers_.mustHold(trigger_.deadband * trigger_.deadband);
            program_.limits << QString("It fires only when %1 >= %2 too.")
                                   .arg(trigger_.watched.size() > 0 ? "the left side" : "|e|",
                                        qt(typable(trigger_.deadband)));
            text += QString("    const halfspace_real deadband = %1HALFSPACE_DEADBAND;\n"
                            "    if (%2 < deadband * deadband)\n        send = 0;\n")
                        .arg(scales() ? "rule->scale * " : "", rule_.error);
        }
        if (trigger_.minInterval > 0) {
            program_.limits << "It is silent until " +
                                   defineSteps("HALFSPACE_LEAST_STEPS", trigger_.minInterval,
                                               "min_interval") +
                                   " after tk.";
            text += "    if (rule->steps < HALFSPACE_LEAST_STEPS)\n        send = 0;\n";
        }
        if (trigger_.maxInterval) {
            program_.limits << "It fires " +
                                   defineSteps("HALFSPACE_MOST_STEPS", *trigger_.maxInterval,
                                               "max_interval") +
                                   " after tk at the latest.";
            text += "    if (rule->steps >= HALFSPACE_MOST_STEPS)\n        send = 1;\n";
        }
        return text;
    }

    QString measure() const {
        if (!scales())
            return plainMeasureInC;
        const bool integrates = trigger_.memory == Trigger::Memory::Integrating; // η can outlast the state
        return QString(scaledMeasureInC)
            .arg(integrates ? " + (rule->eta < 0 ? -rule->eta : rule->eta)" : "",
                 rule_.hasEta ? "        rule->eta *= factor * factor;\n" : "",
                 hasSetpoint() ? "(x[i] - rule->steady[i])" : "x[i]");
    }

    QString afterSending() const {
        QString text = counts() ? "    rule->steps = 0;\n" : "";
        if (!rule_.sent.isEmpty())
            text += "    halfspace_real s[HALFSPACE_STATES], e[HALFSPACE_STATES];\n"
                    "    halfspace_measure(rule, x, s, e);\n" +
                    rule_.sent;
        return text;
    }

    QString start() const {
        return QString(hasSetpoint() ? noSetpointInC : "") + (scales() ? "    rule->scale = 1;\n" : "") +
               (rule_.hasEta ? "    rule->eta = 0;\n" : "") + rule_.start;
    }

    QString check(const QString& decision) const {
        QString text;
        if (scales())
            text = "    halfspace_real s[HALFSPACE_STATES], e[HALFSPACE_STATES];\n"
                   "    const int moving = halfspace_measure(rule, x, s, e);\n";
        else if (measures())
            text =
                QString(hasSetpoint()
                            ? deviationInC
                            : "    const halfspace_real *s = x;\n    halfspace_real e[HALFSPACE_STATES];\n") +
                "    const int moving = halfspace_measure(rule, x, e);\n";
        if (counts())
            text += "    if (rule->steps < HALFSPACE_MOST_COUNT)\n        ++rule->steps;\n";
        text += decision + "    if (send)\n        halfspace_hold(rule, x);\n";
        return rule_.silent.isEmpty() ? text : text + "    else\n        " + rule_.silent + '\n';
    }

    QString ranges(const QString& functions) {
        QString text =
            functions.contains("HALFSPACE_IS_SINGLE") || measures() || numbers_.needDouble() ? rangeInC : "";
        if (functions.contains("HALFSPACE_EPSILON"))
            text += epsilonInC;
        if (functions.contains("HALFSPACE_MOST_COUNT"))
            text += "\n/* Counting stops here */\n#define HALFSPACE_MOST_COUNT 0xFFFFFFFFUL\n";
        if (!numbers_.needDouble())
            return text;
        program_.notes << "Some constants are beyond single precision, so the header compiles only with a "
                          "64-bit halfspace_real. Other units for the states, or another Q, may mend that.";
        return text + doubleGuardInC;
    }

    QString stateType() const {
        return QString("\ntypedef struct halfspace_rule {\n"
                       "    halfspace_real sent[HALFSPACE_STATES]; /* x(tk) */\n") +
               (hasSetpoint()
                    ? "    halfspace_real steady[HALFSPACE_STATES]; /* of y, under the setpoint */\n"
                    : "") +
               (scales() ? "    halfspace_real scale; /* a power of two; see halfspace_measure() */\n" : "") +
               rule_.fields + (counts() ? "    unsigned long steps;  /* since tk */\n" : "") +
               "} halfspace_rule;\n";
    }

    const LoopModel& model_;
    const Trigger& trigger_;
    TimeGrid grid_;
    std::string key_;
    Numbers numbers_;
    RuleCode rule_;
    QString counts_; ///< the definitions of times in steps
    Program program_;
};

} // namespace

Program programOf(const LoopModel& model, const Rule& rule, const std::string& key) {
    return ProgramWriter(model, rule, key).write();
}

} // namespace halfspace::code
