#include "core/sweep/sweep.h"

#include "core/base/parallel.h"
#include "core/sweep/point_runner.h"

#include <algorithm>
#include <memory>

namespace halfspace {
namespace {

using GridPlace = std::array<std::size_t, 2>;

/// A run that chatters would hold a draft up for seconds. It stops here, and the last pass makes it in full.
constexpr std::int64_t mostEventsInDraft = 5000;

Sweep::RuleRuns roomForRuns(const SweepAxes& axes, std::size_t rule) {
    Sweep::RuleRuns room;
    std::size_t count = 1;
    for (std::size_t axis = axes.size(); axis-- > 0;) {
        if (ruleOfKey(axes[axis].key).value_or(rule) == rule) {
            room.steps[axis] = count;
            count *= axes[axis].points;
        }
    }
    room.runs.resize(count);
    return room;
}

class Sweeper {
public:
    Sweeper(const Scenario& scenario, const SweepAxes& axes, int threads, Job* job)
        : scenario_(scenario), threads_(threads), job_(job), sweep_{axes},
          runners_(static_cast<std::size_t>(threadCount(threads))) {
        for (std::size_t axis = 0; axis < axes.size(); ++axis)
            values_[axis] = axes[axis].values();
        sweep_.points.resize(values_[0].size() * values_[1].size());
        for (std::size_t rule = 0; rule < scenario.rules.size(); ++rule)
            sweep_.rules.push_back(roomForRuns(axes, rule));
        // Along a line of work the loop stays the same, if it can.
        along_ = axes.size() == 2 && !axes[1].changesLoop() ? 1 : 0;
        if (job != nullptr)
            job->expect(std::ssize(sweep_.points));
    }

    const Sweep& sweep() const { return sweep_; }

    /// Does the multiples of the stride. Unless it is the first pass, those of twice the stride are there.
    void pass(std::size_t stride, bool isFirst) {
        const auto count = [&](std::size_t axis) { return (values_[axis].size() + stride - 1) / stride; };
        const std::size_t lines = count(1 - along_);
        const std::size_t pieces =
            lines >= 4 * runners_.size() ? 1 : std::min<std::size_t>(count(along_), 64);
        parallelFor(lines * pieces, threads_, [&](std::size_t task, int thread) {
            std::unique_ptr<PointRunner>& runner = runners_[static_cast<std::size_t>(thread)];
            if (!runner)
                runner = std::make_unique<PointRunner>(scenario_, sweep_.axes);
            const std::size_t line = task / pieces;
            const std::size_t piece = task % pieces;
            GridPlace place{};
            place[1 - along_] = line * stride;
            for (std::size_t i = piece * count(along_) / pieces; i < (piece + 1) * count(along_) / pieces;
                 ++i) {
                place[along_] = i * stride;
                const bool isNew = isFirst || i % 2 == 1 || line % 2 == 1;
                if (isNew || (stride == 1 && wasCutShort(place)))
                    visit(*runner, place, stride > 1 ? mostEventsInDraft : limits::events);
                if (isNew && job_ != nullptr)
                    job_->finish(1);
            }
        });
        sweep_.stride = stride;
    }

    Sweep finish() && {
        const std::size_t width = sweep_.width();
        for (std::size_t point = 0; point < sweep_.points.size(); ++point) {
            for (std::size_t rule = 0; rule < sweep_.rules.size(); ++rule) {
                if (sweep_.points[point] == Sweep::Point::Unstable || sweep_.run(point, rule) != nullptr)
                    continue;
                PointRunner runner(scenario_, sweep_.axes);
                if (runner.moveTo({values_[0][point / width], values_[1][point % width]}) ==
                    Sweep::Point::Valid)
                    runner.run(rule, job_);
                sweep_.fault = runner.fault();
                return std::move(sweep_);
            }
        }
        return std::move(sweep_);
    }

private:
    /// Null if another place has the rule's run for this one.
    SweepRun* ownRun(std::size_t rule, GridPlace place) {
        const auto [i, j] = place;
        auto& [steps, runs] = sweep_.rules[rule];
        const bool isOwn = (steps[0] > 0 || i == 0) && (steps[1] > 0 || j == 0);
        return isOwn ? &runs[i * steps[0] + j * steps[1]] : nullptr;
    }

    bool wasCutShort(GridPlace place) {
        for (std::size_t rule = 0; rule < sweep_.rules.size(); ++rule) {
            const SweepRun* run = ownRun(rule, place);
            if (run != nullptr && run->status == Status::Limit && run->events == mostEventsInDraft)
                return true;
        }
        return false;
    }

    void visit(PointRunner& runner, GridPlace place, std::int64_t mostEvents) {
        throwIfCancelled(job_);
        const auto [i, j] = place;
        sweep_.points[i * values_[1].size() + j] = runner.moveTo({values_[0][i], values_[1][j]});
        for (std::size_t rule = 0; rule < sweep_.rules.size(); ++rule) {
            if (SweepRun* run = ownRun(rule, place))
                *run = runner.run(rule, job_, mostEvents);
        }
    }

    const Scenario& scenario_;
    int threads_;
    Job* job_;
    Sweep sweep_;
    std::vector<std::unique_ptr<PointRunner>> runners_;
    std::array<std::vector<double>, 2> values_{{{0.0}, {0.0}}};
    std::size_t along_ = 0;
};

} // namespace

const SweepRun* Sweep::run(std::size_t point, std::size_t rule) const {
    const auto& [steps, runs] = rules[rule];
    const SweepRun& kept = runs[point / width() * steps[0] + point % width() * steps[1]];
    return points[point] == Point::Valid && kept.events >= 0 ? &kept : nullptr;
}

const char* Sweep::status(std::size_t point, std::size_t rule) const {
    if (const SweepRun* kept = run(point, rule))
        return nameOf(kept->status);
    return points[point] == Point::Unstable ? "unstable" : "invalid";
}

Sweep runSweep(const Scenario& scenario, const SweepAxes& axes, int threads, Job* job,
               const std::function<void(const Sweep&)>& onDraft) {
    Sweeper sweeper(scenario, axes, threads, job);
    const std::size_t shortest = std::min(axes.front().points, axes.back().points);
    std::size_t coarsest = 1;
    while (onDraft && shortest / coarsest >= 12)
        coarsest *= 2;
    for (std::size_t stride = coarsest; stride > 0; stride /= 2) {
        sweeper.pass(stride, stride == coarsest);
        if (stride > 1)
            onDraft(sweeper.sweep());
    }
    return std::move(sweeper).finish();
}

} // namespace halfspace
