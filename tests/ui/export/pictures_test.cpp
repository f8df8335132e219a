#include "core/files/atomic_file.h"
#include "tests/ui/figure_checks.h"
#include "ui/charts/layout/layout.h"
#include "ui/export/picture.h"

#include <QTemporaryDir>
#include <QXmlStreamReader>

namespace halfspace {

class PicturesTest : public QObject {
    Q_OBJECT

    struct Svg {
        QXmlStreamAttributes root;
        QStringList elements;
        QStringList texts;
        QMultiMap<QString, QString> paths; ///< by the colour of their stroke
    };

    static Svg parsed(const QByteArray& bytes) {
        Svg svg;
        QString stroke;
        QXmlStreamReader reader(bytes);
        while (!reader.atEnd()) {
            if (reader.readNext() != QXmlStreamReader::StartElement)
                continue;
            const QString name = svg.elements.emplace_back(reader.name().toString());
            if (name == "svg")
                svg.root = reader.attributes();
            else if (name == "g")
                stroke = reader.attributes().value("stroke").toString();
            else if (name == "path")
                svg.paths.insert(stroke, reader.attributes().value("d").toString());
            else if (name == "text")
                svg.texts << reader.readElementText();
        }
        if (reader.hasError())
            throw std::runtime_error(reader.errorString().toStdString());
        return svg;
    }

    QString write(const Results& results, const QString& figure, const QString& ending,
                  const QString& size = "12cmx8cm") const {
        QString path = folder_.filePath(figure + "." + ending);
        exportFigure({figureKind(figure), results, {}, makePageSetup(size, figureKind(figure))}, path);
        return path;
    }

    const QString awkward_ = R"(<b>&$x_1\end$%#~)";
    const Results paper_ = quickResults("paper");
    const Results named_ = computeResults(exampleScenario("paper", {"rule.1.name=" + awkward_}), Need::Live);
    QTemporaryDir folder_;

private slots:
    void everySvgIsPureVectorAtTheSizeAsked() {
        for (const FigureKind& kind : figureCatalog()) {
            const Svg svg = parsed(contentsOf(write(paper_, kind.name, "svg", "8.9cmx71.3mm")));
            QCOMPARE(svg.root.value("width").toString(), "89mm");
            QCOMPARE(svg.root.value("height").toString(), "71.3mm");
            QVERIFY(!svg.elements.contains("image") && svg.texts.size() > 3);
        }
    }

    void aCurveIsOnePathThroughItsData() {
        const Results results =
            computeResults(exampleScenario("paper", {"rule=[{sigma = 0.1}]"}), Need::Live);
        const FigureKind& kind = figureKind("lyapunov");
        const PageSetup page = makePageSetup("12cmx8cm", kind);
        const Frame frame = layOut(kind.make(results, {}), page.logicalSize(), page.look()).frames.front();
        QStringList curves = parsed(contentsOf(write(results, "lyapunov", "svg"))).paths.values("#0072b2");
        curves.removeIf([](const QString& path) { return path.count('L') == 1; }); // the legend's
        QCOMPARE(curves.size(), 1);
        const QStringList numbers = curves[0].split(QRegularExpression("[ML, ]"), Qt::SkipEmptyParts);
        for (qsizetype i = 0; i < numbers.size(); i += 2) {
            const QPointF point = frame.toData({numbers[i].toDouble(), numbers[i + 1].toDouble()});
            const Vector x = results.live->replay(0).at(point.x()).trueState();
            CHECK_NEAR(point.y(), std::log10(1.5 * x[0] * x[0] + x[0] * x[1] + x[1] * x[1]), 1e-3);
        }
    }

    void textStaysTextInSvg() {
        QVERIFY(parsed(contentsOf(write(paper_, "margin", "svg"))).texts.contains("σ"));
        QVERIFY(parsed(contentsOf(write(paper_, "region", "svg"))).texts.contains("e₁ / ‖x‖"));
        QVERIFY(parsed(contentsOf(write(named_, "phase", "svg"))).texts.contains(awkward_));
    }

