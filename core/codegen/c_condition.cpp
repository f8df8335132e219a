#include "core/codegen/c_condition.h"

#include "core/base/input_error.h"
#include "core/words/wording.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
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

constexpr auto libraryInC = R"(
#include <math.h>
#define HALFSPACE_MATH(name, a) \
    (HALFSPACE_IS_SINGLE ? (halfspace_real)name##f((float)(a)) : (halfspace_real)name((double)(a)))
)";

/// Writes each step that the outputs depend on as a named value, or in place if it is short.
class FormulaWriter {
public:
    /// `state` is the array of the tape's first inputs. `refuse` hears of each call of the library.
    FormulaWriter(const formula::Tape& tape, QString state, Index states,
                  std::function<void(const std::string&)> refuse, Numbers& numbers)
        : tape_(tape), state_(std::move(state)), states_(states), refuse_(std::move(refuse)),
          numbers_(numbers), texts_(tape.steps.size()) {}

    /// `statement` puts an output to use.
    FormulaCode write(const std::function<QString(size_t, const QString&)>& statement) {
        const std::vector<bool> needed = neededSteps();
        const auto last = static_cast<size_t>(std::ranges::max(tape_.outputs));
        for (size_t number = 0; number <= last; ++number) {
            if (needed[number])
                texts_[number] = isShort(tape_.steps[number]) || number == last ? expression(number)
                                                                                : named(expression(number));
        }
        for (size_t i = 0; i < tape_.outputs.size(); ++i)
            body_ += statement(i, texts_[tape_.outputs[i]]);
        for (const auto& helper : helpers_)
            code_.helpers << helper.second;
        code_.body = body_;
        return code_;
    }

private:
    std::vector<bool> neededSteps() const {
        std::vector<bool> needed(tape_.steps.size());
        for (const int output : tape_.outputs)
            needed[output] = true;
        for (int number = std::ranges::max(tape_.outputs); number >= 0; --number) {
            const Step& step = tape_.steps[number];
            if (!needed[number])
                continue;
            if (step.op == Step::Op::Chain)
                refuse_(nameOf(step.function));
            for (const int operand :
                 {step.a, step.op == Step::Op::Chain ? -1 : step.b}) { // a chain's b is its slope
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

    QString fromLibrary(formula::Smooth function, const QString& argument) {
        static constexpr std::array names{"exp", "log", "sin", "cos", "sinh", "cosh", "tanh", "atan", "asin"};
        return call("HALFSPACE_MATH", libraryInC, names[static_cast<size_t>(function)] + (", " + argument));
    }

    /// A centred step is zero at the operating point.
    QString lessOffset(const QString& value, const Step& step) {
        return step.offset == 0
                   ? value
                   : value + (step.offset < 0 ? " + " : " - ") + numbers_.literal(std::abs(step.offset));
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
            return lessOffset(power(sum({{step.a, 1.0}}, step.shift), step.exponent), step);
        case Step::Op::Chain:
            return lessOffset(fromLibrary(step.function, sum({{step.a, 1.0}}, step.shift)), step);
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
        if (number < states_)
            return state_ + QString("[%1]").arg(number);
        static constexpr std::array patterns{"e[%1]", "(x[%1] - e[%1])"};
        return QString(patterns[static_cast<size_t>(number / states_ - 1)]).arg(number % states_);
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
        if (2 * whole != std::floor(2 * whole) || whole > greatestExponentInC) {
            refuse_("the power " + pretty(exponent));
            return fromLibrary(formula::Smooth::Exp,
                               numbers_.literal(exponent) + " * " + fromLibrary(formula::Smooth::Log, base));
        }
        if (whole != std::floor(whole)) {
            base = call("halfspace_root", rootInC, base);
            whole *= 2;
        }
        if (whole > 1)
            base = call("halfspace_power", powerInC, base + ", " + QString::number(whole));
        return exponent < 0 ? "1 / (" + base + ')' : base;
    }

    const formula::Tape& tape_;
    QString state_;
    Index states_;
    std::function<void(const std::string&)> refuse_;
    Numbers& numbers_;
    std::vector<QString> texts_; ///< by step: what stands for it in later ones
    std::map<QString, const char*> helpers_;
    QString body_;
    int values_ = 0;
    FormulaCode code_;
};

} // namespace

FormulaCode conditionCode(const Loop& loop, const formula::Tape& tape, const std::string& typed,
                          const std::string& key, Numbers& numbers) {
    const auto refuse = [&](const std::string& what) {
        if (!loop.law)
            throw InputError(
                "The custom rule cannot be written as C: its condition, " + typed + ", needs " + what +
                    ", and the header calls no library. It can hold arithmetic, abs, min, max, sign, "
                    "sqrt, norm and whole or half powers.",
                {key});
    };
    return FormulaWriter(tape, "x", loop.signalCount(), refuse, numbers)
        .write([](size_t, const QString& margin) {
            return "    (void)rule, (void)x, (void)e;\n    return " + margin + ";\n";
        });
}

FormulaCode lawCode(const Loop& loop, Numbers& numbers) {
    const auto allow = [](const std::string&) {};
    FormulaCode code = FormulaWriter(*loop.law, "sent", loop.states(), allow, numbers)
                           .write([](size_t i, const QString& input) {
                               return QString("    u[%1] = ").arg(i) + input + ";\n";
                           });
    if (!code.body.contains("sent["))
        code.body += "    (void)sent;\n";
    return code;
}

} // namespace halfspace::code
