#include "ui/figures/loop/moment.h"

#include "core/sim/engine/time_grid.h"
#include "core/sim/signals.h"
#include "ui/figures/live/send_set.h"

#include <QThreadStorage>

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

constexpr size_t mostFlightsShown = 24;
constexpr double afterglowShare = 0.025; // of the window: a quarter of a second at the speed 1×

/// Adds the steady state of a setpoint, in true units.
void leaveSteadyState(Moment& moment) {
    LoopState& state = moment.state;
    if (state.steadyState.size() == 0)
        return;
    moment.input = state.unscaled(moment.input) + state.steadyInput;
    for (Vector* vector : {&state.x, &state.held, &moment.atController})
        *vector = state.unscaled(*vector) + state.steadyState;
    state = {state.x, state.held};
}

/// For a loop whose input is not just −Kx(tₖ).
void widenReach(Reach& reach, const Loop& loop, const Trace& trace, size_t sample) {
    Moment moment;
    trace.load(sample, moment.state);
    moment.atController = moment.state.held;
    moment.input = appliedInput(loop, moment.state);
    leaveSteadyState(moment);
    reach.states = reach.states.cwiseMax(moment.state.trueState().cwiseAbs());
    reach.input = std::max(reach.input, std::abs(timesPowerOfTwo(moment.input[0], moment.state.exponent)));
}

Reach reachOfRun(const Model& model, const Playback& live, size_t rule) {
    const Loop& loop = *model.loop;
    Reach reach{Vector::Zero(loop.states()), 0, !live.judgement(rule).works()};
    const bool isPlain =
        loop.controller.form() == ControllerSettings::Form::Gain && model.scenario.run.setpoints.empty();
    double ceiling = never; // of log₁₀ V, so that a runaway does not dwarf its own start
    for (const Span chapter : live.chapters()) {
        const auto trace = live.trace(rule, chapter);
        for (size_t k = 0; k < trace->time.size() && !(trace->log10V[k] > ceiling); ++k) {
            if (reach.fails && ceiling == never && std::isfinite(trace->log10V[k]))
                ceiling = trace->log10V[k] + 1;
            if (!isPlain) {
                widenReach(reach, loop, *trace, k);
                continue;
            }
            const double unit = timesPowerOfTwo(1, trace->exponent[k]);
            const double* const x = trace->x(k).data();
            const double* const held = trace->heldAt(k).data();
            double* const most = reach.states.data();
            double input = 0;
            for (Index i = 0; i < trace->size; ++i) {
                most[i] = std::max(most[i], unit * std::max(std::abs(x[i]), std::abs(held[i])));
                input += loop.K.data()[i * loop.K.outerStride()] * held[i];
            }
            reach.input = std::max(reach.input, unit * std::abs(input));
        }
    }
    if (loop.plant.inputLimit.size() > 0)
        reach.input = std::min(reach.input, loop.plant.inputLimit[0]);
    const auto usable = [](double size, double otherwise) {
        return size > 0 ? std::clamp(size, 1e-300, 1e300) : otherwise;
    };
    const double largest = usable(reach.states.maxCoeff(), 1);
    for (double& size : reach.states)
        size = usable(size > 1e-12 * largest ? size : 0, largest);
    reach.input = usable(reach.input, 1);
    return reach;
}

} // namespace

LoopReader::LoopReader(const Stage<Playback>& live, size_t rule)
    : model_(*live.model), live_(*live), rule_(rule), parts_(model_.partsUnder(rule)), gauge_(parts_),
      reach_(reachOfRun(model_, live_, rule)) {}

LoopReader& LoopReader::of(const Results& results, const View& view) {
    struct Kept {
        std::weak_ptr<const Model> model;
        std::weak_ptr<const Playback> playback;
        std::shared_ptr<LoopReader> reader;
    };
    static QThreadStorage<Kept> kept; // MinGW frees a thread_local before it calls its destructor
    auto& [model, playback, reader] = kept.localData();
    const Stage<Playback>& live = results.live;
    const size_t rule = live.model->focus(view.focus);
    if (model.lock() != live.model || playback.lock() != live.data || reader->rule_ != rule ||
        reader->keepsReach_ != view.isDragged) {
        const auto before = std::exchange(reader, std::make_shared<LoopReader>(live, rule));
        reader->keepsReach_ = view.isDragged;
        if (view.isDragged && before && before->reach_.states.size() == reader->reach_.states.size())
            reader->reach_ = before->reach_;
        model = live.model;
        playback = live.data;
    }
    return *reader;
}

