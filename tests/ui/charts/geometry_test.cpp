#include "core/base/random.h"
#include "tests/ui/figure_checks.h"
#include "ui/charts/geometry.h"
#include "ui/charts/layout/ticks.h"

namespace halfspace {

class GeometryTest : public QObject {
    Q_OBJECT

    static QStringList labelsOf(const Axis& axis, double most) {
        QStringList labels;
        for (const Tick& tick : makeTicks(axis, most).marks)
            labels << tick.label;
        return labels;
    }

private slots:
    void aLineIsCutAtTheEdgesAndAtGaps() {
        const double gap = std::nan("");
        const QList<QPolygonF> pieces =
            clipLine({{{-1, 1}, {1, 1}, {1, 5}, {gap, 0}, {0.5, 0.5}, {1.5, 0.5}}}, {0, 0, 2, 2});
        QCOMPARE(pieces, QList<QPolygonF>({Points{{0, 1}, {1, 1}, {1, 2}}, Points{{0.5, 0.5}, {1.5, 0.5}}}));
    }

    void aPolygonKeepsItsAreaInside() {
        const QPolygonF cut = clipPolygon({{{-10, -10}, {13, -10}, {-10, 13}}}, {0, 0, 2, 2}); // x + y ≤ 3
        double area = 0;
        for (qsizetype i = 0; i < cut.size(); ++i) {
            const QPointF next = cut[(i + 1) % cut.size()];
            area += (cut[i].x() * next.y() - next.x() * cut[i].y()) / 2;
        }
        CHECK_NEAR(area, 3.5, 1e-12);
    }

    void thinningKeepsSpikes() {
        Random random(5);
        QPolygonF line;
        for (int i = 0; i < 5000; ++i)
            line << QPointF(i / 10.0, i == 1234 ? 9 : random.uniform(-0.04, 0.04));
        const QPolygonF kept = thinned(line, 0.1);
        QVERIFY(kept.size() < 10 && kept.contains(line[1234]));
        for (const QPointF& point : line) // the result passes within the tolerance of every point
            QVERIFY(!clipLine(kept, {point - QPointF(0.1, 0.1), QSizeF(0.2, 0.2)}).isEmpty());
    }

    void ticksAreRoundAtAnyScale() {
        QCOMPARE(labelsOf({"x", {-1.1, 1.1}}, 5), QStringList({"−1.0", "−0.5", "0", "0.5", "1.0"}));
        QCOMPARE(labelsOf({"x", {0, 4.1e-40}}, 5), QStringList({"0", "1", "2", "3", "4"}));
        QCOMPARE(makeTicks({"x", {0, 4.1e-40}}, 5).title, "x ×10⁻⁴⁰");
        QCOMPARE(labelsOf({"V", {-4.5, 1}, Axis::Scale::Log}, 2), QStringList({"10⁻⁴", "10⁻²", "10⁰"}));
        QCOMPARE(labelsOf({"V", {-25, 3}, Axis::Scale::Log}, 3), QStringList({"10⁻²⁰", "10⁻¹⁰", "10⁰"}));
    }
};

HALFSPACE_TEST(GeometryTest)

} // namespace halfspace

#include "geometry_test.moc"
