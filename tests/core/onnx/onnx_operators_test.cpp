#include "tests/core/onnx/networks.h"
#include "tests/support/test_registry.h"

#include <QTest>

#include <numbers>

using namespace halfspace;
using test::Numbers;

class OnnxOperatorsTest : public QObject {
    Q_OBJECT

    static constexpr double inf = std::numeric_limits<double>::infinity();
    static constexpr double nan = std::numeric_limits<double>::quiet_NaN();
    static constexpr double ln2 = std::numbers::ln2;

    /// With the state x as a vector.
    static void check(const std::string& nodes, const Numbers& x, const Numbers& y,
                      const std::string& weights = "") {
        const QString fault = test::mismatch(test::modelOf("double[n] x", weights, nodes), x, y);
        QVERIFY2(fault.isEmpty(), qPrintable(nodes.c_str() + (": " + fault)));
    }

    /// With x = [1 2 3; 4 5 6]. The nodes give z, which has the shape and entries listed.
    static void checkGrid(const std::string& nodes, const std::string& weights, const Numbers& shape,
                          const Numbers& z) {
        const std::string all = "int64[2] grid = {2, 3}" + (weights.empty() ? "" : ", " + weights);
        for (const auto& [last, expected] :
             {std::pair{" y = Identity(z)", z}, std::pair{" y = Shape(z)", shape}}) {
            const auto model =
                test::modelOf("float[6] state", all, "x = Reshape(state, grid) " + nodes + last);
            const QString fault = test::mismatch(model, {1, 2, 3, 4, 5, 6}, expected);
            QVERIFY2(fault.isEmpty(), qPrintable((nodes + last).c_str() + (": " + fault)));
        }
    }

private slots:
    void activates() {
        check("y = Relu(x)", {-2, 0, 3}, {0, 0, 3});
        check("y = LeakyRelu(x)", {-1, 3}, {-0.01F, 3});
        check("y = LeakyRelu<alpha = 0.25>(x)", {-2, 3}, {-0.5, 3});
        check("y = PRelu(x, a)", {-2, -2, 3}, {-1, -4, 3}, "float[3] a = {0.5, 2, 9}");
        check("y = Elu(x)", {-ln2, 3}, {-0.5, 3});
        check("y = Elu<alpha = 3.0>(x)", {-ln2, 3}, {-1.5, 3});
        check("y = Selu<alpha = 3.0, gamma = 2.0>(x)", {-ln2, 3}, {-3, 6});
        check("y = Tanh(x)", {ln2, -ln2, 0, 1000, -inf}, {0.6, -0.6, 0, 1, -1});
        check("y = Sigmoid(x)", {ln2, 0, -1000, 1000}, {2.0 / 3, 0.5, 0, 1});
        check("y = Softplus(x)", {0, ln2, 1000, -1000}, {ln2, std::log(3), 1000, 0});
        check("y = Erf(x)", {0, 1, -inf}, {0, 0.8427007929497149, -1});
        check("y = Exp(x)", {0, ln2}, {1, 2});
        check("n = Neg(x) a = Abs(n) r = Sqrt(a) y = Add(r, n)", {4, -9}, {-2, 12});
    }

    void hasWhatCurrentPyTorchWrites() {
        constexpr double pi = std::numbers::pi;
        check("y = Gelu(x)", {0, 1, -1}, {0, 0.8413447460685429, -0.15865525393145707}); // Φ(±1)
        check("y = Gelu<approximate = \"tanh\">(x)", {1},
              {0.5 + 0.5 * std::tanh(1.044715 * std::sqrt(2 / pi))});
        check("y = Sin(x)", {pi / 6}, {0.5});
        check("y = Cos(x)", {pi / 3}, {0.5});
        check("t = Tan(x) y = Atan(t)", {0.5, 0.5 + pi}, {0.5, 0.5});
        check("r = Reciprocal(x) y = Log(r)", {2}, {-ln2});
        check("y = Mish(x)", {0, ln2}, {0, 0.8 * ln2});
        check("y = HardSwish(x)", {-4, 1.5, 4}, {0, 1.125, 4});
        check("y = HardSigmoid<alpha = 0.25>(x)", {-4, 1, 4}, {0, 0.75, 1});
        check("a = Softsign(x) b = Sign(x) y = Sum(a, b, x)", {-3, 0, 1}, {-4.75, 0, 2.5});
        check("c = Greater(x, one) y = Where(c, one, x)", {-inf, 0, 2, nan}, {-inf, 0, 1, nan},
              "float one = {1}");
        check("y = Softmax(x)", {0, ln2, -inf}, {1.0 / 3, 2.0 / 3, 0});
        check("y = Softmax(x)", {1e300, 1e300}, {0.5, 0.5});
        check("y = Softmax(x)", {1, nan}, {nan, nan});
        check("y = ReduceMax(x)", {1, nan, 2}, {nan});
        check("y = LayerNormalization<epsilon = 0.0>(x, a, b)", {1, 5}, {8, 23},
              "float[2] a = {2, 3}, float[2] b = {10, 20}");
        check("y = RMSNormalization<epsilon = 0.0>(x, a)", {1, 7}, {0.4, 4.2}, "float[2] a = {2, 3}");
    }

