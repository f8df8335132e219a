#include "core/gate/onnx/convolution.h"

#include "core/base/input_error.h"
#include "core/gate/onnx/axes.h"
#include "core/gate/onnx/kernels.h"

#include <algorithm>

namespace halfspace::network {
namespace {

/// Along one axis, tap k of the output i reads the input at i·stride + k·dilation − before.
struct Sweep {
    Index inputs, taps, stride, dilation, before, outputs;
};

std::vector<Sweep> sweepsOf(const Node& node, const Tensor& x, const Tensor& w) {
    const Index count = x.rank() - 2;
    const auto listOf = [&](const char* name, Index length, Index least) {
        Shape list = node.optionalList(name, node.inputCount()).value_or(Shape(length, least));
        if (std::ssize(list) != length || *std::min_element(list.begin(), list.end()) < least)
            throw InputError("Its “" + std::string(name) + "” do not fit the shape " + describe(x.shape) +
                             '.');
        return list;
    };
    const Shape strides = listOf("strides", count, 1);
    const Shape dilations = listOf("dilations", count, 1);
    const Shape pads = listOf("pads", 2 * count, 0);
    const std::string padding = node.choice("auto_pad", {"NOTSET", "VALID", "SAME_UPPER", "SAME_LOWER"});
    std::vector<Sweep> sweeps;
    for (Index i = 0; i < count; ++i) {
        const Index inputs = x.shape[i + 2];
        const Index span = (w.shape[i + 2] - 1) * dilations[i] + 1;
        Index before = pads[i];
        Index added = before + pads[i + count];
        if (padding.starts_with("SAME")) {
            added = std::max<Index>(0, (inputs - 1) / strides[i] * strides[i] + span - inputs);
            before = padding == "SAME_UPPER" ? added / 2 : added - added / 2;
        }
        if (inputs + added < span)
            throw InputError("Its kernel " + describe(w.shape) + " is larger than " + describe(x.shape) +
                             '.');
        sweeps.push_back({inputs, w.shape[i + 2], strides[i], dilations[i], before,
                          (inputs + added - span) / strides[i] + 1});
    }
    return sweeps;
}

/// The entries of x in a row, and then the zero that stands for all padding.
Tensor withZero(Program& program, const Tensor& x) {
    const Index size = x.size();
    return program.compute({{size + 1}, nullptr, x.constant}, size,
                           [in = x.data, size](double* out) { std::copy_n(in, size, out); });
}

} // namespace

Tensor planConv(const Node& node) {
    Program& program = node.program();
    const Tensor& x = node.input(0);
    const Tensor& w = node.input(1);
    const Index groups = node.integer("group", 1);
    if (x.rank() < 3 || w.rank() != x.rank() || x.size() == 0 || w.size() == 0 || groups < 1 ||
        x.shape[1] != groups * w.shape[1] || w.shape[0] % groups != 0)
        throw InputError("Its weights " + describe(w.shape) + " do not fit the shape " + describe(x.shape) +
                         '.');
    const std::vector<Sweep> sweeps = sweepsOf(node, x, w);
    Shape shape{x.shape[0], w.shape[0]};
    for (const Sweep& sweep : sweeps)
        shape.push_back(sweep.outputs);
    const Index places = sizeOf({shape.begin() + 2, shape.end()});
    const Index taps = sizeOfAxes(w, 2, w.rank());
    const Index area = sizeOfAxes(x, 2, x.rank());
    const Index depth = w.shape[1] * taps;

    const Tensor patches =
        picked(program, withZero(program, x), {x.shape[0], groups, depth, places}, [&](Index i) {
            Index place = i % places;
            Index tap = i / places % taps;
            Index position = i / places / taps * area;
            Index stride = 1;
            for (Index axis = std::ssize(sweeps) - 1; axis >= 0; --axis) {
                const Sweep& sweep = sweeps[axis];
                const Index at =
                    place % sweep.outputs * sweep.stride + tap % sweep.taps * sweep.dilation - sweep.before;
                if (at < 0 || at >= sweep.inputs)
                    return x.size();
                position += at * stride;
                stride *= sweep.inputs;
                place /= sweep.outputs;
                tap /= sweep.taps;
            }
            return position;
        });
    const Tensor weights = reshaped(w, {groups, w.shape[0] / groups, depth});
    // A single patch may as well be a row, which makes one quick product of a matrix and a vector.
    Tensor result = reshaped(
        places == 1 ? product(program, reshaped(patches, {x.shape[0], groups, 1, depth}), weights, true)
                    : product(program, weights, patches),
        shape);
    if (!node.hasInput(2))
        return result;
    Shape perChannel(x.rank() - 1, 1);
    perChannel[0] = w.shape[0];
    return combined(program, result, reshaped(node.input(2), perChannel), std::plus<>());
}

} // namespace halfspace::network
