#pragma once

#include "core/sim/general/series.h"
#include "core/sim/loop_model.h"

#include <algorithm>

namespace halfspace {

/// Inputs that change between jumps. Each either follows its demand or rests on an end of its range, and a
/// step ends where that changes.
class InputClipping {
public:
    explicit InputClipping(Index inputs)
        : ranges_(static_cast<size_t>(inputs)), isFree_(ranges_.size()), demand_(inputs), terms_(inputs) {}

    void setRange(Index input, std::pair<double, double> range) {
        ranges_[static_cast<size_t>(input)] = range;
    }

    /// Takes the demands at the start of a step, clips them, and says whether other inputs are free than
    /// before.
    bool start(Vector& inputs) {
        demand_ = inputs;
        bool changes = false;
        for (size_t i = 0; i < ranges_.size(); ++i) {
            const auto [least, most] = ranges_[i];
            double& input = inputs[static_cast<Index>(i)];
            const bool isFree = least < most && input >= least && input <= most;
            changes = changes || isFree != isFree_[i];
            isFree_[i] = isFree;
            input = std::clamp(input, least, most);
        }
        return changes;
    }

    const std::vector<bool>& freeInputs() const { return isFree_; }
    bool isFree(Index input) const { return isFree_[static_cast<size_t>(input)]; }
    /// The series of the demands, which the flow fills in.
    series::Block& terms() { return terms_; }

    /// The fraction of the step at which an input first meets or leaves an end of its range. After this, the
    /// series are those of the clipped inputs.
    double firstCorner(int degree) {
        double first = never;
        for (Index i = 0; i < demand_.size(); ++i) {
            const auto [least, most] = ranges_[static_cast<size_t>(i)];
            for (const auto& [end, outward] : {std::pair(least, -1.0), {most, 1.0}}) {
                const double beyond = outward * (demand_[i] - end);
                if (least == most || std::isinf(end) || (!isFree(i) && beyond <= 0))
                    continue;
                series::Scalar distance{std::abs(beyond)};
                for (int j = 1; j <= degree; ++j)
                    distance[j] = (isFree(i) ? -outward : outward) * terms_[i][j];
                first = std::min(first, series::firstRoot(distance.data(), degree));
            }
            if (!isFree(i))
                std::fill_n(terms_[i] + 1, degree, 0.0);
        }
        return first;
    }

private:
    std::vector<std::pair<double, double>> ranges_;
    std::vector<bool> isFree_;
    Vector demand_;
    series::Block terms_;
};

} // namespace halfspace
