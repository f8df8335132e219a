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

/// The first s ≥ from at which c + bs + as² is not positive. A zero from which it rises does not count.
double firstNotPositive(const std::array<double, 3>& quadratic, double from) {
    const double a = quadratic[2];
    const double b = quadratic[1] + 2 * a * from;
    const double c = quadratic[0] + from * (quadratic[1] + a * from);
    if (c < 0 || (c == 0 && (b < 0 || (b == 0 && a < 0))))
        return from;
    const double discriminant = b * b - 4 * a * c;
    if ((b >= 0 && a >= 0) || discriminant < 0)
        return never;
    return from + (b < 0 ? 2 * c / (std::sqrt(discriminant) - b) : -(b + std::sqrt(discriminant)) / (2 * a));
}

Matrix laplacianRow(const Matrix& graph, Index agent) {
    Matrix row = -graph.row(agent);
    row(agent) = graph.row(agent).sum();
    return row;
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
    line_.resize(2, weight_.rows());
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
                         ? kronecker(laplacianRow(loop.graph, static_cast<Index>(node)), identity(size))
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

double WatchedSignals::dueOnLine(const LoopState& state, const Stretch& stretch, double radius) {
    Index next = 0;
    const auto trace = [&](const std::vector<Row>& rows, const double* values, const double* terms) {
        for (const Row& row : rows) {
            double value = 0;
            double slope = 0;
            for (const auto& [k, weight] : row) {
                value += weight * values[k];
                slope += weight * terms[k * series::Block::spacing + 1];
            }
            line_(0, next) = value;
            line_(1, next++) = slope;
        }
    };
    trace(ofState_, state.atSensor().data(), stretch.sensed);
    trace(ofError_, state.error.data(), stretch.error);
    std::array<double, 3> q{};
    std::array<double, 3> ball{};
    if (shared_ != nullptr)
        std::copy_n(shared_->series(state, stretch).begin(), 3, q.begin());
    const auto add = [&](std::array<double, 3>& sum, double weight, Index i, Index k) {
        sum[0] += weight * line_(0, i) * line_(0, k);
        sum[1] += weight * (line_(0, i) * line_(1, k) + line_(1, i) * line_(0, k));
        sum[2] += weight * line_(1, i) * line_(1, k);
    };
    for (Index i = 0, size = error_.size(); i < size;
         ++i) { // Ω of a node pairs each signal with its own error
        add(ball, -1, size + i, size + i);
        add(q, shared_ != nullptr ? 2 : weight_(0, 0), i, shared_ != nullptr ? size + i : i);
    }
    if (ball[0] == 0 && ball[2] == 0)
        return never;
    for (size_t j = 0; j < 3; ++j)
        q[j] -= trigger_.error * ball[j];
    ball[0] += radius * radius;
    // b² must neither underflow nor overflow.
    for (std::array<double, 3>* quadratic : {&q, &ball}) {
        const double size = std::abs((*quadratic)[0]) + std::abs((*quadratic)[1]) + std::abs((*quadratic)[2]);
        for (size_t j = 0; j < 3 && size > 0 && (size < 1e-100 || size > 1e100); ++j)
            (*quadratic)[j] /= size;
    }
    double s = firstNotPositive(q, 0);
    for (int turn = 0; turn < 4 && s <= 1 && radius > 0; ++turn) {
        const double later = firstNotPositive(turn % 2 == 0 ? ball : q, s);
        if (std::exchange(s, later) == later)
            break;
    }
    return s;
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
