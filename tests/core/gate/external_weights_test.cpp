#include "core/files/policy_loader.h"
#include "core/gate/onnx/onnx_policy.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <QDir>
#include <QTemporaryDir>

using namespace halfspace;
using namespace halfspace::test;

/// make_external.py writes the model.
class ExternalWeightsTest : public QObject {
    Q_OBJECT

    static QByteArray exported(const QString& name) {
        QFile file(sourcePath("tests/core/onnx/exports/" + name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    void write(const QString& name, const QByteArray& bytes) const {
        QFile file(folder_.filePath(name));
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size());
    }

    /// The location has 18 letters, as the one that it replaces.
    double proposalWith(const char* location) const {
        write("model/policy.onnx", exported("external.onnx").replace("external.onnx.data", location));
        const Loop loop = makeLoop(planarScenario());
        Vector input(1);
        loadPolicy(loop, {.policy = folder_.filePath("model/policy.onnx").toStdString()})
            .make()
            ->propose({vectorOf({4, 3}), input}, input);
        return input[0];
    }

    InputError refusalOf(const char* location) const {
        return errorOf([&] { proposalWith(location); });
    }

    QTemporaryDir folder_;

private slots:
    void initTestCase() {
        if (!readsOnnx())
            QSKIP("This build has no ONNX library.");
        QVERIFY(QDir(folder_.path()).mkpath("model/sub") && QDir(folder_.path()).mkpath("model2"));
        for (const char* name :
             {"model/external.onnx.data", "model/sub/weights-01.bin", "weights-001.bin", "model2/w.bin"})
            write(name, exported("external.onnx.data"));
        write("model/short-weights.data", exported("external.onnx.data").chopped(1));
    }

    void readsWeightsBesideTheModel() {
        QCOMPARE(proposalWith("external.onnx.data"), 20.0);
        QCOMPARE(proposalWith("sub/weights-01.bin"), 20.0);
    }

    void namesAFileThatIsMissingOrShort() {
        CHECK_SAYS(refusalOf("missing-weights.db"), "“missing-weights.db”. There is no such file");
        CHECK_SAYS(refusalOf("short-weights.data"), "cut short");
    }

    void staysInsideTheFolder() {
        for (const char* location :
             {"../weights-001.bin", "..\\weights-001.bin", "/a/weights-001.bin", "C:/weights-001.bin"})
            CHECK_SAYS(refusalOf(location), "only from the folder of the model");
#ifdef Q_OS_UNIX
        QVERIFY(QFile::link(folder_.filePath("model2/w.bin"), folder_.filePath("model/link-leading-out.w")));
        CHECK_SAYS(refusalOf("link-leading-out.w"), "only from the folder of the model");
        QVERIFY(QFile::link(folder_.filePath("model2"), folder_.filePath("model/linked-place")));
        CHECK_SAYS(refusalOf("linked-place/w.bin"), "only from the folder of the model");
#endif
    }
};

HALFSPACE_TEST(ExternalWeightsTest)
#include "external_weights_test.moc"
