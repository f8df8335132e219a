#include "core/gate/onnx/axes.h"
#include "core/gate/onnx/kernels.h"
#include "core/gate/onnx/operators.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace halfspace::network {
namespace {

using Entries = Eigen::Map<const Eigen::ArrayXd>;
using Fold = double (*)(const Entries&);

constexpr double endless = std::numeric_limits<double>::infinity();

double largestOf(const Entries& x) {
    return x.size() == 0 ? -endless : x.maxCoeff<Eigen::PropagateNaN>();
}

double smallestOf(const Entries& x) {
    return x.size() == 0 ? endless : x.minCoeff<Eigen::PropagateNaN>();
}

double meanOf(const Entries& x) {
    return x.sum() / static_cast<double>(x.size());
}

/// ln Σeˣ, without overflow
double logSumExp(const Entries& x) {
    const double top = largestOf(x);
    if (!std::isfinite(top))
        return top;
    return top + std::log(x.unaryExpr([top](double value) { return std::exp(value - top); }).sum());
}

/// Folds x along the checked axes, which keep the length 1.
Tensor reduced(Program& program, const Tensor& x, const Shape& axes, Fold fold) {
    Shape order = axesBetween(0, x.rank());
    std::stable_partition(order.begin(), order.end(),
                          [&](Index axis) { return std::count(axes.begin(), axes.end(), axis) == 0; });
    const double* runs =
        (std::is_sorted(order.begin(), order.end()) ? x : transposed(program, x, order)).data;
    Tensor result = x;
    Index length = 1;
    for (const Index axis : axes)
        length *= std::exchange(result.shape[axis], 1);
    const Index count = result.size();
    return program.compute(result, x.size() + count, [=](double* out) {
        for (Index i = 0; i < count; ++i)
            out[i] = fold(Entries(runs + i * length, length));
    });
}

Tensor planReduction(const Node& node, Fold fold) {
    const Tensor& x = node.input(0);
    Shape axes = checkedAxes(node.optionalList("axes", 1).value_or(Shape{}), x.rank());
    if (axes.empty() && node.integer("noop_with_empty_axes", 0) == 0)
        axes = axesBetween(0, x.rank());
    Tensor result = reduced(node.program(), x, axes, fold);
    if (node.integer("keepdims", 1) == 0) {
        std::sort(axes.begin(), axes.end(), std::greater<>());
        for (const Index axis : axes)
            result.shape.erase(result.shape.begin() + axis);
    }
    return x.integer ? mapped(node.program(), result, [](double value) { return std::trunc(value); })
                     : result;
}

/// x − ln Σeˣ. Before operator set 13, the sum is over all axes from the given one on.
Tensor planLogSoftmax(const Node& node) {
    Program& program = node.program();
    const Tensor& x = node.input(0);
    const bool isOld = node.operatorSet() < 13;
    const Index axis =
        checkedPosition("axis", node.integer("axis", isOld && x.rank() > 1 ? 1 : -1), x.rank());
    const Shape axes = axesBetween(axis, isOld ? x.rank() : axis + 1);
    // Beside a huge x, the logarithm of the sum would be lost in rounding.
    const Tensor shifted = combined(program, x, reduced(program, x, axes, largestOf), std::minus<>());
    return combined(program, shifted, reduced(program, shifted, axes, logSumExp), std::minus<>());
}

Shape normalisedAxes(const Node& node) {
    const Index rank = node.input(0).rank();
    return axesBetween(checkedPosition("axis", node.integer("axis", -1), rank), rank);
}

/// x·scale/√(mean(x²) + ε), over the axes from the given one on
Tensor scaledToUnitPower(const Node& node, const Tensor& x) {
    Program& program = node.program();
    const Tensor power = reduced(program, x, normalisedAxes(node), [](const Entries& entries) {
        return entries.square().sum() / static_cast<double>(entries.size());
    });
    const Tensor unit =
        combined(program, x, power, [epsilon = node.real("epsilon", 1e-5F)](double a, double b) {
            return a / std::sqrt(b + epsilon);
        });
    return combined(program, unit, node.input(1), std::multiplies<>());
}

Tensor planLayerNormalization(const Node& node) {
    Program& program = node.program();
    const Tensor& x = node.input(0);
    const Tensor mean = reduced(program, x, normalisedAxes(node), meanOf);
    const Tensor scaled = scaledToUnitPower(node, combined(program, x, mean, std::minus<>()));
    return node.hasInput(2) ? combined(program, scaled, node.input(2), std::plus<>()) : scaled;
}

} // namespace

std::span<const Operator> reductionOperators() {
    using X = const Entries&;
    static constexpr auto operators = std::to_array<Operator>({
        {"LayerNormalization", planLayerNormalization},
        {"LogSoftmax", planLogSoftmax},
        {"ReduceL1", [](const Node& n) { return planReduction(n, [](X x) { return x.abs().sum(); }); }},
        {"ReduceL2", [](const Node& n) { return planReduction(n, [](X x) { return x.matrix().norm(); }); }},
        {"ReduceLogSum",
         [](const Node& n) { return planReduction(n, [](X x) { return std::log(x.sum()); }); }},
        {"ReduceLogSumExp", [](const Node& n) { return planReduction(n, logSumExp); }},
        {"ReduceMax", [](const Node& n) { return planReduction(n, largestOf); }},
        {"ReduceMean", [](const Node& n) { return planReduction(n, meanOf); }},
        {"ReduceMin", [](const Node& n) { return planReduction(n, smallestOf); }},
        {"ReduceProd", [](const Node& n) { return planReduction(n, [](X x) { return x.prod(); }); }},
        {"ReduceSum", [](const Node& n) { return planReduction(n, [](X x) { return x.sum(); }); }},
        {"ReduceSumSquare",
         [](const Node& n) { return planReduction(n, [](X x) { return x.square().sum(); }); }},
        {"RMSNormalization", [](const Node& n) { return scaledToUnitPower(n, n.input(0)); }},
        {"Softmax",
         [](const Node& n) {
             return mapped(n.program(), planLogSoftmax(n), [](double x) { return std::exp(x); });
         }},
    });
    return operators;
}

} // namespace halfspace::network
