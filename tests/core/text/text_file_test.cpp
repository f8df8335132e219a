#include "core/base/limits.h"
#include "core/text/text_file.h"
#include "tests/core/text/refusal.h"
#include "tests/support/test_registry.h"

#include <QStringEncoder>
#include <QTemporaryDir>
#include <QTest>

#ifdef Q_OS_UNIX
#include <sys/stat.h>
#endif

using namespace halfspace;

class TextFileTest : public QObject {
    Q_OBJECT

    QString write(const QString& name, const QByteArray& bytes) {
        QFile file(folder_.filePath(name));
        return file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size() ? file.fileName()
                                                                                    : QString();
    }

    static bool isRefused(const QString& path, const char* cause) {
        const QString message = test::refusalOf([&] { readTextFile(path); });
        return message.contains(cause) && message.contains(QFileInfo(path).fileName());
    }

    QTemporaryDir folder_;

private slots:
    void decodesUnicodeWithAnyLineEnd() {
        const QString text = "Größe\n−1\t2\n";
        for (const auto encoding :
             {QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE}) {
            for (const auto flag : {QStringConverter::Flag::Default, QStringConverter::Flag::WriteBom}) {
                for (const char* lineEnd : {"\n", "\r\n", "\r"}) {
                    const QString saved = QString(text).replace("\n", lineEnd);
                    QCOMPARE(decodeText(QStringEncoder(encoding, flag)(saved)), text);
                }
            }
        }
        QCOMPARE(decodeText({}), QString());
    }

    void decodesWindows1252() {
        QCOMPARE(decodeText("\x80 \x96 2\xd7 \x9f"), "€ – 2× Ÿ");
        QCOMPARE(decodeText("caf\xe9"), "café");
    }

    void aStrayByteSpoilsNoOtherLine() {
        const QByteArray mixed = "name = \"θ, Łódź\"\r\n# caf\xe9\r\n";
        QCOMPARE(decodeText(mixed), "name = \"θ, Łódź\"\n# café\n");
        QCOMPARE(encodeLike(decodeText(mixed), mixed), QByteArray("name = \"θ, Łódź\"\r\n# café\r\n"));
        QCOMPARE(encodeLike("a\nné\n", "a\ncaf\xe9\n"), QByteArray("a\nn\xe9\n"));
    }

    void refusesBinaryData() {
        for (const char* hex :
             {"89504e470d0a1a0a", "504b0304", "00000000", "fffe31", "fffe00d83100", "312c32002c33"})
            QVERIFY2(test::refusalOf([&] { decodeText(QByteArray::fromHex(hex)); }).contains("binary"), hex);
    }

    void readsUpToTheLimit() {
        QCOMPARE(readTextFile(write("small.csv", "1,2\r\n")), "1,2\n");
        QCOMPARE(readTextFile(write("full.csv", QByteArray(limits::textBytes, ' '))).size(),
                 limits::textBytes);
        QVERIFY(isRefused(write("large.csv", QByteArray(limits::textBytes + 1, ' ')), "8 MB"));
    }

    void readsAResource() {
        QCOMPARE(readTextFile(":/samples/matrix-text.json"),
                 readTextFile(test::sourcePath("tests/core/text/matrix-text.json")));
        QVERIFY(isRefused(":/samples/missing.csv", "does not exist"));
    }

    void namesTheFileAndTheCause() {
        QVERIFY(isRefused(folder_.filePath("missing.csv"), "does not exist"));
        QVERIFY(isRefused(folder_.path(), "folder"));
        QVERIFY(isRefused(write("sheet.xlsx", "PK\x03\x04"), "CSV"));
#ifdef Q_OS_UNIX
        QCOMPARE(mkfifo(qPrintable(folder_.filePath("queue")), 0600), 0);
        QVERIFY(isRefused(folder_.filePath("queue"), "pipe"));
#endif
    }
};

HALFSPACE_TEST(TextFileTest)
#include "text_file_test.moc"
