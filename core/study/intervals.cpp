#include "core/study/intervals.h"

#include "core/base/random.h"
#include "core/sim/continuous/flow.h"
#include "core/sim/engine/engine.h"
#include "core/sim/non_idealities.h"
#include "core/study/ideal_loop.h"

#include <algorithm>
#include <limits>

namespace halfspace {
namespace {

class FirstInterval {
public:
    FirstInterval(const Loop& loop, const Trigger& trigger, const Job* job)
        : loop_(idealised(loop)), job_(job), period_(trigger.period),
          longest_(-50 / loop.closedPoles[0].real()) {
        loop_.cost = {};
        if (staysSilent(loop, trigger))
            period_ = std::numeric_limits<double>::infinity();
        if (LoopModel model = describeLoop(loop_, trigger, {.x0 = {}, .horizon = longest_});
            !model.hasFastPath())
            general_ = makeEngine(std::move(model));
        else
            flow_ = std::make_unique<Flow>(loop, trigger);
    }

    double from(const Vector& x) {
        throwIfCancelled(job_);
        if (period_)
            return *period_;
        if (general_) {
            RunRecorder run(x, Detail::Totals);
            run.limitEvents(0);
            general_->complete({&run, 1}, job_);
            const Run ended = run.take();
            const bool fired =
                ended.status == Status::Zeno || (ended.status == Status::Limit && ended.cause.empty());
            return fired ? ended.endTime : std::numeric_limits<double>::infinity();
        }
        LoopState state{x, x};
        flow_->startInterval(state);
        double time = 0;
        for (int step = 0; step < 1000 && time < longest_; ++step) {
            const double length = flow_->expand(state);
            if (const auto crossing = flow_->firstCrossing()) {
                flow_->expect(time + *crossing * length);
                return time + *crossing * length;
            }
            time += length;
            flow_->evaluate(1, state);
            state.normalise();
            flow_->rescale();
        }
        return std::numeric_limits<double>::infinity();
    }

    double fromAngle(double angle) { return from(Eigen::Vector2d(std::cos(angle), std::sin(angle))); }

    /// Golden-section search.
    double leastBetween(double low, double high) {
        for (int i = 0; i < 50; ++i) {
            const double inset = (high - low) * (2 - std::numbers::phi);
            if (fromAngle(low + inset) < fromAngle(high - inset))
                high -= inset;
            else
                low += inset;
        }
        return std::min(fromAngle(low), fromAngle(high));
    }

private:
    Loop loop_;
    const Job* job_;
    std::unique_ptr<Flow> flow_;
    std::unique_ptr<Engine> general_; ///< for a rule that the flow cannot express
    std::optional<double> period_;
    double longest_;
};

} // namespace

IntervalProfile intervalProfile(const Loop& loop, const Rule& rule, const Job* job) {
    const Index n = loop.states();
    if (loop.hasSeveralNodes()) // a node's interval depends on the samples of the others too
        return {.angles = {}, .intervals = {}, .minimum = std::numeric_limits<double>::quiet_NaN()};
    Rule watchful = idealised(rule);
    watchful.check.reset();
    watchful.isSelfTriggered = false;
    FirstInterval interval(loop, makeTrigger(idealised(loop), watchful), job);
    IntervalProfile profile;
    const int count = n == 1 ? 1 : n == 2 ? 721 : n <= 10 ? 2000 : 200;
    const double spacing = std::numbers::pi / 720;
    Random random(1);
    for (int i = 0; i < count; ++i) {
        if (n == 2)
            profile.angles.push_back(i * spacing);
        profile.intervals.push_back(n == 2 ? interval.fromAngle(i * spacing)
                                           : interval.from(random.normal(n, 1).normalized()));
    }
    const auto least = std::min_element(profile.intervals.begin(), profile.intervals.end());
    profile.minimum = *least;
    if (n == 2) {
        const double angle = profile.angles[static_cast<size_t>(least - profile.intervals.begin())];
        profile.minimum = std::min(*least, interval.leastBetween(angle - spacing, angle + spacing));
    }
    return profile;
}

} // namespace halfspace
