#include "core/codegen/c_rule.h"

#include "core/base/input_error.h"
#include "core/codegen/c_condition.h"
#include "core/formula/series/source.h"
#include "core/sim/grid/fixed_step.h"
#include "core/text/table.h"
#include "core/trigger/condition.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace::code {
namespace {

constexpr auto formInC = R"(
/* a' M b */
static inline halfspace_real halfspace_form(const halfspace_real a[],
                                            const halfspace_real matrix[][HALFSPACE_STATES],
                                            const halfspace_real b[]) {
    halfspace_real sum = 0;
    for (int i = 0; i < HALFSPACE_STATES; ++i) {
        halfspace_real row = matrix[i][0] * b[0];
        for (int j = 1; j < HALFSPACE_STATES; ++j)
            row += matrix[i][j] * b[j];
        sum += a[i] * row;
    }
    return sum;
}
)";

constexpr auto watchedSquareInC = R"(
/* |M a|^2 */
static inline halfspace_real halfspace_watched(const halfspace_real a[]) {
    halfspace_real sum = 0;
    for (int i = 0; i < %1; ++i) {
        halfspace_real row = 0;
        for (int j = 0; j < HALFSPACE_STATES; ++j)
            row += halfspace_%2[i][j] * a[j];
        sum += row * row;
    }
    return sum;
}
)";

constexpr auto flowInC = R"(
/* Carries eta over the coming step. */
static inline void halfspace_flow(halfspace_rule *rule, const halfspace_real s[], const halfspace_real e[]) {
    rule->eta += halfspace_form(s, halfspace_feed_xx, s) + halfspace_form(s, halfspace_feed_xe, e) +
                 halfspace_form(e, halfspace_feed_ee, e) - HALFSPACE_LEAK * rule->eta;
}
)";

constexpr auto directionalMarginInC = "    const halfspace_real g =\n"
                                      "        HALFSPACE_SIGMA * halfspace_form(s, halfspace_%1, s) - 2 * "
                                      "halfspace_form(s, halfspace_PBK, e);\n";

constexpr auto lyapunovMeaning = "V = x' P x, with (A - B K)' P + P (A - B K) = -Q";

constexpr auto marginInC = R"(
/* One side of the condition less the other: positive while the rule is silent. */
static inline halfspace_real halfspace_margin(const halfspace_rule *rule, const halfspace_real x[],
                                              const halfspace_real e[]) {
%1}
)";

QString matrixInAscii(const Matrix& m) {
    QStringList rows;
    for (Index i = 0; i < m.rows(); ++i) {
        QStringList entries;
        for (const double entry : m.row(i))
            entries << qt(typable(entry));
        rows << entries.join(' ');
    }
    return m.size() == 1 ? rows[0] : '[' + rows.join("; ") + ']';
}

/// The first of V and the inputs that a formula names; empty if there is none.
std::string nameBeyondOutput(const formula::Node& node) {
    const std::string stem = node.text.substr(0, node.text.find_last_not_of("0123456789") + 1);
    if (node.kind == formula::Node::Kind::Name && (node.text == "V" || stem == "u" || stem == "u_fresh"))
        return node.text;
    for (const formula::Node& child : node.children) {
        if (std::string name = nameBeyondOutput(child); !name.empty())
            return name;
    }
    return {};
}

/// A loop under a dynamic controller as its sensor sees it, with y for the state.
Loop seenThroughOutput(Loop loop) {
    const Index outputs = loop.signalCount();
    loop.plant = {Matrix::Zero(outputs, outputs), Matrix::Zero(outputs, loop.inputs()),
                  Matrix::Identity(outputs, outputs)};
    return loop;
}

class RuleWriter {
public:
    RuleWriter(const LoopModel& model, const Rule& rule, std::string key, Numbers& numbers)
        : model_(model), loop_(*model.design), rule_(withDefaults(loop_, rule)),
          trigger_(model.nodes.trigger), key_(std::move(key)), numbers_(numbers) {}

    RuleCode write() {
        if (loop_.controller.isDynamic())
            requireOutputSuffices();
        if (!trigger_.when.empty())
            typed();
        else if (rule_.kind == "directional")
            directional();
        else if (rule_.kind == "isotropic")
            isotropic();
        else if (rule_.kind == "envelope")
            envelope();
        else if (rule_.kind == "dynamic")
            dynamic();

        else if (trigger_.period)
            code_.equation << "t - tk >= period" << valuesOf({"period"}) + " s";
        else
            throw InputError("A rule of the kind " + rule_.kind + " cannot be written as C.",
                             {key_ + ".kind"});
        return code_;
    }

private:
    void requireOutputSuffices() const {
        const std::string cannot = "Under a dynamic controller the header's sensor has only y, but ";
        if (rule_.on == Watched::Input)
            throw InputError(cannot + "a rule on the input needs the controller's state too.",
                             {key_ + ".on"});
        if (trigger_.when.empty() && !trigger_.period && rule_.kind != "isotropic")
            throw InputError(cannot + "the " + rule_.kind +
                                 " rule needs the whole state of plant and controller. An isotropic, "
                                 "periodic or typed rule can be written as C.",
                             {key_ + ".kind"});
        if (trigger_.when.empty())
            return;
        const formula::Source source(trigger_.when, "The condition", {key_ + ".when"});
        if (const std::string name = nameBeyondOutput(source.root()); !name.empty())
            throw InputError(cannot + "the condition needs " + name + ".", {key_ + ".when"});
    }