    void reducesAndSplitsAlongAxes() {
        checkGrid("z = ReduceSum(x)", "", {1, 1}, {21});
        checkGrid("z = ReduceSum<noop_with_empty_axes = 1>(x)", "", {2, 3}, {1, 2, 3, 4, 5, 6});
        checkGrid("z = ReduceMean<keepdims = 0>(x, a)", "int64[1] a = {0}", {3}, {2.5, 3.5, 4.5});
        checkGrid("z = ReduceProd<axes = [-1]>(x)", "", {2, 1}, {6, 120});
        checkGrid("z = ReduceMin<axes = [1]>(x)", "", {2, 1}, {1, 4});
        checkGrid("z = ReduceL2<axes = [0]>(x)", "", {1, 3}, {std::sqrt(17), std::sqrt(29), std::sqrt(45)});
        checkGrid("a, z = Split(x)", "", {1, 3}, {4, 5, 6});
        checkGrid("a, z = Split<axis = 1, num_outputs = 2>(x)", "", {2, 1}, {3, 6});
        checkGrid("a, b = Split<axis = -1>(x, s) z = Sub(b, a)", "int64[2] s = {1, 2}", {2, 2}, {1, 2, 1, 2});
    }

    void takesSoftmaxOverLaterAxesBeforeOperatorSet13() {
        auto model = test::modelOf("float[1,2,2] x", "", "y = Softmax<axis = 1>(x)");
        QCOMPARE(test::mismatch(model, {0, 0, 0, 0}, {0.5, 0.5, 0.5, 0.5}), "");
        model.add_opset_import()->set_version(11);
        QCOMPARE(test::mismatch(model, {0, 0, 0, 0}, {0.25, 0.25, 0.25, 0.25}), "");
    }

    void readsDenseLayersAsMatlabWritesThem() {
        const std::string first = "float[2,1,1,3] w = {1, 2, 3, 4, 5, 6}, float[2] b = {10, 20}, ";
        const auto conv = test::modelOf("float[batch,1,1,3] x", first + "float[1,2,1,1] v = {1, 100}",
                                        "h = Conv(x, w, b) z = Conv(h, v) y = Flatten(z)");
        QCOMPARE(test::mismatch(conv, {1, 0, 2}, {17 + 3600}), "");
        const auto gemm = test::modelOf("float[1,1,1,3] x", first + "float[2,3] v = {1, 2, 3, 4, 5, 6}",
                                        "y = Gemm<transB = 1>(x, v, b)");
        QCOMPARE(test::mismatch(gemm, {1, 0, 2}, {17, 36}), "");
    }

    void convolves() {
        const auto convolve = [](const std::string& input, const std::string& kernel,
                                 const std::string& options, const Numbers& y) {
            return test::mismatch(test::modelOf("float[" + input + "] x", "float[" + kernel + "] w = {1, 10}",
                                                "y = Conv<" + options + ">(x, w)"),
                                  {1, 2, 3, 4}, y);
        };
        QCOMPARE(convolve("1,1,4", "1,1,2", "pads = [1, 1], strides = [2]", {10, 32, 4}), "");
        QCOMPARE(convolve("1,1,4", "1,1,2", "dilations = [2]", {31, 42}), "");
        QCOMPARE(convolve("1,1,2,2", "1,1,2,1", "auto_pad = \"SAME_UPPER\"", {31, 42, 3, 4}), "");
        QCOMPARE(convolve("1,2,2", "2,1,1", "group = 2", {1, 2, 30, 40}), "");
    }

    void matchesTheLibraryTanhAtEveryScale() {
        Numbers x;
        Numbers y;
        for (int i = -3000; i < 200; ++i) {
            x.push_back(std::pow(1.02, i) * (i % 2 == 0 ? 1 : -1));
            y.push_back(std::tanh(x.back()));
        }
        check("y = Tanh(x)", x, y);
    }

    void passesOnWhatIsNotFinite() {
        for (const std::string name : {"Relu", "LeakyRelu", "Elu", "Selu", "Tanh", "Sigmoid", "Softplus",
                                       "Clip<min = 0.0, max = 1.0>"})
            check("y = " + name + "(x)", {nan}, {nan});
        check("y = Div(x, zero)", {1, -1, 0}, {inf, -inf, nan}, "float zero = {0}");
        check("y = Max(zero, x)", {nan, inf}, {nan, inf}, "float zero = {0}");
        check("y = MatMul(x, w)", {inf, 1}, {nan}, "float[2] w = {0, 1}");
    }