Moment LoopReader::at(const View& view) {
    const std::vector<double>& events = run().eventTimes;
    const double afterglow = afterglowShare * view.window.value_or(live_.opening()).length();
    Moment moment;
    moment.time = std::clamp(view.time.value_or(events.empty() ? 0 : events.front()), 0.0, run().endTime);
    moment.sent = run().eventsUpTo(moment.time);
    moment.sentAt = lastTransmission(run(), moment.time);

    LoopState firing;
    if (moment.sent > 0 && moment.time - moment.sentAt < afterglow)
        moment.cause = causeOf(moment.sent, firing);
    moment.state = live_.replay(rule_).at(moment.time);
    moment.atController = moment.state.atActuator();
    moment.input = appliedInput(*model_.loop, moment.state);
    for (Index i = 0; i < parts_.controller.limit.size(); ++i) {
        const auto [least, most] = parts_.controller.range(i, moment.state);
        moment.isClipped = moment.isClipped || moment.input[i] <= least || moment.input[i] >= most;
    }
    moment.isZeroed = moment.state.isInputZeroed;
    if (moment.cause && moment.time == moment.sentAt) {
        moment.margin = *moment.cause;
        moment.state = firing;
    } else {
        moment.margin = marginAfter(moment.sent, moment.state, moment.time);
    }
    leaveSteadyState(moment);
    addFlights(moment, afterglow);
    return moment;
}

Packet LoopReader::packet(size_t index) const {
    return index < run().packets.size() ? run().packets[index] : Packet{run().eventTimes[index]};
}

bool LoopReader::wasLost(size_t number) const {
    return number > 0 && packet(number - 1).fate == Packet::Fate::Lost;
}

Margin LoopReader::marginAfter(size_t number, const LoopState& state, double time) {
    const std::vector<double>& events = run().eventTimes;
    const double sentAt = number > 0 ? events[number - 1] : 0;
    if (!parts_.nodes.trigger.isSelfTriggered)
        return gauge_.read(state, time, time - sentAt, wasLost(number));
    // The sensor has planned its next transmission at the last one.
    if (number == events.size())
        return {Margin::Kind::Sleep, 1, time - sentAt, std::numeric_limits<double>::quiet_NaN()};
    const double planned = events[number] - sentAt;
    return {Margin::Kind::Sleep, planned > 0 ? 1 - (time - sentAt) / planned : 0, time - sentAt, planned};
}

Margin LoopReader::causeOf(size_t number, LoopState& firing) {
    const double time = run().eventTimes[number - 1];
    firing = firingState(live_.replay(rule_), time);
    return marginAfter(number - 1, firing, time);
}

void LoopReader::addFlights(Moment& moment, double afterglow) const {
    const std::vector<double>& events = run().eventTimes;
    const auto flightOf = [&](size_t index) {
        const Packet sent = packet(index);
        const double way = sent.fate == Packet::Fate::Lost ? 0.5 : 1; // a lost one gets half way
        const double length = sent.arrival - events[index];
        const double end = way < 1 ? events[index] + way * length : sent.arrival;
        if (!hasCome(end, moment.time))
            return Flight{Flight::Stage::Flying, (moment.time - events[index]) / length, 1, index + 1};
        const auto stage = sent.fate == Packet::Fate::Arrives ? Flight::Stage::Arrived
                           : sent.fate == Packet::Fate::Lost  ? Flight::Stage::Lost
                                                              : Flight::Stage::Overtaken;
        const double lasts = (stage == Flight::Stage::Arrived ? 1 : 3) * afterglow;
        return Flight{stage, way, std::min(1.0, 1 - (moment.time - end) / lasts), index + 1};
    };

    size_t newest = moment.sent;
    while (newest > 0 && flightOf(newest - 1).stage != Flight::Stage::Arrived)
        --newest;
    moment.sampleAge = moment.time - (newest > 0 ? events[newest - 1] : 0);
    if (moment.sent > 0)
        moment.lastPacket = flightOf(moment.sent - 1).stage;
    for (size_t i = 0; i < std::min(moment.sent, run().packets.size()); ++i) {
        if (run().packets[i].fate == Packet::Fate::Lost && flightOf(i).stage == Flight::Stage::Lost)
            ++moment.lost;
    }

    const Network& network = parts_.channel;
    const size_t first = run().eventsUpTo(moment.time - network.delay - network.jitter -
                                          parts_.nodes.schedule.check - 3 * afterglow);
    const size_t stride = (moment.sent - first) / mostFlightsShown + 1;
    for (size_t i = first; i < moment.sent; ++i) {
        if (i % stride != 0 && i + 1 < moment.sent)
            continue;
        if (const Flight flight = flightOf(i); flight.freshness > 0)
            moment.flights.push_back(flight);
    }
}

} // namespace halfspace
