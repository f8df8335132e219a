#include "core/base/input_error.h"
#include "core/gate/onnx/axes.h"
#include "core/gate/onnx/kernels.h"
#include "core/gate/onnx/operators.h"
#include "core/gate/onnx/stored_tensor.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace halfspace::network {
namespace {

Tensor planConstant(const Node& node) {
    using Attribute = onnx::AttributeProto;
    Program& program = node.program();
    if (const auto* value = node.attribute("value", Attribute::TENSOR))
        return readTensor(program, value->t());
    if (const auto* value = node.attribute("sparse_value", Attribute::SPARSE_TENSOR))
        return readTensor(program, value->sparse_tensor());
    if (const auto* value = node.attribute("value_float", Attribute::FLOAT))
        return program.constant({}, {value->f()});
    if (const auto* value = node.attribute("value_floats", Attribute::FLOATS))
        return program.constant({value->floats_size()}, {value->floats().begin(), value->floats().end()});
    if (const auto* value = node.attribute("value_int", Attribute::INT))
        return program.constant({}, {static_cast<double>(value->i())}, true);
    if (const auto* value = node.attribute("value_ints", Attribute::INTS))
        return program.constant({value->ints_size()}, {value->ints().begin(), value->ints().end()}, true);
    throw InputError("It holds no numbers.");
}

Tensor planConstantOfShape(const Node& node) {
    const auto* value = node.attribute("value", onnx::AttributeProto::TENSOR);
    const Tensor entry =
        value != nullptr ? readTensor(node.program(), value->t()) : node.program().constant({}, {0});
    return broadcast(node.program(), reshaped(entry, {}), node.list("shape", 0));
}

Tensor planShape(const Node& node) {
    const Tensor& x = node.input(0);
    const Index start = std::clamp<Index>(fromEitherEnd(node.integer("start", 0), x.rank()), 0, x.rank());
    const Index end = std::clamp(fromEitherEnd(node.integer("end", x.rank()), x.rank()), start, x.rank());
    return node.program().constant({end - start}, {x.shape.begin() + start, x.shape.begin() + end}, true);
}

Tensor planFlatten(const Node& node) {
    const Tensor& x = node.input(0);
    const Index given = node.integer("axis", 1);
    const Index axis = given == x.rank() ? given : checkedPosition("axis", given, x.rank());
    return reshaped(x, {sizeOfAxes(x, 0, axis), sizeOfAxes(x, axis, x.rank())});
}

/// A length of 0 copies the old one, unless `allowzero`; one length of −1 takes what is left.
Tensor planReshape(const Node& node) {
    const Tensor& x = node.input(0);
    Shape shape = node.list("shape", 1);
    if (node.integer("allowzero", 0) == 0) {
        for (Index axis = 0; axis < std::min(x.rank(), std::ssize(shape)); ++axis)
            shape[axis] = shape[axis] == 0 ? x.shape[axis] : shape[axis];
    }
    if (const auto open = std::find(shape.begin(), shape.end(), -1); open != shape.end()) {
        *open = 1;
        const Index rest = sizeOf(shape);
        if (rest == 0)
            throw InputError("A length of −1 cannot be worked out beside a length of 0.");
        *open = x.size() / rest;
    }
    return reshaped(x, shape);
}

Tensor planSqueeze(const Node& node) {
    const Tensor& x = node.input(0);
    const Shape axes = checkedAxes(node.optionalList("axes", 1).value_or(Shape{}), x.rank());
    Shape shape;
    for (Index axis = 0; axis < x.rank(); ++axis) {
        if (axes.empty() ? x.shape[axis] != 1 : std::count(axes.begin(), axes.end(), axis) == 0)
            shape.push_back(x.shape[axis]);
    }
    return reshaped(x, shape);
}

Tensor planUnsqueeze(const Node& node) {
    const Tensor& x = node.input(0);
    const Shape given = node.list("axes", 1);
    Shape shape(x.shape.size() + given.size(), 1);
    sizeOf(shape); // refuses too many axes before they are compared in pairs
    const Shape axes = checkedAxes(given, std::ssize(shape));
    auto length = x.shape.begin();
    for (Index axis = 0; axis < std::ssize(shape); ++axis) {
        if (std::count(axes.begin(), axes.end(), axis) == 0)
            shape[axis] = *length++;
    }
    return reshaped(x, shape);
}

Tensor planTranspose(const Node& node) {
    const Tensor& x = node.input(0);
    const Shape forward = axesBetween(0, x.rank());
    const Shape order = node.optionalList("perm", 1).value_or(Shape(forward.rbegin(), forward.rend()));
    if (order.size() != x.shape.size())
        throw InputError("The order " + describe(order) + " does not fit the shape " + describe(x.shape) +
                         '.');
    return transposed(node.program(), x, checkedAxes(order, x.rank()));
}

Tensor planExpand(const Node& node) {
    return broadcast(node.program(), node.input(0), commonShape(node.input(0).shape, node.list("shape", 1)));
}

Tensor planConcat(const Node& node) {
    Tensor result = node.input(0);
    const Index axis = checkedPosition("axis", node.integer("axis"), result.rank());
    std::vector<std::pair<const double*, Index>> blocks; // each part's data, and the length of its runs
    result.shape[axis] = 0;
    for (Index i = 0; i < node.inputCount(); ++i) {
        const Tensor& part = node.input(i);
        Shape expected = result.shape;
        if (part.rank() == result.rank())
            expected[axis] = part.shape[axis];
        if (part.shape != expected)
            throw InputError("The shapes " + describe(node.input(0).shape) + " and " + describe(part.shape) +
                             " cannot be joined.");
        result.shape[axis] += part.shape[axis];
        result.constant = result.constant && part.constant;
        if (part.size() > 0)
            blocks.emplace_back(part.data, sizeOfAxes(part, axis, part.rank()));
    }
    return node.program().compute(result, sizeOf(result.shape),
                                  [blocks, runs = sizeOfAxes(result, 0, axis)](double* out) {
                                      for (Index run = 0; run < runs; ++run) {
                                          for (const auto& [data, length] : blocks)
                                              out = std::copy_n(data + run * length, length, out);
                                      }
                                  });
}

Tensor planGather(const Node& node) {
    const Tensor& x = node.input(0);
    const Index axis = checkedPosition("axis", node.integer("axis", 0), x.rank());
    Shape indices = node.list("indices", 1);
    Shape shape = node.input(1).shape;
    if (sizeOf(shape) != std::ssize(indices))
        throw InputError("Its “indices” must be an input.");
    for (Index& index : indices)
        index = checkedPosition("index", index, x.shape[axis]);
    shape.insert(shape.begin(), x.shape.begin(), x.shape.begin() + axis);
    shape.insert(shape.end(), x.shape.begin() + axis + 1, x.shape.end());
    const Index inner = sizeOfAxes(x, axis + 1, x.rank());
    const Index count = std::ssize(indices);
    return picked(node.program(), x, shape, [&](Index i) {
        return (i / inner / count * x.shape[axis] + indices[i / inner % count]) * inner + i % inner;
    });
}

Tensor planSlice(const Node& node) {
    const Tensor& x = node.input(0);
    const Shape starts = node.list("starts", 1);
    const Shape ends = node.list("ends", 2);
    const Shape axes =
        checkedAxes(node.optionalList("axes", 3).value_or(axesBetween(0, std::ssize(starts))), x.rank());
    const Shape steps = node.optionalList("steps", 4).value_or(Shape(starts.size(), 1));
    if (starts.size() != axes.size() || ends.size() != axes.size() || steps.size() != axes.size() ||
        std::count(steps.begin(), steps.end(), 0) > 0)
        throw InputError("It needs a start, an end and a step other than 0 for each axis.");
    Shape shape = x.shape;
    Shape strides = stridesOf(shape);
    Index first = 0;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        const Index length = shape[axes[i]];
        if (length == 0)
            continue;
        const Index step = steps[i];
        const Index back = step < 0 ? 1 : 0;
        const Index start = std::clamp<Index>(fromEitherEnd(starts[i], length), 0, length - back);
        const Index end = std::clamp(fromEitherEnd(ends[i], length), -back, length - back);
        shape[axes[i]] = std::max<Index>(0, (end - start + step + (step < 0 ? 1 : -1)) / step);
        first += start * strides[axes[i]];
        strides[axes[i]] *= step;
    }
    return strided(node.program(), x, shape, strides, first);
}