    void clips() {
        const std::string bounds = "float low = {-1}, float high = {2}";
        check("y = Clip<min = -1.0, max = 2.0>(x)", {-3, 1, 3}, {-1, 1, 2});
        check("y = Clip<max = 2.0>(x)", {-3, 3}, {-3, 2});
        check("y = Clip(x, low, high)", {-3, 1, 3}, {-1, 1, 2}, bounds);
        check("y = Clip(x, low)", {-3, 3}, {-1, 3}, bounds);
        check("y = Clip(x, , high)", {-3, 3}, {-3, 2}, bounds);
        check("y = Clip(x, high, low)", {-3, 3}, {-1, -1}, bounds);
        check("y = Clip(x)", {-3, 3}, {-3, 3});
    }

    void broadcasts() {
        checkGrid("z = Add(x, r)", "float[3] r = {10, 20, 30}", {2, 3}, {11, 22, 33, 14, 25, 36});
        checkGrid("z = Sub(c, x)", "float[2,1] c = {10, 20}", {2, 3}, {9, 8, 7, 16, 15, 14});
        checkGrid("z = Div(s, x)", "float s = {60}", {2, 3}, {60, 30, 20, 15, 12, 10});
        checkGrid("z = Pow(x, s)", "int64[1,1,1] s = {2}", {1, 2, 3}, {1, 4, 9, 16, 25, 36});
        checkGrid("m = Max(x, a, b) z = Min(m, c)", "float a = {1}, float b = {2}, float c = {5}", {2, 3},
                  {2, 2, 3, 4, 5, 5});
        check("y = Mul(c, x)", {1, 2, 3}, {1, 2, 3, -2, -4, -6}, "float[2,1] c = {1, -2}");
        check("y = Expand(x, s)", {1, 2}, {1, 2, 1, 2}, "int64[2] s = {2, 1}");
    }

    void multipliesByGemm() {
        const std::string w = "float[3,2] w = {1, 0, 0, 1, 2, -1}"; // x·w = [7 −1; 16 −1]
        checkGrid("z = Gemm(x, w)", w, {2, 2}, {7, -1, 16, -1});
        checkGrid("z = Gemm(x, w, )", w, {2, 2}, {7, -1, 16, -1});
        checkGrid("z = Gemm(x, w, c)", w + ", float[2] c = {10, 20}", {2, 2}, {17, 19, 26, 19});
        checkGrid("z = Gemm(x, w, c)", w + ", float[2,1] c = {10, 20}", {2, 2}, {17, 9, 36, 19});
        checkGrid("z = Gemm<alpha = 2.0, beta = 0.5>(x, w, c)", w + ", float c = {2}", {2, 2},
                  {15, -1, 33, -1});
        checkGrid("z = Gemm<transB = 1>(x, x)", "", {2, 2}, {14, 32, 32, 77});
        checkGrid("z = Gemm<transA = 1>(x, v)", "float[2,1] v = {1, 10}", {3, 1}, {41, 52, 63});
        checkGrid("z = Gemm<transA = 1, transB = 1>(w, x)", w, {2, 2}, {7, 16, -1, -1});
    }

    void multipliesByMatMul() {
        checkGrid("z = MatMul(x, w)", "float[3,2] w = {1, 0, 0, 1, 2, -1}", {2, 2}, {7, -1, 16, -1});
        checkGrid("z = MatMul(x, v)", "float[3] v = {1, 10, 100}", {2}, {321, 654});
        checkGrid("z = MatMul(v, x)", "float[2] v = {1, 10}", {3}, {41, 52, 63});
        checkGrid("z = MatMul(b, x)", "float[2,1,2] b = {1, 10, 1, -1}", {2, 1, 3}, {41, 52, 63, -3, -3, -3});
        check("y = MatMul(x, x)", {3, 4}, {25});
    }

    void normalises() {
        checkGrid("z = BatchNormalization<epsilon = 1.0>(x, scale, bias, mean, variance)",
                  "float[3] scale = {2, 6, 1}, float[3] bias = {0, 1, 2}, float[3] mean = {1, 2, 4}, "
                  "float[3] variance = {3, 8, 0}",
                  {2, 3}, {0, 1, 1, 3, 7, 4});
    }

