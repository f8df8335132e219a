#pragma once

#include "core/model/loop.h"
#include "core/sim/engine/time_grid.h"
#include "core/sim/run_settings.h"
#include "core/trigger/trigger.h"

/// The one description of a loop under one rule, as a chain of parts:
///
///     plant → sensor → nodes, each with a trigger → channel → hold → controller → limit → plant
///
/// It is a hybrid system: the parts flow between jumps. The engines, the replay, the gate, the C writer and
/// the loop view all read this value, in which every default is resolved.
namespace halfspace {

/// What acts on the plant from outside. Flow: w(t) is added to ẋ. Jumps: a kick adds to x, and w switches.
struct ExogenousInputs {
    std::vector<Kick> kicks;               ///< those before the horizon, in order of time
    std::vector<Disturbance> disturbances; ///< each with its step
};

/// The sensor knows s = x + Nν, with standard normal draws ν. Under an observer it knows s = x̂ instead, with
/// the flow x̂′ = Ax̂ + Bû + L(Cx + Nν − Cx̂), where û is the input that its last sample asks for.
struct Measurement {
    Matrix noiseGain; ///< N; empty without noise
    double noiseStep; ///< between draws
    Observer observer;

    bool isNoisy() const { return noiseGain.size() > 0; }
};

/// When a node may send and when it must. The times count from its last transmission.
struct Schedule {
    double check = 0;      ///< the rule is checked at multiples of this; 0 for continuous checks
    double earliest = 0;   ///< the rule is not checked before; never for plain periodic sampling
    double latest = never; ///< it sends then, whatever the rule says
    double retry = never;  ///< likewise, if that transmission was lost

    bool isOnGrid() const { return check > 0; }
    TimeGrid grid() const { return {check}; }
    /// On a grid, a span is rounded up to this many checks.
    std::int64_t checksIn(double span) const { return std::max<std::int64_t>(1, grid().atOrAfter(span)); }
    /// The span as it is run.
    double rounded(double span) const {
        return isOnGrid() && span < never && grid().atOrBefore(span) < checksIn(span)
                   ? grid().time(checksIn(span))
                   : span;
    }
};

/// Signals that are sent together. State: the last sample s(tₖ), and η. Flow: that of η. Jump: when the
/// trigger fires or the schedule demands it, s(tₖ) ← s, and that sample goes to the channel.
struct SensorNode {
    Trigger trigger;
    Schedule schedule;
};

/// u = −K·a, clipped to the limit, where a is the newest sample that has arrived: a zero-order hold.
struct Controller {
    Matrix gain;  ///< K
    Vector limit; ///< empty, or one for each input

    /// The sample and the input are both scaled by 2^−exponent; see LoopState.
    void inputFor(const Vector& sample, std::int64_t exponent, Vector& input) const;
};

struct LoopModel {
    /// The linear model that K, P and the rules rest on. It must outlive this value.
    const Loop* design;
    /// The true plant, if it is given as formulas. Otherwise it is the design's ẋ = Ax + Bu.
    Dynamics formulas;
    ExogenousInputs exogenous;
    Measurement sensor;
    SensorNode node;
    /// State: the packets under way. Jumps: their arrivals.
    Network channel;
    Controller controller;
    double horizon;
    /// Forward Euler with the node's check period takes the place of the exact flow.
    bool isEuler;

    Index states() const { return design->states(); }
    /// The time constant of the fastest closed-loop pole.
    double timeScale() const { return 1 / design->closedPoles.cwiseAbs().maxCoeff(); }

    /// Whether it is the paper's loop, ẋ = Ax − BKx(tₖ) with kicks, under a quadratic trigger or a period.
    /// Settings that cannot act before the horizon do not count.
    bool hasFastPath() const;
};

/// The settings must be valid. Their x₀ and seed belong to a run, and are not used.
LoopModel describeLoop(const Loop& loop, Trigger trigger, const RunSettings& settings);

Controller controllerOf(const Loop& loop);
ExogenousInputs exogenousInputsOf(const RunSettings& settings);
Schedule scheduleOf(const Trigger& trigger, const RunSettings& settings);

/// The loop as its own parts can foresee it: nothing acts from outside, the sensor knows the state, and the
/// channel is perfect.
LoopModel foreseeable(LoopModel model);

} // namespace halfspace
