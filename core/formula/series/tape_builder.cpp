#include "core/formula/series/tape_builder.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace halfspace::formula {
namespace {

constexpr double noDegree = std::numeric_limits<double>::quiet_NaN();
constexpr size_t mostEffort = 50'000'000; // terms handled

double commonDegree(double a, double b) {
    return a == b ? a : noDegree;
}

} // namespace

TapeBuilder::TapeBuilder(const std::vector<double>& inputDegrees, bool centred) : centred_(centred) {
    for (const double degree : inputDegrees)
        tape_.steps.push_back({.degree = degree});
}

Form TapeBuilder::sum(const Form& a, const Form& b, double weight) {
    effort_ += 8 + a.terms.size() + b.terms.size();
    if (effort_ > mostEffort && !isFinishing_)
        throw TapeTooLong();
    Form total{a.constant + weight * b.constant};
    if (centred_ && std::abs(total.constant) < 1e-15 * std::abs(a.constant)) // 0.1*3 − 0.3
        total.constant = 0;
    auto own = a.terms.begin();
    for (auto [step, factor] : b.terms) {
        for (; own != a.terms.end() && own->first < step; ++own)
            total.terms.push_back(*own);
        factor *= weight;
        if (own != a.terms.end() && own->first == step)
            factor += (own++)->second;
        if (factor != 0)
            total.terms.emplace_back(step, factor);
    }
    total.terms.insert(total.terms.end(), own, a.terms.end());
    return total;
}

Form TapeBuilder::product(const Form& a, const Form& b) {
    if (a.isConstant() || b.isConstant())
        return a.isConstant() ? scaled(b, a.constant) : scaled(a, b.constant);
    double weight = 1;
    const auto factor = [&](const Form& form) {
        if (!centred_ && form.constant != 0)
            return stepOf(form);
        if (form.terms.size() > 1)
            return variablePart(form);
        weight *= form.terms[0].second;
        return form.terms[0].first;
    };
    const int first = factor(a);
    const int second = factor(b);
    const int step = add({Step::Op::Product, std::min(first, second), std::max(first, second)}).first;
    const Form both{0, {{step, weight}}};
    // (a₀ + δa)(b₀ + δb) = δa·δb + b₀·a + a₀·δb
    return centred_ ? sum(sum(both, a, b.constant), {0, b.terms}, a.constant) : both;
}

Form TapeBuilder::power(const Form& base, double exponent) {
    if (base.isConstant() || exponent == 0)
        return {std::pow(base.constant, exponent)};
    if (exponent == 1)
        return base;
    if (exponent > 1 && exponent <= 64 && exponent == std::floor(exponent)) {
        const Form half = power(base, std::floor(exponent / 2));
        const Form even = product(half, half);
        return std::fmod(exponent, 2) == 0 ? even : product(even, base);
    }
    const Step step{Step::Op::Power, variablePart(base), -1, base.constant, exponent};
    return formOf(add(centredAt(step, std::pow(base.constant, exponent))).first);
}

Form TapeBuilder::apply(Smooth function, const Form& argument) {
    const double value = valueOf(function, argument.constant);
    if (argument.isConstant())
        return {value};
    const auto [number, isNew] =
        add(centredAt({Step::Op::Chain, variablePart(argument), -1, argument.constant, 0, function}, value));
    Form result = formOf(number);
    if (isNew) {
        const Form slope = derivative(function, argument, result);
        const Term term = slope.terms.size() == 1 ? slope.terms[0] : Term{variablePart(slope), 1.0};
        Step& step = tape_.steps[number];
        std::tie(step.b, step.slopeWeight) = term;
        step.slopeConstant = slope.constant;
        step.groupEnd = static_cast<int>(tape_.steps.size());
    }
    return result;
}

