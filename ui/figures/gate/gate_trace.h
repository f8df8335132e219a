#pragma once

#include "ui/figures/figure.h"
#include "ui/results/view.h"

namespace halfspace {

/// Reads the steps of one gated run for drawing.
class GateSteps {
public:
    GateSteps(const Results& results, GateMode mode);

    const GateRun& run() const { return run_; }
    QString name() const;
    Style style() const;

    size_t count() const { return run_.trace.time.size(); }
    /// The step in force at that time.
    size_t at(double time) const;
    Vector::ConstMapType state(size_t step) const { return entry(run_.trace.states, step, loop_.states()); }
    Vector::ConstMapType proposed(size_t step) const {
        return entry(run_.trace.proposed, step, loop_.inputs());
    }
    Vector::ConstMapType applied(size_t step) const {
        return entry(run_.trace.applied, step, loop_.inputs());
    }
    Vector::ConstMapType safe(size_t step) const { return entry(run_.trace.safe, step, loop_.inputs()); }

    /// The gate admits u while uphillᵀ(u − u_safe) < allowance; both are divided by ‖x‖.
    struct Admission {
        Vector uphill;
        double allowance;
    };
    Admission admission(size_t step) const;

    /// A value over a window. Where steps are dense, the least and the greatest of each slot stand for it.
    Points curve(Span window, const std::function<double(size_t)>& value) const;

private:
    static Vector::ConstMapType entry(const std::vector<double>& values, size_t step, Index size) {
        return {values.data() + static_cast<Index>(step) * size, size};
    }

    const Loop& loop_;
    const GateRun& run_;
    double sigma_;
};

} // namespace halfspace
