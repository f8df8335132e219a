#include "core/sim/general/channel.h"

#include "core/sim/engine/time_grid.h"
#include "core/sim/general/draws.h"

#include <algorithm>
#include <tuple>

namespace halfspace {
namespace {

bool arrivesLater(const Channel::Sample& a, const Channel::Sample& b) {
    return std::tie(a.arrival, a.number) > std::tie(b.arrival, b.number);
}

} // namespace

Channel::Channel(Network network) : network_(std::move(network)), chances_(network_.chances()) {
    std::sort(network_.drop.begin(), network_.drop.end());
}

void Channel::restart(std::uint32_t seed) {
    seed_ = seed;
    sent_ = lossesInARow_ = 0;
    turn_ = count_ = 0;
}

bool Channel::losesNext() {
    const double chance = chances_[turn_];
    if (network_.chain.size() == 0) {
        turn_ = turn_ + 1 < chances_.size() ? turn_ + 1 : 0;
    } else {
        const auto row = network_.chain.row(static_cast<Index>(turn_));
        double draw = Draws(seed_, Draws::LossChain).uniform(sent_);
        for (Index next = 0; next < row.size() && draw >= 0; ++next) {
            turn_ = row[next] > 0 ? static_cast<size_t>(next) : turn_;
            draw -= row[next];
        }
    }
    const bool isLost = static_cast<double>(lossesInARow_) != network_.maxLosses &&
                        ((chance > 0 && Draws(seed_, Draws::Loss).uniform(sent_) < chance) ||
                         std::binary_search(network_.drop.begin(), network_.drop.end(), sent_));
    lossesInARow_ = isLost ? lossesInARow_ + 1 : 0;
    return isLost;
}

Packet Channel::send(double time, size_t node, const Vector& value, std::int64_t exponent) {
    ++sent_;
    double arrival = time + network_.delay;
    if (network_.jitter > 0)
        arrival += network_.jitter * Draws(seed_, Draws::Jitter).uniform(sent_);
    const bool isLost = losesNext();
    if (!isLost || network_.onLoss == Network::OnLoss::Zero) {
        if (count_ == samples_.size())
            samples_.emplace_back();
        Sample& sample = samples_[count_++];
        sample.arrival = arrival;
        sample.number = sent_;
        sample.node = node;
        sample.isLost = isLost;
        sample.value = value;
        sample.exponent = exponent;
        std::push_heap(samples_.begin(), samples_.begin() + static_cast<Index>(count_), arrivesLater);
    }
    return {arrival, isLost ? Packet::Fate::Lost : Packet::Fate::Arrives};
}

double Channel::nextArrival() const {
    if (count_ == 0)
        return never;
    return samples_.front().arrival;
}

const Channel::Sample& Channel::receive() {
    std::pop_heap(samples_.begin(), samples_.begin() + static_cast<Index>(count_), arrivesLater);
    return samples_[--count_];
}

} // namespace halfspace
