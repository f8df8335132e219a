#include "core/base/limits.h"
#include "tests/core/onnx/networks.h"
#include "tests/support/test_registry.h"

#include <QTest>

using namespace halfspace;

class OnnxRefusalsTest : public QObject {
    Q_OBJECT

    /// For a plant with two states and one input.
    static void checkBytes(const std::string& bytes, const char* cause) {
        try {
            readOnnxPolicy(bytes, 2, 1);
            QFAIL(cause);
        } catch (const InputError& error) {
            QVERIFY2(QString(error.what()).contains(cause),
                     qPrintable(cause + QString(" is not in: ") + error.what()));
        }
    }

    static void check(const std::string& nodes, const char* cause, const std::string& weights = "",
                      const std::string& input = "float[batch,2] x") {
        checkBytes(test::modelOf(input, weights, nodes).SerializeAsString(), cause);
    }

    static onnx::ModelProto linear() {
        return test::modelOf("float[batch,2] x", "float[2,1] w = {1, 2}", "y = MatMul(x, w)");
    }

private slots:
    void namesUnsupportedOperators() {
        check("y = MaxPool(x)", "unsupported operator MaxPool.", "", "float[1,3,8,8] x");
        check("h = TopK(x) y = LSTM(h)", "operators LSTM, TopK.");
        check("h, y = LayerNormalization(x, x)", "Only its first output");
        check("y = Gelu<approximate = \"fast\">(x)", "cannot be “fast”");
        check("y = com.example.Relu(x)", "com.example.Relu");
        check("y = Add<broadcast = 1, axis = 0>(x, x)", "operator set 7");
        check("y = BatchNormalization<training_mode = 1>(x)", "training mode");
    }

    void namesKernelsAndPartsThatDoNotFit() {
        check("y = Conv(x, x)", "do not fit the shape [1, 2]");
        check("y = Conv(x, w)", "is larger than", "float[1,1,3] w = {1, 2, 3}", "float[1,1,2] x");
        check("y = Conv<strides = [0]>(x, x)", "“strides” do not fit", "", "float[1,1,2] x");
        check("y = Conv<pads = [999999999, 0]>(x, x)", "limit", "", "float[1,1,2] x");
        check("y, z = Split<axis = 1, split = [1, 2]>(x)", "do not split");
        check("y = ReduceSum<axes = [2]>(x)", "out of range");
    }

    void namesWrongWidths() {
        check("y = Relu(x)", "“x” has the width 3 (shape [1, 3]), but the plant has 2 states", "",
              "float[batch,3] x");
        check("y = Relu(x)", "“x” has the width 1", "", "float[batch,1] x");
        check("y = Relu(x)", "“x” has the width 4", "", "float[4] x");
        check("y = Relu(x)", "“y” has the width 2 (shape [1, 2]), but the plant has 1 input.");
        check("y = Add(x, z)", "needs 2 inputs (“x”, “z”)", "", "float[2] x, float[2] z");
        check("y = Constant<value_float = 1.0>()", "no input", "", "");
    }

    void namesUnsupportedTypes() {
        check("y = Relu(x)", "INT64", "", "int64[2] x");
        check("y = Add(x, w)", "“w” has the type UINT8", "uint8[1] w = {1}");
        check("y = Cast<to = 8>(x)", "STRING");
        check("y = Constant<value_string = \"a\">()", "no numbers");
    }

    void namesExternalWeights() {
        auto model = linear();
        model.mutable_graph()->mutable_initializer(0)->set_data_location(onnx::TensorProto::EXTERNAL);
        checkBytes(model.SerializeAsString(), "“w” has its weights in an external file");
    }

    void namesTheNodeAtFault() {
        const std::string w = "float[3,1] w = {1, 2, 3}";
        check("y = MatMul(x, w)", "MatMul node “y”: The shapes [1, 2] and [3, 1] cannot be multiplied", w);
        check("y = Gemm<transB = 1>(x, x, w)", "does not broadcast to [1, 1]", w);
        check("y = Gemm(x, v)", "two matrices", "float[2] v = {1, 2}");
        check("y = Add(x, v)", "do not broadcast", "float[3] v = {1, 2, 3}");
        check("y = Add(x)", "input 2 is missing");
        check("y = Cast(x)", "“to” is missing");
        check("y = Elu<alpha = 1>(x)", "“alpha” must have the type FLOAT");
        check("y = Reshape<shape = [3]>(x)", "cannot become [3]");
        check("y = Reshape<shape = [-1, -1]>(x)", "negative");
        check("y = Reshape<shape = [0, -1], allowzero = 1>(x)", "beside a length of 0");
        check("y = Reshape(x, x)", "do not depend on the state");
        check("y = Flatten<axis = 3>(x)", "axis 3 is out of range");
        check("y = Transpose<perm = [0, 0]>(x)", "given twice");
        check("y = Gather(x, i)", "index 1 is out of range", "int64 i = {1}");
        check("y = Concat<axis = 0>(x, w)", "cannot be joined", w);
        check("y = Slice<starts = [0], ends = [1, 1]>(x)", "for each axis");
    }

    void refusesDamagedGraphs() {
        check("y = Relu(z)", "“z” is used before it is defined");
        check("z = Relu(y) y = Relu(z)", "“y” is used before it is defined");
        check("y = Relu(x) y = Tanh(x)", "“y” is defined twice");
        check("y = MatMul(x, w)", "“w” is damaged", "float[2,1] w = {1}");
        auto model = linear();
        model.mutable_graph()->mutable_initializer(0)->set_raw_data("1234567");
        checkBytes(model.SerializeAsString(), "“w” is damaged");
    }

    void refusesOtherFiles() {
        checkBytes("", "empty");
        checkBytes("A = [0 1; -2 3]\n", "not an ONNX model");
        checkBytes("PK\x03\x04", "checkpoint");
        checkBytes("version https://git-lfs.github.com/spec/v1\n", "Git LFS");
        const std::string whole = linear().SerializeAsString();
        for (std::size_t length = 1; length < whole.size(); ++length)
            checkBytes(whole.substr(0, length), "damaged");
    }

    void refusesWhatWouldExhaustMemoryOrTime() {
        checkBytes(std::string(limits::policyBytes + 1, ' '), "64 MB");
        checkBytes(QByteArray::fromHex("3a020a00").repeated(4'000'000).toStdString(),
                   "so many parts"); // empty nodes
        check("y = Add(x, w)", "40 million numbers", "float[4294967296,4294967296] w = {}");
        check("y = Add(x, w)", "40 million numbers", "float[0,4294967296,4294967296] w = {}");
        check("y = Expand(x, s)", "limit on memory", "int64[2] s = {10000000, 2}");
        check("w = ConstantOfShape(s) y = MatMul(w, w)", "operations", "int64[2] s = {500, 500}");
        check("y = Reshape<shape = [1, 1, 1, 1, 1, 1, 1, 1, 2]>(x)", "8 axes");

        auto nested = linear();
        onnx::GraphProto* graph = nested.mutable_graph();
        for (int depth = 0; depth < 100; ++depth)
            graph = graph->add_node()->add_attribute()->mutable_g();
        checkBytes(nested.SerializeAsString(), "damaged");
    }
};

HALFSPACE_TEST(OnnxRefusalsTest)
#include "onnx_refusals_test.moc"
