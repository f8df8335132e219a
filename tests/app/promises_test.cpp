#include "core/files/atomic_file.h"
#include "core/files/scenario_reader.h"
#include "core/files/scenario_writer.h"
#include "core/files/toml/toml_outline.h"
#include "core/lessons/lesson_numbers.h"
#include "core/text/text_file.h"
#include "tests/app/program.h"
#include "tests/support/test_registry.h"

#include <QDir>
#include <QJsonArray>
#include <QRegularExpression>
#include <QSize>
#include <QTest>
#include <QtEndian>

#include <map>

namespace halfspace {

/// What the releases accepted and answered. Later versions may add to it, so no claim here and nothing in
/// tests/data/release-* is ever changed. A release's folder leaves out the files that it did not change.
class PromisesTest : public QObject, test::ProgramUser {
    Q_OBJECT

    static QString released(const QString& release, const QString& name) {
        return test::sourcePath("tests/data/release-" + release + '/' + name);
    }

    /// The counts are by release.
    static void addFilesOf(const QString& folder, const std::map<QString, qsizetype>& counts) {
        QTest::addColumn<QString>("path");
        for (const auto& [release, count] : counts) {
            const QFileInfoList files = QDir(released(release, folder)).entryInfoList(QDir::Files);
            QCOMPARE(files.size(), count);
            for (const QFileInfo& file : files)
                QTest::newRow(qPrintable(release + ' ' + file.baseName())) << file.filePath();
        }
    }

    static void checkKept(const TomlOutline& file, const TomlPiece& piece, const TomlOutline& written) {
        for (const TomlPiece& part : piece.parts)
            checkKept(file, part, written);
        if (piece.form != TomlPiece::Form::Scalar)
            return;
        const TomlPiece* kept = written.find(piece.path);
        QVERIFY2(kept != nullptr, qPrintable(piece.path.join('.')));
        bool isNumber = false;
        const double number = file.valueOf(piece).toDouble(&isNumber);
        if (isNumber)
            QCOMPARE(written.valueOf(*kept).toDouble(), number);
        else
            QCOMPARE(written.valueOf(*kept), file.valueOf(piece));
    }

    /// A shape has "number", "text" or "flag" for each value, and shows only the first entries of a list.
    static void checkShape(const QJsonValue& shape, const QJsonValue& found, const QString& path) {
        const QJsonValue::Type wanted = shape == "number" ? QJsonValue::Double
                                        : shape == "flag" ? QJsonValue::Bool
                                                          : shape.type();
        QVERIFY2(found.type() == wanted, qPrintable(path));
        for (const QString& key : shape.toObject().keys())
            checkShape(shape[key], found[key], path + '.' + key);
        for (qsizetype i = 0; i < shape.toArray().size(); ++i)
            checkShape(shape[i], found[i], path + '.' + QString::number(i + 1));
    }

