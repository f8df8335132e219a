#pragma once

#include "core/model/loop.h"
#include "core/sim/loop_state.h"

#include <array>
#include <optional>
#include <vector>

namespace halfspace {

/// The exact flow of a plant with one or two states for four runs side by side, one in each lane of a quad. A
/// lane is rounded as if it were alone.
///
/// With v = hẋ at the start of a step of length h, x(s) = x + Φ(s)v. A quadratic form whose value is q and
/// whose gradient is 2g there becomes q + 2gᵀΦ(s)v + vᵀΦ(s)ᵀWΦ(s)v. That is linear in the products gᵢvₖ and
/// vᵢvₖ, so the series of the margin, of η and of J, and the margin's Bernstein coefficients, each come from
/// one table.
class BatchFlow {
public:
    static constexpr int lanes = 4;
    static constexpr Index mostStates = 2;
    using Lanes = std::array<double, lanes>;
    using States = std::array<Lanes, mostStates>;

    /// A step of each run, which ends where its rule fires or at the fraction `last`.
    struct Step {
        States x{}; ///< at the start, and then at the end
        States error{};
        Lanes memory{};                    ///< likewise
        std::array<bool, lanes> isFresh{}; ///< it has just been transmitted
        Lanes last{};

        Lanes s{};
        std::array<bool, lanes> crosses{};
        Lanes cost{};
    };

    /// Nothing for a plant that is too large, or so stiff that steps of one length would crawl.
    static std::optional<BatchFlow> of(const Loop& loop, const Trigger& trigger);

    double length() const { return length_; }
    void take(Step& step) const;
    /// The same for the first lane alone, to the last bit, but quicker.
    void takeFirst(Step& step) const;

private:
    static constexpr int degree = 24;
    using Series = std::array<double, degree + 1>;
    /// The series that each product brings with it.
    using Table = std::vector<Series>;
    using Square = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, mostStates, mostStates>;

    BatchFlow(const Loop& loop, const Trigger& trigger, double length);
    Table tableOfForm(const Matrix& weight) const;
    template <class Width, int Size>
    void takeIn(Step& step) const;

    Index states_;
    double length_;
    Square closedLoop_;
    Square feedback_; ///< BK
    Square state_;
    Square cross_;
    Square costWeight_;
    double error_;
    Trigger::Memory memoryKind_;
    Table response_; ///< Φ, row after row
    Table margin_;   ///< for q, gᵢvₖ and vᵢvₖ, and then for η
    Table bernstein_;
    Table memory_;
    Table cost_; ///< of ∫xᵀQx dt over s
};

} // namespace halfspace
