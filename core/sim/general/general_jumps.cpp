#include "core/base/limits.h"
#include "core/sim/general/general_engine.h"
#include "core/words/wording.h"

#include <utility>

namespace halfspace {

void GeneralEngine::takeInstant() {
    const bool kicked = takeKicksAndSetpoints();
    if (flow_.meetExogenous(time_, state()) || kicked)
        settleScale();
    if (kicked)
        record(Knots::Kind::Kick);
    const bool arrived = takeArrivals();
    for (size_t node = 0; node < nodes_.size(); ++node)
        findNeed(node);
    if (serveNodes() || !run_->isRunning())
        return;
    if (arrived)
        record(Knots::Kind::Arrival);
    else
        keepCheckpoint();
}

bool GeneralEngine::takeKicksAndSetpoints() {
    const auto& [kicks, disturbances, setpoints] = model_.exogenous;
    const size_t before = nextKick_ + nextSetpoint_;
    for (; nextKick_ < kicks.size() && hasCome(kicks[nextKick_].time, time_); ++nextKick_)
        hold_.kick(*run_, kicks[nextKick_].by);
    for (; nextSetpoint_ < setpoints.size() && hasCome(setpoints[nextSetpoint_].time, time_); ++nextSetpoint_)
        hold_.moveTo(setpoints[nextSetpoint_], *run_, channel_.underWay());
    if (nextKick_ + nextSetpoint_ == before)
        return false;
    flow_.jump();
    return true;
}

bool GeneralEngine::takeArrivals() {
    bool changes = false;
    while (hasCome(channel_.nextArrival(), time_)) {
        const Channel::Sample& packet = channel_.receive();
        Node& node = nodes_[packet.node];
        if (packet.number < node.newest) {
            if (!packet.isLost)
                run_->overtake(packet.number);
            continue;
        }
        if (!packet.isLost) {
            node.newest = packet.number;
            hold_.receive(packet, state(), time_ - node.timers.lastSent());
        }
        state().isInputZeroed = packet.isLost;
        flow_.jump();
        changes = true;
    }
    if (changes && state().isInputZeroed)
        settleScale();
    return changes;
}

void GeneralEngine::findNeed(size_t index) {
    Node& node = nodes_[index];
    if (node.need == Node::Need::None && !node.isWatched && hasCome(node.timers.opening, time_)) {
        // Between checks the margin's root tells which check can matter, unless the flow stops at each
        // anyway.
        node.isWatched = !model_.isEuler && supervisor_ == nullptr;
        if (schedule().isOnGrid()) {
            node.lastCheck = grid_.atOrAfter(time_);
            node.timers.opening = grid_.time(node.lastCheck + 1);
            const Finding::Kind found =
                flow_.watch(index).check(state(), time_, node.timers.sinceSent(time_));
            if (found == Finding::Kind::OutOfDomain)
                stopOutOfDomain(flow_.watch(index).fault());
            if (found == Finding::Kind::Due)
                node.need = Node::Need::Send;
        }
    }
    if (hasCome(node.timers.deadline, time_))
        node.need = Node::Need::Send;
    else if (node.need == Node::Need::None && hasCome(node.timers.retry, time_))
        node.need = Node::Need::Retry;
    node.isWatched = node.isWatched && node.need == Node::Need::None;
}

bool GeneralEngine::serveNodes() {
    bool hasSent = false;
    while (run_->isRunning() && hasCome(access_.freeAt(), time_)) {
        const auto next = access_.choose([&](size_t node) { return nodes_[node].need != Node::Need::None; },
                                         [&](size_t node) { return hold_.squaredError(node, state()); });
        if (!next)
            break;
        if (mayTransmit(*next)) {
            transmit(*next);
            hasSent = true;
        }
        nodes_[*next].need = Node::Need::None;
    }
    return hasSent;
}

bool GeneralEngine::mayTransmit(size_t index) {
    if (isForeseeing_) {
        endsDue_ = true;
        run_->stop(Status::Ok, time_);
        return false;
    }
    // The rule fires again at once, or a string of intervals is lost in the rounding of the time.
    Node& node = nodes_[index];
    const double interval = time_ - node.timers.lastSent();
    node.crowded = interval <= 1e-12 * std::max(time_, timeScale_) ? node.crowded + 1 : 0;
    if (node.crowded > 0 && node.crowded <= 3 &&
        flow_.isEscaping(state(), time_, std::max(startSize_, forcedSize_))) {
        // The events crowd only because the state escapes, so it is left to get there.
        const double later = time_ + 1e-6 * std::max(time_, timeScale_);
        node.timers.opening = later;
        node.timers.deadline = std::max(node.timers.deadline, later);
        node.timers.retry = std::max(node.timers.retry, later);
        return false;
    }
    // Intervals that shrink quickly are lost in rounding only once or twice, before it carries the run past
    // their limit.
    node.shrinking = 4 * interval < std::exchange(node.interval, interval) ? node.shrinking + 1 : 0;
    if (interval == 0 || node.crowded > 3 || (node.crowded > 0 && node.shrinking > 3))
        run_->stopAsZeno(time_, index);
    else if (channel_.underWay().size() == limits::packetsUnderWay)
        run_->stop(Status::Limit, time_,
                   "More than " + prettyCount(limits::packetsUnderWay) + " packets are under way.");
    return run_->isRunning() && run_->countEvent(time_);
}

void GeneralEngine::transmit(size_t index) {
    Node& node = nodes_[index];
    LoopState& now = state();
    if (model_.nodes.areSeveral())
        run_->noteSender(index);
    if (time_ > lastSent_)
        interval_ = time_ - std::exchange(lastSent_, time_);
    if (predictor_ && node.need == Node::Need::Send) // a sleeping sensor knows η only from its plan
        now.memory = timesPowerOfTwo(foreseen_.memory, 2 * (foreseen_.exponent - now.exponent));
    if (model_.carriesError()) // each packet under way is brought up to date
        steps_ += static_cast<std::int64_t>(channel_.underWay().size() / 8);
    const Vector& value = hold_.sample(index, now, time_ - node.timers.lastSent(), channel_.underWay());
    if (now.sentAt.size() > 0)
        now.sentAt[static_cast<Index>(index)] = time_;
    flow_.jump();
    flow_.watch(index).transmitted(now);
    access_.serve(index, time_);

    Packet packet;
    if (!model_.channel.isPerfect()) {
        packet = channel_.send(time_, index, value, now.exponent);
        packet.isRetry = node.need == Node::Need::Retry;
        if (model_.isEuler)
            packet.arrival = grid_.time(grid_.atOrAfter(packet.arrival));
        run_->notePacket(packet);
    }
    startTimers(node, packet.fate == Packet::Fate::Lost);
    takeArrivals();
    record(Knots::Kind::Event);
}

void GeneralEngine::startTimers(Node& node, bool isLost) {
    node.timers.sendAt(time_, isLost);
    node.lastCheck = schedule().isOnGrid() ? grid_.atOrBefore(time_) : 0;
    node.isWatched = !schedule().isOnGrid() && node.timers.opening == time_;
    if (predictor_)
        planNextTransmission(node);
}

void GeneralEngine::askSupervisor() {
    if (supervisor_ == nullptr || !hasCome(grid_.time(nextDecision_), time_))
        return;
    const bool wasCommanded = state().command.size() > 0;
    hold_.show(state());
    supervisor_->decide(*run_, nextDecision_++);
    if (wasCommanded || state().command.size() > 0) {
        flow_.jump();
        settleScale();
    }
}

} // namespace halfspace
