#include "core/base/input_error.h"
#include "core/gate/onnx/axes.h"
#include "core/gate/onnx/convolution.h"
#include "core/gate/onnx/kernels.h"
#include "core/gate/onnx/operators.h"
#include "core/gate/onnx/quick_tanh.h"
#include "core/gate/onnx/stored_tensor.h"

#include <array>
#include <cmath>
#include <numbers>

// Every function here passes NaN on, so that the gate sees it.
namespace halfspace::network {
namespace {

using Binary = double (*)(double, double);

double larger(double a, double b) {
    return a < b || std::isnan(b) ? b : a;
}

double smaller(double a, double b) {
    return b < a || std::isnan(b) ? b : a;
}

/// ln(1 + eˣ), without overflow
double softplus(double x) {
    return larger(x, 0) + std::log1p(std::exp(-std::abs(x)));
}

template <class Function>
Tensor unary(const Node& node, Function function) {
    return mapped(node.program(), node.input(0), function);
}

template <class Function>
Tensor binary(const Node& node, Function function) {
    if (node.attribute("axis", onnx::AttributeProto::INT) != nullptr)
        throw InputError(
            "Broadcasting along an “axis” is not supported. Export with operator set 7 or later.");
    return combined(node.program(), node.input(0), node.input(1), function);
}

Tensor variadic(const Node& node, Binary function) {
    Tensor result = node.input(0);
    for (Index i = 1; i < node.inputCount(); ++i)
        result = combined(node.program(), result, node.input(i), function);
    return result;
}

Tensor truncated(Program& program, Tensor x) {
    x.integer = true;
    return mapped(program, x, [](double value) { return std::trunc(value); });
}

Tensor planDiv(const Node& node) {
    const Tensor quotient = binary(node, std::divides<>());
    return quotient.integer ? truncated(node.program(), quotient) : quotient;
}

/// α·op(A)·op(B) + β·C
Tensor planGemm(const Node& node) {
    Program& program = node.program();
    const auto scaled = [&](const Tensor& x, double factor) {
        return factor == 1 ? x : mapped(program, x, [factor](double value) { return factor * value; });
    };
    Tensor a = node.input(0);
    const Tensor& b = node.input(1);
    const bool transposeA = node.integer("transA", 0) != 0;
    if (a.rank() == 1 && !transposeA) // outside the specification, but it can only mean a row
        a.shape.insert(a.shape.begin(), 1);
    if (a.rank() > 2 && !transposeA) // so is MATLAB's [batch, 1, 1, n]
        a = reshaped(a, {a.shape[0], sizeOfAxes(a, 1, a.rank())});
    if (a.rank() != 2 || b.rank() != 2)
        throw InputError("It needs two matrices, not " + describe(a.shape) + " and " + describe(b.shape) +
                         '.');
    if (transposeA)
        a = transposed(program, a, {1, 0});
    Tensor result = scaled(product(program, a, b, node.integer("transB", 0) != 0), node.real("alpha", 1));
    const double beta = node.real("beta", 1);
    if (!node.hasInput(2) || beta == 0)
        return result;
    return combined(program, result, broadcast(program, scaled(node.input(2), beta), result.shape),
                    std::plus<>());
}

/// min(max(x, low), high), where the bounds are attributes before operator set 11 and inputs from then on
Tensor planClip(const Node& node) {
    Tensor x = node.input(0);
    const auto apply = [&](const char* name, Index position, Binary limit) {
        if (node.hasInput(position))
            x = combined(node.program(), x, node.input(position), limit);
        else if (const auto* bound = node.attribute(name, onnx::AttributeProto::FLOAT))
            x = combined(node.program(), x, node.program().constant({}, {bound->f()}, x.integer), limit);
    };
    apply("min", 1, larger);
    apply("max", 2, smaller);
    return x;
}

Tensor planCast(const Node& node) {
    Tensor x = node.input(0);
    x.integer = false;
    switch (const Index type = node.integer("to")) {
    case onnx::TensorProto::DOUBLE:
        return x;
    case onnx::TensorProto::FLOAT:
        return mapped(node.program(), x, [](double value) { return static_cast<float>(value); });
    case onnx::TensorProto::FLOAT16:
        return mapped(node.program(), x, [](double value) {
            return static_cast<float>(Eigen::half(static_cast<float>(value)));
        });
    case onnx::TensorProto::INT32:
    case onnx::TensorProto::INT64:
        return truncated(node.program(), x);
    default:
        throw InputError("The type " + typeName(type) + " is not supported.");
    }
}

/// γ·x for x > 0, else γ·α·(eˣ − 1)
Tensor exponentialUnit(const Node& node, double alpha, double gamma) {
    return unary(node, [=](double x) { return gamma * (x < 0 ? alpha * std::expm1(x) : x); });
}

Tensor planSelu(const Node& node) {
    return exponentialUnit(node, node.real("alpha", 1.6732632423543772F),
                           node.real("gamma", 1.0507009873554805F));
}

Tensor planLeakyRelu(const Node& node) {
    return unary(node, [alpha = node.real("alpha", 0.01F)](double x) { return x < 0 ? alpha * x : x; });
}

/// x·Φ(x), with the normal distribution Φ or its approximation by tanh
Tensor planGelu(const Node& node) {
    if (node.choice("approximate", {"none", "tanh"}) == "none")
        return unary(node, [](double x) { return x * std::erfc(-x / std::numbers::sqrt2) / 2; });
    return unary(node, [](double x) {
        return x * (1 + quickTanh(std::sqrt(2 / std::numbers::pi) * (x + 0.044715 * x * x * x))) / 2;
    });
}

double hardSigmoid(double x, double alpha, double beta) {
    return smaller(larger(alpha * x + beta, 0), 1);
}

Tensor planHardSigmoid(const Node& node) {
    return unary(node, [alpha = node.real("alpha", 0.2F), beta = node.real("beta", 0.5)](double x) {
        return hardSigmoid(x, alpha, beta);
    });
}

/// Truth is 1 or 0, or NaN where an operand is.
template <class Relation>
Tensor planComparison(const Node& node) {
    return binary(node, [](double a, double b) {
        return std::isunordered(a, b) ? a + b : Relation()(a, b) ? 1.0 : 0.0;
    });
}

Tensor planWhere(const Node& node) {
    Program& program = node.program();
    const Tensor yes = combined(program, node.input(0), node.input(1),
                                [](double holds, double x) { return holds == 0 ? 0 : holds * x; });
    const Tensor no = combined(program, node.input(0), node.input(2),
                               [](double holds, double x) { return holds == 0 ? x : 0; });
    Tensor result = combined(program, yes, no, std::plus<>());
    result.integer = node.input(1).integer;
    return result;
}

/// (x − mean)·scale/√(variance + ε) + bias, along axis 1
Tensor planBatchNormalization(const Node& node) {
    Program& program = node.program();
    const Tensor& x = node.input(0);
    if (node.integer("training_mode", 0) != 0)
        throw InputError("It is in training mode. Export the network in evaluation mode.");
    const auto perChannel = [&](Index position) {
        Shape shape(std::max<Index>(x.rank() - 1, 1), 1);
        shape[0] = node.input(position).size();
        return reshaped(node.input(position), shape);
    };
    const Tensor deviation =
        mapped(program, perChannel(4), [epsilon = node.real("epsilon", 1e-5F)](double variance) {
            return std::sqrt(variance + epsilon);
        });
    const Tensor gain = combined(program, perChannel(1), deviation, std::divides<>());
    const Tensor centred = combined(program, x, perChannel(3), std::minus<>());
    return combined(program, combined(program, centred, gain, std::multiplies<>()), perChannel(2),
                    std::plus<>());
}

} // namespace

std::span<const Operator> arithmeticOperators() {
    static constexpr auto operators = std::to_array<Operator>({
        {"Abs", [](const Node& n) { return unary(n, [](double x) { return std::abs(x); }); }},
        {"Add", [](const Node& n) { return binary(n, std::plus<>()); }},
        {"Atan", [](const Node& n) { return unary(n, [](double x) { return std::atan(x); }); }},
        {"BatchNormalization", planBatchNormalization},
        {"Cast", planCast},
        {"Clip", planClip},
        {"Conv", planConv},
        {"Cos", [](const Node& n) { return unary(n, [](double x) { return std::cos(x); }); }},
        {"Div", planDiv},
        {"Elu", [](const Node& n) { return exponentialUnit(n, n.real("alpha", 1), 1); }},
        {"Equal", planComparison<std::equal_to<>>},
        {"Erf", [](const Node& n) { return unary(n, [](double x) { return std::erf(x); }); }},
        {"Exp", [](const Node& n) { return unary(n, [](double x) { return std::exp(x); }); }},
        {"Gelu", planGelu},
        {"Gemm", planGemm},
        {"Greater", planComparison<std::greater<>>},
        {"GreaterOrEqual", planComparison<std::greater_equal<>>},
        {"HardSigmoid", planHardSigmoid},
        {"HardSwish",
         [](const Node& n) { return unary(n, [](double x) { return x * hardSigmoid(x, 1.0 / 6, 0.5); }); }},
        {"LeakyRelu", planLeakyRelu},
        {"Less", planComparison<std::less<>>},
        {"LessOrEqual", planComparison<std::less_equal<>>},
        {"Log", [](const Node& n) { return unary(n, [](double x) { return std::log(x); }); }},
        {"MatMul", [](const Node& n) { return product(n.program(), n.input(0), n.input(1)); }},
        {"Max", [](const Node& n) { return variadic(n, larger); }},
        {"Min", [](const Node& n) { return variadic(n, smaller); }},
        {"Mish", [](const Node& n) { return unary(n, [](double x) { return x * quickTanh(softplus(x)); }); }},
        {"Mul", [](const Node& n) { return binary(n, std::multiplies<>()); }},
        {"Neg", [](const Node& n) { return unary(n, std::negate<>()); }},
        {"Pow", [](const Node& n) { return binary(n, [](double x, double y) { return std::pow(x, y); }); }},
        {"PRelu",
         [](const Node& n) { return binary(n, [](double x, double a) { return x < 0 ? a * x : x; }); }},
        {"Reciprocal", [](const Node& n) { return unary(n, [](double x) { return 1 / x; }); }},
        {"Relu", [](const Node& n) { return unary(n, [](double x) { return x < 0 ? 0 : x; }); }},
        {"Selu", planSelu},
        {"Sigmoid", [](const Node& n) { return unary(n, [](double x) { return 1 / (1 + std::exp(-x)); }); }},
        {"Sign", [](const Node& n) { return unary(n, [](double x) { return x > 0   ? 1
                                                                           : x < 0 ? -1
                                                                                   : x; }); }},
        {"Sin", [](const Node& n) { return unary(n, [](double x) { return std::sin(x); }); }},
        {"Softplus", [](const Node& n) { return unary(n, softplus); }},
        {"Softsign", [](const Node& n) { return unary(n, [](double x) { return x / (1 + std::abs(x)); }); }},
        {"Sqrt", [](const Node& n) { return unary(n, [](double x) { return std::sqrt(x); }); }},
        {"Sub", [](const Node& n) { return binary(n, std::minus<>()); }},
        {"Sum", [](const Node& n) { return variadic(n, [](double a, double b) { return a + b; }); }},
        {"Tan", [](const Node& n) { return unary(n, [](double x) { return std::tan(x); }); }},
        {"Tanh", [](const Node& n) { return unary(n, [](double x) { return quickTanh(x); }); }},
        {"Where", planWhere},
    });
    return operators;
}

} // namespace halfspace::network
