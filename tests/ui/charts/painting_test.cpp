#include "core/base/random.h"
#include "tests/ui/figure_checks.h"
#include "ui/charts/figure_view.h"
#include "ui/charts/paint/axes.h"
#include "ui/charts/paint/figure_painter.h"
#include "ui/charts/paint/stroker.h"

#include <QPainter>

namespace halfspace {

class PaintingTest : public QObject {
    Q_OBJECT

    static QImage whitePicture(QSize size, double ratio = 1, QImage::Format format = QImage::Format_RGB32) {
        QImage image((QSizeF(size) * ratio).toSize(), format);
        image.setDevicePixelRatio(ratio);
        image.fill(Qt::white);
        return image;
    }

    /// In black pixels.
    static double inkIn(const QImage& image, const QRect& part) {
        double ink = 0;
        for (int y = part.top(); y <= part.bottom(); ++y) {
            for (int x = part.left(); x <= part.right(); ++x)
                ink += 1 - qGreen(image.pixel(x, y)) / 255.0;
        }
        return ink;
    }

    static int largestDifference(const QImage& a, const QImage& b) {
        int largest = 0;
        for (int y = 0; y < a.height(); ++y) {
            for (int x = 0; x < a.width(); ++x) {
                const QRgb p = a.pixel(x, y);
                const QRgb q = b.pixel(x, y);
                largest = std::max({largest, std::abs(qRed(p) - qRed(q)), std::abs(qGreen(p) - qGreen(q)),
                                    std::abs(qBlue(p) - qBlue(q))});
            }
        }
        return largest;
    }

    static Figure waveFigure(double top, double phase) {
        Points wave;
        for (int i = 0; i <= 200; ++i)
            wave << QPointF(i / 20.0, top * std::sin(i / 10.0 + phase));
        return {{{"Wave", {"t", {0, 10 + phase}}, {"y", {-top, top}}, false, {{Mark::Kind::Curve, wave}}}},
                {{QString::number(phase), {}}}};
    }

private slots:
    void inkIsTheAreaCovered() {
        Random random(3);
        for (int trial = 0; trial < 50; ++trial) {
            const auto point = [&] { return QPointF(random.uniform(5, 145), random.uniform(5, 55)); };
            const QPointF a = point();
            const QPointF b = point();
            const QPointF c = point();
            const double width = random.uniform(0.3, 6);
            QImage image = whitePicture({150, 60});
            Rasteriser rasteriser(image, image.rect());
            rasteriser.addPolygon(Points{a, b, c});
            rasteriser.fill(0xff000000, Qt::OddEvenFill);
            CHECK_NEAR(inkIn(image, image.rect()),
                       std::abs((b - a).x() * (c - a).y() - (b - a).y() * (c - a).x()) / 2, 0.6);

            image.fill(Qt::white);
            addStroke(rasteriser, Points{a, b}, width);
            rasteriser.fill(0xff000000, Qt::WindingFill);
            CHECK_NEAR(inkIn(image, image.rect()), width * QLineF(a, b).length(), 0.6);
        }
    }

    void dashesRunOnAroundCorners() {
        QImage image = whitePicture({60, 60});
        Rasteriser rasteriser(image, image.rect());
        addStroke(rasteriser, Points{{10, 10}, {18, 10}, {18, 10}, {18, 42}}, 2, {6, 4});
        rasteriser.fill(0xff000000, Qt::WindingFill);
        CHECK_NEAR(inkIn(image, {10, 9, 6, 2}), 12, 1e-9);
        CHECK_NEAR(inkIn(image, {17, 12, 2, 6}), 12, 1e-9);
        CHECK_NEAR(inkIn(image, image.rect()), 4 * 12, 1e-9);
    }

    void aClipChangesNothingInsideAndKeepsTheRest() {
        Random random(4);
        const QRect clip(20, 10, 64, 30);
        for (int trial = 0; trial < 50; ++trial) {
            QPolygonF line;
            for (int i = 0; i < 6; ++i)
                line << QPointF(random.uniform(-60, 180), random.uniform(-30, 90));
            const auto painted = [&](const QRect& within) {
                QImage image = whitePicture({120, 60});
                Rasteriser rasteriser(image, within);
                rasteriser.addPolygon(line);
                rasteriser.fill(0x80000000, Qt::OddEvenFill);
                addStroke(rasteriser, line, 3, {7, 2});
                rasteriser.fill(0xff000000, Qt::WindingFill);
                return image;
            };
            const QImage clipped = painted(clip);
            QVERIFY(largestDifference(clipped.copy(clip), painted({-9, -9, 999, 999}).copy(clip)) <= 2);
            CHECK_NEAR(inkIn(clipped, clipped.rect()), inkIn(clipped, clip), 1e-9);
        }
    }

    void wildPointsDoNoHarm() {
        QImage image = whitePicture({40, 40});
        const QRect clip(10, 10, 20, 20);
        Rasteriser rasteriser(image, clip);
        const QList<double> wild{std::nan(""), HUGE_VAL, -HUGE_VAL, 1e300, -1e300, 5e-324, 10, 15, 30};
        for (const double x : wild) {
            for (const double y : wild) {
                const Points line{{12, 12}, {x, y}, {y, 25}, {28, x}};
                rasteriser.addPolygon(line);
                addStroke(rasteriser, line, 2, {3, 3});
                rasteriser.fill(0xff000000, Qt::OddEvenFill);
            }
        }
        CHECK_NEAR(inkIn(image, image.rect()), inkIn(image, clip), 1e-9);
    }

