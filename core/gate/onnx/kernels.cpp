#include "core/gate/onnx/kernels.h"

#include "core/base/input_error.h"

namespace halfspace::network {
namespace {

/// Each of `rows` rows of a, of length k, times the row-major matrix b, which is k×n, or n×k if `byRows`.
void multiplyRows(const double* a, const double* b, double* out, Index rows, Index k, Index n, bool byRows) {
    for (Index i = 0; i < rows; ++i) {
        const Eigen::Map<const Vector> row(a + i * k, k);
        Eigen::Map<Vector> result(out + i * n, n);
        // Eigen is column-major, so it sees the transpose of what is stored.
        if (byRows)
            result.noalias() = Eigen::Map<const Matrix>(b, k, n).transpose() * row;
        else
            result.noalias() = Eigen::Map<const Matrix>(b, n, k) * row;
    }
}

Shape withAxes(Shape shape, std::initializer_list<Index> more) {
    shape.insert(shape.end(), more);
    return shape;
}

} // namespace

Tensor reshaped(Tensor x, Shape shape) {
    if (sizeOf(shape) != x.size())
        throw InputError("The shape " + describe(x.shape) + " cannot become " + describe(shape) + '.');
    x.shape = std::move(shape);
    return x;
}

Shape stridesOf(const Shape& shape) {
    Shape strides(shape.size(), 1);
    for (Index axis = std::ssize(shape) - 1; axis > 0; --axis)
        strides[axis - 1] = strides[axis] * shape[axis];
    return strides;
}

Tensor picked(Program& program, const Tensor& x, const Shape& shape,
              const std::function<Index(Index)>& source) {
    const Index size = sizeOf(shape);
    const Tensor result{shape, nullptr, x.constant, x.integer};
    if (x.constant) {
        return program.compute(result, size, [&](double* out) {
            for (Index i = 0; i < size; ++i)
                out[i] = x.data[source(i)];
        });
    }
    program.reserve(size);
    std::vector<const double*> sources(size);
    for (Index i = 0; i < size; ++i)
        sources[i] = x.data + source(i);
    return program.compute(result, size, [table = std::move(sources)](double* out) {
        for (const double* entry : table)
            *out++ = *entry;
    });
}

Tensor strided(Program& program, const Tensor& x, const Shape& shape, const Shape& strides, Index start) {
    return picked(program, x, shape, [&](Index i) {
        Index position = start;
        for (Index axis = std::ssize(shape) - 1; axis >= 0; --axis) {
            position += i % shape[axis] * strides[axis];
            i /= shape[axis];
        }
        return position;
    });
}

Tensor transposed(Program& program, const Tensor& x, const Shape& order) {
    const Shape oldStrides = stridesOf(x.shape);
    Shape shape;
    Shape strides;
    for (const Index axis : order) {
        shape.push_back(x.shape[axis]);
        strides.push_back(oldStrides[axis]);
    }
    return strided(program, x, shape, strides);
}

Shape commonShape(const Shape& a, const Shape& b) {
    Shape common = a.size() >= b.size() ? a : b;
    const Shape& shorter = a.size() >= b.size() ? b : a;
    auto length = common.end() - std::ssize(shorter);
    for (const Index other : shorter) {
        if (*length == 1)
            *length = other;
        else if (other != 1 && other != *length)
            throw InputError("The shapes " + describe(a) + " and " + describe(b) + " do not broadcast.");
        ++length;
    }
    return common;
}

Tensor broadcast(Program& program, const Tensor& x, const Shape& shape) {
    if (commonShape(x.shape, shape) != shape)
        throw InputError("The shape " + describe(x.shape) + " does not broadcast to " + describe(shape) +
                         '.');
    if (sizeOf(shape) == x.size())
        return reshaped(x, shape);
    Shape strides = stridesOf(x.shape);
    for (Index axis = 0; axis < x.rank(); ++axis)
        strides[axis] = x.shape[axis] == 1 ? 0 : strides[axis];
    strides.insert(strides.begin(), shape.size() - strides.size(), 0);
    return strided(program, x, shape, strides);
}

Tensor product(Program& program, Tensor a, Tensor b, bool transposeB) {
    const std::string misfit = "The shapes " + describe(a.shape) + " and " + describe(b.shape) +
                               (transposeB ? " transposed" : "") + " cannot be multiplied.";
    if (a.rank() == 0 || b.rank() == 0)
        throw InputError(misfit);
    // A vector is a row on the left and a column on the right, and its added axis is not in the result.
    const bool fromRow = a.rank() == 1;
    const bool fromColumn = b.rank() == 1;
    if (fromRow)
        a.shape.insert(a.shape.begin(), 1);
    if (fromColumn)
        b.shape.push_back(1);
    const Index m = a.shape[a.rank() - 2];
    const Index k = a.shape.back();
    const Index n = b.shape[b.rank() - (transposeB ? 2 : 1)];
    if (b.shape[b.rank() - (transposeB ? 1 : 2)] != k)
        throw InputError(misfit);

    Shape shape = commonShape({a.shape.begin(), a.shape.end() - 2}, {b.shape.begin(), b.shape.end() - 2});
    const Index count = sizeOf(shape);
    const Index work = sizeOf(withAxes(shape, {m, n})) * std::max<Index>(k, 1);
    const double* left = broadcast(program, a, withAxes(shape, {m, k})).data;
    const double* right =
        broadcast(program, b, withAxes(shape, {b.shape[b.rank() - 2], b.shape.back()})).data;
    if (!fromRow)
        shape.push_back(m);
    if (!fromColumn)
        shape.push_back(n);
    return program.compute(
        {shape, nullptr, a.constant && b.constant, a.integer && b.integer}, work, [=](double* out) {
            for (Index i = 0; i < count; ++i)
                multiplyRows(left + i * m * k, right + i * k * n, out + i * m * n, m, k, n, transposeB);
        });
}

} // namespace halfspace::network
