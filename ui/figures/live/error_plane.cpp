#include "ui/figures/live/error_plane.h"

#include "core/text/table.h"
#include "core/words/wording.h"

namespace halfspace {

namespace {

Vector errorAgainst(const Vector& sample, const LoopState& state) {
    const double size = state.atSensor().norm();
    return size > 0 ? Vector((state.atSensor() - sample) / size) : Vector(Vector::Zero(sample.size()));
}

/// The direction of v. With one input v = Kᵀ(BᵀPx) only changes its length and sign, so this stays along Kᵀ.
Vector lineOfV(const Loop& loop, const LoopState& state) {
    const Vector line = loop.inputs() == 1 ? Vector(loop.K.row(0).transpose())
                                           : Vector(loop.PBK.transpose() * state.atSensor());
    return line.isZero(0) ? Vector(Vector::Unit(line.size(), 0)) : line.stableNormalized();
}

} // namespace

HalfSpace::HalfSpace(const Loop& loop, const RuleModel& rule, const LoopState& state) {
    const Trigger& trigger = rule.trigger;
    const Vector direction = state.atSensor().normalized();
    normal = -trigger.cross.transpose() * direction;
    // The dynamic rule's saved margin η moves the boundary out by η/θ.
    const double saved =
        state.memory > 0 ? state.memory / (trigger.gain * state.atSensor().squaredNorm()) : 0.0;
    offset = (direction.dot(trigger.state * direction) + saved) / 2;
    weight = direction.dot((rule.rule.weight == Weight::P ? loop.P : loop.Q) * direction);
}

Vector relativeError(const LoopState& state) {
    return errorAgainst(state.held, state);
}

Vector actuatorError(const LoopState& state) {
    return errorAgainst(state.atActuator(), state);
}

ErrorPlane::ErrorPlane(const Loop& loop, const LoopState& state, const View& view) {
    const Index n = loop.states();
    const Vector error = relativeError(state);
    if (n <= 2 || view.slice) {
        const auto [first, second] = n > 2 ? pairOf(view, n) : std::array<Index, 2>{0, n - 1};
        first_ = Vector::Unit(n, first);
        second_ = (n > 1 ? 1.0 : 0.0) * Vector::Unit(n, second);
    } else {
        first_ = lineOfV(loop, state);
        spanWithError(loop, state, error);
    }
    rest_ = error - error.dot(first_) * first_ - error.dot(second_) * second_;
}

ErrorPlane::ErrorPlane(const Loop& loop, const LoopState& state, const HalfSpace& halfSpace, double knee)
    : first_(lineOfV(loop, state)), rest_(Vector::Zero(loop.states())), knee_(knee) {
    // Where v passes through zero, so does the stretch: e crosses the second axis, and nothing flips.
    const double stretch = halfSpace.weight > 0 ? 2 * halfSpace.normal.dot(first_) / halfSpace.weight : 0;
    stretch_ = std::copysign(std::max(std::abs(stretch), 1e-9 * knee), stretch);
    if (loop.states() == 2)
        second_ = Eigen::Vector2d(-first_[1], first_[0]);
    else
        spanWithError(loop, state, relativeError(state));
}

void ErrorPlane::spanWithError(const Loop& loop, const LoopState& state, const Vector& error) {
    // Just after an event e is zero and about to grow along ẋ.
    second_ = error.isZero(0) ? Vector(loop.closedLoop * state.atSensor()) : error;
    const double size = second_.stableNorm();
    second_ -= second_.dot(first_) * first_;
    second_ =
        second_.stableNorm() > 1e-9 * size ? second_.stableNormalized() : Vector(Vector::Zero(error.size()));
}

Matrix ErrorPlane::basis() const {
    Matrix basis(first_.size(), 3);
    basis << rest_, first_ / stretch_, second_;
    return basis;
}

Points ErrorPlane::cut(const HalfSpace& halfSpace) const {
    constexpr double far = 1e9;
    if (knee_ > 0)
        return {{compressed(std::min(far, 2 * halfSpace.offset / halfSpace.weight), knee_), 0}, {1, 0}};
    const QPointF normal = place(halfSpace.normal);
    const double length = lengthOf(normal);
    const double offset = halfSpace.offset - halfSpace.normal.dot(rest_);
    const QPointF unit = length > 0 ? normal / length : QPointF(1, 0);
    const double distance = length > 0 ? std::clamp(offset / length, -far, far) : std::copysign(far, offset);
    return {distance * unit, unit};
}

double ErrorPlane::cut(double radius) const {
    return std::sqrt(std::max(0.0, radius * radius - rest_.squaredNorm()));
}

std::array<QString, 2> ErrorPlane::axisTitles(const Model& model, const View& view) {
    const Index n = model.loop->states();
    const auto title = [](Index state) { return "e" + qt(subscript(state + 1)) + " / ‖x‖"; };
    if (n == 1)
        return {"e / |x|", ""};
    if (n == 2)
        return {title(0), title(1)};
    if (view.slice)
        return {title(pairOf(view, n)[0]), title(pairOf(view, n)[1])};
    return {model.loop->inputs() == 1 ? "e along the line of v, over ‖x‖" : "e along v, over ‖x‖",
            "e across v, over ‖x‖"};
}

} // namespace halfspace
