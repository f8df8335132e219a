#include "core/model/stable_delays.h"

#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/root_scan.h"

#include <Eigen/LU>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace halfspace {
namespace {

constexpr Index largeDelayedPlant = 20;

class DelayedSampling {
public:
    DelayedSampling(const Loop& loop, double period)
        : loop_(loop), period_(period), whole_(loop.plant.A, period) {}

    std::optional<bool> isStableAt(double delay) {
        shifts_.resize(0);
        lag_ = std::floor(delay / period_);
        const double fresh = std::clamp(period_ - (delay - lag_ * period_), 0.0, period_);
        newer_ = Propagator(loop_.plant.A, fresh).integral * loop_.plant.B;
        older_ = whole_.integral * loop_.plant.B - newer_;
        if (!whole_.change.allFinite() || !older_.allFinite())
            return false;
        const bool isLarge = loop_.states() > largeDelayedPlant;
        if (lag_ * static_cast<double>(loop_.inputs()) <= (isLarge ? 100 : 24))
            return hasStableEigenvalues();
        return isLarge ? std::nullopt : windsOncePerState();
    }

    /// z − 1 for the roots of the last test, if it found them.
    const Poles& shifts() const { return shifts_; }

private:
    using Complex = std::complex<double>;

    /// The state is x, u(k − 1), …, u(k − d − 1). The map less I keeps roots near 1 accurate.
    bool hasStableEigenvalues() {
        const Index n = loop_.states();
        const Index m = loop_.inputs();
        const Index past = static_cast<Index>(lag_) * m;
        Matrix shift = -Matrix::Identity(n + past + m, n + past + m);
        shift.topLeftCorner(n, n) = whole_.change;
        if (past == 0)
            shift.topLeftCorner(n, n) -= newer_ * loop_.K;
        else
            shift.block(0, n + past - m, n, m) = newer_;
        shift.topRightCorner(n, m) = older_;
        shift.block(n, 0, m, n) = -loop_.K;
        for (Index i = 0; i < past; ++i)
            shift(n + m + i, n + i) = 1;
        shifts_ = eigenvalues(shift);
        return radiusExcess(shifts_) < 0;
    }

    /// The argument principle, whose cost does not grow with d: all roots are inside if and only if
    /// g(z) = det(zI − e^(Ah) + z^(−d)(Γ₀ + Γ₁/z)K) turns by nπ along the upper half of the unit circle.
    std::optional<bool> windsOncePerState() {
        newerGain_ = newer_ * loop_.K;
        olderGain_ = older_ * loop_.K;
        budget_ = 50'000;
        double turn = 0;
        double angle = 0;
        Complex value = determinantAt(0);
        double next = 0.01 * std::min(-loop_.closedPoles[0].real() * period_, 1 / (lag_ + 1));
        while (angle < std::numbers::pi && next > angle) {
            const Complex nextValue = determinantAt(next);
            turn += turnBetween(angle, value, next, nextValue, 0);
            value = nextValue;
            angle = next;
            next = std::min(1.2 * angle, std::numbers::pi);
        }
        if (budget_ < 0 || !std::isfinite(turn) || angle < std::numbers::pi)
            return std::nullopt;
        return std::lround(turn / std::numbers::pi) == loop_.states();
    }

    double turnBetween(double from, Complex first, double to, Complex last, int depth) {
        const double middle = 0.5 * (from + to);
        const Complex value = determinantAt(middle);
        const bool isSmooth = std::abs(value / first - 1.0) < 0.4 && std::abs(last / value - 1.0) < 0.4;
        if (isSmooth || depth > 48 || budget_ < 0)
            return std::arg(value / first) + std::arg(last / value);
        return turnBetween(from, first, middle, value, depth + 1) +
               turnBetween(middle, value, to, last, depth + 1);
    }

    Complex determinantAt(double angle) {
        --budget_;
        const Complex newer = std::polar(1.0, -lag_ * angle);
        const Complex older = newer * std::polar(1.0, -angle);
        work_ = newer * newerGain_ + older * olderGain_ - whole_.change;
        work_.diagonal().array() += Complex(-2 * std::pow(std::sin(angle / 2), 2), std::sin(angle)); // z − 1
        work_ /= period_ * loop_.closedPoles.cwiseAbs().maxCoeff(); // or the product may underflow
        return factors_.compute(work_).determinant();
    }

    const Loop& loop_;
    double period_;
    Propagator whole_;
    double lag_ = 0; ///< d
    Matrix newer_;   ///< Γ₀
    Matrix older_;   ///< Γ₁
    Poles shifts_;
    Matrix newerGain_;
    Matrix olderGain_;
    Eigen::MatrixXcd work_;
    Eigen::PartialPivLU<Eigen::MatrixXcd> factors_;
    int budget_ = 0;
};

} // namespace

std::optional<bool> isStableDelay(const Loop& loop, double period, double delay) {
    return DelayedSampling(loop.minimal(), period).isStableAt(delay);
}

StableDelays stableDelays(const Loop& loop, double period, const std::function<void()>& poll) {
    DelayedSampling sampling(loop.minimal(), period);
    const bool isLarge = loop.states() > largeDelayedPlant; // each test costs O(n³)
    const double longest = std::max(4 * period, -100 / loop.closedPoles[0].real());
    const double safe = 0.02 / (loop.normClosedLoop + loop.normBK); // no root gets far in so short a delay
    // A delay turns the feedback on a ringing mode by ωτ, which damps and excites it by turns.
    const auto frequencies = loop.openPoles.imag().array().abs();
    const double ringing = (frequencies > -loop.openPoles.real().array()).select(frequencies, 0).maxCoeff();
    const auto isStableAt = [&](double delay) {
        if (poll)
            poll();
        return sampling.isStableAt(delay);
    };
    const auto edgeBetween = [&](double stable, double unstable) {
        for (int i = 0; i < (isLarge ? 18 : 32); ++i) {
            const double middle = 0.5 * (stable + unstable);
            (isStableAt(middle).value_or(false) ? stable : unstable) = middle;
        }
        return stable;
    };

    RootScan scan(loop.states() + 10);
    StableDelays found;
    double before = 0;
    double lastStable = 0;
    for (double delay = 0; delay <= longest && (found.isOpen || delay <= 3 * lastStable + 2 * period);) {
        const std::optional<bool> isStable = isStableAt(delay);
        if (!isStable)
            break;
        scan.follow(delay, sampling.shifts());
        if (*isStable && !found.isOpen)
            found.bands.push_back({delay == 0 ? 0 : edgeBetween(delay, before), delay});
        if (*isStable)
            found.bands.back().to = lastStable = delay;
        else if (found.isOpen)
            found.bands.back().to = edgeBetween(before, delay);
        found.isOpen = *isStable;
        before = delay;
        const double usual = std::max({period / 64, 0.05 * delay, found.isOpen ? safe : 0.0});
        delay += scan.step(usual * (isLarge ? 8 : 1), ringing);
    }
    return found;
}

} // namespace halfspace