    void reshapes() {
        const Numbers same{1, 2, 3, 4, 5, 6};
        checkGrid("z = Flatten(x)", "", {2, 3}, same);
        checkGrid("z = Flatten<axis = 0>(x)", "", {1, 6}, same);
        checkGrid("z = Flatten<axis = 2>(x)", "", {6, 1}, same);
        checkGrid("z = Flatten<axis = -2>(x)", "", {1, 6}, same);
        checkGrid("z = Reshape(x, s)", "int64[3] s = {0, 1, -1}", {2, 1, 3}, same);
        checkGrid("z = Reshape<shape = [-1, 2]>(x)", "", {3, 2}, same);
        checkGrid("z = Reshape<allowzero = 1>(e, s)", "float[2,0] e = {}, int64[2] s = {0, 5}", {0, 5}, {});
        checkGrid("z = Unsqueeze(x, a)", "int64[2] a = {-1, 0}", {1, 2, 3, 1}, same);
        checkGrid("u = Unsqueeze<axes = [0, 2]>(x) z = Squeeze<axes = [2]>(u)", "", {1, 2, 3}, same);
        checkGrid("u = Unsqueeze<axes = [0, 2]>(x) z = Squeeze(u)", "", {2, 3}, same);
        checkGrid("z = Shape<start = -1>(x)", "", {1}, {3});
    }

    void movesEntries() {
        checkGrid("z = Transpose(x)", "", {3, 2}, {1, 4, 2, 5, 3, 6});
        checkGrid("u = Unsqueeze<axes = [0]>(x) z = Transpose<perm = [2, 0, 1]>(u)", "", {3, 1, 2},
                  {1, 4, 2, 5, 3, 6});
        checkGrid("z = Concat<axis = -1>(c, x)", "float[2,1] c = {8, 9}", {2, 4}, {8, 1, 2, 3, 9, 4, 5, 6});
        checkGrid("z = Gather<axis = 1>(x, i)", "int64[2] i = {-1, 0}", {2, 2}, {3, 1, 6, 4});
        checkGrid("z = Gather(x, i)", "int32 i = {1}", {3}, {4, 5, 6});
        checkGrid("z = Slice<starts = [1, 1], ends = [2, 99]>(x)", "", {1, 2}, {5, 6});
        checkGrid("z = Slice(x, last, far, last, step)",
                  "int64[1] last = {-1}, int64[1] far = {-9223372036854775807}, int64[1] step = {-2}", {2, 2},
                  {3, 1, 6, 4});
    }

    void casts() {
        check("y = Cast<to = 11>(x)", {0.1}, {0.1});
        check("y = Cast<to = 1>(x)", {0.1, 1e300}, {0.1F, inf});
        check("y = Cast<to = 10>(x)", {2049.5}, {2050}); // halves are 2 apart above 2¹¹
        check("y = Cast<to = 7>(x)", {2.7, -2.7}, {2, -2});
        check("i = Cast<to = 6>(x) y = Div(i, two)", {7, -7}, {3, -3}, "int32 two = {2}");
        check("f = Cast<to = 1>(two) g = Cast<to = 1>(five) y = Div(g, f)", {0}, {2.5},
              "int64 two = {2}, int64 five = {5}");
    }

    void readsEveryFormOfConstant() {
        check("y = Constant<value = double[2] {0.1, 2}>()", {0}, {0.1, 2});
        check("y = Constant<value_float = 1.5>()", {0}, {1.5});
        check("y = Constant<value_floats = [1.5, -2.0]>()", {0}, {1.5, -2});
        check("y = Constant<value_int = -3>()", {0}, {-3});
        check("y = Constant<value_ints = [3, 4]>()", {0}, {3, 4});
        check("s = Shape(x) y = ConstantOfShape(s)", {1, 2}, {0, 0});
        check("s = Shape(x) y = ConstantOfShape<value = float[1] {3}>(s)", {1, 2}, {3, 3});

        for (const std::string indices : {"int64[2] i = {1, 2}", "int64[2,2] i = {0, 1, 1, 0}"}) {
            auto model = test::modelOf("float[1] x", "float[2] v = {5, 6}, " + indices, "y = Constant()");
            auto& attribute = *model.mutable_graph()->mutable_node(0)->add_attribute();
            attribute.set_name("sparse_value");
            attribute.set_type(onnx::AttributeProto::SPARSE_TENSOR);
            auto& sparse = *attribute.mutable_sparse_tensor();
            *sparse.mutable_values() = model.graph().initializer(0);
            *sparse.mutable_indices() = model.graph().initializer(1);
            sparse.add_dims(2);
            sparse.add_dims(2);
            QCOMPARE(test::mismatch(model, {0}, {0, 5, 6, 0}), "");
            sparse.set_dims(0, 1);
            QVERIFY(test::mismatch(model, {0}, {0, 5}).contains("outside its shape"));
        }
    }
};

HALFSPACE_TEST(OnnxOperatorsTest)
#include "onnx_operators_test.moc"
