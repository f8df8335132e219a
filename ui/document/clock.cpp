#include "ui/document/clock.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

Clock::Clock() {
    timer_.setTimerType(Qt::PreciseTimer);
    timer_.setInterval(16);
    connect(&timer_, &QTimer::timeout, this, &Clock::tick);
}

void Clock::seek(double time) {
    time_ = std::clamp(time, 0.0, end());
    if (!window_.contains(time_))
        turnPage(zoomed_ ? window_.length() : opening_);
    emit timeChanged();
}

void Clock::setRun(double horizon, double opening) {
    if (horizon == horizon_ && opening == opening_)
        return;
    horizon_ = horizon;
    opening_ = opening;
    if (zoomed_)
        place(window_);
    else
        turnPage(opening_);
    emit timeChanged();
}

void Clock::setRevealTime(std::optional<double> revealTime) {
    revealTime_ = revealTime;
    seek(time());
}

void Clock::setPlaying(bool playing) {
    if (playing && !playing_ && time() >= end())
        seek(0);
    playing_ = playing;
    runTimer();
    emit stateChanged();
}

void Clock::setHeld(bool held) {
    held_ = held;
    runTimer();
}

void Clock::setSpeed(double speed) {
    speed_ = speed;
    emit stateChanged();
}

void Clock::setWindow(Span window) {
    zoomed_ = true;
    place(window);
}

void Clock::resetWindow() {
    zoomed_ = false;
    turnPage(opening_);
}

void Clock::tick() {
    const double seconds = std::min(0.25, static_cast<double>(sinceTick_.nsecsElapsed()) * 1e-9);
    sinceTick_.start();
    const double next = time() + seconds * speed_ * opening_ / 10;
    const bool pauses = pause_ && time() < *pause_ && next >= *pause_;
    if (time_ <= horizon_)
        seek(pauses ? *pause_ : next);
    if (pauses || next >= end())
        setPlaying(false);
}

void Clock::turnPage(double length) {
    const double from = std::floor(time() / length) * length;
    place({from, from + length});
}

void Clock::place(Span window) {
    const double length =
        std::clamp(window.length(), std::min(horizon_, 1e-10 * std::max(opening_, window.to)), horizon_);
    if (length != window.length() || window.from < 0 || window.to > horizon_) {
        window.from = std::clamp(window.from, 0.0, horizon_ - length);
        window.to = std::min(window.from + length, horizon_);
    }
    if (std::exchange(window_, window) != window)
        emit windowChanged();
}

void Clock::runTimer() {
    if (!playing_ || held_) {
        timer_.stop();
    } else if (!timer_.isActive()) {
        sinceTick_.start();
        timer_.start();
    }
}

} // namespace halfspace
