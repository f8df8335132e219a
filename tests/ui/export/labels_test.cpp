#include "core/files/atomic_file.h"
#include "tests/ui/export/image_checks.h"
#include "tests/ui/figure_checks.h"
#include "ui/charts/layout/ticks.h"
#include "ui/charts/text/typesetting.h"
#include "ui/export/pgfplots.h"
#include "ui/export/picture.h"
#include "ui/export/tex_text.h"
#include "ui/export/unwritable.h"
#include "ui/figures/explore/map_parts.h"

#include <QPainter>
#include <QTemporaryDir>

namespace halfspace {

class LabelsTest : public QObject {
    Q_OBJECT

    /// The box of the dark pixels of a caption in type of 100 pixels, in the rows above `bottom`.
    static QRect inkOf(const QString& text, bool serif, int bottom = 200) {
        const Look look{.em = 100, .serif = serif};
        Caption caption = measured({.text = text}, look, 500);
        caption.box.translate(30, 40);
        QImage image(600, 200, QImage::Format_RGB32);
        image.fill(Qt::white);
        QPainter painter(&image);
        paintCaptions(painter, {caption}, look);
        QRect ink;
        for (int y = 0; y < bottom; ++y) {
            for (int x = 0; x < image.width(); ++x)
                ink |= qGray(image.pixel(x, y)) < 128 ? QRect(x, y, 1, 1) : QRect();
        }
        return ink;
    }

    static Figure withLegend(const QStringList& names) {
        Figure figure{{{"", {"t", {0, 1}}, {"y", {0, 1}}}}};
        for (const QString& name : names)
            figure.legend.push_back({name, {}});
        return figure;
    }

    QString written(const QString& name, const QByteArray& bytes) const {
        writeAtomically(folder_.filePath(name), bytes);
        return folder_.filePath(name);
    }

    static QString textOfPdf(const QString& path) {
        return outputOf("pdftotext", {"-raw", "-enc", "UTF-8", path, "-"})
            .normalized(QString::NormalizationForm_C);
    }

    const PageSetup page_{{700, 500}, true, 96};
    QTemporaryDir folder_;

private slots:
    void anAccentStandsOverItsLetter() {
        for (const bool serif : {false, true}) {
            for (const QString letter : {"θ", "ω", "V", "Ж"}) {
                const QRect bare = inkOf(letter, serif);
                const QRect dot = inkOf(letter + "\u0307", serif, bare.top() - 1);
                QVERIFY(!dot.isEmpty() && dot.bottom() > bare.top() - 15);
                CHECK_NEAR(dot.center().x(), bare.center().x(), 2);
            }
            QCOMPARE(inkOf(R"($\dot V$)", serif).height(), inkOf("$V\u0307$", serif).height());
        }
    }

    void scriptsOfBothLevelsShareTheirRoom() {
        const auto width = [](const QString& label) { return typeset(label, {}, 1, false).width; };
        QCOMPARE(width(R"($\omega_\mathrm{ref}^2$)"), width(R"($\omega_\mathrm{ref}$)"));
        QVERIFY(inkOf("$x_c$", false).bottom() > inkOf("$xc$", false).bottom() + 10);
    }

    void wordsFromTheRightLeaveTheRestInPlace() {
        const TypeLine line = typeset("מהירות (א) 2: 12 of 82", {}, 1, false);
        QCOMPARE(line.pieces.size(), 2);
        QCOMPARE(line.pieces[1].text, ": 12 of 82");
    }

    void aLongLabelIsCutBetweenLetters() {
        const Caption caption = measured({.text = QString("θ\u0307$x$ ").repeated(40)}, {}, 100);
        QVERIFY(caption.cut && caption.box.width() <= 101);
        QVERIFY(!caption.text.contains('$') && caption.text.count(u'θ') == caption.text.count(u'\u0307'));
    }

