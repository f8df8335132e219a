#include "core/base/limits.h"
#include "core/sim/general/general_engine.h"
#include "core/words/wording.h"

namespace halfspace {

void GeneralEngine::takeInstant(bool isDue) {
    const bool kicked = takeKicks();
    if (flow_.meetExogenous(time_) || kicked)
        settleScale();
    if (kicked)
        record(Knots::Kind::Kick);
    const bool arrived = takeArrivals();

    if (!watching_ && hasCome(timers_.opening, time_))
        isDue = openWatch();
    isDue = isDue || hasCome(timers_.deadline, time_);
    if (!run_->isRunning())
        return;
    if (isDue || hasCome(timers_.retry, time_))
        transmit(!isDue);
    else if (arrived)
        record(Knots::Kind::Arrival);
    else
        keepCheckpoint();
}

bool GeneralEngine::takeKicks() {
    const std::vector<Kick>& kicks = model_.exogenous.kicks;
    const size_t first = nextKick_;
    for (; nextKick_ < kicks.size() && hasCome(kicks[nextKick_].time, time_); ++nextKick_) {
        run_->kick(kicks[nextKick_].by);
        flow_.jump();
    }
    return nextKick_ > first;
}

bool GeneralEngine::takeArrivals() {
    const std::int64_t before = newest_;
    while (hasCome(link_.nextArrival(), time_)) {
        const Channel::Sample& sample = link_.receive();
        if (sample.number < newest_) {
            run_->overtake(sample.number);
            continue;
        }
        newest_ = sample.number;
        state().arrived = sample.value;
        if (const std::int64_t shift = sample.exponent - state().exponent; shift != 0) {
            for (double& entry : state().arrived)
                entry = timesPowerOfTwo(entry, std::min<std::int64_t>(shift, 400));
        }
        flow_.jump();
    }
    return newest_ > before;
}

bool GeneralEngine::openWatch() {
    // Between checks the margin's root tells which check can matter, unless the flow stops at each anyway.
    watching_ = !model_.isEuler && supervisor_ == nullptr;
    if (!schedule().isOnGrid())
        return false;
    lastCheck_ = grid_.atOrAfter(time_);
    timers_.opening = grid_.time(lastCheck_ + 1);
    const Kind found = flow_.watch().check(state(), time_, timers_.sinceSent(time_));
    if (found == Kind::OutOfDomain)
        stopOutOfDomain("The condition " + flow_.watch().fault());
    return found == Kind::Due;
}

void GeneralEngine::transmit(bool isRetry) {
    // The rule fires again at once, or a string of intervals is lost in the rounding of the time.
    const double interval = time_ - timers_.lastSent();
    crowded_ = interval <= 1e-12 * std::max(time_, timeScale_) ? crowded_ + 1 : 0;
    if (crowded_ > 0 && crowded_ <= 3 &&
        flow_.isEscaping(state(), time_, std::max(startSize_, forcedSize_))) {
        // The events crowd only because the state escapes, so it is left to get there.
        watching_ = false;
        timers_.opening = time_ + 1e-6 * std::max(time_, timeScale_);
        timers_.deadline = std::max(timers_.deadline, timers_.opening);
        timers_.retry = std::max(timers_.retry, timers_.opening);
        return;
    }
    if (interval == 0 || crowded_ > 3)
        return run_->stop(Status::Zeno, time_);
    if (link_.underWay() == limits::packetsUnderWay)
        return run_->stop(Status::Limit, time_,
                          "More than " + prettyCount(limits::packetsUnderWay) + " packets are under way.");
    if (!run_->countEvent(time_))
        return;
    interval_ = interval;
    takeSample();
    Packet packet;
    if (!model_.channel.isPerfect()) {
        packet = link_.send(time_, state());
        packet.isRetry = isRetry;
        if (model_.isEuler)
            packet.arrival = grid_.time(grid_.atOrAfter(packet.arrival));
        run_->notePacket(packet);
    }
    startTimers(packet.fate == Packet::Fate::Lost);
    takeArrivals();
    record(Knots::Kind::Event);
}

/// s(t_k) ← s.
void GeneralEngine::takeSample() {
    LoopState& now = state();
    if (now.sensed.size() > 0 && !model_.sensor.observer.exists()) // noise never lands on zero
        now.held = now.sensed;
    else
        now.transmit();
    flow_.watch().transmitted(now);
    flow_.jump();
}

void GeneralEngine::startTimers(bool isLost) {
    timers_.sendAt(time_, isLost);
    lastCheck_ = schedule().isOnGrid() ? grid_.atOrAfter(time_) : 0;
    watching_ = !schedule().isOnGrid() && timers_.opening == time_;
}

void GeneralEngine::askSupervisor() {
    if (supervisor_ == nullptr || !hasCome(grid_.time(nextDecision_), time_))
        return;
    const bool wasCommanded = state().command.size() > 0;
    supervisor_->decide(*run_, nextDecision_++);
    if (wasCommanded || state().command.size() > 0) {
        flow_.jump();
        settleScale();
    }
}

} // namespace halfspace
