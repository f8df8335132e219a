#include "core/sim/general/watched_signals.h"

#include "core/linalg/linear_algebra.h"
#include "core/sim/engine/held_form.h"

#include <algorithm>
#include <utility>

namespace halfspace {
namespace {

std::vector<std::vector<std::pair<Index, double>>> sparseRows(const Matrix& m) {
    std::vector<std::vector<std::pair<Index, double>>> rows(static_cast<size_t>(m.rows()));
    for (Index i = 0; i < m.rows(); ++i) {
        for (Index k = 0; k < m.cols(); ++k) {
            if (m(i, k) != 0)
                rows[static_cast<size_t>(i)].emplace_back(k, m(i, k));
        }
    }
    return rows;
}

/// The rows of the identity with those numbers.
Matrix selection(const std::vector<Index>& rows, Index size) {
    Matrix chosen = Matrix::Zero(std::ssize(rows), size);
    for (Index i = 0; i < chosen.rows(); ++i)
        chosen(i, rows[static_cast<size_t>(i)]) = 1;
    return chosen;
}

} // namespace

SharedAllowance::SharedAllowance(const LoopModel& model)
    : weight_(model.nodes.trigger.state / static_cast<double>(model.nodes.count())), form_(weight_) {}

double SharedAllowance::value(const LoopState& state) {
    if (!std::exchange(hasValue_, true))
        gradient_.noalias() = weight_ * state.atSensor();
    return gradient_.dot(state.atSensor());
}

const series::Scalar& SharedAllowance::series(const LoopState& state, const Stretch& stretch) {
    if (!std::exchange(hasSeries_, true))
        form_.expand(value(state), gradient_, stretch.sensed, stretch.degree, terms_);
    return terms_;
}

WatchedSignals::WatchedSignals(const LoopModel& model, size_t node, SharedAllowance* shared)
    : trigger_(model.nodes.trigger), shared_(shared),
      isPlain_(!model.carriesError() && trigger_.watched.size() == 0 &&
               !model.design->controller.isDynamic()) {
    if (isPlain_) {
        form_.emplace(HeldForm::ofTrigger(trigger_).xx);
        signal_ = error_ = gradient_ = Vector::Zero(model.states());
        return;
    }
    describe(model, node);
    form_.emplace(weight_);
    signal_.resize(std::ssize(ofState_));
    error_.resize(std::ssize(ofError_));
    gradient_.resize(weight_.rows());
    terms_.emplace(weight_.rows());
    errorTerms_ = (*terms_)[signal_.size()];
}

void WatchedSignals::describe(const LoopModel& model, size_t node) {
    const Loop& loop = *model.design;
    const Index n = model.states();
    const auto identity = [](Index size) { return Matrix::Identity(size, size); };
    const auto watch = [&](const Matrix& signal, const Matrix& error, const Matrix& ofSignal,
                           const Matrix& cross) {
        ofState_ = sparseRows(signal);
        ofError_ = sparseRows(error);
        weight_.resize(signal.rows() + error.rows(), signal.rows() + error.rows());
        weight_ << ofSignal, cross, cross.transpose(), trigger_.error * identity(error.rows());
    };
    // Under a dynamic controller cross = −PFH acts on the whole state's error, and −PF on that of y.
    const bool sendsOutputs = loop.controller.isDynamic() && trigger_.watched.size() == 0;
    const Matrix cross = sendsOutputs ? Matrix(trigger_.cross * pseudoInverse(loop.plant.C)) : trigger_.cross;
    if (!model.nodes.areSeveral()) {
        if (trigger_.watched.size() > 0)
            return watch(trigger_.watched, trigger_.watched, trigger_.state, cross);
        return watch(identity(n), sendsOutputs ? loop.plant.C : Matrix(identity(n)), trigger_.state, cross);
    }
    const Matrix own = selection(model.nodes.groups[node], loop.signalCount());
    const Index size = own.rows();
    if (shared_ != nullptr) // Y = (−vᵢ, eᵢ)
        return watch(own * cross.transpose(), own, 0 * identity(size), identity(size));
    const Matrix z = loop.hasAgents()
                         ? kronecker(laplacianOf(loop.graph).row(static_cast<Index>(node)), identity(size))
                     : loop.controller.isDynamic() ? Matrix(own * loop.plant.C)
                                                   : own;
    watch(z, own, trigger_.state(0, 0) * identity(size), 0 * identity(size));
}

void WatchedSignals::load(const LoopState& state) {
    const Vector& s = state.atSensor();
    if (isPlain_) {
        return withSize(s.size(), [&](auto n) {
            for (Index i = 0; i < n; ++i) {
                signal_[i] = s[i];
                error_[i] = s[i] - state.held[i];
            }
        });
    }
    const auto combine = [](const std::vector<Row>& rows, auto entry, Vector& values) {
        for (Index i = 0; i < values.size(); ++i) {
            values[i] = 0;
            for (const auto& [k, weight] : rows[static_cast<size_t>(i)])
                values[i] += weight * entry(k);
        }
    };
    combine(
        ofState_, [&](Index k) { return s[k]; }, signal_);
    combine(
        ofError_, [&](Index k) { return errorOf(state, k); }, error_);
}

double WatchedSignals::plainForm() {
    return withSize(
        signal_.size(), [&, ofState = trigger_.state.data(), cross = trigger_.cross.data()](auto n) {
            double q = 0;
            for (Index i = 0; i < n; ++i) {
                double byState = 0;
                double byError = 0;
                double byCross = 0;
                for (Index k = 0; k < n; ++k) {
                    byState += ofState[i * n + k] * signal_[k];
                    byError += cross[k * n + i] * error_[k];
                    byCross += cross[i * n + k] * signal_[k];
                }
                q += signal_[i] * (byState + 2 * byError) + trigger_.error * error_[i] * error_[i];
                gradient_[i] = byState + byError + byCross + trigger_.error * error_[i];
            }
            return q;
        });
}

double WatchedSignals::form(const LoopState& state) {
    if (isPlain_)
        return plainForm();
    const Index split = signal_.size();
    const auto entry = [&](Index i) { return i < split ? signal_[i] : error_[i - split]; };
    double q = shared_ != nullptr ? shared_->value(state) : 0.0;
    for (Index i = 0; i < gradient_.size(); ++i) {
        gradient_[i] = 0;
        for (Index k = 0; k < gradient_.size(); ++k)
            gradient_[i] += weight_(k, i) * entry(k);
        q += gradient_[i] * entry(i);
    }
    return q;
}

void WatchedSignals::expand(const Stretch& stretch) {
    if (isPlain_) {
        errorTerms_ = stretch.sensed;
        return;
    }
    const int order = stretch.order;
    Index next = 0;
    for (const auto& [rows, source] : {std::pair(&ofState_, stretch.sensed), {&ofError_, stretch.error}}) {
        for (const Row& row : *rows) {
            double* terms = (*terms_)[next++];
            for (int j = 1; j <= std::max(order, dirtyOrder_); ++j) {
                double sum = 0;
                for (size_t k = 0; k < row.size() && j <= order; ++k)
                    sum += row[k].second * source[row[k].first * series::Block::spacing + j];
                terms[j] = sum;
            }
        }
    }
    dirtyOrder_ = order;
}

void WatchedSignals::expandForm(const LoopState& state, const Stretch& stretch, series::Scalar& terms) {
    const double value = form(state);
    form_->expand(value, gradient_, isPlain_ ? stretch.sensed : (*terms_)[0], stretch.degree, terms);
    for (int j = 1; shared_ != nullptr && j <= stretch.degree; ++j)
        terms[j] += shared_->series(state, stretch)[j];
}

bool WatchedSignals::isSurelySilent(const Stretch& stretch, double last, double radius) {
    const auto mostChange = [&](Index entry) {
        double sum = 0;
        for (int j = stretch.order; j > 0; --j)
            sum = last * (sum + std::abs((*terms_)[entry][j]));
        return sum;
    };
    double mostError = 0;
    double leastSignal = 0;
    for (Index i = 0; i < error_.size(); ++i) {
        const double error = std::abs(error_[i]) + mostChange(signal_.size() + i);
        const double signal = std::max(0.0, std::abs(signal_[i]) - mostChange(i));
        mostError += error * error;
        leastSignal += signal * signal;
    }
    return 1.000001 * mostError <
           std::max(radius * radius, trigger_.error < 0 ? weight_(0, 0) * leastSignal : 0.0);
}

} // namespace halfspace