    void anArrowThatIsAllHeadLeavesThePdfValid() {
        NEED_PROGRAM("pdftotext");
        Figure figure = withLegend({"e"});
        Plot& plot = figure.plots.at(0);
        const QPointF from(plot.x.range.at(0.5), plot.y.range.at(0.5));
        plot.still.push_back({Mark::Kind::Arrow,
                              {from, {plot.x.range.at(0.505), from.y()}},
                              {.dash = Dash::Dashed, .opacity = 0.5}});
        QProcess reader;
        reader.start("pdftotext", {written("arrow.pdf", toPdf(figure, page_, "")), "-"});
        QVERIFY(reader.waitForFinished(120'000));
        QCOMPARE(reader.readAllStandardError(), "");
    }

    void aPdfCanBeSearched() {
        NEED_PROGRAM("pdftotext");
        const QStringList names{"θ\u0307",         "prędkość", "скорость",
                                "“office” -> fit", "x₁",       "5 \u03a9, 3 \u03bcs"};
        for (const bool serif : {false, true}) {
            PageSetup page = page_;
            page.serif = serif;
            const QString text = textOfPdf(written("names.pdf", toPdf(withLegend(names), page, "")));
            for (const QString& name : names)
                QVERIFY2(text.contains(name), qPrintable(name + " in " + text));
        }
    }

    void anSvgNeedsNoFont() {
        NEED_PROGRAM("rsvg-convert");
        const Figure figure = withLegend({R"($\dot\theta_{\max}$)", "prędkość"});
        const QByteArray svg = toSvg(figure, page_, "");
        QVERIFY(svg.contains("prędkość"));
        QProcess convert;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("FONTCONFIG_FILE", written("fonts.conf", "<fontconfig/>"));
        convert.setProcessEnvironment(environment);
        convert.start("rsvg-convert", {"--zoom=2", written("names.svg", svg)});
        QVERIFY(convert.waitForFinished());
        QVERIFY(largestDifference(QImage::fromData(convert.readAllStandardOutput()),
                                  toImage(figure, {page_.size, false, 192}), 16) < 0.06);
    }

    void texIsWrittenAnew() {
        QCOMPARE(toTex("θ\u0307", true).tex, R"($\dot{\theta}$)");
        QCOMPARE(toTex(R"($\dot\theta$)", true).tex, R"($\dot{\theta}$)");
        QCOMPARE(toTex(R"($x_{\rm ref}^2$)", true).tex, R"($x_{\mathrm{ref}}^{\mathrm{2}}$)");
        QCOMPARE(toTex("10⁻³", false).tex, R"(10$^{{-}\mathsf{3}}$)");
        QVERIFY(!toTex(R"($\input{secret}$ ^^5cinput)", false)
                     .tex.contains(QRegularExpression(R"(\\input|\^\^)")));
    }

    void everyLetterThatTexIsGivenCompiles() {
        NEED_PROGRAM("pdflatex");
        QStringList names{"prędkość", R"($\input{secret}$)",
                          R"($\dot{\hat{\bm x}}_{\text{ж é}}^2{}_1\vec\Omega'$)"};
        for (const auto& [first, last] : {std::pair(0x21, 0x17f), {0x370, 0x45f}, {0x2010, 0x22ff}}) {
            QString letters;
            for (int code = first; code <= last; ++code) {
                if (toTex(QChar(code), false).unwritten.isEmpty())
                    letters += QChar(code);
            }
            for (qsizetype from = 0; from < letters.size(); from += 60)
                names << letters.mid(from, 60);
        }
        const Figure figure = withLegend(names);
        const PageSetup page{{1400, 1400}};
        written("letters.tex", toPgfplots(figure, page));
        const QString said = outputOf(
            "pdflatex", {"-interaction=nonstopmode", "-halt-on-error", "letters.tex"}, folder_.path());
        QVERIFY2(!said.contains("invalid in math mode"), qPrintable(said));
        QVERIFY(!contentsOf(folder_.filePath("letters.log")).contains("Missing character"));
        QVERIFY(textOfPdf(folder_.filePath("letters.pdf")).contains("secret"));
    }

    void anExportSaysWhatItCouldNotWrite() {
        const Figure good =
            withLegend({"θ\u0307 ẍ", "Zażółć gęślą jaźń", "Їжак, щёлк", "„a” ‘b’ «c»", "$5 and $6"});
        for (const QString ending : {"pdf", "svg", "png", "gif", "tex"}) {
            QCOMPARE(unwritable(good, page_, ending), QStringList());
            // No font has a character that Unicode has not assigned.
            QVERIFY(unwritable(withLegend({"a\u0378"}), page_, ending).join(' ').contains("U+0378"));
            QVERIFY(unwritable(withLegend({R"($\input{a}$)"}), page_, ending)
                        .join(' ')
                        .contains("as it was typed"));
            QVERIFY(
                unwritable(withLegend({QString(300, 'm')}), page_, ending).join(' ').contains("Cut short"));
        }
        QVERIFY(
            unwritable(withLegend({"角度"}), page_, "tex").join(' ').contains("角 (U+89D2), 度 (U+5EA6)"));
        QCOMPARE(unwritable(withLegend({"角度"}), page_, "csv"), QStringList());
    }

    void remarksAndPlainNamesReachTheFiles() {
        const Results results =
            computeResults(exampleScenario("paper", {R"(rule.1.name=角 $\sigma_1$)"}), Need::Live);
        const FigureExport plan = planExport("lyapunov", {}, results);
        QVERIFY(exportFigure(plan, folder_.filePath("said.tex")).join(' ').contains("U+89D2"));
        QCOMPARE(exportFigure(plan, folder_.filePath("said.csv")), QStringList());
        QVERIFY(contentsOf(folder_.filePath("said.csv")).contains(",角 σ₁,"));
    }

    void statesCarryTheirUnits() {
        const Scenario scenario =
            exampleScenario("paper", {R"(plant.states=['$\theta$', "lag"])", R"(plant.units=["rad", "s"])",
                                      "rule.1.name=fast (s)"});
        const Results results = computeResults(scenario, Need::Live);
        const Plot phase = figureKind("phase").make(results, {}).plots.front();
        QCOMPARE(plainLabel(shownTitle(phase.x)), "θ (rad)");
        QCOMPARE(shownTitle(phase.y), "lag (s)");
        QVERIFY(findMark(figureKind("signals").make(results, {}).plots.front(), "lag (s)") != nullptr);
        QCOMPARE(shownTitle(numberAxis(scenario, "run.x0.2", {0, 1e-3})), "lag at the start (s)");
        QCOMPARE(shownTitle(numberAxis(scenario, "rule.1.sigma", {0, 1e-3})), "σ of fast (s)");
        QCOMPARE(shownTitle(numberAxis(scenario, "rule.1.min_interval", {0, 5e-3})),
                 "Min. inter-event time of fast (s) (ms)");
        CHECK_SAYS(test::errorOf([] { exampleScenario("paper", {R"(plant.units=["m"])"}); }), "2 states");
    }
};

HALFSPACE_TEST(LabelsTest)

} // namespace halfspace

#include "labels_test.moc"
