#pragma once

#include "core/sim/engine/time_grid.h"
#include "core/sim/run_settings.h"

namespace halfspace {

/// Who has the one channel: it is busy for the airtime after each packet, and then one waiting node goes.
class MediumAccess {
public:
    MediumAccess(const Network& network, size_t nodes)
        : airtime_(network.airtime), access_(network.access), nodes_(nodes) {}

    void restart() {
        busySince_ = 0;
        inARow_ = 0;
        lastServed_ = nodes_ - 1;
    }

    /// A product, and not a sum, so that packets in a row gather no rounding.
    double freeAt() const { return busySince_ + static_cast<double>(inARow_) * airtime_; }

    /// The node that goes next. `errorOf(node)` is its ‖e‖².
    template <class IsWaiting, class ErrorOf>
    std::optional<size_t> choose(IsWaiting isWaiting, ErrorOf errorOf) const {
        std::optional<size_t> chosen;
        for (size_t i = 0; i < nodes_; ++i) {
            const size_t node = access_ == Network::Access::RoundRobin ? (lastServed_ + 1 + i) % nodes_ : i;
            if (isWaiting(node) &&
                (!chosen || (access_ == Network::Access::LargestError && errorOf(node) > errorOf(*chosen))))
                chosen = node;
        }
        return chosen;
    }

    void serve(size_t node, double time) {
        if (!hasCome(time, freeAt())) {
            busySince_ = time;
            inARow_ = 0;
        }
        ++inARow_;
        lastServed_ = node;
    }

private:
    double airtime_;
    Network::Access access_;
    size_t nodes_;
    double busySince_ = 0;
    std::int64_t inARow_ = 0;
    size_t lastServed_ = 0;
};

} // namespace halfspace