    QByteArray exported(const QString& name, const QString& options) const {
        const test::Answer answer = ask("export " + brief_ + " --output " + name + ' ' + options);
        QFile file(folder_.filePath(name));
        return answer.status == 0 && file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    const QString brief_ = "example:paper --set study.runs=2 --set run.horizon=1";

private slots:
    void scenariosOpenWhole_data() { addFilesOf("examples", {{"1.0", 13}, {"1.1", 17}}); }

    void scenariosOpenWhole() {
        QFETCH(QString, path);
        const TomlOutline file(readTextFile(path));
        const TomlOutline written(writeScenario(loadScenario(path).scenario));
        for (const TomlPiece& section : file.sections)
            checkKept(file, section, written); // `format` among them
        QCOMPARE(ask("simulate \"" + path + '"').status, 0);
        QCOMPARE(ask("analyze example:" + QFileInfo(path).baseName()).status, 0);
    }

    void lessonsOpenWhole_data() { addFilesOf("lessons", {{"1.0", 8}, {"1.1", 14}}); }

    void lessonsOpenWhole() {
        QFETCH(QString, path);
        const QString text = readTextFile(path);
        const Lesson lesson = loadLesson(path);
        QCOMPARE(std::ssize(lesson.steps), text.count("[[step]]"));
        qsizetype texts = 0;
        for (const LessonStep& step : lesson.steps) {
            for (const QString& prose : {step.text, step.ask, step.explain})
                texts += !prose.isEmpty() && text.contains(prose.trimmed()) ? 1 : 0;
            const LessonStep shown = withNumbers(step);
            QVERIFY(!QString(shown.text + shown.ask + shown.explain)
                         .contains(QRegularExpression("\\{\\{[a-z]+\\.")));
        }
        QCOMPARE(texts, text.count("\ntext =") + text.count("\nask =") + text.count("\nexplain ="));
    }

    void commandsKeepTheirJson_data() {
        QTest::addColumn<qsizetype>("count");
        QTest::newRow("1.0") << qsizetype{10};
        QTest::newRow("1.1") << qsizetype{19};
    }

    void commandsKeepTheirJson() {
        QFETCH(qsizetype, count);
        const QJsonObject shapes =
            QJsonDocument::fromJson(
                readTextFile(released(QTest::currentDataTag(), "json-shapes.json")).toUtf8())
                .object();
        QCOMPARE(shapes.size(), count);
        for (const QString& words : shapes.keys()) {
            checkShape(shapes[words], ask(words + " --json --threads 2").json(), words);
            const test::Answer table = ask(words);
            QVERIFY2(
                table.status == 0 && !table.output.isEmpty(),
                qPrintable(words + " ended with " + QString::number(table.status) + ": " + table.messages));
        }
    }

    void flagsKeepTheirMeaning() {
        for (const char* words : {"--help", "-h", "help"})
            QVERIFY2(ask(words).output.contains("Usage"), words);
        QVERIFY(ask("--version").output.startsWith("Halfspace "));
        writeAtomically(folder_.filePath("K.csv"), "-1,5\n");
        const QJsonObject set =
            ask("analyze example:paper --json --set controller.K=@K.csv --set rule.4.kind=periodic").json();
        QVERIFY(set["K"][0][1] == 5 && set["rules"][3]["kind"] == "periodic");

        const QByteArray png = exported("a.png", "--figure phase --size 2inx3in --dpi 100 --transparent");
        QVERIFY(png.size() > 26 && png[25] == 6); // the header's width, height and "with alpha"
        QCOMPARE(QSize(qFromBigEndian<int>(png.data() + 16), qFromBigEndian<int>(png.data() + 20)),
                 QSize(200, 300));
        for (const char* size : {"column", "two-columns", "slide", "90mmx60mm", "400x300px"})
            QVERIFY2(exported("a.pdf", QString("--figure poles --size ") + size).startsWith("%PDF"), size);
        const QByteArray plain = exported("a.svg", "--figure lyapunov");
        for (const char* options : {"--figure lyapunov --time 0.5", "--figure lyapunov --until 0.5"}) {
            const QByteArray other = exported("a.svg", options);
            QVERIFY2(other.contains("<svg") && other != plain, options);
        }
        for (const char* film : {"a.gif", "a.mp4"}) // frames, where there is no ffmpeg
            QCOMPARE(
                ask("export " + brief_ + " --figure events --size 100x100px --time 0.5 --until 1 -o " + film)
                    .status,
                0);
    }

    void flagsOfTheSecondReleaseKeepTheirMeaning() {
        const QString axes = " --vary rule.1.sigma=0.1:0.2:2 --vary network.delay=0:0.01:2 ";
        const std::map<QString, QStringList> flagsOfFigures{
            {"phase",
             {"--rule 2", "--serif", "--legend none", "--title T", "--x-label T", "--y-label T", "--x-min -9",
              "--x-max 9", "--y-min -9", "--y-max 9"}},
            {"signals", {"--from 0.5", "--plot 2 --y-label T"}},
            {"map" + axes,
             {"--show cost", "--show growth", "--side-by-side", "--colour-label T", "--colour-min 1",
              "--colour-max 900"}}};
        for (const auto& [figure, flags] : flagsOfFigures) {
            const QByteArray plain = exported("a.svg", "--figure " + figure);
            for (const QString& flag : flags) {
                const QByteArray other = exported("a.svg", "--figure " + figure + ' ' + flag);
                QVERIFY2(other.contains("<svg") && other != plain, qPrintable(flag));
            }
        }
        for (const QString figure : {"loop", "angle-map", "bifurcation --vary rule.1.sigma=0.1:0.2:2"})
            QVERIFY2(exported("a.svg", "--figure " + figure).contains("<svg"), qPrintable(figure));
        QVERIFY(exported("a.mat", "--figure map-runs" + axes).startsWith("MATLAB"));
        QVERIFY(exported("a.npz", "--figure run-events").startsWith("PK"));
        QCOMPARE(ask("export " + brief_ + " --figure kept --set figure.phase.title=T -o kept").status, 0);
        QCOMPARE(ask("sweep " + brief_ + axes + "-o map.csv").status, 0);
        QCOMPARE(ask("code " + brief_ + " --rule 2 -o rule.h --json").json()["kind"], "envelope");
        QVERIFY(QDir(folder_.path()).exists("kept/phase.pdf") && QDir(folder_.path()).exists("map.csv"));

        QCOMPARE(ask("fit " + brief_ + " --keep-q -o fitted.toml").status, 0);
        QVERIFY(loadScenario(folder_.filePath("fitted.toml")).scenario.Q.isIdentity(0));
        writeAtomically(folder_.filePath("two.m"), "A = [0 1; -2 3]; B = [0; 1]; K1 = [-1 4]; K2 = [0 5];\n");
        QCOMPARE(ask("analyze two.m --reading 2 --json").json()["K"][0][1], 5);
    }

    void figuresKeepTheirNames() {
        QCOMPARE(ask("export " + brief_ + " --figure all --dpi 30 -o all").status, 0);
        const QDir all(folder_.filePath("all"));
        for (const QString name :
             {"region", "phase", "lyapunov", "events", "signals", "live", "poles", "margin", "intervals",
              "distributions", "pareto", "tuning", "summary", "gate", "energy"}) {
            for (const char* ending : {".pdf", ".svg", ".png", ".tex", ".csv"})
                QVERIFY2(all.exists(name + ending), qPrintable(name + ending));
        }
        for (const char* table : {"run-samples", "run-events", "study-runs"})
            QVERIFY2(exported("a.csv", QString("--figure ") + table).count('\n') > 2, table);
        QCOMPARE(loadScenario(all.filePath("exported-scenario.toml")).scenario.run.horizon, 1);
    }
};

HALFSPACE_TEST(PromisesTest)

} // namespace halfspace

#include "promises_test.moc"
