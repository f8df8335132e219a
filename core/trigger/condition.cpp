#include "core/trigger/condition.h"

#include "core/base/power_of_two.h"
#include "core/formula/series/translator.h"

#include <cmath>

namespace halfspace {
namespace {

formula::Vocabulary vocabularyOf(const Loop& loop, const Trigger& trigger, const Matrix& observerGain,
                                 formula::TapeBuilder& builder) {
    using formula::Grid;
    const Index n = loop.states();
    formula::Vocabulary vocabulary;
    for (const auto& [name, value] : loop.plant.dynamics.parameters)
        vocabulary.add(formula::plainSpelling(name), Grid::scalar({value}));
    vocabulary.addWithEntries("x", Grid::inputs(0, n));
    vocabulary.addWithEntries("e", Grid::inputs(n, n));
    vocabulary.addWithEntries("xk", Grid::inputs(2 * n, n));
    vocabulary.add("t", Grid::inputs(3 * n, 1));
    vocabulary.add("tau", Grid::inputs(3 * n + 1, 1));
    vocabulary.add("sigma", Grid::scalar({trigger.sigma}));
    vocabulary.add("A", loop.plant.A);
    vocabulary.add("B", loop.plant.B);
    vocabulary.add("C", loop.plant.outputMatrix());
    vocabulary.add("K", loop.K);
    vocabulary.add("P", loop.P);
    vocabulary.add("Q", loop.Q);
    if (observerGain.size() > 0)
        vocabulary.add("L", observerGain);
    vocabulary.names["V"] = [&loop, &builder, x = Grid::inputs(0, n)] {
        return product(builder, product(builder, x.transposed(), Grid::constant(loop.P)), x);
    };
    vocabulary.summary = "x, e, xk, their entries such as x1 and e" + std::to_string(n) +
                         ", t, tau, V, sigma, A, B, C, K, P, Q" + (observerGain.size() > 0 ? ", L" : "");
    return vocabulary;
}

formula::Tape marginTape(const Loop& loop, const Trigger& trigger, const Matrix& observerGain,
                         const std::string& key, bool& isStrict) {
    using formula::Operator;
    const formula::Source source(trigger.when, "The condition", {key});
    const formula::Node& root = source.root();
    if (root.op == Operator::And || root.op == Operator::Or)
        source.refuse(root.span, "it must be one comparison. To join two, write min(a - b, c - d) >= 0 for "
                                 "\"and\", or max for \"or\"");
    if (root.op == Operator::Equal || root.op == Operator::NotEqual)
        source.refuse(root.span, "the comparison must be one of <, <=, > and >=");

    std::vector<double> degrees(static_cast<size_t>(3 * loop.states()), 1.0);
    degrees.insert(degrees.end(), {0.0, 0.0});
    formula::TapeBuilder builder(degrees, false);
    const formula::Vocabulary vocabulary = vocabularyOf(loop, trigger, observerGain, builder);
    if (!isComparison(root.op))
        source.refuse(root.span, "it has no comparison. Write when to send, as in norm(e) >= sigma*norm(x)");
    std::pair<formula::Form, formula::Form> sides{translate(source, root.children[0], vocabulary, builder),
                                                  translate(source, root.children[1], vocabulary, builder)};
    if (root.op == Operator::Greater || root.op == Operator::GreaterOrEqual)
        std::swap(sides.first, sides.second);
    isStrict = root.op == Operator::Greater || root.op == Operator::Less;
    return builder.finish({sides});
}

} // namespace

Condition::Condition(const Loop& loop, const Trigger& trigger, const Matrix& observerGain,
                     const std::string& key)
    : tape_(marginTape(loop, trigger, observerGain, key, isStrict_)), expansion_(tape_) {}

double Condition::margin(const Vector& x, const Vector& e, double t, double tau, std::int64_t exponent) {
    const auto n = static_cast<int>(x.size());
    const double factor = unit(exponent);
    for (int i = 0; i < n; ++i) {
        expansion_.input(i)[0] = factor * x[i];
        expansion_.input(n + i)[0] = factor * e[i];
        expansion_.input(2 * n + i)[0] = factor * (x[i] - e[i]);
    }
    expansion_.input(3 * n)[0] = t;
    expansion_.input(3 * n + 1)[0] = tau;
    expansion_.expandOrder(0);
    return expansion_.output(0)[0];
}

double Condition::unit(std::int64_t exponent) const {
    const bool isHomogeneous = !std::isnan(tape_.steps[static_cast<size_t>(tape_.outputs[0])].degree);
    return exponent == 0 || isHomogeneous ? 1.0 : timesPowerOfTwo(1, exponent);
}

} // namespace halfspace
