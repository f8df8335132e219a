#pragma once

#include "core/model/loop.h"
#include "core/sim/engine/time_grid.h"
#include "core/sim/loop_state.h"
#include "core/sim/run_settings.h"

/// The one description of a loop under one rule, as a chain of parts:
///
///     plant → sensor → nodes, each with a trigger → channel → hold → controller → limit → plant
///
/// It is a hybrid system: the parts flow between jumps. The engines, the replay, the gate, the C writer and
/// the loop view all read this value, in which every default is resolved.
namespace halfspace {

/// Where the continuous loop on A and B comes to rest under a setpoint.
struct SteadyState {
    double time;   ///< from when the setpoint holds
    Vector wanted; ///< r
    Vector state;  ///< x_r
    Vector input;  ///< u_r
};

/// What acts on the loop from outside. Flow: w(t) is added to ẋ. Jumps: a kick adds to x, w switches, and a
/// setpoint moves the steady state from which x is measured.
struct ExogenousInputs {
    std::vector<Kick> kicks;               ///< those before the horizon, in order of time
    std::vector<Disturbance> disturbances; ///< each with its step
    std::vector<SteadyState> setpoints;    ///< like the kicks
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

/// A node is a group of signals that are sent together. Each runs its own copy of the trigger. State: its
/// last sample s(tₖ), and η. Flow: that of η. Jump: when the trigger fires or the schedule demands it, the
/// node waits for the channel; then s(tₖ) ← s, and that sample is sent.
struct SensorNodes {
    Trigger trigger;
    Schedule schedule;
    NodeSignals groups{}; ///< empty for one node, whose signals are the whole state
    Matrix outputs{};     ///< H, if the signals are Hs and not s

    bool areSeveral() const { return !groups.empty(); }
    size_t count() const { return std::max<size_t>(1, groups.size()); }
};

/// With a the held signals at the actuator, u = −K·a + D·x, or a law of a, clipped to the limit. State: xc,
/// which is part of x. Flow: the design's A, and E·a.
struct Controller {
    Matrix gain;       ///< K
    Vector limit;      ///< empty, or one for each input
    Matrix feedback{}; ///< D = [0 Cc]; empty without xc
    Matrix drive{};    ///< E; likewise
    std::shared_ptr<const formula::Tape> law{};

    /// The part of u that the sample decides. Both are scaled by 2^−exponent; see LoopState.
    void demandFor(const Vector& sample, std::int64_t exponent, Vector& input) const;
    /// The least and the most that an input can be in that state, as a scaled deviation from its steady
    /// value.
    std::pair<double, double> range(Index input, const LoopState& state) const;
    void clip(Vector& input, const LoopState& state) const;
};

struct LoopModel {
    /// The linear model that K, P and the rules rest on. It must outlive this value.
    const Loop* design;
    /// The true plant, if it is given as formulas. Otherwise it is the design's ẋ = Ax + Bu.
    Dynamics formulas;
    ExogenousInputs exogenous;
    Measurement sensor;
    SensorNodes nodes;
    /// State: the packets under way, and who may send next. Jumps: their arrivals.
    Network channel;
    /// State: the newest sample that has arrived. Flow: none, or the model's.
    Hold hold;
    Controller controller;
    double horizon;
    /// Forward Euler with the node's check period takes the place of the exact flow.
    bool isEuler;

    Index states() const { return design->states(); }
    /// The time constant of the fastest closed-loop pole.
    double timeScale() const { return 1 / design->closedPoles.cwiseAbs().maxCoeff(); }

    /// Whether the state has the sampling error itself, and not the samples; see LoopState.
    bool carriesError() const { return hold == Hold::Model || nodes.areSeveral(); }
    /// The state before the first sample, for an x₀ that may leave out the controller's states.
    LoopState startingAt(const Vector& x0) const;
    /// Of agents, the one that the others are measured from: a leader, if there is one.
    Index anchor() const;

    /// Whether it is the paper's loop, ẋ = Ax − BKx(tₖ) with kicks, under a quadratic trigger or a period.
    /// Settings that cannot act before the horizon do not count.
    bool hasFastPath() const;
};

/// The settings must be valid. Their x₀ and seed belong to a run, and are not used.
LoopModel describeLoop(const Loop& loop, Trigger trigger, const RunSettings& settings);

/// For a sample of the whole state.
Controller controllerOf(const Loop& loop);
/// Throws InputError if a setpoint cannot be reached.
ExogenousInputs exogenousInputsOf(const Loop& loop, const RunSettings& settings);
Schedule scheduleOf(const Trigger& trigger, const RunSettings& settings);

/// The settings as a rule with a check period of its own meets them: sampled at that period.
RunSettings timedBy(const std::optional<double>& check, RunSettings settings);

/// The loop as its own parts can foresee it: nothing acts from outside, the sensor knows the state, and the
/// channel is perfect.
LoopModel foreseeable(LoopModel model);

} // namespace halfspace