    void shapesLookAsQPainterPaintsThem() {
        QPolygonF spiral;
        for (int i = 0; i < 90; ++i)
            spiral << QPointF(50, 50) + (8 + i / 2.5) * QPointF(std::cos(i / 5.0), std::sin(i / 5.0));
        const Points zigzag{{10, 80}, {30.3, 15}, {45, 85.5}, {80, 20}, {90, 70}};
        std::vector<Shape> shapes{
            {Shape::Kind::Fill, {spiral}, {.ink = Ink::Green, .opacity = 0.4}},
            {Shape::Kind::Line, {QRectF(20.2, 20.7, 50, 40)}, {.size = 2.4, .opacity = 0.5}}};
        for (const Dash dash : {Dash::Solid, Dash::Dashed, Dash::DashDot, Dash::Dotted}) {
            for (const QPolygonF& line : {spiral, QPolygonF(zigzag)})
                shapes.push_back({Shape::Kind::Line, {line}, {Ink::Vermillion, dash}});
        }
        for (const Marker marker : {Marker::Circle, Marker::Ring, Marker::Triangle, Marker::Cross})
            shapes.push_back({Shape::Kind::Markers, {zigzag}, {Ink::Blue, Dash::Solid, marker, 1.7, 0.8}});

        for (const double ratio : {1.0, 1.25, 1.5, 2.0}) {
            for (size_t i = 0; i < shapes.size(); ++i) {
                const auto painted = [&](QImage::Format format, int fineness) {
                    QImage image = whitePicture({108, 108}, ratio * fineness, format);
                    QPainter painter(&image);
                    painter.translate(3, 5);
                    paintShapes(painter, {shapes[i]}, {});
                    painter.end();
                    return image;
                };
                const QImage own = painted(QImage::Format_RGB32, 1);
                // Its own pixels are less exact than the mean of finer ones. That format is not rasterised.
                const QImage fine = painted(QImage::Format_RGBX8888, 4);
                QVERIFY(Rasteriser::takes(own) && !Rasteriser::takes(fine));
                const QImage qts = fine.scaled(own.size(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
                QImage apart = own.copy();
                QPainter subtracting(&apart);
                subtracting.setCompositionMode(QPainter::CompositionMode_Difference);
                subtracting.drawImage(QRectF(0, 0, 108, 108), qts);
                subtracting.end();
                apart.invertPixels();
                // Inside a sharp corner, two parts of a line may both count their share of one pixel.
                const double misplaced = inkIn(apart, apart.rect()) / inkIn(qts, qts.rect());
                QVERIFY2(misplaced < 0.08 && largestDifference(own, qts) < 255 / 3,
                         qPrintable(QString("Shape %1 at %2: %3").arg(i).arg(ratio).arg(misplaced)));
                CHECK_NEAR(inkIn(own, own.rect()) / inkIn(qts, qts.rect()), 1, 0.04);
            }
        }
    }

    void aKeptChartPaintsAsAFreshOne() {
        Random random(6);
        AxesChart kept;
        for (int step = 0; step < 40; ++step) {
            Figure figure = waveFigure(std::pow(10.0, step / 2 % 7 - 2), random.uniform(0, 30));
            if (step % 7 == 3)
                figure.plots.front().y.scale = Axis::Scale::Bare;
            const QSize size(300 + 40 * (step / 3 % 4), 200 + 50 * (step / 4 % 3));
            Layout layout = layOut(figure, size, {.em = 11 + step / 5 % 3, .dark = step / 6 % 2 == 1});
            layout.frames.front().labelsBelow = step % 9 != 4;
            const auto painted = [&](AxesChart& chart) {
                QImage image = whitePicture(size);
                QPainter painter(&image);
                chart.paint(painter, layout.frames.front(), layout.look);
                painter.end();
                return image;
            };
            AxesChart fresh;
            const QImage image = painted(kept);
            QVERIFY2(image == painted(fresh), qPrintable(QString::number(step)));
            const QRect area = layout.frames.front().area.toRect();
            QVERIFY(inkIn(image, {area.left(), area.bottom(), area.width(), 2}) > 0.2 * area.width());
            if (step % 2 == 0)
                QCoreApplication::processEvents();
        }
    }

    void aViewShowsNothingOfItsEarlierFigures() {
        FigureView view;
        view.show();
        for (int step = 0; step < 12; ++step) {
            view.resize(300 + 50 * (step / 4), 220);
            view.setFigure(waveFigure(7, 7));
            QCoreApplication::processEvents();
            view.setFigure(waveFigure(1 + step % 2, step % 3));
            QImage shown = whitePicture(view.size(), view.devicePixelRatioF());
            view.render(&shown);
            QImage expected = whitePicture(view.size(), view.devicePixelRatioF());
            QPainter painter(&expected);
            paintFigure(painter, view.figure(), view.figureLayout());
            painter.end();
            QCOMPARE(largestDifference(shown, expected), 0);
        }
    }
};

HALFSPACE_TEST(PaintingTest)

} // namespace halfspace

#include "painting_test.moc"