    QString valuesOf(const std::vector<std::string>& keys) const {
        QStringList values;
        for (const std::string& key : keys)
            values << qt(key) + " = " + qt(typable(rule_.values.at(key)));
        return values.join(", ");
    }

    /// Returns g as the comment writes it.
    QString defineDirectionalMargin(const QString& remarkOnSigma = {}) {
        const bool byP = rule_.weight == Weight::P;
        const QString weight = byP ? "P" : "Q";
        numbers_.define("HALFSPACE_SIGMA", rule_.values.at("sigma"),
                        "How much of the decay of V the error may use up" + remarkOnSigma);
        numbers_.table("halfspace_" + weight, byP ? loop_.P : loop_.Q,
                       byP ? lyapunovMeaning : "The weight of the state");
        numbers_.table("halfspace_PBK", loop_.PBK, "The product P B K");
        code_.functions = formInC;
        code_.decide = QString(directionalMarginInC).arg(weight);
        return "sigma x' " + weight + " x - 2 x' P B K e";
    }

    void directional() {
        code_.equation << defineDirectionalMargin() + " <= 0" << valuesOf({"sigma"});
        code_.decide += "    int send = moving && g <= 0;\n";
    }

    void isotropic() {
        const double sigma = rule_.values.at("sigma");
        numbers_.define("HALFSPACE_SIGMA", sigma, "The radius of the allowed error, relative to the state");
        numbers_.mustHold(sigma * sigma);
        QString square = "halfspace_square";
        QString factor;
        if (trigger_.watched.size() > 0 && !loop_.controller.isDynamic()) { // or else x is y already
            const QString name = rule_.on == Watched::Input ? "K" : "C";
            if (rule_.on == Watched::Output) {
                numbers_.table("halfspace_C", trigger_.watched, "y = C x");
                code_.notes << "The rule sees only y = C x. If you measure y alone, pass any x with C x = y; "
                               "halfspace_control() is then right only if K = Ky C for some Ky.";
            }
            numbers_.mustHold(trigger_.watched.squaredNorm());
            code_.functions =
                QString(watchedSquareInC).arg(trigger_.watched.rows()).arg(name).replace("|M", '|' + name);
            square = "halfspace_watched";
            factor = name + ' ';
        }
        code_.equation << QString("|%1e| >= sigma |%1x|").arg(factor) << valuesOf({"sigma"});
        code_.error = "error";
        code_.decide = QString("    const halfspace_real error = %1(e), signal = %1(s);\n"
                               "    int send = moving && error + signal > 0 && "
                               "error >= HALFSPACE_SIGMA * HALFSPACE_SIGMA * signal;\n")
                           .arg(square);
    }

    void defineLeak(double leak, const QString& meaning) {
        numbers_.define("HALFSPACE_LEAK", leak, meaning);
        code_.hasEta = true;
        if (leak > 0 && leak < 1e-5)
            code_.notes << "The rule's memory changes by only " + qt(typable(leak, 2)) +
                               " of itself in a step, which single precision cannot follow. Use double, or a "
                               "longer run.step.";
    }

    void envelope() {
        code_.equation << "V(x) >= V(x(tk)) exp(-alpha (t - tk)), with V = x' P x" << valuesOf({"alpha"});
        defineLeak(-std::expm1(-trigger_.decay * model_.nodes.schedule.check), "1 - exp(-alpha step)");
        numbers_.table("halfspace_P", loop_.P, lyapunovMeaning);
        code_.fields = "    halfspace_real eta;   /* the envelope of V, times scale^2 */\n";
        code_.functions = formInC;
        code_.decide = "    rule->eta -= HALFSPACE_LEAK * rule->eta;\n"
                       "    int send = moving && halfspace_form(s, halfspace_P, s) >= rule->eta;\n";
        code_.sent = "    rule->eta = halfspace_form(s, halfspace_P, s);\n";
    }

