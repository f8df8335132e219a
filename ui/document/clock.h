#pragma once

#include "ui/results/span.h"

#include <QElapsedTimer>
#include <QTimer>

#include <optional>

namespace halfspace {

/// The instant that every view shows, and the stretch of time on every time axis.
class Clock : public QObject {
    Q_OBJECT

public:
    Clock();

    /// A shorter horizon hides the position and does not forget it.
    double time() const { return std::min(time_, end()); }
    double horizon() const { return horizon_; }
    double opening() const { return opening_; }
    /// Turns the window's page if the time is not on it.
    void seek(double time);
    /// At 1×, the opening stretch takes ten seconds to play, whatever the plant's time scale.
    void setRun(double horizon, double opening);

    /// The time does not pass this instant. The window may.
    void setRevealTime(std::optional<double> revealTime);

    bool isPlaying() const { return playing_; }
    void setPlaying(bool playing);
    /// Playing pauses when it reaches that instant, and can be resumed.
    void pauseAt(std::optional<double> time) { pause_ = time; }
    /// Holds the time still without pausing, as during a drag or while no view shows it.
    void setHeld(bool held);
    double speed() const { return speed_; }
    void setSpeed(double speed);

    Span window() const { return window_; }
    /// The window is kept inside the run.
    void setWindow(Span window);
    void resetWindow();

signals:
    void timeChanged();
    void windowChanged();
    void stateChanged();

private:
    double end() const { return std::min(horizon_, revealTime_.value_or(horizon_)); }
    void tick();
    void turnPage(double length);
    void place(Span window);
    void runTimer();

    double time_ = 0;
    double horizon_ = 1;
    std::optional<double> revealTime_;
    std::optional<double> pause_;
    double opening_ = 1;
    double speed_ = 1;
    bool playing_ = false;
    bool held_ = false;
    bool zoomed_ = false;
    Span window_;
    QTimer timer_;
    QElapsedTimer sinceTick_;
};

} // namespace halfspace
