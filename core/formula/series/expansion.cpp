#include "core/formula/series/expansion.h"

#include "core/formula/series/swelling.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace halfspace::formula {
namespace {

constexpr auto inverses = [] {
    Expansion::Series values{};
    for (int k = 1; k <= Expansion::mostDegree; ++k)
        values[k] = 1.0 / k;
    return values;
}();

double signOf(double value) {
    return value == 0 || std::isnan(value) ? value : std::copysign(1.0, value);
}

bool isRoot(const Step& step) {
    return step.op == Step::Op::Power && step.exponent > 0 && step.exponent != std::floor(step.exponent);
}

double raised(double base, double exponent) {
    return exponent == 0.5 ? std::sqrt(base) : exponent == -1 ? 1 / base : std::pow(base, exponent);
}

/// Σ aⱼ·bₖ₋ⱼ for 0 < j < k. It goes from the middle out, so that only its last step waits for the newest
/// terms.
template <class Order>
double innerTerms(const double* a, const double* b, Order k) {
    double sum = k % 2 == 0 ? a[k / 2] * b[k / 2] : 0.0;
    for (int j = (k - 1) / 2; j >= 1; --j)
        sum += a[j] * b[k - j] + a[k - j] * b[j];
    return sum;
}

/// The term k of r = aᵖ, from a·r′ = p·a′·r.
double powerTerm(const double* a, double a0, const double* r, double r0, double p, int k) {
    double sum = p * k * a[k] * r0;
    for (int j = 1; j < k; ++j)
        sum += ((p + 1) * j - k) * a[j] * r[k - j];
    return sum * inverses[k] / a0;
}

/// f(shift + change) − offset. For a small change that is ∫f′, by Gauss's two points.
double chainValue(const Step& step, double change) {
    const double scale = step.function == Smooth::Log    ? step.shift
                         : step.function == Smooth::Asin ? 1 - std::abs(step.shift)
                                                         : 1.0;
    if (!step.isCentred || !(std::abs(change) < 1e-3 * scale))
        return valueOf(step.function, step.shift + change) - step.offset;
    constexpr double aside = std::numbers::inv_sqrt3 / 2;
    return change / 2 *
           (slopeOf(step.function, step.shift + (0.5 - aside) * change) +
            slopeOf(step.function, step.shift + (0.5 + aside) * change));
}

} // namespace

Expansion::Expansion(const Tape& tape)
    : tape_(tape), series_(tape.steps.size(), Series{}), slopes_(series_), state_(tape.steps.size()),
      canSwell_(formula::canSwell(tape)) {
    for (int number = 0; number < static_cast<int>(tape.steps.size()); ++number) {
        const Step& step = tape.steps[number];
        firstStep_ += step.op == Step::Op::Input ? 1 : 0;
        if (step.op == Step::Op::Maximum || step.op == Step::Op::Sign || isRoot(step))
            corners_.push_back(number);
    }
}

void Expansion::startStep(const Step& step, int number) {
    double& value = series_[number][0];
    switch (step.op) {
    case Step::Op::Sum:
        value = step.shift;
        for (const auto& [other, weight] : step.terms)
            value += weight * series_[other][0];
        break;
    case Step::Op::Product:
        value = series_[step.a][0] * series_[step.b][0];
        break;
    case Step::Op::Power: {
        const double change = series_[step.a][0];
        double& base = state_[number] = argumentOf(step);
        if (isRoot(step) && std::abs(base) < 1e-13 * step.shift && base < 0) // zero, but for rounding
            base = 0;
        value = step.isCentred && std::abs(change) < 0.1 * std::abs(step.shift)
                    ? step.offset * std::expm1(step.exponent * std::log1p(change / step.shift))
                    : raised(base, step.exponent) - step.offset;
        break;
    }
    case Step::Op::Chain:
        value = chainValue(step, series_[step.a][0]);
        break;
    case Step::Op::Maximum:
        state_[number] = signOf(series_[step.a][0] - series_[step.b][0]);
        value = series_[state_[number] < 0 || std::isnan(series_[step.b][0]) ? step.b : step.a][0];
        break;
    default:
        value = state_[number] = signOf(argumentOf(step));
    }
}

template <class Order>
void Expansion::continueSteps(int first, int end, Order order) {
    for (int number = first; number < end; ++number) {
        const Step& step = tape_.steps[number];
        double* own = series_[number].data();
        double term = 0;
        if (step.op == Step::Op::Sum) {
            for (const auto& [other, weight] : step.terms)
                term += weight * series_[other][order];
            own[order] = term;
            continue;
        }
        const double* a = series_[step.a].data();
        const double* b = series_[std::max(0, step.b)].data();
        double& state = state_[number];
        if (step.op == Step::Op::Product) {
            term = innerTerms(a, b, order) + (a[0] * b[order] + a[order] * b[0]);
        } else if (step.op == Step::Op::Chain) { // r′ = f′·a′
            slopes_[number][order] = order * a[order];
            term = step.slopeWeight * inverses[order] * innerTerms(slopes_[number].data(), b, order) +
                   a[order] * (step.slopeConstant + step.slopeWeight * b[0]);
        } else if (step.op == Step::Op::Maximum) {
            if (state == 0)
                state = signOf(a[order] - b[order]);
            term = state < 0 ? b[order] : a[order];
        } else if (state == 0) {
            regular_ = regular_ && a[order] == 0;
        } else if (step.op == Step::Op::Power) {
            term = powerTerm(a, state, own, own[0] + step.offset, step.exponent, order);
        }
        own[order] = term;
    }
}

