#include "ui/figures/live/region_frame.h"

#include "core/reports/findings.h"
#include "core/words/round_numbers.h"
#include "ui/figures/live/send_set.h"

#include <algorithm>

namespace halfspace {

namespace {

/// What holds that share of the sizes, with some room.
double holding(std::vector<double> sizes, size_t percent) {
    if (sizes.empty())
        return 0;
    const auto most = sizes.begin() + static_cast<Index>(sizes.size() * percent / 100);
    std::nth_element(sizes.begin(), most, sizes.end());
    return 1.15 * *most;
}

/// In steps, so that the axes rest while σ changes a little.
double steppedUp(double reach) {
    return reach > 1e-12 ? std::exp2(std::ceil(3 * std::log2(reach)) / 3) : 1.0;
}

/// A state that is pushed about passes near zero, where e/‖x‖ has no bound.
size_t percentShown(const Results& results, const RegionCast& cast) {
    return results.live->findings(cast.focus).persists ? 80 : 96;
}

double reachOf(double reach, const Model& model, const RegionCast& cast) {
    // The disc has room to grow to the end of its slider, unless that would shrink it or e to a speck.
    const double disc =
        cast.disc ? 1.2 * std::clamp(model.rules[*cast.disc].reach, cast.radius, 8 * cast.radius) : 0.0;
    if (reach < disc)
        reach = reach > 0 ? std::min(disc, 8 * reach) : disc;
    return std::min(cast.disc ? std::clamp(10 * cast.radius, 1.6, 8.0) : 8.0, steppedUp(reach));
}

Ranges fixedRanges(const Results& results, const View& view, const RegionCast& cast) {
    const auto trace = results.live->trace(cast.focus, results.live->transient());
    const bool byCoordinates = trace->size <= 2 || view.slice;
    const auto pair = trace->size == 2 ? std::array<Index, 2>{0, 1} : pairOf(view, trace->size);
    std::array<std::vector<double>, 2> sizes;
    for (size_t i = 0; i < trace->time.size(); ++i) {
        const auto sensed = trace->atSensor(i);
        for (const auto& sample : {trace->heldAt(i), trace->atActuator(i)}) {
            const auto error = sensed - sample;
            for (size_t axis = 0; axis < 2; ++axis) {
                const double size =
                    (byCoordinates ? std::abs(error[pair[axis]]) : error.norm()) / sensed.norm();
                if (size > 0)
                    sizes[axis].push_back(size);
            }
        }
    }
    const auto reachOn = [&](size_t axis) {
        return reachOf(holding(sizes[axis], percentShown(results, cast)), *results.live.model, cast);
    };
    // Equal axes widen a narrow range, and the shading must reach as far as they do.
    const double up = std::max(reachOn(0) / 2, reachOn(1));
    const double across = std::max(reachOn(0), 0.7 * up);
    // In the plane of v and e, the error is never below the axis.
    return {
        {-across, across},
        {byCoordinates ? -up : -std::max(0.45 * up, std::min(up, cast.disc ? 1.1 * cast.radius : 0.0)), up}};
}

/// The harm axis reaches as far as the slider, whatever σ is. An error that helps can do so a hundred times
/// more than σ allows it to harm, hence the knee.
Ranges turningRanges(const Results& results, const View& view, const RegionCast& cast) {
    if (view.zoom.contains(0) && view.zoom.at(0).knee > 0)
        return view.zoom.at(0);
    const Loop& loop = *results.live.model->loop;
    const RuleModel& rule = results.live.model->rules[cast.focus];
    const double sigma = mainValue(rule.rule);
    const double width = sigma > 0 ? std::min(rule.reach / 8, 3 * sigma) : rule.reach / 8;
    const double knee = std::pow(10, std::round(std::log10(width)));
    const auto trace = results.live->trace(cast.focus, results.live->transient());
    std::vector<double> helping;
    std::array<std::vector<double>, 2> across; // below and above
    LoopState state;
    const size_t stride = trace->time.size() / (loop.states() > 20 ? 16 : 64) + 1;
    for (size_t i = 0; i < trace->time.size(); i += stride) {
        trace->load(i, state);
        const QPointF error =
            ErrorPlane(loop, state, HalfSpace(loop, rule, state), knee).place(relativeError(state));
        if (!std::isfinite(error.x() + error.y()))
            continue;
        helping.push_back(-error.x());
        across[0].push_back(-error.y());
        across[1].push_back(error.y());
    }
    const size_t percent = percentShown(results, cast) + 3;
    const double right = compressed(2 * std::max(rule.reach, roundAtLeast(std::max(sigma, knee))), knee);
    const double below = holding(across[0], percent);
    const double above = holding(across[1], percent);
    const double height = std::min(16.0, steppedUp(std::max(below, above)));
    const auto side = [&](double reach) { return reach > 0.3 * height ? height : 0.4 * height; };
    return {{-std::clamp(std::ceil(holding(helping, percent)), right, 2 * right), right},
            {-side(below), side(above)},
            knee};
}

} // namespace

bool canTurn(const RuleModel& rule) {
    return hasHalfSpace(rule) && rule.trigger.deadband == 0;
}

RegionCast::RegionCast(const Model& model, const View& view)
    : focus(model.focus(view.focus)),
      turns(view.turning && canTurn(model.rules[focus]) && !(view.slice && model.loop->states() > 2)) {
    std::vector<size_t> rules = turns ? std::vector<size_t>() : model.visibleRules();
    rules.insert(rules.begin(), focus);
    for (const size_t index : rules) {
        const RuleModel& rule = model.rules[index];
        if (!shaped && hasOwnShape(rule))
            shaped = index;
        if (!halfSpace && hasHalfSpace(rule))
            halfSpace = index;
        if (!disc && rule.trigger.error != 0 && !hasOwnShape(rule))
            disc = index;
    }
    if (!turns)
        radius = disc ? mainValue(model.rules[*disc].rule) : model.loop->bounds.sigmaMaxIsotropic;
}

Plot regionAxes(const Results& results, const View& view, const RegionCast& cast) {
    const Model& model = *results.live.model;
    const Ranges ranges = (cast.turns ? turningRanges : fixedRanges)(results, view, cast);
    const auto titles = ErrorPlane::axisTitles(model, view);
    Plot plot{"Triggering region", {titles[0], ranges.x}, {titles[1], ranges.y}, !cast.turns};
    if (cast.turns) {
        const bool weighsByP = model.rules[cast.focus].rule.weight == Weight::P;
        plot.x.title = QString("Harm 2vᵀe / ") + (weighsByP ? "V" : "xᵀQx");
        plot.x.knee = ranges.knee;
        plot.y.title = "Harmless error / ‖x‖";
    }
    if (model.loop->states() == 1)
        plot.y = {"", {-0.6 * ranges.x.to, 0.6 * ranges.x.to}, Axis::Scale::Bare};
    return plot;
}

double tellingInstant(const Results& results, size_t rule, double reach) {
    const Run& run = results.live->runs()[rule];
    double best = std::min(run.endTime, results.live->transient().to) / 2;
    if (!run.eventTimes.empty()) // the state may rest after it
        best = std::min(best, run.eventTimes.front() / 2);
    double largest = 0;
    for (size_t i = 0; i < std::min<size_t>(run.eventTimes.size(), 12); ++i) {
        // Over a slow link, late in the packet's flight, when the two errors are apart.
        const bool flies = !run.packets.empty() && run.packets[i].arrival > run.eventTimes[i];
        const double time = flies ? Span{run.eventTimes[i], run.packets[i].arrival}.at(0.93)
                                  : Span{i == 0 ? 0 : run.eventTimes[i - 1], run.eventTimes[i]}.at(0.93);
        if (const double size = actuatorError(results.live->replay(rule).at(time)).norm();
            size > largest && size < 0.9 * reach) {
            largest = size;
            best = std::min(time, run.endTime);
        }
    }
    return best;
}

} // namespace halfspace
