#pragma once

#include "core/model/exponential.h"
#include "core/model/loop.h"

#include <vector>

namespace halfspace {

/// Long steps for stiff plants. A Taylor series stays as short as the fastest mode even after that mode has
/// died out. From then on x is smooth, so its exact values at Chebyshev points give a polynomial that is
/// exact to rounding over a far longer step. Each rung is twice as long as the one below it.
class StiffLadder {
public:
    static constexpr int degree = 16;

    /// Rung 0 has twice `taylorLength`. `decay` is the rate of the trigger's own state.
    StiffLadder(const Loop& loop, double taylorLength, double decay);

    /// The highest rung, no longer than `longest`, on which the eigenvalues let x be smooth `age` seconds
    /// after the input last jumped; −1 if there is none.
    int highestRung(double age, double longest) const {
        int rung = -1;
        while (rung + 1 < static_cast<int>(earliest_.size()) && earliest_[rung + 1] <= age &&
               length(rung + 1) <= longest)
            ++rung;
        return rung;
    }

    double length(int rung) const { return lengths_[rung]; }

    /// Fits x(s·length) = x + Σ sʲ coefficients().col(j − 1), and says whether the fit is exact to rounding.
    bool fit(int rung, const Vector& x, const Vector& velocity);
    const Matrix& coefficients() const { return coefficients_; }

private:
    void buildUpTo(int rung);

    Matrix a_;
    double rate_;
    std::vector<double> lengths_;
    std::vector<double> earliest_;
    std::vector<Propagator> nodes_; ///< of the highest rung built so far
    std::vector<Matrix> integrals_; ///< per rung, those of its nodes, stacked
    Matrix increments_;
    Matrix chebyshev_;
    Matrix coefficients_;
};

} // namespace halfspace