void Expansion::expandOrder(int order) {
    if (order == 0) {
        regular_ = true;
        for (int number = firstStep_; number < static_cast<int>(tape_.steps.size()); ++number)
            startStep(tape_.steps[number], number);
        return;
    }
    // With the order known to the compiler, the sums are unrolled and have no branches.
    static constexpr auto unrolled = []<int... Orders>(std::integer_sequence<int, Orders...>) {
        return std::array{+[](Expansion& self) {
            self.continueSteps(self.firstStep_, static_cast<int>(self.tape_.steps.size()),
                               std::integral_constant<int, Orders + 1>());
        }...};
    }
    (std::make_integer_sequence<int, 24>());
    if (order <= std::ssize(unrolled))
        unrolled[order - 1](*this);
    else
        continueSteps(firstStep_, static_cast<int>(tape_.steps.size()), order);
}

void Expansion::expandUpTo(int degree) {
    regular_ = true;
    for (int first = firstStep_, end = 0; first < static_cast<int>(tape_.steps.size()); first = end) {
        const Step& step = tape_.steps[first];
        end = std::max(first + 1, step.groupEnd);
        for (int number = first; number < end; ++number)
            startStep(tape_.steps[number], number);
        for (int order = 1; step.op == Step::Op::Sign && state_[first] == 0 && order <= degree; ++order)
            series_[first][0] = state_[first] = signOf(series_[step.a][order]);
        if (isRoot(step) && state_[first] == 0) {
            expandRootOfZero(step, first, degree);
            continue;
        }
        for (int order = 1; order <= degree; ++order)
            continueSteps(first, end, order);
    }
}

/// (sᵐ·b)ᵖ = sᵐᵖ·bᵖ is a series if mp is whole. The terms that b is too short for stay zero.
void Expansion::expandRootOfZero(const Step& step, int number, int degree) {
    const double* a = series_[step.a].data();
    double* own = series_[number].data();
    std::fill(own + 1, own + degree + 1, 0.0);
    int lowest = 1;
    while (lowest <= degree && a[lowest] == 0)
        ++lowest;
    const double lift = lowest * step.exponent;
    if (lowest > degree)
        return;
    if (lift != std::floor(lift) || lift > degree || !(a[lowest] > 0)) {
        regular_ = false;
        return;
    }
    double* root = own + static_cast<int>(lift);
    root[0] = raised(a[lowest], step.exponent);
    for (int k = 1; k + std::max<double>(lowest, lift) <= degree; ++k)
        root[k] = powerTerm(a + lowest, a[lowest], root, root[0], step.exponent, k);
}

Expansion::Series Expansion::cornerSeries(int step, int degree) const {
    const Step& corner = tape_.steps[step];
    if (corner.op == Step::Op::Power) { // a root that reaches zero must not go on below it
        Series root = series_[step];
        root[0] += corner.offset;
        return root;
    }
    Series side = series_[corner.a];
    side[0] += corner.shift;
    for (int k = 0; k <= degree; ++k)
        side[k] = state_[step] * (corner.op == Step::Op::Maximum ? side[k] - series_[corner.b][k] : side[k]);
    return side;
}

size_t Expansion::divisorSigns() const {
    size_t signs = 0;
    for (size_t number = 0; number < state_.size(); ++number) {
        if (tape_.steps[number].op == Step::Op::Power && tape_.steps[number].exponent < 0)
            signs = 3 * signs + (state_[number] > 0 ? 1 : 0);
    }
    return signs;
}

std::string Expansion::domainFault() const {
    const auto isWrong = [](const Series& series) { return !std::isfinite(series[0]); };
    const Step& step = tape_.steps[std::min<size_t>(
        std::find_if(series_.begin(), series_.end(), isWrong) - series_.begin(), series_.size() - 1)];
    if (step.op == Step::Op::Power && argumentOf(step) == 0)
        return "divides by zero";
    if (step.op == Step::Op::Power && argumentOf(step) < 0 && step.exponent != std::floor(step.exponent))
        return "takes a root of a negative number";
    if (step.op == Step::Op::Chain && step.function == Smooth::Log)
        return "takes the logarithm of a number that is not positive";
    if (step.op == Step::Op::Chain && step.function == Smooth::Asin)
        return "takes asin or acos of a number beyond ±1";
    return {};
}

} // namespace halfspace::formula
