#include "tests/bench/baselines.h"
#include "tests/bench/bench_window.h"
#include "tests/bench/measure.h"
#include "tests/bench/rows.h"

namespace halfspace::bench {

namespace {

std::vector<double> timesOf(int count, const std::function<void(int)>& action) {
    std::vector<double> times(static_cast<size_t>(count));
    for (int i = 0; i < count; ++i)
        times[static_cast<size_t>(i)] = millisecondsOf([&] { action(i); });
    return times;
}

/// Ten seconds at 60 frames a second.
std::vector<double> playbackFrames(const QStringList& changes) {
    BenchWindow window(changes);
    window.foldPanel();
    return timesOf(600, [&](int frame) { window.showInstant(frame / 60.0); });
}

} // namespace

void playbackAndEdits() {
    const double baseline = percentile(plainChartFrames(200), 0.95);
    const auto print = [&](const QString& work, const std::vector<double>& times) {
        printComparison(work + ", 95th percentile", percentile(times, 0.95), "plain charts", baseline);
    };
    print("A frame of playback", playbackFrames({}));

    BenchWindow window;
    window.showInstant(3);
    print("A σ edit, four views", timesOf(400, [&](int step) { window.dragSigma(step, Need::Live); }));
    window.showPage(Page::Compare);
    QTest::qWait(100);
    window.dragSigma(1, Need::Study | Need::Tuning);
    print("A σ edit, the study", timesOf(200, [&](int step) { window.dragSigma(step, Need::Study); }));
}

void denseEvents() {
    const auto frame = [](double period) {
        return percentile(playbackFrames({QString("rule=[{kind = 'periodic', period = %1}]").arg(period),
                                          "run.horizon=10"}),
                          0.95);
    };
    const double sparse = frame(0.1);
    printGrowth("A frame with 100 events, then 100 000", sparse, frame(1e-4));
}

} // namespace halfspace::bench
