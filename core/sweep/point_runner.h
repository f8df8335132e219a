#pragma once

#include "core/base/limits.h"
#include "core/files/scenario_numbers.h"
#include "core/sim/guarantee.h"
#include "core/sweep/sweep.h"

namespace halfspace {

/// Takes a copy of a scenario from point to point, and redoes only what a step changes. An instance serves
/// one thread.
class PointRunner {
public:
    PointRunner(Scenario scenario, const SweepAxes& axes);
    PointRunner(const PointRunner&) = delete;
    PointRunner& operator=(const PointRunner&) = delete;

    Sweep::Point moveTo(const std::array<double, 2>& values);
    /// Also at a point that is invalid only through another rule.
    SweepRun run(std::size_t rule, const Job* job, std::int64_t mostEvents = limits::events);
    /// The last thing that was found wrong.
    const std::string& fault() const { return fault_; }

private:
    struct Varied {
        BoundNumber number;
        bool changesLoop;
        std::optional<std::size_t> rule;
        double value = std::numeric_limits<double>::quiet_NaN();
        bool isRefused = false;
    };
    struct Prepared {
        bool isValid = true;
        bool isCurrent = false;
        Guarantee guarantee{};
        std::optional<Rule> completed{}; ///< with its defaults, if it leaves any out
    };

    bool passes(const std::function<void()>& check);
    void buildLoop();
    void prepare(std::size_t rule);

    Scenario scenario_;
    std::vector<Varied> varied_;
    std::vector<Prepared> rules_;
    std::optional<Loop> loop_;
    bool isNew_ = true;
    bool isUnstable_ = false;
    bool runIsValid_ = true;
    bool isPushed_ = false;
    bool spreadsStarts_ = false; ///< the agents' starts are the default, which follows their count
    std::pair<double, bool>
        premise_; ///< the step and whether the loop is ideal, on which a guarantee depends
    std::string fault_;
};

} // namespace halfspace