    void dynamic() {
        code_.equation << "eta + theta g <= 0, with g = " +
                              defineDirectionalMargin(". The feed tables depend on it.")
                       << "d(eta)/dt = -decay eta + g, from eta = 0" << valuesOf({"sigma", "theta", "decay"});
        numbers_.define("HALFSPACE_THETA", trigger_.gain,
                        "The weight of the present margin against eta, in s");
        const double h = model_.nodes.schedule.check;
        const bool isEuler = model_.isEuler;
        defineLeak(isEuler ? trigger_.decay * h : -std::expm1(-trigger_.decay * h),
                   isEuler ? "decay step" : "1 - exp(-decay step)");
        defineFeed(isEuler ? 0.0 : h / (2 + trigger_.decay * h));
        code_.fields = "    halfspace_real eta;   /* the saved margin, times scale^2 */\n";
        code_.functions += flowInC;
        code_.decide += "    rule->eta += HALFSPACE_LATE * g;\n"
                        "    int send = moving && rule->eta + HALFSPACE_THETA * g <= 0;\n";
        code_.sent = "    halfspace_flow(rule, s, e);\n";
        code_.silent = "halfspace_flow(rule, s, e);";
    }

    /// A step adds ∫g to η. The model predicts that from the step's start, but for the share `late` of g at
    /// its end, which is measured. So η is exact on the model, and as good as the trapezoidal rule off it.
    void defineFeed(double late) {
        const Index n = loop_.states();
        const FixedStep step(model_, model_.nodes.schedule.check);
        const Matrix identity = Matrix::Identity(n, n);
        const auto joined = [&](const HeldForm& form) {
            return Matrix(
                (Matrix(2 * n, 2 * n) << form.xx, form.xh, form.xh.transpose(), form.hh).finished());
        };
        const auto pulledBack = [&](const Matrix& form, const Matrix& map) {
            return Matrix(Matrix(map.transpose()) * Matrix(form * map));
        };
        Matrix flow = Matrix::Identity(2 * n, 2 * n); // of (x, x(t_k))
        flow.topRows(n) << identity + step.ofState, step.ofHeld;
        Matrix fromError = Matrix::Identity(2 * n, 2 * n); // (x, e) → (x, x(t_k))
        fromError.bottomRows(n) << identity, -identity;
        const Matrix feed = pulledBack(
            joined(step.feed) - late * pulledBack(joined(HeldForm::ofTrigger(trigger_)), flow), fromError);

        numbers_.define(
            "HALFSPACE_LATE", late,
            "A step adds to eta this much of g at its end, and from x and e at its start "
            "x' feed_xx x + x' feed_xe e + e' feed_ee e. Together they are the integral of g on the "
            "model A, B.");
        numbers_.table("halfspace_feed_xx", feed.topLeftCorner(n, n), "feed_xx");
        numbers_.table("halfspace_feed_xe", 2 * feed.topRightCorner(n, n), "feed_xe");
        numbers_.table("halfspace_feed_ee", feed.bottomRightCorner(n, n), "feed_ee");
    }

    void typed() {
        const std::string key = key_ + ".when";
        const Loop seen = loop_.controller.isDynamic() ? seenThroughOutput(loop_) : loop_;
        const Condition condition(seen, trigger_, {}, key_);
        const formula::Tape& tape = condition.tape();
        const FormulaCode written = conditionCode(loop_, tape, trigger_.when, key, numbers_);
        code_.equation << qt(trigger_.when) << valuesOf({"sigma"});
        for (const auto& [name, parameter] : trigger_.parameters)
            code_.equation << qt(name) + " = " + matrixInAscii(parameter.value);
        code_.notes
            << "Where the condition has no value, as for the root of a negative number, the header sends; "
               "Halfspace's run stops there.";
        code_.isHomogeneous = !std::isnan(condition.homogeneity());
        code_.functions = written.helpers.join(QString()) + QString(marginInC).arg(written.body);
        code_.countsSteps = written.usesTau;
        if (written.usesTime) {
            code_.fields = "    unsigned long age;    /* steps since the start */\n";
            code_.start = "    rule->age = 0;\n";
            code_.decide = "    if (rule->age < HALFSPACE_MOST_COUNT)\n        ++rule->age;\n";
        }
        code_.decide += QString("    const halfspace_real margin = halfspace_margin(rule, s, e);\n"
                                "    int send = margin < 0 || (moving && !(margin %1 0));\n")
                            .arg(condition.holds(0) ? ">" : ">=");
    }

    const LoopModel& model_;
    const Loop& loop_;
    Rule rule_;
    const Trigger& trigger_;
    std::string key_;
    Numbers& numbers_;
    RuleCode code_;
};

} // namespace

RuleCode ruleCode(const LoopModel& model, const Rule& rule, const std::string& key, Numbers& numbers) {
    return RuleWriter(model, rule, key, numbers).write();
}

} // namespace halfspace::code
