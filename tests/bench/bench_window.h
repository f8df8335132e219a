#pragma once

#include "core/files/scenario_reader.h"
#include "ui/window/main_window.h"

#include <QAction>
#include <QSlider>
#include <QTest>

namespace halfspace::bench {

/// The real window at 1600×1000, paused. Each action returns once its result has been painted.
class BenchWindow : public MainWindow {
public:
    explicit BenchWindow(const QStringList& changes = {})
        : MainWindow(loadScenario("example:paper", {changes}).scenario) {
        setWindowState(Qt::WindowNoState);
        resize(1600, 1000);
        show();
        if (!QTest::qWaitForWindowExposed(this))
            throw std::runtime_error("The window did not open.");
        workspace().clock().setPlaying(false);
        awaitPaint(Need::Live);
    }

    /// Lets the four views have the whole width.
    void foldPanel() {
        findChild<QAction*>("Scenario panel")->setChecked(false);
        QTest::qWait(100);
    }

    void showInstant(double time) {
        workspace().clock().seek(time);
        awaitPaint(Need::Live);
    }

    /// Sweeps σ up and down through the certified range, one notch for each step.
    void dragSigma(int step, Needs needs) {
        sigma_->setValue(20 + std::abs(step % 400 - 200));
        awaitPaint(needs);
    }

private:
    QSlider* sigma_ = findChild<QSlider*>("rule.1.slider");

    void awaitPaint(Needs needs) {
        while (!workspace().workbench().isCurrent(needs))
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        for (int pass = 0; pass < 3; ++pass) // a layout may come before the paint
            QCoreApplication::processEvents();
    }
};

} // namespace halfspace::bench
