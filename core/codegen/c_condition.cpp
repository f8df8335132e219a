#include "core/codegen/c_condition.h"

#include "core/base/input_error.h"
#include "core/words/wording.h"

#include <array>
#include <cmath>
#include <map>

namespace halfspace::code {
namespace {

using formula::Step;

constexpr double greatestExponentInC = 1000;

constexpr auto maximumInC = R"(
static inline halfspace_real halfspace_max(halfspace_real a, halfspace_real b) {
    return a < b ? b : a;
}
)";

constexpr auto signInC = R"(
static inline halfspace_real halfspace_sign(halfspace_real a) {
    return a > 0 ? 1 : a < 0 ? -1 : a;
}
)";

constexpr auto powerInC = R"(
static inline halfspace_real halfspace_power(halfspace_real base, int exponent) {
    halfspace_real result = base;
    while (--exponent > 0)
        result *= base;
    return result;
}
)";

constexpr auto rootInC = R"(
/* The square root, by Newton's method on a value that is brought between 1/4 and 4. */
static inline halfspace_real halfspace_root(halfspace_real a) {
    halfspace_real factor = 1, root;
    if (!(a > 0 && a <= HALFSPACE_GREATEST))
        return a < 0 ? (a - a) / (a - a) : a; /* a negative value gives NaN */
    for (; a > 4; a /= 16)
        factor *= 4;
    for (; a * 4 < 1; a *= 16)
        factor /= 4;
    root = (1 + a) / 2;
    for (int i = 0; i < (HALFSPACE_IS_SINGLE ? 3 : 5); ++i)
        root = (root + a / root) / 2;
    return factor * root;
}
)";

/// Writes each step that the margin depends on as a named value, or in place if it is short.
class ConditionWriter {
public:
    ConditionWriter(const formula::Tape& tape, const std::string& typed, const std::string& key, Index states,
                    Numbers& numbers)
        : tape_(tape), typed_(typed), key_(key), states_(states), numbers_(numbers),
          texts_(tape.steps.size()) {}

    ConditionCode write() {
        const std::vector<bool> needed = neededSteps();
        const auto last = static_cast<size_t>(tape_.outputs[0]);
        for (size_t number = 0; number < last; ++number) {
            if (needed[number])
                texts_[number] =
                    isShort(tape_.steps[number]) ? expression(number) : named(expression(number));
        }
        const QString margin = expression(last);
        for (const auto& helper : helpers_)
            code_.functions += helper.second;
        code_.functions +=
            "\n/* One side of the condition less the other: positive while the rule is silent. */\n"
            "static inline halfspace_real halfspace_margin(const halfspace_rule *rule, const halfspace_real "
            "x[],\n"
            "                                              const halfspace_real e[]) {\n" +
            body_ + "    (void)rule, (void)x, (void)e;\n    return " + margin + ";\n}\n";
        return code_;
    }

private:
    std::vector<bool> neededSteps() const {
        std::vector<bool> needed(tape_.steps.size());
        needed[tape_.outputs[0]] = true;
        for (int number = tape_.outputs[0]; number >= 0; --number) {
            const Step& step = tape_.steps[number];
            if (!needed[number])
                continue;
            if (step.op == Step::Op::Chain)
                refuse(nameOf(step.function));
            for (const int operand : {step.a, step.b}) {
                if (operand >= 0)
                    needed[operand] = true;
            }
            for (const formula::Term& term : step.terms)
                needed[term.first] = true;
        }
        return needed;
    }

    static std::string nameOf(formula::Smooth function) {
        static constexpr std::array names{"exp (or a power that varies)",
                                          "log",
                                          "sin",
                                          "cos",
                                          "sinh",
                                          "cosh",
                                          "tanh",
                                          "atan",
                                          "asin or acos"};
        return names[static_cast<size_t>(function)];
    }

    [[noreturn]] void refuse(const std::string& what) const {
        throw InputError(
            "The custom rule cannot be written as C: its condition, " + typed_ + ", needs " + what +
                ", and the header calls no library. It can hold arithmetic, abs, min, max, sign, "
                "sqrt, norm and whole or half powers.",
            {key_});
    }

