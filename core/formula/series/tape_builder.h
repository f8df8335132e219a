#pragma once

#include "core/formula/series/tape.h"

#include <map>
#include <stdexcept>
#include <tuple>

namespace halfspace::formula {

/// A scalar as a constant plus a weighted sum of steps, in the order of their numbers.
struct Form {
    double constant = 0;
    std::vector<Term> terms{};

    bool isConstant() const { return terms.empty(); }
};

/// Thrown once a tape would take too long to build or to run.
class TapeTooLong : public std::length_error {
public:
    TapeTooLong() : std::length_error("tape") {}
};

/// Arithmetic on forms. Constants are folded, linear parts merged, and equal steps shared.
class TapeBuilder {
public:
    static constexpr size_t mostSteps = 5000;

    /// Each input has a degree of homogeneity. On a centred tape every step is zero where the inputs are, so
    /// that nothing cancels however close to that point a run comes.
    TapeBuilder(const std::vector<double>& inputDegrees, bool centred);

    static Form input(int number) { return {0, {{number, 1.0}}}; }

    /// a + weight·b.
    Form sum(const Form& a, const Form& b, double weight = 1);
    Form scaled(const Form& a, double factor) { return sum({}, a, factor); }
    Form product(const Form& a, const Form& b);
    Form power(const Form& base, double exponent);
    Form apply(Smooth function, const Form& argument);
    Form maximum(const Form& a, const Form& b);
    Form sign(const Form& argument);

    /// The last call. Each output is the first form of a pair less the second.
    Tape finish(const std::vector<std::pair<Form, Form>>& outputs);

private:
    int stepOf(const Form& form);
    int variablePart(const Form& form) { return stepOf({0, form.terms}); }
    /// The number of the step, and whether it is new.
    std::pair<int, bool> add(Step step);
    Form formOf(int step) const { return {tape_.steps[step].offset, {{step, 1.0}}}; }
    Step centredAt(Step step, double value) const;
    Form derivative(Smooth function, const Form& argument, const Form& result);
    double degreeOf(const Step& step) const;
    double orderOf(const Step& step) const;

    Tape tape_;
    bool centred_;
    bool isFinishing_ = false;
    size_t effort_ = 0;
    std::map<std::tuple<Step::Op, int, int, double, double, Smooth, std::vector<Term>>, int> known_;
};

} // namespace halfspace::formula
