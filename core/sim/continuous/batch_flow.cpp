#include "core/sim/continuous/batch_flow.h"

#include "core/sim/continuous/lane_series.h"
#include "core/sim/continuous/taylor_strides.h"
#include "core/sim/engine/held_form.h"

#include <bit>

namespace halfspace {
namespace {

/// The first root of each lane. Where the Bernstein coefficients change their sign once there is one root,
/// and Newton's method finds it in all lanes at once. Any other lane is left to the careful search.
template <class Width>
HALFSPACE_INLINE void findRoots(const typename Width::Series& p, const typename Width::Series& b,
                                BatchFlow::Step& step) {
    constexpr int lanes = Width::count;
    using Number = typename Width::Number;
    std::array<std::uint64_t, lanes> notPositive{};
    for (int j = 1; j <= lanewise::degree; ++j) {
        for (int lane = 0; lane < lanes; ++lane)
            notPositive[lane] |= Width::lane(b[j], lane) > 0 ? 0 : std::uint64_t{1} << j;
    }
    std::array<bool, lanes> isSimple{};
    BatchFlow::Lanes guess{};
    for (int lane = 0; lane < lanes; ++lane) {
        const int first = std::countr_zero(notPositive[lane]);
        const bool starts = Width::lane(p[0], lane) > 0 || (Width::lane(p[0], lane) == 0 && first > 1);
        step.crosses[lane] = step.last[lane] > 0 && (notPositive[lane] != 0 || !starts);
        isSimple[lane] =
            step.crosses[lane] && starts &&
            notPositive[lane] == (std::uint64_t{2} << lanewise::degree) - (std::uint64_t{1} << first);
        if (isSimple[lane]) {
            const double above = Width::lane(b[first - 1], lane);
            guess[lane] = (first - 1 + above / (above - Width::lane(b[first], lane))) / lanewise::degree;
        }
    }

    Number root = Width::load(guess.data());
    Number change{};
    if (isSimple != std::array<bool, lanes>{}) {
        std::array<Number, lanewise::degree> slope;
        for (int j = 0; j < lanewise::degree; ++j)
            slope[j] = p[j + 1] * (j + 1.0);
        for (int iteration = 0; iteration < 4; ++iteration) {
            change = lanewise::valueAt<Width>(p, root) / Width::sumOfPowers(slope.data(), root);
            root = root - change;
        }
    }
    for (int lane = 0; lane < lanes; ++lane) {
        double s = Width::lane(root, lane);
        // The next change would be the square of the last. A fresh margin's zero at the start is no root.
        const bool isFound =
            isSimple[lane] && std::abs(Width::lane(change, lane)) < 1e-9 * s && s <= 1 && s > guess[lane] / 4;
        if (step.crosses[lane] && !isFound) {
            polynomial::Coefficients<lanewise::degree> own;
            for (int j = 0; j <= lanewise::degree; ++j)
                own[j] = Width::lane(p[j], lane);
            s = polynomial::firstRoot<typename Width::Register, lanewise::degree>(own.data()).value_or(2);
        }
        step.crosses[lane] = step.crosses[lane] && s <= step.last[lane];
        step.s[lane] = step.crosses[lane] ? s : step.last[lane];
    }
}

} // namespace

std::optional<BatchFlow> BatchFlow::of(const Loop& loop, const Trigger& trigger) {
    if (loop.states() > mostStates)
        return std::nullopt;
    const double length = longestTaylorStep(loop.plant.A, loop, trigger.decay);
    if (!(length * loop.closedPoles.cwiseAbs().minCoeff() > 0.05))
        return std::nullopt;
    return BatchFlow(loop, trigger, length);
}

BatchFlow::BatchFlow(const Loop& loop, const Trigger& trigger, double length)
    : states_(loop.states()), length_(length), closedLoop_(loop.closedLoop), feedback_(loop.BK),
      state_(trigger.state), cross_(trigger.cross), costWeight_(loop.Q), error_(trigger.error),
      memoryKind_(trigger.memory), response_(static_cast<size_t>(states_ * states_)) {
    static_assert(degree == lanewise::degree);
    const Index n = states_;
    const Square stepped = length * loop.plant.A;
    for (Index i = 0; i < n; ++i) // Φ is kept without its factor h, which goes with v
        response_[i * n + i][1] = 1;
    for (int j = 2; j <= degree; ++j) {
        for (Index entry = 0; entry < n * n; ++entry) {
            double sum = 0;
            for (Index k = 0; k < n; ++k)
                sum += stepped(entry / n, k) * response_[k * n + entry % n][j - 1];
            response_[entry][j] = sum * polynomial::reciprocals<degree>[j - 1];
        }
    }

    cost_ = tableOfForm(loop.Q);
    for (Series& row : cost_) {
        for (int j = 0; j <= degree; ++j)
            row[j] *= length * polynomial::reciprocals<degree>[j];
    }
    margin_ = tableOfForm(HeldForm::ofTrigger(trigger).xx);
    if (memoryKind_ != Trigger::Memory::None) { // η̇ = −decay·η + q, term by term
        const double feed = memoryKind_ == Trigger::Memory::Integrating ? length : 0.0;
        margin_.emplace_back();
        memory_.resize(margin_.size());
        memory_.back()[0] = 1;
        for (size_t m = 0; m < margin_.size(); ++m) {
            for (int j = 0; j <= degree; ++j) {
                if (j < degree)
                    memory_[m][j + 1] =
                        (feed * margin_[m][j] - trigger.decay * length * memory_[m][j]) / (j + 1);
                margin_[m][j] = trigger.gain * margin_[m][j] + memory_[m][j];
            }
        }
    }
    bernstein_.reserve(margin_.size());
    for (const Series& row : margin_)
        bernstein_.push_back(
            onWidestRegisters([&]<class Quad>() { return polynomial::bernstein<Quad, degree>(row.data()); }));
}

BatchFlow::Table BatchFlow::tableOfForm(const Matrix& weight) const {
    const Index n = states_;
    Table table(static_cast<size_t>(1 + n * n + n * (n + 1) / 2));
    table[0][0] = 1;
    std::array<std::array<double, 4 + degree>, mostStates * mostStates> weighted{}; // WΦ, after three zeros
    for (Index entry = 0; entry < n * n; ++entry) {
        for (int j = 1; j <= degree; ++j) {
            table[1 + entry][j] = 2 * response_[entry][j];
            for (Index k = 0; k < n; ++k)
                weighted[entry][3 + j] += weight(entry / n, k) * response_[k * n + entry % n][j];
        }
    }
    onWidestRegisters([&]<class Quad>() {
        size_t row = 1 + response_.size();
        for (Index a = 0; a < n; ++a) {
            for (Index b = a; b < n; ++b, ++row) {
                for (int first = 1; first <= degree; first += 4) {
                    Quad sum;
                    for (Index i = 0; i < n; ++i) {
                        for (int j = 1; j < first + 3; ++j)
                            sum += Quad::load(&weighted[i * n + b][3 + first - j]) * response_[i * n + a][j];
                    }
                    (sum * (a == b ? 1.0 : 2.0)).store(&table[row][first]);
                }
            }
        }
    });
    return table;
}

void BatchFlow::take(Step& step) const {
    onWidestRegisters([&]<class Quad>() {
        states_ == 1 ? takeIn<lanewise::FourRuns<Quad>, 1>(step) : takeIn<lanewise::FourRuns<Quad>, 2>(step);
    });
}

void BatchFlow::takeFirst(Step& step) const {
    onWidestRegisters([&]<class Quad>() {
        states_ == 1 ? takeIn<lanewise::OneRun<Quad>, 1>(step) : takeIn<lanewise::OneRun<Quad>, 2>(step);
    });
}

template <class Width, int Size>
void BatchFlow::takeIn(Step& step) const {
    using Number = typename Width::Number;
    constexpr int n = Size;
    std::array<Number, n> x{}, e{}, v{}, gradient{}, costGradient{};
    std::array<Number, 2 + n * n + n*(n + 1) / 2> ofMargin{}, ofCost{};
    for (int i = 0; i < n; ++i) {
        x[i] = Width::load(step.x[i].data());
        e[i] = Width::load(step.error[i].data());
    }
    for (int i = 0; i < n; ++i) {
        Number byState{}, byError{}, byCross{};
        for (int k = 0; k < n; ++k) {
            v[i] += x[k] * closedLoop_(i, k) + e[k] * feedback_(i, k);
            byState += x[k] * state_(i, k);
            byError += e[k] * cross_(i, k);
            byCross += x[k] * cross_(k, i);
            costGradient[i] += x[k] * costWeight_(i, k);
        }
        v[i] = v[i] * length_;
        gradient[i] = byState + byError + byCross + e[i] * error_;
        ofMargin[0] += x[i] * (byState + byError * 2) + e[i] * e[i] * error_;
        ofCost[0] += x[i] * costGradient[i];
    }
    int count = 1;
    for (int i = 0; i < n; ++i) {
        for (int k = 0; k < n; ++k, ++count) {
            ofMargin[count] = gradient[i] * v[k];
            ofCost[count] = costGradient[i] * v[k];
        }
    }
    for (int i = 0; i < n; ++i) {
        for (int k = i; k < n; ++k, ++count)
            ofMargin[count] = ofCost[count] = v[i] * v[k];
    }
    const bool hasMemory = memoryKind_ != Trigger::Memory::None;
    ofMargin[count] = Width::load(step.memory.data());

    typename Width::Series p;
    typename Width::Series b;
    Width::combine(margin_.data(), ofMargin.data(), count + (hasMemory ? 1 : 0), p);
    Width::combine(bernstein_.data(), ofMargin.data(), count + (hasMemory ? 1 : 0), b);
    if (memoryKind_ == Trigger::Memory::Restarting) { // its margin starts at zero, but for rounding
        Lanes start{};
        for (int lane = 0; lane < Width::count; ++lane)
            start[lane] = step.isFresh[lane] ? 0.0 : Width::lane(p[0], lane);
        p[0] = Width::load(start.data());
    }
    findRoots<Width>(p, b, step);

    const Number s = Width::load(step.s.data());
    Width::combine(cost_.data(), ofCost.data(), count, p);
    Width::store(s * lanewise::valueAt<Width>(p, s), step.cost.data());
    for (int i = 0; i < n; ++i) {
        Width::combine(response_.data() + Index{i} * n, v.data(), n, p);
        Width::store(x[i] + lanewise::valueAt<Width>(p, s), step.x[i].data());
    }
    if (hasMemory) {
        Width::combine(memory_.data(), ofMargin.data(), count + 1, p);
        Width::store(lanewise::valueAt<Width>(p, s), step.memory.data());
    }
}

} // namespace halfspace
