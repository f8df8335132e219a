#include "tests/ui/figure_checks.h"
#include "ui/charts/layout/mark_shapes.h"
#include "ui/export/picture.h"

namespace halfspace {

class LayoutTest : public QObject {
    Q_OBJECT

    /// Says what is cut, overlaps or lies outside its axes.
    static QStringList flawsOf(const Figure& figure, const PageSetup& page) {
        const Layout layout = layOut(figure, page.logicalSize(), page.look());
        std::vector<Caption> captions = layout.furniture.captions;
        QStringList flaws;
        for (size_t i = 0; i < figure.plots.size(); ++i) {
            const QRectF area = layout.frames[i].area;
            for (const Caption& caption : layout.furniture.captions) {
                if (caption.box.intersects(area))
                    flaws << caption.text + " covers data";
            }
            const Drawing drawing = drawPlot(figure.plots[i], layout.frames[i], layout.look);
            captions.insert(captions.end(), drawing.captions.begin(), drawing.captions.end());
            for (const Shape& shape : drawing.shapes) {
                for (const QPolygonF& piece : shape.pieces) {
                    if (!std::all_of(piece.begin(), piece.end(), [&](QPointF point) {
                            return area.adjusted(-0.1, -0.1, 0.1, 0.1).contains(point);
                        }))
                        flaws << "A shape leaves " + figure.plots[i].title;
                }
            }
        }
        for (size_t i = 0; i < captions.size(); ++i) {
            if (captions[i].text.contains("…") || !QRectF({}, page.logicalSize()).contains(captions[i].box))
                flaws << captions[i].text + " is cut";
            for (size_t j = 0; j < i; ++j) { // boxes have a pixel of air around their letters
                if (captions[i].box.adjusted(1, 1, -1, -1).intersects(captions[j].box.adjusted(1, 1, -1, -1)))
                    flaws << captions[i].text + " overlaps " + captions[j].text;
            }
        }
        return flaws;
    }

private slots:
    void aTinyPageKeepsItsCaptionsApart() {
        const Results results = computeResults(exampleScenario("paper"), Need::Live);
        const FigureKind& kind = figureKind("live");
        for (const char* size : {"3cmx3cm", "4cmx4cm", "5cmx3cm"}) {
            const Figure figure = kind.make(results, {});
            PageSetup page = makePageSetup(size, kind);
            page.size /= shrinkageFor(figure, page.size);
            QCOMPARE(flawsOf(figure, page).join("; "), "");
        }
        QCOMPARE(shrinkageFor(kind.make(results, {}), makePageSetup("column", kind).size), 1);
    }

    void everyLabelFits_data() {
        QTest::addColumn<QString>("example");
        for (const char* example : {"paper", "scalar", "kicks", "cart-pendulum", "batch-reactor"})
            QTest::newRow(example) << example;
    }

    void everyLabelFits() {
        QFETCH(QString, example);
        const Results results = quickResults(example);
        QStringList flaws;
        for (const FigureKind& kind : figureCatalog()) {
            for (const QString size : {"column", "two-columns", "slide"}) {
                for (const QString& flaw : flawsOf(kind.make(results, {}), makePageSetup(size, kind)))
                    flaws << QString("%1 at %2: %3").arg(kind.name, size, flaw);
            }
        }
        QVERIFY2(flaws.isEmpty(), qPrintable(flaws.join('\n')));
    }

    void equalAxesAreEqual() {
        const Figure region =
            figureKind("region").make(computeResults(exampleScenario("paper"), Need::Live), {});
        const Frame frame = layOut(region, {900, 300}, {}).frames.front();
        const QPointF unit = frame.toPage({1, 1}) - frame.toPage({0, 0});
        CHECK_RELATIVE(unit.x(), -unit.y(), 1e-9);
    }

    void extremeRunsAreDrawnInsideTheirAxes_data() {
        QTest::addColumn<QStringList>("changes");
        QTest::newRow("at rest") << QStringList{"run.x0=[0, 0]", "study.box=1e-300"};
        QTest::newRow("tiny") << QStringList{"run.x0=[4e-310, 3e-310]"};
        QTest::newRow("huge") << QStringList{"run.x0=[4e305, 3e305]", "study.box=1e200"};
        QTest::newRow("diverging") << QStringList{"rule=[{kind = \"periodic\", period = 5}]",
                                                  "run.horizon=50"};
        QTest::newRow("Zeno behaviour") << QStringList{"rule=[{sigma = 0}]"};
        QTest::newRow("an instant") << QStringList{"run.horizon=1e-12"};
        QTest::newRow("all hidden") << QStringList{"rule=[{visible = false}]"};
        QTest::newRow("no input") << QStringList{"plant.A=[-1 0; 0 -2]", "controller.K=[0, 0]"};
    }

    void extremeRunsAreDrawnInsideTheirAxes() {
        QFETCH(QStringList, changes);
        const Results results = quickResults("paper", changes);
        for (const FigureKind& kind : figureCatalog()) {
            const PageSetup page = makePageSetup("slide", kind);
            const Figure figure = kind.make(results, {});
            QCOMPARE(flawsOf(figure, page).filter("A shape"), QStringList());
            const QString svg = toSvg(figure, page, kind.title);
            QVERIFY2(!svg.contains(QRegularExpression(R"(\b(nan|inf)\b)")), qPrintable(kind.name));
        }
    }
};

HALFSPACE_TEST(LayoutTest)

} // namespace halfspace

#include "layout_test.moc"
