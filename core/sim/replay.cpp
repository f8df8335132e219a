#include "core/sim/replay.h"

#include "core/sim/continuous/flow.h"
#include "core/sim/general/loop_flow.h"
#include "core/sim/general/sample_hold.h"
#include "core/sim/grid/fixed_step.h"

#include <stdexcept>

namespace halfspace {

/// Moves forward from a knot.
class Replay::Stepper {
public:
    explicit Stepper(LoopModel model) : model_(std::move(model)) {}
    virtual ~Stepper() = default;
    virtual void start(const LoopState& knot, double time, double gap) = 0;
    virtual void evaluate(double elapsed, LoopState& state) = 0;
    /// Fills in what follows from the state.
    virtual void show(LoopState& /*state*/) const {}

protected:
    LoopModel model_;
};

class Replay::ExactStepper final : public Stepper {
public:
    explicit ExactStepper(LoopModel model)
        : Stepper(std::move(model)), flow_(*model_.design, model_.nodes.trigger) {}

    void start(const LoopState& knot, double /*time*/, double gap) override {
        base_ = knot;
        offset_ = 0;
        flow_.expect(gap);
        flow_.resume();
        length_ = flow_.expand(base_);
    }

    void evaluate(double elapsed, LoopState& state) override {
        for (int steps = 0; elapsed > offset_ + length_; ++steps) {
            if (steps < 100) {
                flow_.evaluate(1, base_);
                offset_ += length_;
            } else { // a grid step may span any number of fast oscillations
                FixedStep(model_, elapsed - offset_).apply(base_);
                offset_ = elapsed;
            }
            base_.normalise();
            flow_.rescale();
            length_ = flow_.expand(base_);
        }
        state = base_;
        flow_.evaluate((elapsed - offset_) / length_, state);
    }

private:
    Flow flow_;
    LoopState base_;
    double offset_ = 0;
    double length_ = 0;
};

/// Euler's polygon: straight between the steps.
class Replay::EulerStepper final : public Stepper {
public:
    explicit EulerStepper(LoopModel model)
        : Stepper(std::move(model)), step_(model_, model_.nodes.schedule.check),
          grid_(model_.nodes.schedule.grid()),
          integrates_(model_.nodes.trigger.memory == Trigger::Memory::Integrating) {}

    void start(const LoopState& knot, double /*time*/, double /*gap*/) override {
        base_ = knot;
        index_ = 0;
        lookAhead();
    }

    void evaluate(double elapsed, LoopState& state) override {
        for (const std::int64_t wanted = grid_.atOrBefore(elapsed); index_ < wanted; ++index_) {
            base_.x += change_;
            base_.memory += memoryChange_;
            if (const double size = base_.x.squaredNorm(); !(size > 0x1p-40 && size < 0x1p40))
                base_.normalise();
            lookAhead();
        }
        const double fraction = std::max(0.0, (elapsed - grid_.time(index_)) / grid_.step);
        state = base_;
        state.x += fraction * change_;
        state.memory += fraction * memoryChange_;
    }

private:
    void lookAhead() {
        change_.noalias() = step_.ofState.lazyProduct(base_.x) + step_.ofHeld.lazyProduct(base_.held);
        memoryChange_ =
            (step_.retention - 1) * base_.memory + (integrates_ ? step_.feed(base_.x, base_.held) : 0.0);
    }

    FixedStep step_;
    TimeGrid grid_;
    bool integrates_;
    LoopState base_;
    std::int64_t index_ = 0;
    Vector change_;
    double memoryChange_ = 0;
};

/// Noise is not kept in the knots, but drawn again.
class Replay::GeneralStepper final : public Stepper {
public:
    GeneralStepper(LoopModel model, std::uint32_t seed)
        : Stepper(std::move(model)), flow_(model_), hold_(model_), seed_(seed) {}

    void show(LoopState& state) const override { hold_.show(state); }

    void start(const LoopState& knot, double time, double gap) override {
        base_ = knot;
        origin_ = time_ = time;
        end_ = time + gap;
        flow_.restart(seed_, time);
        expand();
    }

    void evaluate(double elapsed, LoopState& state) override {
        const double wanted = origin_ + elapsed;
        while (length_ > 0 && stop_ < end_ && hasCome(stop_, wanted)) {
            flow_.evaluate(isCut_ ? (stop_ - time_) / length_ : 1.0, base_);
            const bool goesOn = flow_.noteStep(stop_, isCut_ ? std::nullopt : std::optional(length_));
            time_ = stop_;
            flow_.meetExogenous(time_, base_);
            if (const std::int64_t fitting = flow_.fittingExponent(base_, time_); fitting != base_.exponent) {
                base_.setExponent(fitting);
                flow_.jump();
            }
            flow_.sense(base_);
            expand();
            length_ = goesOn ? length_ : 0.0;
        }
        state = base_;
        if (length_ > 0)
            flow_.evaluate(std::clamp((wanted - time_) / length_, 0.0, 1.0), state);
    }

private:
    void expand() {
        const double until = std::min(end_, flow_.nextStop(time_));
        length_ = until > time_ ? flow_.expand(base_, time_, until - time_, until - time_) : 0.0;
        isCut_ = length_ >= until - time_;
        stop_ = isCut_ ? until : time_ + length_;
    }

    LoopFlow flow_;
    SampleHold hold_;
    std::uint32_t seed_;
    LoopState base_;
    double origin_ = 0;
    double end_ = 0;
    double time_ = 0; ///< of the base
    double length_ = 0;
    double stop_ = 0;
    bool isCut_ = false; ///< the step stops before its length
};

Replay::Replay(const Loop& loop, const Trigger& trigger, const RunSettings& settings, const Run& run)
    : run_(run), knot_(run.knots.size()) {
    if (run.knots.size() == 0)
        throw std::invalid_argument("A replay needs a run that was kept with Detail::Replay.");
    LoopModel model = describeLoop(loop, trigger, settings);
    if (!model.hasFastPath())
        stepper_ = std::make_unique<GeneralStepper>(std::move(model), settings.seed);
    else if (model.isEuler)
        stepper_ = std::make_unique<EulerStepper>(std::move(model));
    else
        stepper_ = std::make_unique<ExactStepper>(std::move(model));
}

Replay::~Replay() = default;

const LoopState& Replay::at(double time) {
    time = std::clamp(time, 0.0, run_.endTime);
    return fromKnot(run_.knots.countUpTo(time), time);
}

const LoopState& Replay::before(double time) {
    time = std::clamp(time, 0.0, run_.endTime);
    return fromKnot(std::max<size_t>(1, run_.knots.countBefore(time)), time);
}

const LoopState& Replay::fromKnot(size_t count, double time) {
    const Knots& knots = run_.knots;
    const size_t knot = count - 1;
    const double elapsed = time - knots.time(knot);
    if (elapsed == 0) {
        knots.load(knot, state_);
        stepper_->show(state_);
        return state_;
    }
    if (knot != knot_ || elapsed < elapsed_) {
        knots.load(knot, state_);
        stepper_->start(state_, knots.time(knot),
                        (count < knots.size() ? knots.time(count) : run_.endTime) - knots.time(knot));
    }
    knot_ = knot;
    elapsed_ = elapsed;
    stepper_->evaluate(elapsed, state_);
    stepper_->show(state_);
    return state_;
}

} // namespace halfspace