    bool isShort(const Step& step) const {
        const auto isInput = [&](int number) { return tape_.steps[number].op == Step::Op::Input; };
        return step.op == Step::Op::Input ||
               (step.op == Step::Op::Product && isInput(step.a) && isInput(step.b));
    }

    QString named(const QString& value, QString name = {}) {
        if (name.isEmpty())
            name = QString("v%1").arg(++values_);
        body_ += "    const halfspace_real " + name + " = " + value + ";\n";
        return name;
    }

    QString call(const QString& name, const char* definition, const QString& arguments) {
        helpers_[name] = definition;
        return name + '(' + arguments + ')';
    }

    QString expression(size_t number) {
        const Step& step = tape_.steps[number];
        switch (step.op) {
        case Step::Op::Input:
            return input(static_cast<Index>(number));
        case Step::Op::Sum:
            return sum(step.terms, step.shift);
        case Step::Op::Product:
            return texts_[step.a] + " * " + texts_[step.b];
        case Step::Op::Power:
            return power(sum({{step.a, 1.0}}, step.shift), step.exponent);
        case Step::Op::Maximum:
            return call("halfspace_max", maximumInC, texts_[step.a] + ", " + texts_[step.b]);
        default:
            return call("halfspace_sign", signInC, sum({{step.a, 1.0}}, step.shift));
        }
    }

    QString input(Index number) {
        if (number == 3 * states_) {
            code_.usesTime = true;
            return named("(halfspace_real)rule->age * HALFSPACE_STEP", "t");
        }
        if (number > 3 * states_) {
            code_.usesTau = true;
            body_ += "    /* Never a rounding error short of its whole number of steps. */\n";
            return named("(halfspace_real)rule->steps * HALFSPACE_STEP * (1 + 2 * HALFSPACE_EPSILON)", "tau");
        }
        static constexpr std::array patterns{"x[%1]", "e[%1]", "(x[%1] - e[%1])"};
        return QString(patterns[static_cast<size_t>(number / states_)]).arg(number % states_);
    }

    QString sum(const std::vector<formula::Term>& terms, double constant) {
        QString text;
        qsizetype lineStart = 0;
        const auto add = [&](double weight, const QString& term) {
            const bool isOne = std::abs(weight) == 1 && !term.isEmpty();
            const QString product =
                isOne ? term : numbers_.literal(std::abs(weight)) + (term.isEmpty() ? "" : " * ") + term;
            if (!text.isEmpty() && text.size() - lineStart + product.size() > 70) {
                text += "\n       ";
                lineStart = text.size();
            }
            text += (text.isEmpty() ? (weight < 0 ? "-" : "") : (weight < 0 ? " - " : " + ")) + product;
        };
        if (constant != 0 || terms.empty())
            add(constant, {});
        for (const auto& [step, weight] : terms)
            add(weight, texts_[step]);
        return text;
    }

    QString power(QString base, double exponent) {
        double whole = std::abs(exponent);
        if (2 * whole != std::floor(2 * whole) || whole > greatestExponentInC)
            refuse("the power " + pretty(exponent));
        if (whole != std::floor(whole)) {
            base = call("halfspace_root", rootInC, base);
            whole *= 2;
        }
        if (whole > 1)
            base = call("halfspace_power", powerInC, base + ", " + QString::number(whole));
        return exponent < 0 ? "1 / (" + base + ')' : base;
    }

    const formula::Tape& tape_;
    const std::string& typed_;
    const std::string& key_;
    Index states_;
    Numbers& numbers_;
    std::vector<QString> texts_; ///< by step: what stands for it in later ones
    std::map<QString, const char*> helpers_;
    QString body_;
    int values_ = 0;
    ConditionCode code_;
};

} // namespace

ConditionCode conditionCode(const formula::Tape& tape, const std::string& typed, const std::string& key,
                            Index states, Numbers& numbers) {
    return ConditionWriter(tape, typed, key, states, numbers).write();
}

} // namespace halfspace::code