Form TapeBuilder::derivative(Smooth function, const Form& argument, const Form& result) {
    switch (function) {
    case Smooth::Exp:
        return result;
    case Smooth::Log:
        return power(argument, -1);
    case Smooth::Sin:
        return apply(Smooth::Cos, argument);
    case Smooth::Cos:
        return scaled(apply(Smooth::Sin, argument), -1);
    case Smooth::Sinh:
        return apply(Smooth::Cosh, argument);
    case Smooth::Cosh:
        return apply(Smooth::Sinh, argument);
    case Smooth::Tanh:
        return sum({1}, product(result, result), -1);
    case Smooth::Atan:
        return power(sum({1}, product(argument, argument)), -1);
    default:
        return power(sum({1}, product(argument, argument), -1), -0.5);
    }
}

Form TapeBuilder::maximum(const Form& a, const Form& b) {
    const double larger = std::max(a.constant, b.constant);
    if (a.isConstant() && b.isConstant())
        return {larger};
    const double offset = centred_ ? larger : 0.0;
    const int first = stepOf({a.constant - offset, a.terms});
    const int second = stepOf({b.constant - offset, b.terms});
    return {offset, {{add({Step::Op::Maximum, first, second}).first, 1.0}}};
}

Form TapeBuilder::sign(const Form& argument) {
    if (argument.isConstant())
        return {argument.constant == 0 ? 0.0 : std::copysign(1.0, argument.constant)};
    return formOf(add({Step::Op::Sign, variablePart(argument), -1, argument.constant}).first);
}

Tape TapeBuilder::finish(const std::vector<std::pair<Form, Form>>& outputs) {
    isFinishing_ = true;
    for (const auto& [plus, minus] : outputs)
        tape_.outputs.push_back(stepOf(sum(plus, minus, -1)));
    return std::move(tape_);
}

int TapeBuilder::stepOf(const Form& form) {
    if (form.constant == 0 && form.terms.size() == 1 && form.terms[0].second == 1)
        return form.terms[0].first;
    return add({.op = Step::Op::Sum, .shift = form.constant, .terms = form.terms}).first;
}

std::pair<int, bool> TapeBuilder::add(Step step) {
    const auto [entry, isNew] =
        known_.try_emplace({step.op, step.a, step.b, step.shift, step.exponent, step.function, step.terms},
                           static_cast<int>(tape_.steps.size()));
    if (isNew) {
        if (tape_.steps.size() >= mostSteps && !isFinishing_)
            throw TapeTooLong();
        step.degree = degreeOf(step);
        step.order = orderOf(step);
        tape_.steps.push_back(std::move(step));
    }
    return {entry->second, isNew};
}

Step TapeBuilder::centredAt(Step step, double value) const {
    step.isCentred = centred_ && std::isfinite(value) && (value != 0 || step.shift != 0);
    step.offset = step.isCentred ? value : 0.0;
    return step;
}

double TapeBuilder::orderOf(const Step& step) const {
    const auto of = [&](int number) { return number < 0 ? 0.0 : tape_.steps[number].order; };
    if (step.op == Step::Op::Product)
        return of(step.a) + of(step.b);
    if (step.op == Step::Op::Power)
        return of(step.a) * std::abs(step.exponent);
    double order = std::max(of(step.a), of(step.b));
    for (const Term& term : step.terms)
        order = std::max(order, of(term.first));
    return order;
}

double TapeBuilder::degreeOf(const Step& step) const {
    const auto of = [&](int number) { return tape_.steps[number].degree; };
    const auto isZero = [&](int number) {
        const Step& other = tape_.steps[number];
        return other.op == Step::Op::Sum && other.terms.empty() && other.shift == 0;
    };
    if (step.op == Step::Op::Sum) {
        double degree = step.shift != 0 || step.terms.empty() ? 0.0 : of(step.terms[0].first);
        for (const Term& term : step.terms)
            degree = commonDegree(degree, of(term.first));
        return degree;
    }
    const double argument = step.shift == 0 ? of(step.a) : commonDegree(0, of(step.a));
    switch (step.op) {
    case Step::Op::Product:
        return argument + of(step.b);
    case Step::Op::Power:
        return argument * step.exponent;
    case Step::Op::Maximum:
        return isZero(step.a) ? of(step.b) : isZero(step.b) ? argument : commonDegree(argument, of(step.b));
    case Step::Op::Sign:
        return 0 * argument;
    default:
        return commonDegree(0, argument);
    }
}

} // namespace halfspace::formula
