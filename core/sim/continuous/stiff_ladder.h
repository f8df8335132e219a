#pragma once

#include "core/linalg/exponential.h"

#include <limits>
#include <vector>

namespace halfspace {

/// Long steps for stiff plants. A Taylor series stays as short as the fastest mode even after that mode has
/// died out. From then on x is smooth, so its exact values at Chebyshev points give a polynomial that is
/// exact to rounding over a far longer step. Each rung is twice as long as the one below it.
class StiffLadder {
public:
    static constexpr int degree = 16;

    /// Rung 0 has twice `taylorLength`. `decay` is the rate of the trigger's own state.
    StiffLadder(Matrix a, const Poles& modes, double taylorLength, double decay);

    /// Fits the longest step that will do, `age` seconds after the input last jumped, and returns its length;
    /// 0 if no rung does. See coefficients().
    double fitLongest(double age, double longest, const Vector& x, const Vector& velocity) {
        const int highest = highestRung(age, longest);
        return highest < 0 ? 0.0 : fitFrom(highest, x, velocity);
    }

    /// Forgets which rungs have failed, once the input has jumped.
    void restart() { ceiling_ = std::numeric_limits<int>::max(); }

    /// x(s·length) = x + Σ sʲ coefficients().col(j − 1).
    const Matrix& coefficients() const { return coefficients_; }

private:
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

    double fitFrom(int highest, const Vector& x, const Vector& velocity);
    /// Says whether the fit is exact to rounding.
    bool fit(int rung, const Vector& x, const Vector& velocity);
    void buildUpTo(int rung);

    Matrix a_;
    double rate_;
    int ceiling_ = std::numeric_limits<int>::max();
    std::vector<double> lengths_;
    std::vector<double> earliest_;
    std::vector<Propagator> nodes_; ///< of the highest rung built so far
    std::vector<Matrix> integrals_; ///< per rung, those of its nodes, stacked
    Matrix increments_;
    Matrix chebyshev_;
    Matrix coefficients_;
};

} // namespace halfspace
