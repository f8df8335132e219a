#include "core/formula/series/swelling.h"

#include <algorithm>
#include <cmath>

namespace halfspace::formula {
namespace {

constexpr double mostGrowth = 16;
constexpr double logOfMostGrowth = 2.75;
constexpr double highOrder = 4;
constexpr double nearUnderflow = 1e-290;

struct Interval {
    double low = 0;
    double high = 0;

    static Interval spanning(std::initializer_list<double> values) {
        return {std::min(values), std::max(values)};
    }
    Interval operator+(double shift) const { return {low + shift, high + shift}; }
    double largest() const { return std::max(-low, high); }
    double smallest() const { return std::max({0.0, low, -high}); }
};

Interval rangeOfSeries(const Expansion::Series& terms, int degree, double share) {
    Interval change;
    for (int j = degree; j > 0; --j)
        change = {share * (change.low + std::min(0.0, terms[j])),
                  share * (change.high + std::max(0.0, terms[j]))};
    return change + terms[0];
}

Interval rangeOfPower(Interval base, double exponent) {
    if (exponent != std::floor(exponent))
        base = {std::max(0.0, base.low), std::max(0.0, base.high)};
    const auto raised = [exponent](double value) { return std::pow(value, exponent); };
    const double nearestZero = std::clamp(0.0, base.low, base.high);
    return Interval::spanning({raised(base.low), raised(base.high), raised(nearestZero)});
}

/// Of f over the argument's range, where f(start) = value.
Interval rangeOfFunction(Smooth function, Interval argument, double start, double value) {
    if (function == Smooth::Sin || function == Smooth::Cos) {
        const double change = (argument + -start).largest();
        const double most = change * (std::sqrt(std::max(0.0, 1 - value * value)) + change / 2);
        return {std::max(-1.0, value - most), std::min(1.0, value + most)};
    }
    if (function == Smooth::Cosh)
        argument = {argument.smallest(), argument.largest()};
    else if (function == Smooth::Log)
        argument.low = std::max(0.0, argument.low);
    else if (function == Smooth::Asin)
        argument = {std::max(-1.0, argument.low), std::min(1.0, argument.high)};
    return {valueOf(function, argument.low), valueOf(function, argument.high)};
}

Interval rangeOfStep(const Expansion& expansion, int number, const std::vector<Interval>& ranges) {
    const Step& step = expansion.tape().steps[number];
    if (step.op == Step::Op::Sum) {
        Interval sum{step.shift, step.shift};
        for (const auto& [other, weight] : step.terms) {
            const Interval term =
                Interval::spanning({weight * ranges[other].low, weight * ranges[other].high});
            sum = {sum.low + term.low, sum.high + term.high};
        }
        return sum;
    }
    const Interval a = ranges[step.a] + step.shift;
    const Interval b = ranges[std::max(0, step.b)];
    switch (step.op) {
    case Step::Op::Product:
        if (step.a == step.b)
            return {a.smallest() * a.smallest(), a.largest() * a.largest()};
        return Interval::spanning({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
    case Step::Op::Power:
        return rangeOfPower(a, step.exponent) + -step.offset;
    case Step::Op::Chain:
        return rangeOfFunction(step.function, a, expansion.value(step.a) + step.shift,
                               expansion.value(number) + step.offset) +
               -step.offset;
    case Step::Op::Maximum:
        return {std::max(a.low, b.low), std::max(a.high, b.high)};
    default: // the step ends where a sign changes
        return {expansion.value(number), expansion.value(number)};
    }
}

bool stepCanSwell(const Step& step) {
    if (step.op == Step::Op::Chain)
        return step.function == Smooth::Exp || step.function == Smooth::Sinh ||
               step.function == Smooth::Cosh || step.function == Smooth::Tanh;
    return (step.op == Step::Op::Power && (step.exponent < 0 || step.order > highOrder)) ||
           (step.op == Step::Op::Product && step.order > highOrder);
}

/// A step without a finite value does not swell; what to do about it is the caller's business.
bool swells(const Expansion& expansion, int number, const std::vector<Interval>& ranges) {
    const Step& step = expansion.tape().steps[number];
    if (step.op != Step::Op::Chain) {
        const double size = std::abs(expansion.value(number) + step.offset);
        return (ranges[number] + step.offset).largest() > mostGrowth * std::max(size, nearUnderflow);
    }
    const double start = expansion.value(step.a) + step.shift;
    const Interval argument = ranges[step.a] + step.shift;
    if (step.function == Smooth::Exp)
        return argument.high > std::max(start, std::log(nearUnderflow)) + logOfMostGrowth;
    if (step.function == Smooth::Tanh) // 1 − |tanh a| is about 2·exp(−2|a|), and lost in rounding beyond 20
        return argument.smallest() < std::min(std::abs(start), 20.0) - logOfMostGrowth / 2;
    return argument.largest() > std::abs(start) + logOfMostGrowth;
}

bool isSteady(const Expansion& expansion, int degree, double share, std::vector<Interval>& ranges) {
    const std::vector<Step>& steps = expansion.tape().steps;
    for (int number = 0; number < std::ssize(steps); ++number) {
        ranges[number] = steps[number].op == Step::Op::Input
                             ? rangeOfSeries(expansion.input(number), degree, share)
                             : rangeOfStep(expansion, number, ranges);
        if (stepCanSwell(steps[number]) && swells(expansion, number, ranges))
            return false;
    }
    return true;
}

} // namespace

bool canSwell(const Tape& tape) {
    return std::any_of(tape.steps.begin(), tape.steps.end(), stepCanSwell);
}

double steadyShare(const Expansion& expansion, int degree, double share) {
    std::vector<Interval> ranges(expansion.tape().steps.size());
    for (int halvings = 0; halvings < 64; ++halvings, share /= 2) {
        if (isSteady(expansion, degree, share, ranges))
            break;
    }
    return share;
}

} // namespace halfspace::formula
