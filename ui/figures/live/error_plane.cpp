#include "ui/figures/live/error_plane.h"

#include "core/text/table.h"
#include "core/words/wording.h"

namespace halfspace {

namespace {

Vector errorAgainst(const Vector& sample, const LoopState& state) {
    const double size = state.atSensor().norm();
    return size > 0 ? Vector((state.atSensor() - sample) / size) : Vector(Vector::Zero(sample.size()));
}

} // namespace

HalfSpace::HalfSpace(const Trigger& trigger, const LoopState& state) {
    const Vector direction = state.atSensor().normalized();
    normal = -trigger.cross.transpose() * direction;
    // The dynamic rule's saved margin η moves the boundary out by η/θ.
    const double saved =
        state.memory > 0 ? state.memory / (trigger.gain * state.atSensor().squaredNorm()) : 0.0;
    offset = (direction.dot(trigger.state * direction) + saved) / 2;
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
        // With one input v = Kᵀ(BᵀPx) only changes its length and sign, so the axis stays along Kᵀ.
        first_ = loop.inputs() == 1 ? Vector(loop.K.row(0).transpose())
                                    : Vector(loop.PBK.transpose() * state.atSensor());
        first_ = first_.isZero(0) ? Vector(Vector::Unit(n, 0)) : first_.stableNormalized();
        // Just after an event e is zero and about to grow along ẋ.
        second_ = error.isZero(0) ? Vector(loop.closedLoop * state.atSensor()) : error;
        const double size = second_.stableNorm();
        second_ -= second_.dot(first_) * first_;
        second_ = second_.stableNorm() > 1e-9 * size ? second_.stableNormalized() : Vector(Vector::Zero(n));
    }
    rest_ = error - error.dot(first_) * first_ - error.dot(second_) * second_;
}

Points ErrorPlane::cut(const HalfSpace& halfSpace) const {
    constexpr double far = 1e9;
    const QPointF normal = project(halfSpace.normal);
    const double length = std::hypot(normal.x(), normal.y());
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
