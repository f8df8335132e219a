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

Channel::Channel(Network network) : network_(std::move(network)) {
    std::sort(network_.drop.begin(), network_.drop.end());
}

void Channel::restart(std::uint32_t seed) {
    seed_ = seed;
    sent_ = 0;
    count_ = 0;
}

Packet Channel::send(double time, const LoopState& state) {
    ++sent_;
    double arrival = time + network_.delay;
    if (network_.jitter > 0)
        arrival += network_.jitter * Draws(seed_, Draws::Jitter).uniform(sent_);
    if ((network_.loss > 0 && Draws(seed_, Draws::Loss).uniform(sent_) < network_.loss) ||
        std::binary_search(network_.drop.begin(), network_.drop.end(), sent_))
        return {arrival, Packet::Fate::Lost};

    if (count_ == samples_.size())
        samples_.emplace_back();
    Sample& sample = samples_[count_++];
    sample.arrival = arrival;
    sample.number = sent_;
    sample.value = state.held;
    sample.exponent = state.exponent;
    std::push_heap(samples_.begin(), samples_.begin() + static_cast<Index>(count_), arrivesLater);
    return {arrival};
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
