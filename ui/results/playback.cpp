#include "ui/results/playback.h"

#include "core/base/parallel.h"
#include "core/reports/findings.h"
#include "core/sim/simulate.h"
#include "core/text/table.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

constexpr size_t mostChapters = 6;

Span roundSpan(double length, double horizon) {
    length = roundTimeAtLeast(std::clamp(0.99 * length, 1e-300, 1e300));
    return {0, length > 0.7 * horizon ? horizon : length};
}

Span transientSpan(const Model& model, const std::vector<Run>& runs) {
    const RunSettings& settings = model.scenario.run;
    double length = -5 / model.loop->closedPoles[0].real();
    for (const Kick& kick : settings.kicks) {
        if (kick.time < 2 * length && kick.time > 0.7 * length)
            length *= 2;
    }
    if (runs.front().events > 5) // a loop that settles within a few events still needs them shown
        length = std::max(length, runs.front().eventTimes[5] / 2);
    return roundSpan(length, settings.horizon);
}

/// A loop that is pushed, or is given setpoints, has more to show than its transient: what it settles into.
Span disturbanceSpan(const Model& model, Span transient) {
    const RunSettings& settings = model.scenario.run;
    double length = settings.sensor.isNoisy() ? 2 * transient.to : 0;
    for (const Disturbance& disturbance : settings.disturbances) {
        if (disturbance.by.isZero(0) || disturbance.from >= settings.horizon)
            continue;
        const double answer = std::max(transient.to, 2 * disturbance.period.value_or(0));
        length = std::max({length, 2 * transient.to, disturbance.from + answer});
        if (disturbance.until && *disturbance.until < settings.horizon)
            length = std::max(length, *disturbance.until + transient.to);
    }
    for (const Setpoint& setpoint : settings.setpoints) {
        if (setpoint.time < settings.horizon)
            length = std::max(length, setpoint.time + transient.to);
    }
    return length > transient.to ? roundSpan(length, settings.horizon) : transient;
}

RunSettings settingsUpToRevealTime(const Model& model) {
    RunSettings settings = model.scenario.run;
    if (model.revealTime) // a run has a positive length
        settings.horizon = std::clamp(*model.revealTime, 1e-12 * settings.horizon, settings.horizon);
    return settings;
}

bool runsAlike(const Model& a, const Model& b, size_t rule) {
    return a.loop == b.loop && a.revealTime == b.revealTime && a.scenario.run == b.scenario.run &&
           rule < a.rules.size() && a.rules[rule].rule == b.rules[rule].rule;
}

/// Whether at most so many of these knots are corners of the run.
bool cornersWithin(const Knots& knots, size_t first, size_t end, size_t most) {
    size_t corners = 0;
    for (size_t knot = first; knot < end && corners <= most; ++knot)
        corners += knots.kind(knot) == Knots::Kind::Checkpoint ? 0 : 1;
    return corners <= most;
}

bool hasFurtherParts(const Model& model, size_t rule) {
    const Scenario& scenario = model.scenario;
    return model.loop->hasAgents() || model.loop->hasSeveralNodes() || !scenario.run.setpoints.empty() ||
           scenario.controller.hold == Hold::Model || !scenario.rules[rule].etaRate.empty() ||
           scenario.run.network.onLoss == Network::OnLoss::Zero;
}

class Sampler {
public:
    Sampler(const Loop& loop, Span span, bool keepsWhole) : loop_(loop), keepsWhole_(keepsWhole) {
        trace_.span = span;
        trace_.size = loop.states();
    }

    void add(double time, const LoopState& state) {
        trace_.time.push_back(time);
        trace_.exponent.push_back(state.exponent);
        trace_.states.insert(trace_.states.end(), state.x.begin(), state.x.end());
        trace_.held.insert(trace_.held.end(), state.held.begin(), state.held.end());
        trace_.sensed.insert(trace_.sensed.end(), state.sensed.begin(), state.sensed.end());
        trace_.arrived.insert(trace_.arrived.end(), state.arrived.begin(), state.arrived.end());
        trace_.memory.push_back(state.memory);
        if (keepsWhole_)
            trace_.whole.push_back(state);
        product_.noalias() = loop_.P.lazyProduct(state.x);
        trace_.log10V.push_back(state.log10OfQuadratic(state.x.dot(product_)));
    }

