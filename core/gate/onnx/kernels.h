#pragma once

#include "core/gate/onnx/program.h"

/// The few kinds of step from which all operators are made. Each throws InputError for shapes that do not
/// fit.
namespace halfspace::network {

/// The same entries in another shape. Costs nothing at run time.
Tensor reshaped(Tensor x, Shape shape);

/// The distance between neighbours along each axis.
Shape stridesOf(const Shape& shape);

/// result[i] = x[source(i)]
Tensor picked(Program& program, const Tensor& x, const Shape& shape,
              const std::function<Index(Index)>& source);

/// result[i, j, …] = x[start + i·strides[0] + j·strides[1] + …]
Tensor strided(Program& program, const Tensor& x, const Shape& shape, const Shape& strides, Index start = 0);

/// Axis i of the result is axis order[i] of x.
Tensor transposed(Program& program, const Tensor& x, const Shape& order);

/// The shape to which NumPy's rule stretches both.
Shape commonShape(const Shape& a, const Shape& b);
Tensor broadcast(Program& program, const Tensor& x, const Shape& shape);

/// numpy.matmul(a, b), with the last two axes of b exchanged first if `transposeB`.
Tensor product(Program& program, Tensor a, Tensor b, bool transposeB = false);

/// result[i] = function(x[i])
template <class Function>
Tensor mapped(Program& program, const Tensor& x, Function function) {
    return program.compute(x, x.size(), [function, in = x.data, size = x.size()](double* out) {
        for (Index i = 0; i < size; ++i)
            out[i] = function(in[i]);
    });
}

/// result[i] = function(a[i], b[i]), with broadcasting
template <class Function>
Tensor combined(Program& program, const Tensor& a, const Tensor& b, Function function) {
    const Shape shape = commonShape(a.shape, b.shape);
    const Index size = sizeOf(shape);
    const double* left = broadcast(program, a, shape).data;
    const double* right = broadcast(program, b, shape).data;
    return program.compute({shape, nullptr, a.constant && b.constant, a.integer && b.integer}, size,
                           [function, left, right, size](double* out) {
                               for (Index i = 0; i < size; ++i)
                                   out[i] = function(left[i], right[i]);
                           });
}

} // namespace halfspace::network
