#include "tests/bench/baselines.h"
#include "tests/bench/measure.h"

#include <QChartView>
#include <QGridLayout>
#include <QLineSeries>
#include <QTest>

namespace halfspace::bench {

std::vector<double> plainChartFrames(int count) {
    const auto curve = [](int frame, size_t series) {
        QList<QPointF> points;
        for (int i = 0; i < 2000; ++i) {
            const double time = i / 200.0;
            points << QPointF(time, std::exp(-0.3 * time) *
                                        std::sin(2 * time + 0.02 * frame + static_cast<double>(series)));
        }
        return points;
    };
    QWidget window;
    auto* grid = new QGridLayout(&window);
    std::vector<QLineSeries*> lines;
    for (int i = 0; i < 4; ++i) {
        auto* view = new QChartView(new QChart);
        view->setRenderHint(QPainter::Antialiasing);
        for (int series = 0; series < 3; ++series) {
            lines.push_back(new QLineSeries);
            lines.back()->replace(curve(0, lines.size() - 1));
            view->chart()->addSeries(lines.back());
        }
        view->chart()->createDefaultAxes();
        grid->addWidget(view, i / 2, i % 2);
    }
    window.resize(1600, 1000);
    window.show();
    if (!QTest::qWaitForWindowExposed(&window))
        throw std::runtime_error("The charts did not open.");

    std::vector<double> times;
    for (int frame = 1; frame <= count; ++frame) {
        std::vector<QList<QPointF>> curves;
        for (size_t series = 0; series < lines.size(); ++series)
            curves.push_back(curve(frame, series));
        times.push_back(millisecondsOf([&] {
            for (size_t series = 0; series < lines.size(); ++series)
                lines[series]->replace(curves[series]);
            for (int pass = 0; pass < 3; ++pass) // the scene, its view and the paint each wait for an event
                QCoreApplication::processEvents();
        }));
    }
    return times;
}

} // namespace halfspace::bench
