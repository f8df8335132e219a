#include "core/sim/general/open_loop.h"

#include <numbers>

namespace halfspace {
namespace {

void addPlant(OpenLoop& open, const LoopModel& model, const Matrix& a, const Matrix& b) {
    const StateSpace& compensator = model.design->compensator;
    open.generator.topLeftCorner(a.rows(), a.cols()) = a;
    open.generator.block(a.rows(), a.rows(), compensator.states(), compensator.states()) = compensator.A;
    open.input.topLeftCorner(b.rows(), b.cols()) = b;
    if (model.controller.feedback.size() > 0) {
        open.feedback = Matrix::Zero(b.cols(), open.size());
        open.feedback.leftCols(model.states()) = model.controller.feedback;
    }
}

void addObserver(OpenLoop& open, const LoopModel& model) {
    const Plant& plant = model.design->plant;
    const Index n = plant.states();
    const Matrix correction = model.sensor.observer.L * plant.outputMatrix();
    open.generator.block(n, 0, n, n) = correction;
    open.generator.block(n, n, n, n) = plant.A - correction;
    open.input.rightCols(plant.inputs()).middleRows(n, n) = plant.B;
}

/// An oscillator's amplitude is ‖by‖ times the time scale, which makes it a state of like size to those that
/// it moves.
void addSines(OpenLoop& open, const LoopModel& model, const std::vector<Disturbance>& sines) {
    Index next = open.sines;
    for (const Disturbance& sine : sines) {
        open.generator.col(next).head(model.states()) = sine.by.stableNormalized() / model.timeScale();
        open.generator(next, next + 1) = 2 * std::numbers::pi / *sine.period;
        open.generator(next + 1, next) = -open.generator(next, next + 1);
        next += 2;
    }
}

/// ε changes as the signals do.
void addError(OpenLoop& open, const LoopModel& model) {
    const Index n = model.states();
    const Index signals = open.lag - open.error;
    open.toError = Matrix::Zero(signals, open.error);
    open.toError.rightCols(n) = model.nodes.outputs.size() > 0 ? model.nodes.outputs : Matrix::Identity(n, n);
    open.generator.middleRows(open.error, signals) = open.toError * open.generator.topRows(open.error);
    open.input.middleRows(open.error, signals) = open.toError * open.input.topRows(open.error);
}

/// The sensor's copy is s − ε and the actuator's is s − ε − δ. Both follow A − BK.
void addModelHold(OpenLoop& open, const LoopModel& model) {
    const Loop& loop = *model.design;
    const Index n = model.states();
    open.generator.block(open.error, open.sensed(), n, n) -= loop.closedLoop;
    open.generator.block(open.error, open.error, n, n) = loop.closedLoop;
    open.feedback = Matrix::Zero(open.input.cols(), open.size());
    const Matrix gains = loop.K.replicate(open.hasObserver() ? 2 : 1, 1);
    open.feedback.middleCols(open.sensed(), n) = -gains;
    open.feedback.middleCols(open.error, n) = gains;
    if (open.sines > open.lag) {
        open.generator.block(open.lag, open.lag, n, n) = loop.closedLoop;
        open.feedback.block(0, open.lag, loop.inputs(), n) = loop.K;
    }
}

} // namespace

OpenLoop::OpenLoop(const LoopModel& model, const Matrix& a, const Matrix& b,
                   const std::vector<Disturbance>& sineInputs)
    : estimate(model.states()), error(estimate + (model.sensor.observer.exists() ? model.states() : 0)),
      lag(error + (model.carriesError() ? model.design->signalCount() : 0)),
      sines(lag + (model.hold == Hold::Model && !model.channel.isPerfect() ? model.states() : 0)) {
    const Index count = sines + 2 * std::ssize(sineInputs);
    generator = Matrix::Zero(count, count);
    input = Matrix::Zero(count, (hasObserver() ? 2 : 1) * b.cols());
    addPlant(*this, model, a, b);
    if (hasObserver())
        addObserver(*this, model);
    addSines(*this, model, sineInputs);
    if (model.carriesError())
        addError(*this, model);
    if (model.hold == Hold::Model)
        addModelHold(*this, model);
}

Matrix OpenLoop::closedBy(const std::vector<bool>& freeInputs) const {
    Matrix acting = feedback;
    for (Index i = 0; i < acting.rows(); ++i) {
        if (!freeInputs[static_cast<size_t>(i)])
            acting.row(i).setZero();
    }
    const Matrix closed = generator + input * acting;
    // Under an exact model, x does not drive ε. What rounding leaves of that would grow on an unstable plant.
    Matrix sizes = generator.cwiseAbs() + input.cwiseAbs() * acting.cwiseAbs();
    if (toError.size() > 0)
        sizes.middleRows(error, lag - error) += Matrix(toError.cwiseAbs() * sizes.topRows(error));
    return (closed.array().abs() < 1e-14 * sizes.array()).select(0, closed);
}

} // namespace halfspace
