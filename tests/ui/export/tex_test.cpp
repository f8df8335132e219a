#include "core/files/atomic_file.h"
#include "tests/ui/export/image_checks.h"
#include "tests/ui/figure_checks.h"
#include "ui/export/pgfplots.h"
#include "ui/export/picture.h"

#include <QTemporaryDir>

#include <cmath>
#include <random>

namespace halfspace {

/// What pdflatex makes of a figure, against the figure's PDF. Poppler draws both.
class TexTest : public QObject {
    Q_OBJECT

    QImage rendered(const QString& name) const {
        outputOf("pdftoppm", {"-png", "-singlefile", "-scale-to", "960", name + ".pdf", name},
                 folder_.path());
        return QImage(folder_.filePath(name + ".png"));
    }

    /// Over patches of two or three letters, so that the fonts may differ.
    double mismatch(const Figure& figure, const PageSetup& page) const {
        writeAtomically(folder_.filePath("own.pdf"), toPdf(figure, page, ""));
        writeAtomically(folder_.filePath("set.tex"), toPgfplots(figure, page));
        outputOf("pdflatex", {"-interaction=nonstopmode", "-halt-on-error", "set.tex"}, folder_.path());
        return largestDifference(rendered("own"), rendered("set"), 32);
    }

    /// A thick wave across both ranges.
    static Plot waveOver(Span x, Span y) {
        Points points;
        for (int i = 0; i <= 40; ++i)
            points << QPointF(x.at(i / 40.0), y.at(0.5 + 0.45 * std::sin(i / 4.0)));
        return {"", {"x", x}, {"y", y}, false, {{Mark::Kind::Curve, points, {.ink = Ink::Blue, .size = 6}}}};
    }

    static constexpr double alike = 0.15;
    QTemporaryDir folder_;

private slots:
    void init() {
        NEED_PROGRAM("pdflatex");
        NEED_PROGRAM("pdftoppm");
    }

    void aFigureOfTheAppMatches() {
        const Results results = computeResults(exampleScenario("paper", {"run.horizon=4"}), Need::Live);
        CHECK_NEAR(mismatch(figureKind("live").make(results, {}), {{900, 700}}), 0, alike);
    }

    void anyRangeKeepsItsDetail() {
        Figure figure{{waveOver({999.9984, 1000}, {-1e9 - 0.01, -1e9}),
                       waveOver({1e-300, 3e-300}, {-1e300, 2e300}),
                       waveOver({1e-200, 1.000001e-200}, {7e250, 7.0000001e250}),
                       waveOver({-1e-9, 1e-9}, {-40'003, -40'000})}};
        figure.plots[3].x.scale = figure.plots[3].y.scale = Axis::Scale::Log;
        CHECK_NEAR(mismatch(figure, {{900, 700}}), 0, alike);
    }

    void theLargestPagesMatch() {
        const FigureKind& kind = figureKind("phase");
        const Figure figure{{waveOver({0, 1}, {0, 1})}, {{"A wave", {}}}};
        for (const char* size : {"500cmx500cm", "500cmx2.54cm"})
            CHECK_NEAR(mismatch(figure, makePageSetup(size, kind)), 0, alike);
    }

    void moreThanPgfplotsCanHoldMatches() {
        std::mt19937 random(1);
        const auto share = [&] { return static_cast<double>(random() % 10'000) / 10'000; };
        Mark dots{Mark::Kind::Dots, {}, {.ink = Ink::Green, .size = 0.4}};
        Mark noise{Mark::Kind::Curve, {}, {.ink = Ink::Blue, .size = 0.5}};
        for (int i = 0; i < 8000; ++i) {
            dots.points << QPointF(share(), 0.5 * share() * share());
            noise.points << QPointF(i / 8000.0, 0.6 + 0.3 * share());
        }
        const Figure figure{{{"", {"x", {0, 1}}, {"y", {0, 1}}, false, {dots, noise}}}};
        CHECK_NEAR(mismatch(figure, {{900, 700}}), 0, alike);
    }
};

HALFSPACE_TEST(TexTest)

} // namespace halfspace

#include "tex_test.moc"
