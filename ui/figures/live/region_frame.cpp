#include "ui/figures/live/region_frame.h"

#include "core/reports/findings.h"
#include "ui/figures/live/allowed_errors.h"
#include "ui/figures/live/error_plane.h"

#include <algorithm>

namespace halfspace {

namespace {

/// What holds that share of the sizes, in steps, so that the axes rest while σ is dragged a little.
double reachOf(std::vector<double> sizes, size_t percent, const RegionCast& cast) {
    double reach = 0;
    if (!sizes.empty()) {
        const auto most = sizes.begin() + static_cast<Index>(sizes.size() * percent / 100);
        std::nth_element(sizes.begin(), most, sizes.end());
        reach = 1.15 * *most;
    }
    // The disc is held whole unless that would shrink e to a speck, and e unless it would do so to the disc.
    if (const double disc = cast.disc ? 1.25 * cast.radius : 0.0; reach < disc)
        reach = reach > 0 ? std::min(disc, 8 * reach) : disc;
    const double widest = cast.disc ? std::clamp(10 * cast.radius, 1.6, 8.0) : 8.0;
    return reach > 1e-12 ? std::min(widest, std::exp2(std::ceil(3 * std::log2(reach)) / 3)) : 1.0;
}

} // namespace

RegionCast::RegionCast(const Model& model, const View& view) : focus(model.focus(view.focus)) {
    std::vector<size_t> rules = model.visibleRules();
    rules.insert(rules.begin(), focus);
    for (const size_t rule : rules) {
        if (!halfSpace && hasHalfSpace(model.rules[rule]))
            halfSpace = rule;
        if (!disc && model.rules[rule].trigger.error != 0 && !hasOwnShape(model.rules[rule]))
            disc = rule;
    }
    radius = disc ? mainValue(model.rules[*disc].rule) : model.loop->bounds.sigmaMaxIsotropic;
}

Ranges rangesOfErrors(const Results& results, const View& view, const RegionCast& cast) {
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
    // A state that is pushed about passes near zero, where e/‖x‖ has no bound.
    const size_t percent = results.live->findings(cast.focus).persists ? 80 : 96;
    const double across = reachOf(sizes[0], percent, cast);
    const double up = std::max(across / 2, reachOf(sizes[1], percent, cast));
    // In the plane of v and e, the error is never below the axis.
    return {
        {-across, across},
        {byCoordinates ? -up : -std::max(0.45 * up, std::min(up, cast.disc ? 1.1 * cast.radius : 0.0)), up}};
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
