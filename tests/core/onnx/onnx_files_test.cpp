#include "tests/core/onnx/networks.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

using namespace halfspace;

class OnnxFilesTest : public QObject {
    Q_OBJECT

    static QByteArray contents(const QString& relative) {
        QFile file(test::sourcePath(relative));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

private slots:
    /// The values are PyTorch's, in single precision, as train_planar.py prints them.
    void matchesPyTorchOnTheBuiltinNetwork() {
        const std::string bytes = contents("resources/policies/planar.onnx").toStdString();
        QCOMPARE(test::mismatch(bytes, {4.0, 3.0}, {-6.70519114}, 1e-6), "");
        QCOMPARE(test::mismatch(bytes, {0.0, 0.0}, {0}, 1e-6), "");
        QCOMPARE(test::mismatch(bytes, {0.5, -0.25}, {1.50852585}, 1e-6), "");
        QCOMPARE(test::mismatch(bytes, {-1.0, 1.0}, {-4.9571228}, 1e-6), "");
        QCOMPARE(test::mismatch(bytes, {-30.0, 7.5}, {-10.1543217}, 1e-6), "");
    }

    /// make_exports.py writes the files and their outputs.
    void matchesPyTorchOnOtherExports() {
        const QString folder = "tests/core/onnx/exports/";
        const QJsonObject record = QJsonDocument::fromJson(contents(folder + "outputs.json")).object();
        const QJsonArray states = record["states"].toArray();
        const QJsonObject outputs = record["outputs"].toObject();
        QVERIFY(!states.isEmpty() && !outputs.isEmpty());
        for (const QString& name : outputs.keys()) {
            const std::string bytes = contents(folder + name + ".onnx").toStdString();
            for (qsizetype i = 0; i < states.size(); ++i) {
                const QString fault =
                    test::mismatch(bytes, {states[i][0].toDouble(), states[i][1].toDouble()},
                                   {outputs[name][i].toDouble()}, name == "double" ? 1e-13 : 1e-5);
                QVERIFY2(fault.isEmpty(), qPrintable(name + ": " + fault));
            }
        }
    }

    void fitsTheStateToTheInput() {
        for (const std::string type :
             {"float[2]", "float[n]", "double[1,2]", "float[batch,2]", "float[?,?]", "float[batch,1,2]",
              "float[32,2]", "float[2,2]", "float16[1,2]", "float[]"})
            QCOMPARE(test::mismatch(test::modelOf(type + " x", "float[2,1] w = {1, 10}", "y = MatMul(x, w)"),
                                    {4, 3}, {34}),
                     "");
        for (const std::string type : {"float[2,1]", "float[2,batch]"})
            QCOMPARE(test::mismatch(test::modelOf(type + " x", "float[1,2] w = {1, 10}", "y = MatMul(w, x)"),
                                    {4, 3}, {34}),
                     "");
        QCOMPARE(test::mismatch(test::modelOf("float x", "", "y = Neg(x)"), {4}, {-4}), "");
        QCOMPARE(test::mismatch(test::modelOf("float[2] y", "", ""), {4, 3}, {4, 3}), "");
    }

    void keepsAFixedBatchOnlyWhereTheGraphNeedsIt() {
        const auto huge = test::modelOf("float[10000000,2] x", "", "y = Neg(x)");
        QCOMPARE(test::mismatch(huge, {4, 3}, {-4, -3}), "");
        const auto bound = test::modelOf("float[3,2] x", "int64[2] s = {3, 2}", "y = Reshape(x, s)");
        QCOMPARE(test::mismatch(bound, {4, 3}, {4, 3}), "");
    }

    void takesAnInputWithAnInitializerAsAWeight() {
        const auto model =
            test::modelOf("float[2] w, float[2] x", "float[2] w = {1, 10}", "y = MatMul(x, w)");
        QCOMPARE(test::mismatch(model, {4, 3}, {34}), "");
    }

    void ignoresWhatTheFirstOutputDoesNotNeed() {
        auto model = test::modelOf("float[2] x, float[9] other", "string[1] label = {\"a\"}",
                                   "value = LSTM(x, other, label) y = ai.onnx.Neg(x)");
        model.mutable_graph()->add_output()->set_name("value");
        QCOMPARE(test::mismatch(model, {4, 3}, {-4, -3}), "");
    }

    void readsLittleEndianRawData() {
        using Stored = onnx::TensorProto;
        for (const auto& [type, minusTwo] :
             {std::pair{Stored::FLOAT16, "00c0"}, std::pair{Stored::FLOAT, "000000c0"},
              std::pair{Stored::DOUBLE, "00000000000000c0"}, std::pair{Stored::INT32, "feffffff"},
              std::pair{Stored::INT64, "feffffffffffffff"}}) {
            auto model = test::modelOf("float[1] x", "float[1] w = {}", "y = Mul(x, w)");
            Stored& weight = *model.mutable_graph()->mutable_initializer(0);
            weight.set_data_type(type);
            weight.set_raw_data(QByteArray::fromHex(minusTwo).toStdString());
            QCOMPARE(test::mismatch(model, {4}, {-8}), "");
        }
    }

    /// 100 → 160 000 → 1 with all weights equal, in just under 64 MB.
    void readsANetworkAtTheSizeLimit() {
        auto model = test::modelOf("float[1,100] x", "float[160000,100] w = {}, float[160000,1] v = {}",
                                   "h = Gemm<transB = 1>(x, w) r = Relu(h) y = MatMul(r, v)");
        for (auto& weight : *model.mutable_graph()->mutable_initializer())
            weight.set_raw_data(
                QByteArray::fromHex("0000003f").repeated(weight.dims(0) * weight.dims(1)).toStdString());
        QCOMPARE(test::mismatch(model, test::Numbers(100, 1), {100 * 0.5 * 160'000 * 0.5}), "");
    }
};

HALFSPACE_TEST(OnnxFilesTest)
#include "onnx_files_test.moc"
