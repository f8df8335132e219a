#include "core/trigger/condition.h"

#include "core/base/power_of_two.h"

#include <cmath>
#include <set>

namespace halfspace {
namespace {

/// Below 2⁻¹⁹⁰, nothing is left of a smooth formula but its linear part.
constexpr std::int64_t linearExponent = -190;

void requireComparison(const formula::Source& source) {
    using formula::Operator;
    const formula::Node& root = source.root();
    if (root.op == Operator::And || root.op == Operator::Or)
        source.refuse(root.span, "it must be one comparison. To join two, write min(a - b, c - d) >= 0 for "
                                 "\"and\", or max for \"or\"");
    if (root.op == Operator::Equal || root.op == Operator::NotEqual)
        source.refuse(root.span, "the comparison must be one of <, <=, > and >=");
    if (!isComparison(root.op))
        source.refuse(root.span, "it has no comparison. Write when to send, as in norm(e) >= sigma*norm(x)");
}

std::vector<int> inputsUsedBy(const formula::Tape& tape, int count) {
    std::set<int> used(tape.outputs.begin(), tape.outputs.end());
    for (const formula::Step& step : tape.steps) {
        used.insert({step.a, step.b});
        for (const formula::Term& term : step.terms)
            used.insert(term.first);
    }
    return {used.lower_bound(0), used.lower_bound(count)};
}

} // namespace

Condition::Condition(const Loop& loop, const Trigger& trigger, const Matrix& observerGain,
                     const std::string& key, size_t node, Part part)
    : inputs_(loop), tape_(compile({loop, trigger, observerGain, node}, key, part)), expansion_(tape_),
      used_(inputsUsedBy(tape_, inputs_.count)) {
    if (loop.law && part == Part::When) {
        const formula::Tape linear = compile({loop, trigger, observerGain, node, true}, key, part);
        isHomogeneousNearZero_ = !std::isnan(linear.steps[static_cast<size_t>(linear.outputs[0])].degree);
    }
}

formula::Tape Condition::compile(const RuleSetting& setting, const std::string& key, Part part) {
    using formula::Operator;
    formula::TapeBuilder builder(inputs_.degrees(), setting.loop.law != nullptr);
    const formula::Vocabulary vocabulary = ruleVocabulary(setting, key, builder);
    if (part == Part::EtaRate) {
        const formula::Source source(setting.trigger.etaRate, "The rate of eta", {key + ".eta_rate"});
        const formula::Form rate = translate(source, source.root(), vocabulary, builder);
        for (const auto& [step, weight] : rate.terms)
            decay_ -= step == inputs_.eta ? weight : 0.0;
        return builder.finish({{rate, builder.scaled(formula::TapeBuilder::input(inputs_.eta), -decay_)}});
    }
    const formula::Source source(setting.trigger.when, "The condition", {key + ".when"});
    requireComparison(source);
    const formula::Node& root = source.root();
    std::pair<formula::Form, formula::Form> sides{translate(source, root.children[0], vocabulary, builder),
                                                  translate(source, root.children[1], vocabulary, builder)};
    if (root.op == Operator::Greater || root.op == Operator::GreaterOrEqual)
        std::swap(sides.first, sides.second);
    isStrict_ = root.op == Operator::Greater || root.op == Operator::Less;
    return builder.finish({sides});
}

double Condition::margin(const Vector& x, const Vector& e, double t, double tau, std::int64_t exponent,
                         double eta, const Vector& anchor) {
    const double factor = unit(exponent);
    for (const int input : used_) {
        double& value = expansion_.input(input)[0];
        if (input < inputs_.error)
            value = factor * x[input];
        else if (input < inputs_.sample)
            value = factor * e[input - inputs_.error];
        else if (input < inputs_.time)
            value = factor * (x[input - inputs_.sample] - e[input - inputs_.sample]);
        else if (input < inputs_.anchor)
            value = input == inputs_.time ? t : input == inputs_.tau ? tau : factor * factor * eta;
        else
            value =
                anchor.size() > 0 ? factor * timesPowerOfTwo(anchor[input - inputs_.anchor], -exponent) : 0.0;
    }
    expansion_.expandOrder(0);
    return expansion_.output(0)[0];
}

double Condition::unit(std::int64_t exponent) const {
    if (exponent == 0 || !std::isnan(homogeneity()))
        return 1;
    return timesPowerOfTwo(1, isHomogeneousNearZero_ ? std::max(exponent, linearExponent) : exponent);
}

} // namespace halfspace