    void pdfHasItsSizeAndItsText() {
        NEED_PROGRAM("pdftotext");
        const QString margin = write(paper_, "margin", "pdf", "8.9cmx7cm");
        QVERIFY(outputOf("pdfinfo", {margin}).contains("252.28")); // 8.9/2.54·72
        QVERIFY(outputOf("pdfinfo", {margin}).contains("198.425 pts"));
        QCOMPARE(outputOf("pdfimages", {"-list", margin}).count('\n'), 2); // the header alone
        QVERIFY(outputOf("pdftotext", {margin, "-"}).contains("σ/bound"));
        QVERIFY(outputOf("pdftotext", {write(paper_, "region", "pdf"), "-"}).contains("e₁"));
    }

    void pngHasItsPixelsAndBackground() {
        const FigureKind& kind = figureKind("phase");
        PageSetup page = makePageSetup("4inx3in", kind, 150);
        QImage image = QImage::fromData(toPng(kind.make(paper_, {}), page));
        QCOMPARE(image.size(), QSize(600, 450));
        QCOMPARE(image.dotsPerMeterX(), 5906);
        QCOMPARE(image.pixelColor(0, 0), QColor(Qt::white));
        page.transparent = true;
        image = QImage::fromData(toPng(kind.make(paper_, {}), page));
        QCOMPARE(image.pixelColor(0, 0).alpha(), 0);
        QCOMPARE(QImage(write(paper_, "live", "png", "801x603px")).size(), QSize(801, 603));
    }

    void texCompilesAloneAndInADocument() {
        NEED_PROGRAM("pdflatex");
        const QStringList options{"-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"};
        outputOf("pdflatex", options + QStringList{write(named_, "lyapunov", "tex")}, folder_.path());
        QVERIFY(outputOf("pdftotext", {folder_.filePath("lyapunov.pdf"), "-"}).contains("<b>&$x"));
        QString document = R"(\documentclass{article}\usepackage{pgfplots}\begin{document})";
        for (const QString figure : {"region", "margin", "energy"})
            document += "\\input{" + QFileInfo(write(paper_, figure, "tex")).fileName() + "}\\newpage ";
        writeAtomically(folder_.filePath("report.tex"), (document + R"(\end{document})").toUtf8());
        QVERIFY(
            outputOf("pdflatex", options + QStringList{"report.tex"}, folder_.path()).contains("(3 pages"));
    }

    void wrongSizesAndEndingsAreRefused() {
        const FigureKind& kind = figureKind("phase");
        for (const char* size : {"12x8", "12cm", "-3cmx4cm", "1cmx1cm", "900cmx9cm", "800pxx8cm"})
            CHECK_SAYS(test::errorOf([&] { makePageSetup(size, kind); }), QRegularExpression("size|too"));
        CHECK_SAYS(test::errorOf([&] { formatOf("figure.jpg"); }), ".svg");
        CHECK_SAYS(test::errorOf([&] { toPng({}, makePageSetup("4000mmx4000mm", kind)); }), "pixels");
    }

    void exportAllWritesEverythingOrNothing() {
        const QDir folder(folder_.filePath("all"));
        std::vector<FigureExport> plans;
        for (const QString& name : figuresOfSet(paper_.model->scenario, "all"))
            plans.push_back(planExport(name, {.dpi = 30}, paper_));
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, exportFolder(plans, &paper_, folder.path(), [](double share) { return share < 0.1; }));
        QVERIFY(!folder.exists());

        folder.mkpath("summary.svg"); // a folder where a file belongs
        writeAtomically(folder.filePath("events.csv"), "older");
        QVERIFY_THROWS_EXCEPTION(FileError, exportFolder(plans, &paper_, folder.path(), {}));
        QCOMPARE(folder.entryList(QDir::Files | QDir::Hidden), QStringList{"events.csv"});
        QCOMPARE(contentsOf(folder.filePath("events.csv")), "older");

        folder.rmdir("summary.svg");
        exportFolder(plans, &paper_, folder.path(), {});
        QCOMPARE(folder.entryList(QDir::Files).size(),
                 std::ssize(figureCatalog()) * 5 + qsizetype{4} * 3 + 1);
        QVERIFY(loadScenario(folder.filePath("exported-scenario.toml")).scenario == paper_.model->scenario);
    }
};

HALFSPACE_TEST(PicturesTest)

} // namespace halfspace

#include "pictures_test.moc"
