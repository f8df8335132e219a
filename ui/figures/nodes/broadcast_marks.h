#pragma once

#include "ui/figures/figure.h"
#include "ui/figures/nodes/node_reader.h"

namespace halfspace {

inline constexpr Style graphLinkStyle{.ink = Ink::Muted, .size = 0.7, .opacity = 0.7};
inline constexpr Style broadcastStyle{.ink = Ink::Orange, .size = 1.4};

/// The point at a share of the way from one agent to another.
using LinkPath = std::function<QPointF(Index from, Index to, double share)>;

/// Each link in so many straight steps. One that goes only one way has an arrow toward the agent that hears.
void addGraphLinks(std::vector<Mark>& marks, const Matrix& graph, const LinkPath& path, int steps);

/// A dot on its way to each agent that hears the sender, or a cross where it was lost.
void addBroadcasts(std::vector<Mark>& marks, const Matrix& graph, const LinkPath& path,
                   const std::vector<Broadcast>& broadcasts);

} // namespace halfspace
