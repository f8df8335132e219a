#include "core/sim/engine/held_form.h"

#include "core/linalg/exponential.h"

namespace halfspace {

HeldForm HeldForm::ofState(const Matrix& weight) {
    const Matrix zero = Matrix::Zero(weight.rows(), weight.cols());
    return {weight, zero, zero};
}

HeldForm HeldForm::ofTrigger(const Trigger& trigger) {
    const Matrix error = trigger.error * Matrix::Identity(trigger.state.rows(), trigger.state.cols());
    return {trigger.state + trigger.cross + trigger.cross.transpose() + error, -trigger.cross - error, error};
}

HeldForm HeldForm::integrated(const Loop& loop, double decay, double time) const {
    const Index n = loop.states();
    Matrix flow = Matrix::Zero(2 * n, 2 * n);
    flow.topRows(n) << loop.plant.A, -loop.BK;
    Matrix weight(2 * n, 2 * n);
    weight << xx, xh, xh.transpose(), hh;
    const Matrix form = integratedForm(flow, weight, decay, time);
    return {form.topLeftCorner(n, n), form.topRightCorner(n, n), form.bottomRightCorner(n, n)};
}

} // namespace halfspace