/// Without given lengths, the parts are equal but for a shorter last one.
Tensor planSplit(const Node& node) {
    const Tensor& x = node.input(0);
    const Index axis = checkedPosition("axis", node.integer("axis", 0), x.rank());
    const Index whole = x.shape[axis];
    const Index part = node.outputIndex();
    Shape shape = x.shape;
    Index start = 0;
    if (const std::optional<Shape> lengths = node.optionalList("split", 1)) {
        if (std::ssize(*lengths) != node.outputCount() ||
            *std::min_element(lengths->begin(), lengths->end()) < 0 ||
            std::accumulate(lengths->begin(), lengths->end(), Index{0}) != whole)
            throw InputError("The lengths " + describe(*lengths) + " do not split the shape " +
                             describe(x.shape) + '.');
        start = std::accumulate(lengths->begin(), lengths->begin() + part, Index{0});
        shape[axis] = (*lengths)[part];
    } else {
        const Index length = (whole + node.outputCount() - 1) / node.outputCount();
        start = std::min(whole, part * length);
        shape[axis] = std::min(length, whole - start);
    }
    const Shape strides = stridesOf(x.shape);
    return strided(node.program(), x, shape, strides, start * strides[axis]);
}

} // namespace

std::span<const Operator> layoutOperators() {
    static constexpr auto operators = std::to_array<Operator>({
        {"Concat", planConcat},
        {"Constant", planConstant},
        {"ConstantOfShape", planConstantOfShape},
        {"Expand", planExpand},
        {"Flatten", planFlatten},
        {"Gather", planGather},
        {"Identity", [](const Node& node) { return node.input(0); }},
        {"Reshape", planReshape},
        {"Shape", planShape},
        {"Slice", planSlice},
        {"Split", planSplit, true},
        {"Squeeze", planSqueeze},
        {"Transpose", planTranspose},
        {"Unsqueeze", planUnsqueeze},
    });
    return operators;
}

} // namespace halfspace::network
