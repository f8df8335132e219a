#pragma once

#include "core/sim/general/series.h"

namespace halfspace {

/// The series of xᵀQx + uᵀRu over a step. R may be empty.
class RunningCost {
public:
    RunningCost(const Matrix& q, const Matrix& r) : state_(q), input_(r) {}

    /// Each vector comes as its start and its series in a block. A constant one has no series. The terms
    /// beyond `order` are zero.
    void expand(const double* x, const double* xTerms, const double* u, const double* uTerms, int degree,
                int order) {
        state_.expand(x, xTerms, degree, order, terms_);
        if (input_.weight.size() == 0)
            return;
        series::Scalar ofInput;
        input_.expand(u, uTerms, degree, order, ofInput);
        for (int j = 0; j <= degree; ++j)
            terms_[j] += ofInput[j];
    }

    double* terms() { return terms_.data(); }

private:
    struct Part {
        Matrix weight;
        series::QuadraticForm form;
        Vector gradient;
        bool isDiagonal;

        explicit Part(const Matrix& w)
            : weight(w), form(w), gradient(w.rows()), isDiagonal(w.isDiagonal(0)) {}

        void expand(const double* start, const double* vector, int degree, int order, series::Scalar& terms) {
            const double value = withSize(weight.rows(), [&, w = weight.data()](auto n) {
                const bool skips = n > 4 && isDiagonal;
                double sum = 0;
                for (Index i = 0; i < n; ++i) {
                    double slope = 0;
                    for (Index k = skips ? i : 0; k < (skips ? i + 1 : n); ++k)
                        slope += w[i * n + k] * start[k];
                    gradient[i] = slope;
                    sum += slope * start[i];
                }
                return sum;
            });
            if (vector != nullptr && (order > 1 || !isDiagonal))
                return form.expand(value, gradient, vector, degree, terms);
            terms = {value};
            for (Index i = 0; i < gradient.size() && vector != nullptr; ++i) {
                const double slope = vector[i * series::Block::spacing + 1];
                terms[1] += 2 * gradient[i] * slope;
                terms[2] += weight(i, i) * slope * slope;
            }
        }
    };

    Part state_;
    Part input_;
    series::Scalar terms_{};
};

} // namespace halfspace
