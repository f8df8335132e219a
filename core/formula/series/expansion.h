#pragma once

#include "core/formula/series/tape.h"

#include <array>
#include <string>

namespace halfspace::formula {

/// The Taylor series of every step of a tape, from those of its inputs, by one recurrence for each operation.
/// They hold for s ≥ 0 up to the first corner. The tape must outlive it.
class Expansion {
public:
    static constexpr int mostDegree = 32;
    using Series = std::array<double, mostDegree + 1>;

    explicit Expansion(const Tape& tape);

    Series& input(int number) { return series_[number]; }
    const Series& input(int number) const { return series_[number]; }
    const Series& output(size_t number) const { return series_[tape_.outputs[number]]; }

    double value(int step) const { return series_[step][0]; }
    const Tape& tape() const { return tape_; }

    /// The terms of one order, after all lower ones: for inputs that are found from the outputs, order by
    /// order. Order 0 alone evaluates the formulas.
    void expandOrder(int order);

    /// All terms, from inputs that are known in full. This can also follow a root away from zero, as in
    /// norm(e) just after a transmission.
    void expandUpTo(int degree);

    /// False if a step has a value but no series, as √s at 0.
    bool isRegular() const { return regular_; }

    /// Whether a term can be too small to show in the series and yet matter; see swelling.h.
    bool canSwell() const { return canSwell_; }

    /// The steps at which the formulas have a corner, and for each a series that is positive until then.
    const std::vector<int>& corners() const { return corners_; }
    Series cornerSeries(int step, int degree) const;

    /// Changes when a divisor changes its sign.
    size_t divisorSigns() const;

    /// Why a value is not finite, as "divides by zero"; empty if it has merely overflowed.
    std::string domainFault() const;

private:
    void startStep(const Step& step, int number);
    template <class Order>
    void continueSteps(int first, int end, Order order);
    void expandRootOfZero(const Step& step, int number, int degree);
    double argumentOf(const Step& step) const { return step.shift + series_[step.a][0]; }

    const Tape& tape_;
    std::vector<Series> series_;
    std::vector<Series> slopes_; ///< by step: j·aⱼ of a chain's argument
    /// By step: a power's base, or the side that a corner has taken, with 0 for none yet.
    std::vector<double> state_;
    std::vector<int> corners_;
    int firstStep_ = 0;
    bool regular_ = true;
    bool canSwell_;
};

} // namespace halfspace::formula
