#pragma once

#include "core/sim/general/series.h"

namespace halfspace {

/// The series of xᵀQx + uᵀRu over a step. R may be empty.
class RunningCost {
public:
    RunningCost(const Matrix& q, const Matrix& r) : state_(q), input_(r) {}

    /// Each vector comes as its start and its series in a block. A constant one has no series.
    void expand(const double* x, const double* xTerms, const double* u, const double* uTerms, int degree) {
        state_.expand(x, xTerms, degree, terms_);
        if (input_.weight.size() == 0)
            return;
        series::Scalar ofInput;
        input_.expand(u, uTerms, degree, ofInput);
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
            : weight(w), form(w), gradient(w.rows()), isDiagonal(w.rows() > 4 && w.isDiagonal(0)) {}

        void expand(const double* start, const double* vector, int degree, series::Scalar& terms) {
            const double value = withSize(weight.rows(), [&, w = weight.data()](auto n) {
                double sum = 0;
                for (Index i = 0; i < n; ++i) {
                    double slope = 0;
                    for (Index k = isDiagonal ? i : 0; k < (isDiagonal ? i + 1 : n); ++k)
                        slope += w[i * n + k] * start[k];
                    gradient[i] = slope;
                    sum += slope * start[i];
                }
                return sum;
            });
            if (vector != nullptr)
                form.expand(value, gradient, vector, degree, terms);
            else
                terms = {value};
        }
    };

    Part state_;
    Part input_;
    series::Scalar terms_{};
};

} // namespace halfspace
