#include "core/sim/general/agent_flow.h"

#include "core/linalg/linear_algebra.h"
#include "core/sim/continuous/taylor_strides.h"
#include "core/sim/general/scaling.h"

#include <numbers>

namespace halfspace {
namespace {

/// out = factor·(M·in + added), for a small M and a column for each agent.
template <class Added>
void applyToEach(const Matrix& m, const Matrix& in, double factor, Added added, Matrix& out) {
    out.resize(m.rows(), in.cols());
    withSize(m.cols(), [&](auto size) {
        for (Index row = 0; row < m.rows(); ++row) {
            for (Index agent = 0; agent < in.cols(); ++agent) {
                double sum = added(row, agent);
                for (Index k = 0; k < size; ++k)
                    sum += m(row, k) * in(k, agent);
                out(row, agent) = factor * sum;
            }
        }
    });
}

double nothingAdded(Index /*row*/, Index /*agent*/) {
    return 0;
}

/// A generator whose series converges no faster than that of any agent: it is driven by its model and the
/// sines.
Matrix slowestGenerator(const LoopModel& model, const std::vector<Disturbance>& sines) {
    const Loop& loop = *model.design;
    const Index n = loop.unit.states();
    const Index size = 2 * n + 2 * std::ssize(sines);
    Matrix generator = Matrix::Zero(size, size);
    generator.topLeftCorner(n, n) = loop.unit.A;
    if (model.hold == Hold::Model) {
        generator.block(0, n, n, n) = 2 * loop.graph.rowwise().sum().maxCoeff() * loop.unit.B * loop.unitGain;
        generator.block(n, n, n, n) = loop.unit.A;
    }
    for (Index next = 2 * n; const Disturbance& sine : sines) {
        generator.col(next).head(n).setConstant(1 / model.timeScale());
        generator(next, next + 1) = 2 * std::numbers::pi / *sine.period;
        generator(next + 1, next) = -generator(next, next + 1);
        next += 2;
    }
    return generator;
}

/// The weight of one agent's distance from the mean, from the diagonal block (1 − 1/N)·W of the joint one.
Matrix centredWeight(const Loop& loop) {
    const Index n = loop.unit.states();
    const Index agents = loop.graph.rows();
    return kronecker(Matrix::Identity(agents, agents),
                     loop.costOfState().topLeftCorner(n, n) - loop.costOfState().block(0, n, n, n));
}

} // namespace

void AgentFlow::Expanded::begin(const Vector& value) {
    start = value;
    newest = Matrix::Map(value.data(), newest.rows(), value.size() / newest.rows());
}

bool AgentFlow::Expanded::keep(int order) {
    bool isZero = true;
    for (Index i = 0; i < newest.size(); ++i) {
        terms[i][order] = newest(i);
        isZero = isZero && newest(i) == 0;
    }
    return isZero;
}

AgentFlow::AgentFlow(const LoopModel& model, const ExogenousSignals& exogenous)
    : model_(model), exogenous_(exogenous), agent_(model.design->unit), size_(agent_.states()),
      agents_(model.design->graph.rows()), anchorAgent_(model.anchor()),
      clipping_(isModelled() ? model.design->inputs() : 0),
      cost_(centredWeight(*model.design), model.design->cost.R), x_(size_, agents_), error_(size_, agents_),
      lag_(size_, agents_), anchor_(size_, 1), centred_(model.states()) {
    const Matrix& graph = model.design->graph;
    for (Index hearer = 0; hearer < agents_; ++hearer) {
        for (Index heard = 0; heard < agents_; ++heard) {
            if (graph(hearer, heard) > 0)
                links_.push_back({hearer, heard, graph(hearer, heard)});
        }
    }
    const Trigger& trigger = model.nodes.trigger;
    for (const TaylorStride& stride :
         taylorStrides(slowestGenerator(model, exogenous.sines()), *model.design, trigger.decay, 1e-14))
        strides_.emplace_back(std::max(stride.degree, trigger.when.empty() ? 8 : 16), stride.length);
    stretch_.sensed = x_.terms[0];
    stretch_.error = error_.terms[0];
    stretch_.anchor = anchor_.terms[0];
}

double AgentFlow::forcing(const LoopState& state, double time) const {
    const double drift = isModelled() ? 0.0 : agent_.A.lazyProduct(state.anchor).lpNorm<Eigen::Infinity>();
    return std::max(drift * model_.timeScale(), exogenous_.forcing(time, 1 / model_.timeScale()));
}

void AgentFlow::findDemands() {
    apart_.setZero(size_, agents_);
    withSize(size_, [&](auto n) {
        for (const auto& [hearer, heard, weight] : links_) {
            for (Index k = 0; k < n; ++k)
                apart_(k, hearer) += weight * (broadcast_(k, hearer) - broadcast_(k, heard));
        }
    });
    applyToEach(model_.design->unitGain, apart_, -1, nothingAdded, demands_);
}

void AgentFlow::begin(const LoopState& state) {
    // Under a model hold nothing depends on the anchor, which may dwarf the rest. Otherwise it moves the
    // errors.
    stretch_.anchorExponent = isModelled() ? 0 : state.exponent;
    x_.begin(state.x);
    error_.begin(state.error);
    lag_.begin(state.lag);
    anchor_.begin(state.anchor);
    if (model_.sensor.isNoisy())
        error_.newest.reshaped() -= inUnitsOf(state, exogenous_.sensorError());
    if (inputIsKnown_ && !isModelled())
        return;
    broadcast_ = x_.newest - error_.newest;
    if (state.lag.size() > 0)
        broadcast_ -= lag_.newest;
    findDemands();
    input_ = Vector::Map(demands_.data(), demands_.size());
    for (Index i = 0; i < input_.size() && isModelled() && !inputIsKnown_; ++i)
        clipping_.setRange(i, model_.controller.range(i, state));
    if (isModelled())
        clipping_.start(input_);
    else
        model_.controller.clip(input_, state);
    inputIsKnown_ = true;
}

void AgentFlow::findPush(const LoopState& state, int order) {
    if (order == 0) {
        demands_ = Matrix::Map(input_.data(), agent_.inputs(), agents_);
    } else if (isModelled()) {
        findDemands();
        for (Index i = 0; i < demands_.size(); ++i) {
            clipping_.terms()[i][order] = demands_(i);
            demands_(i) = clipping_.isFree(i) ? demands_(i) : 0.0;
        }
    }
    if (order == 0 || isModelled())
        applyToEach(agent_.B, demands_, 1, nothingAdded, push_);
    else
        push_.setZero();
    if (order == 0 && !model_.exogenous.disturbances.empty())
        push_.reshaped() += inUnitsOf(state, exogenous_.push());
    for (const Disturbance& sine : exogenous_.sines()) { // (ωh)ʲ/j! times the j-th derivative of the sine
        double term = (order % 4 < 2 ? 1 : -1) * ExogenousSignals::phasor(sine, stretch_.time)[order % 2];
        for (int j = 1; j <= order; ++j)
            term *= 2 * std::numbers::pi / *sine.period * stretch_.length / j;
        push_.reshaped() += inUnitsOf(state, term) * sine.by;
    }
}

bool AgentFlow::advance(const LoopState& state, int order) {
    findPush(state, order);
    const double factor = stretch_.length / (order + 1);
    const auto flow = [&](Matrix& term, auto added) {
        applyToEach(agent_.A, term, factor, added, next_);
        term.swap(next_);
    };
    flow(x_.newest, [&](Index row, Index agent) { return push_(row, agent) - push_(row, anchorAgent_); });
    // The anchor's value is in true units, and it may be large where A leaves it out.
    const std::int64_t toAnchor = state.exponent - stretch_.anchorExponent;
    applyToEach(agent_.A, anchor_.newest, 1, nothingAdded, apart_);
    for (Index row = 0; row < size_; ++row)
        anchor_.newest(row) =
            factor * (timesPowerOfTwo(apart_(row), order == 0 ? -stretch_.anchorExponent : 0) +
                      timesPowerOfTwo(push_(row, anchorAgent_), toAnchor));
    bool isZero = exogenous_.sines().empty();
    if (isModelled()) {
        flow(error_.newest, [&](Index row, Index agent) { return push_(row, agent); });
        flow(broadcast_, nothingAdded);
        applyToEach(agent_.A, Matrix(lag_.newest), factor, nothingAdded, lag_.newest);
        isZero = lag_.keep(order + 1) && broadcast_.isZero(0) && isZero;
    } else {
        error_.newest = x_.newest.colwise() + anchor_.newest.col(0);
    }
    for (Expanded* part : {&x_, &error_, &anchor_})
        isZero = part->keep(order + 1) && isZero;
    return isZero;
}

HALFSPACE_FLATTEN const Stretch& AgentFlow::expand(const LoopState& state, double time, const Wish& wish) {
    size_t choice = 0;
    while (choice + 1 < strides_.size() && strides_[choice].second < std::min(wish.most, wish.expected))
        ++choice;
    stretch_.time = time;
    stretch_.degree = strides_[choice].first;
    stretch_.length = model_.isEuler ? wish.most : strides_[choice].second;
    begin(state);
    // The series of integrators ends early.
    int& order = stretch_.order = 0;
    const bool isStraight = model_.isEuler || (agent_.A.isZero(0) && exogenous_.sines().empty());
    while (order < (isStraight ? 1 : stretch_.degree) && !advance(state, order))
        ++order;
    if (order == stretch_.degree && isModelled())
        findPush(state, order);
    for (series::Block* block :
         {&x_.terms, &error_.terms, &lag_.terms, &anchor_.terms, &clipping_.terms(), &centred_}) {
        for (Index i = 0; i < block->size() && dirtyOrder_ > order; ++i)
            std::fill((*block)[i] + order + 1, (*block)[i] + dirtyOrder_ + 1, 0.0);
    }
    dirtyOrder_ = order;
    if (isModelled() && !model_.isEuler) {
        if (const double share = clipping_.firstCorner(stretch_.degree) + wish.least / stretch_.length;
            share < 1)
            shorten(share);
    }
    return stretch_;
}

void AgentFlow::shorten(double share) {
    for (series::Block* block : {&x_.terms, &error_.terms, &lag_.terms, &anchor_.terms, &clipping_.terms()})
        block->shorten(stretch_.degree, share);
    stretch_.length *= share;
}

void AgentFlow::evaluate(double s, LoopState& state) const {
    const auto change = [&](const double* terms) {
        double sum = 0;
        for (int j = stretch_.order; j > 0; --j)
            sum = s * (sum + terms[j]);
        return sum;
    };
    for (Index i = 0; i < state.x.size(); ++i) {
        state.x[i] = x_.start[i] + change(x_.terms[i]);
        state.error[i] = error_.start[i] + change(error_.terms[i]);
    }
    for (Index i = 0; i < state.lag.size() && isModelled(); ++i)
        state.lag[i] = lag_.start[i] + change(lag_.terms[i]);
    for (Index i = 0; i < size_; ++i)
        state.anchor[i] =
            anchor_.start[i] + timesPowerOfTwo(change(anchor_.terms[i]), stretch_.anchorExponent);
}

HALFSPACE_FLATTEN double AgentFlow::costUpTo(double s) {
    centredStart_.resize(x_.start.size());
    for (Index row = 0; row < size_; ++row) {
        for (int j = 0; j <= stretch_.order; ++j) {
            const auto term = [&](Index i) { return j == 0 ? x_.start[i] : x_.terms[i][j]; };
            double mean = 0;
            for (Index i = row; i < centred_.size(); i += size_)
                mean += term(i);
            mean /= static_cast<double>(agents_);
            for (Index i = row; i < centred_.size(); i += size_)
                (j == 0 ? centredStart_[i] : centred_[i][j]) = term(i) - mean;
        }
    }
    const bool isExact = !model_.isEuler; // Euler's J is a left Riemann sum
    cost_.expand(centredStart_.data(), isExact ? centred_[0] : nullptr, input_.data(),
                 isExact && isModelled() ? clipping_.terms()[0] : nullptr, stretch_.degree, stretch_.order);
    return series::integralUpTo(cost_.terms(), stretch_.degree, s);
}

} // namespace halfspace