    Trace sample(const Run& run, Replay& replay, const Job* job) && {
        const Span span{trace_.span.from, std::min(trace_.span.to, run.endTime)};
        if (span.from > span.to)
            return std::move(trace_);
        const Index n = loop_.states();
        const auto steps = static_cast<size_t>(std::clamp<Index>(100'000 / (n * n), 200, 1000));
        const Knots& knots = run.knots;
        size_t knot = knots.countUpTo(span.from);
        const bool sparse = cornersWithin(knots, knot, knots.countUpTo(span.to), 2 * steps);
        for (size_t step = 0; step <= steps; ++step) {
            throwIfCancelled(job);
            const double time =
                step == steps ? span.to : span.at(static_cast<double>(step) / static_cast<double>(steps));
            for (; sparse && knot < knots.size() && knots.time(knot) <= time; ++knot) {
                if (knots.kind(knot) == Knots::Kind::Checkpoint)
                    continue;
                LoopState before = replay.before(knots.time(knot));
                if (replay.at(knots.time(knot)).x.isZero(0) &&
                    knots.kind(knot) == Knots::Kind::Event) // it has landed; the rest is rounding
                    before.x.setZero();
                add(knots.time(knot), before);
                if (knots.kind(knot) == Knots::Kind::Event)
                    trace_.events.push_back(trace_.time.size());
                add(knots.time(knot), replay.at(knots.time(knot)));
            }
            add(time, replay.at(time));
        }
        return std::move(trace_);
    }

private:
    const Loop& loop_;
    bool keepsWhole_;
    Trace trace_;
    Vector product_;
};

} // namespace

void Trace::load(size_t sample, LoopState& state) const {
    if (!whole.empty()) {
        state = whole[sample];
        return;
    }
    state.x = x(sample);
    state.held = heldAt(sample);
    state.sensed = sensed.empty() ? Vector() : Vector(atSensor(sample));
    state.arrived = arrived.empty() ? Vector() : Vector(atActuator(sample));
    state.memory = memory[sample];
    state.exponent = exponent[sample];
}

Vector Trace::absoluteState(size_t sample) const {
    if (!whole.empty())
        return whole[sample].absoluteState();
    return x(sample).unaryExpr([&](double entry) { return timesPowerOfTwo(entry, exponent[sample]); });
}

Playback::Playback(std::shared_ptr<const Model> model, int threads, const Job* job, const Playback* earlier)
    : model_(std::move(model)), runs_(model_->rules.size()), replays_(runs_.size()),
      judgements_(runs_.size()), findings_(runs_.size()), traces_(runs_.size()) {
    const RunSettings settings = settingsUpToRevealTime(*model_);
    std::vector<size_t> fresh;
    for (size_t rule = 0; rule < runs_.size(); ++rule) {
        if (earlier != nullptr && runsAlike(*earlier->model_, *model_, rule)) {
            runs_[rule] = earlier->runs_[rule];
            judgements_[rule] = earlier->judgements_[rule];
            findings_[rule] = earlier->findings_[rule];
            traces_[rule] = earlier->chapterTraces_[rule];
        } else {
            fresh.push_back(rule);
        }
    }
    parallelFor(fresh.size(), threads, [&](size_t index, int /*thread*/) {
        const size_t rule = fresh[index];
        runs_[rule] = simulate(*model_->loop, model_->scenario.rules[rule], settings, Detail::Replay, job);
    });
    transient_ = transientSpan(*model_, runs_);
    opening_ = disturbanceSpan(*model_, transient_);

    const bool isOneTask = earlier != nullptr && fresh.size() <= 1 && earlier->transient_ == transient_;
    parallelFor(runs_.size(), isOneTask ? 1 : threads, [&](size_t rule, int /*thread*/) {
        const RuleModel& own = model_->rules[rule];
        replays_[rule] = std::make_unique<Replay>(*model_->loop, own.trigger, settings, runs_[rule]);
        if (!findings_[rule]) {
            judgements_[rule] = judge(*model_->loop, own.rule, settings, runs_[rule]);
            findings_[rule] = std::make_shared<Findings>(
                examine(*model_->loop, own.rule, settings, runs_[rule], replay(rule), job));
        }
        const std::vector<Span> spans = chapters();
        for (const Span chapter : spans) // here, so that the window's thread need not
            trace(rule, chapter, job);
        traces_[rule].resize(spans.size());
    });
    chapterTraces_ = traces_;
    for (const Judgement& judgement : judgements_) {
        if (judgement.runaway && judgement.runaway->plain > opening_.to)
            opening_ = roundSpan(1.1 * judgement.runaway->plain, model_->scenario.run.horizon);
    }
}

std::shared_ptr<const Trace> Playback::trace(size_t rule, Span span, const Job* job) const {
    auto& kept = traces_[rule];
    const auto found =
        std::find_if(kept.begin(), kept.end(), [&](const auto& trace) { return trace->span == span; });
    auto trace =
        found != kept.end()
            ? *found
            : std::make_shared<const Trace>(Sampler(*model_->loop, span, hasFurtherParts(*model_, rule))
                                                .sample(runs_[rule], replay(rule), job));
    if (found != kept.end())
        kept.erase(found);
    kept.push_front(trace);
    if (kept.size() > 2 * mostChapters + 4)
        kept.pop_back();
    return trace;
}

std::vector<Span> Playback::chapters() const {
    const RunSettings& settings = model_->scenario.run;
    std::vector<double> ends{0, transient_.to, disturbanceSpan(*model_, transient_).to, settings.horizon};
    for (size_t i = 0; i < std::min(settings.kicks.size(), mostChapters - 1); ++i) {
        if (const double time = settings.kicks[i].time; time > transient_.to / 2 && time < settings.horizon)
            ends.insert(ends.end(),
                        {std::max(time, transient_.to), std::min(time + transient_.to, settings.horizon)});
    }
    std::sort(ends.begin(), ends.end());
    std::vector<Span> spans;
    for (size_t i = 1; i < ends.size(); ++i) {
        if (ends[i] > ends[i - 1])
            spans.push_back({ends[i - 1], ends[i]});
    }
    return spans;
}

QString instantText(double time, double windowLength, TimeUnit unit) {
    if (time > 1e4 * unit.seconds)
        unit = timeUnitFor(time);
    const double value = time / unit.seconds;
    const int decimals = 3 - static_cast<int>(std::floor(std::log10(windowLength / unit.seconds) + 1e-9));
    return (decimals > 6 || value > 1e6 ? shown(value, 3)
                                        : QString::number(value, 'f', std::max(0, decimals))) +
           " " + QString::fromUtf8(unit.symbol);
}

double log10V(const Loop& loop, const LoopState& state) {
    return state.log10OfQuadratic(state.x.dot(loop.P * state.x));
}

double lastTransmission(const Run& run, double time) {
    const size_t count = run.eventsUpTo(time);
    return count == 0 ? 0 : run.eventTimes[count - 1];
}

std::vector<double> eventsWithin(const Run& run, Span span, size_t most) {
    auto event = std::lower_bound(run.eventTimes.begin(), run.eventTimes.end(), span.from);
    const auto end = std::upper_bound(event, run.eventTimes.end(), span.to);
    if (static_cast<size_t>(end - event) <= most)
        return {event, end};
    std::vector<double> times;
    for (; event != end;
         event = std::upper_bound(event, end, *event + span.length() / static_cast<double>(most)))
        times.push_back(*event);
    return times;
}

} // namespace halfspace
