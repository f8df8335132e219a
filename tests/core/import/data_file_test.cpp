#include "core/data/data_file.h"
#include "core/data/isolation.h"
#include "core/data/matio_reader.h"
#include "core/linalg/linear_algebra.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <QTemporaryDir>
#include <QtEndian>

using namespace halfspace;
using namespace halfspace::test;

/// make_arrays.py writes the files.
class DataFileTest : public QObject {
    Q_OBJECT

    static QString pathOf(const QString& name) { return sourcePath("tests/data/arrays/" + name); }

    static QByteArray bytesOf(const QString& name) {
        QFile file(pathOf(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    DataFile read(const QString& name, const QByteArray& bytes) const {
        QFile file(folder_.filePath(name));
        if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush())
            throw std::runtime_error("Cannot write a test file.");
        return readDataFile(file.fileName());
    }

    InputError refusalOf(const QString& name, const QByteArray& bytes) const {
        return errorOf([&] { read(name, bytes); });
    }

    /// Those that hold the sample matrix.
    static QString matchingNames(const DataFile& file) {
        QStringList names;
        for (const NamedMatrix& matrix : file.matrices) {
            if (identical(matrix.value, matrixOf({{1, -2, 3}, {4, 0, -6}})))
                names << matrix.name;
        }
        return names.join(' ');
    }

    static QString reasonsOf(const DataFile& file) {
        QStringList reasons;
        for (const UnreadValue& value : file.unread)
            reasons << value.reason;
        return reasons.join(' ');
    }

    QTemporaryDir folder_;

private slots:
    void readsEveryTypeOrderAndLayoutOfNumPy() {
        QCOMPARE(matchingNames(readDataFile(pathOf("types.npz"))).split(' ').size(), 18);
    }

    void readsVectorsAndNumbersAndNamesTheRest() {
        const DataFile file = readDataFile(pathOf("mixed.npz"));
        QCOMPARE(matchingNames(file), "M");
        QCOMPARE(file.matrices.size(), 5U);
        QVERIFY(!file.matrices[0].flat && file.matrices[1].flat);
        QVERIFY(identical(file.matrices[1].value, matrixOf({{1, -2, 3}})));
        QCOMPARE(file.matrices[2].value(0, 0), 2.5);
        QCOMPARE(file.matrices[3].value(0, 0), 200.0);
        QCOMPARE(file.matrices[4].value(0, 0), 1.0);
        for (const char* words : {"poles is complex", "text holds no numbers", "cube has 3 axes",
                                  "long has the size 101", "sys holds Python objects"})
            QVERIFY2(reasonsOf(file).contains(words), words);
    }

    void readsTheOldestAndTheNewestMatFiles() {
        if (!datafile::hasMatio())
            QSKIP("Built without libmatio.");
        QCOMPARE(matchingNames(readDataFile(pathOf("v4.mat"))), "M");
        const DataFile file = readDataFile(pathOf("v73.mat"));
        QCOMPARE(matchingNames(file), "M sys.A");
        QVERIFY(file.unread.size() == 1 && file.unread[0].isModel);
        QVERIFY(reasonsOf(file).contains("ssdata(model)"));
    }

    void readsTheUsualMatFiles() {
        for (const char* name : {"v6.mat", "v7.mat"}) {
            const DataFile file = readDataFile(pathOf(name));
            QCOMPARE(matchingNames(file), "M small single sparse sys.A sys.inner.B");
            QCOMPARE(
                reasonsOf(file),
                QString("poles is complex. text is text. cube has 3 axes. long has the size 1×101, "
                        "but the limit is 100 states and inputs. empty is empty. cell is a cell array."));
        }
    }

    void saysWhatToSaveInPlaceOfAModel() {
        const InputError error = errorOf([] { readDataFile(pathOf("object.mat")); });
        CHECK_SAYS(error, "sys is an object of the class ss");
        CHECK_SAYS(error, "ssdata(sys)");
        const DataFile both = read("a.mat", bytesOf("object.mat") + bytesOf("v7.mat").mid(128));
        QVERIFY(matchingNames(both).startsWith("M ") && both.unread[0].isModel);
    }

    void refusesWhatIsNoArchive() {
        CHECK_SAYS(errorOf([] { readDataFile(pathOf("missing.npz")); }),
                   "missing.npz: There is no such file");
        CHECK_SAYS(refusalOf("a.npz", ""), "empty");
        CHECK_SAYS(refusalOf("a.npz", "A = 1"), "not a NumPy archive");
        CHECK_SAYS(refusalOf("a.npz", "\x93NUMPY\1"), "np.savez");
        CHECK_SAYS(refusalOf("a.npz", bytesOf("claims.npz")), "do not match its shape");
        QByteArray huge = bytesOf("types.npz");
        qToLittleEndian<quint32>(1U << 31, huge.data() + huge.indexOf("PK\1\2") + 24);
        CHECK_SAYS(refusalOf("a.npz", huge), "128 MB");
    }

    void refusesWhatIsNoMatFile() {
        CHECK_SAYS(refusalOf("a.mat", "1 2\n3 4\n"), "not a MAT file");
        CHECK_SAYS(refusalOf("a.mat", "# Created by Octave 7.3.0"), "save -v7");
        CHECK_SAYS(refusalOf("a.mat", bytesOf("claims.mat")), "1073741824×1073741824");
        QByteArray wider = bytesOf("v6.mat");
        wider[164] = 4; // the columns of M
        CHECK_SAYS(refusalOf("a.mat", wider), "the data of M do not match its size");
        QByteArray bomb = qCompress(QByteArray(129 << 20, 0), 1);
        qToLittleEndian(static_cast<quint32>(bomb.size() - 4), bomb.data());
        CHECK_SAYS(refusalOf("a.mat", bytesOf("v7.mat").left(128) + QByteArray("\x0f\0\0\0", 4) + bomb),
                   "128 MB");
    }

    void neverMisreadsAFileThatIsCutShortOrFailsItsChecksums() {
        for (const QString name : {"mixed.npz", "v4.mat", "v6.mat", "v7.mat", "v73.mat"}) {
            if (!datafile::hasMatio() && (name == "v4.mat" || name == "v73.mat"))
                continue;
            const QByteArray whole = bytesOf(name);
            const DataFile expected = readDataFile(pathOf(name));
            const auto isRefusedOrRight = [&](const QByteArray& bytes) {
                DataFile file;
                errorOf([&] { file = read(name, bytes); });
                return std::ranges::all_of(file.matrices, [&](const NamedMatrix& matrix) {
                    const auto found = std::ranges::find(expected.matrices, matrix.name, &NamedMatrix::name);
                    return found != expected.matrices.end() && identical(found->value, matrix.value);
                });
            };
            for (qsizetype i = 0; i < whole.size(); i += 1 + whole.size() / 12) {
                QVERIFY2(isRefusedOrRight(whole.left(i)), qPrintable(name + " cut at " + QString::number(i)));
                QByteArray flipped = whole;
                flipped[i] = static_cast<char>(flipped[i] ^ 0x10);
                const bool hasChecksums = name == "mixed.npz" || name == "v7.mat";
                QVERIFY2(isRefusedOrRight(flipped) || !hasChecksums,
                         qPrintable(name + " changed at " + QString::number(i)));
            }
        }
    }

    void outlivesAReaderThatCrashes() {
#ifdef Q_OS_UNIX
        CHECK_SAYS(errorOf([] { datafile::readIsolated([]() -> DataFile { std::abort(); }); }), "damaged");
#else
        QSKIP("There is no fork().");
#endif
    }
};

HALFSPACE_TEST(DataFileTest)
#include "data_file_test.moc"
