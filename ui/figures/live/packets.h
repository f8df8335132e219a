#pragma once

#include "core/sim/run.h"
#include "core/sim/run_settings.h"
#include "ui/figures/figure.h"

namespace halfspace {

/// A lane of the timeline. A packet leaves the sensor at the lane's top and reaches the actuator at its foot;
/// over a perfect link that is an upright tick.
struct PacketLane {
    const Run& run;
    const Network& network;
    QString name;
    Style style;
    double y;
    bool isClickable;

    void addPackets(Plot& plot, Span window) const;
    void addUnderWay(Plot& plot, double time) const;
};

/// For what the lanes of those runs hold.
std::vector<LegendEntry> packetLegend(const std::vector<Run>& runs);

} // namespace halfspace
