#pragma once

#include "core/sim/general/series.h"

namespace halfspace {

/// The Taylor series of ż = f(x, u) + Mz + c for small formulas without corners, four operations at a time.
///
/// For k > 0, the term k of each operation is linear in the terms k of z and in sums Σ aⱼ·bₖ₋ⱼ over lower
/// orders, with weights that depend only on the values at s = 0. So the tape is walked once for each step of
/// time, to find one matrix, and an order costs those sums and a product with it.
class SmoothFlow {
public:
    /// Beyond some size, walking the tape for each order is quicker than a dense matrix.
    static bool suits(const formula::Tape& tape, Index size);

    /// The tape must outlive it.
    SmoothFlow(const formula::Tape& tape, Matrix linearPart);

    /// From the formulas' values and ż at the start of the step.
    void expand(const formula::Expansion& values, const Vector& velocity, double length, int degree,
                series::Block& terms);

private:
    /// Σ w·leftⱼ·rightₖ₋ⱼ for 0 < j < k, of two steps of the tape.
    struct LowerSum {
        int left;
        int right;
        bool isChain; ///< w = j/k; otherwise w = 1
    };

    static std::vector<LowerSum> lowerSumsOf(const formula::Tape& tape);

    template <class Quad>
    void findWeights(const formula::Expansion& values);
    void packWeights();
    template <class Quad, int Groups>
    void expandOrders(double length, int degree, series::Block& terms);

    const formula::Tape& tape_;
    Matrix linearPart_; ///< M
    std::vector<LowerSum> sums_;
    Index size_;    ///< of z
    Index columns_; ///< the entries of z, and then the sums
    Index groups_;  ///< of four entries, and of four sums
    Vector isChain_;

    Matrix weights_; ///< for each step of the tape, those of the columns
    /// For each column and group, its weights in four left factors, four right factors and four entries of ż.
    Eigen::Matrix<double, 12, Eigen::Dynamic> packed_;
    Vector firstTerms_; ///< of z
};

} // namespace halfspace
